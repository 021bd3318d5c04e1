"""A program that was written against a release works with every later one."""

import inspect
import json
import operator

import cflobdd
from support import ROOT, TestCase

DATA = ROOT / "tests/compat/data"


def parameters(function):
    """Such as ["path", "*more", "*", "flat=True"]."""
    listed = []
    for p in inspect.signature(function).parameters.values():
        if p.kind == p.KEYWORD_ONLY and "*" not in listed:
            listed.append("*")
        listed.append(str(p.replace(annotation=p.empty)))
    return listed


def split(listed):
    """The parameters that may be given by position, and the others."""
    star = listed.index("*") if "*" in listed else len(listed)
    return listed[:star], set(listed[star + 1:])


class ReleasedTest(TestCase):
    def test_every_name_still_takes_its_parameters(self):
        for line in (DATA / "python.txt").read_text().splitlines():
            name, _, old = line.partition("(")
            with self.subTest(line):
                self.assertIn(name.split(".")[0], cflobdd.__all__)
                if name.endswith(":"):  # A field of a dataclass.
                    owner, field = name[:-1].split(".")
                    self.assertIn(field,
                                  getattr(cflobdd, owner).__dataclass_fields__)
                    continue
                thing = operator.attrgetter(name)(cflobdd)
                if not old:
                    continue
                were, were_named = split(old[:-1].split(", ") if old != ")"
                                         else [])
                are, are_named = split(parameters(thing))
                self.assertEqual(are[:len(were)], were)
                added = {*are[len(were):], *are_named}
                self.assertLessEqual(were_named, added)
                self.assertEqual([p for p in added - were_named
                                  if "=" not in p and "*" not in p], [])

    def test_its_records_open(self):
        names = [json.loads(line)["function"]["name"]
                 for line in (DATA / "records.jsonl").read_text().splitlines()]
        for file in ("records.binpb", "records.jsonl"):
            rows = list(cflobdd.read_records(DATA / file))
            self.assertEqual([row["function.name"] for row in rows], names)
            self.assertEqual(rows[0]["cflobdd.edges"], 2234186)

    def test_its_diagrams_open(self):
        adder = cflobdd.read(ROOT / "examples/adder2.blif")
        for file in ("adder.dd", "adder.dddmp"):
            stored = cflobdd.load(DATA / file)
            manager = next(iter(stored.values())).manager
            self.assertEqual(stored, adder.build_all(manager))
