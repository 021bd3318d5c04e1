"""Records as rows, and what pandas makes of them."""

import importlib.util
import json
from decimal import Decimal
from fractions import Fraction

import cflobdd
from support import EXAMPLES, ROOT, TestCase, skip_unless


class RecordsTest(TestCase):
    def rows(self, *flags, program="measure", **options):
        self.measure(*flags, "--out=r.binpb", program=program)
        return list(cflobdd.read_records(self.dir / "r.binpb", **options))

    def test_rows_are_flat(self):
        (row,) = self.rows("--family=tight:k=7", "--check", "--order=reverse")
        self.assertEqual(row["function.parameters.k"], 7)
        self.assertEqual(row["outcome"], "OK")
        self.assertEqual(row["order"].split("\n")[0], "x127")
        self.assertEqual(row["checks.invariants"], "PASSED")
        self.assertLessEqual({type(value) for value in row.values()},
                             {int, float, str, bool})

    def test_nested_records_are_whole(self):
        (record,) = self.rows("--family=tight:k=7", flat=False)
        self.assertEqual(
            sum(level["edges"] for level in record["cflobdd"]["levels"]),
            2234186)
        self.assertEqual(sum(run["depths"] * run["width"]
                             for run in record["bdd"]["widths"]), 1294)

    def test_own_sizes_are_columns(self):
        path = self.dir / "r.jsonl"
        size = {"name": "tree leaves", "value": str(3**50)}
        path.write_text(json.dumps({"schema_version": 1, "sizes": [size]}))
        (row,) = cflobdd.read_records(path)
        self.assertEqual(row["sizes.tree leaves"], 3**50)

    def test_weighted_counts(self):
        (row,) = self.rows(EXAMPLES / "weighted.cnf", "--weights")
        self.assertEqual((row["exact_weighted_count"], row["weighted_count"]),
                         (Fraction(13, 50), Decimal("0.26")))

    def test_circuits(self):
        (row,) = self.rows("--family=ghz:k=1", "--probability=11",
                           "--shots=9", program="simulate")
        self.assertEqual(row["circuit.probabilities.11.exact"], "1/2")
        self.assertEqual(row["circuit.counts.00"] + row["circuit.counts.11"],
                         9)

    def test_records_of_the_first_release_open(self):
        data = ROOT / "tests/experiments/data"
        lines = (data / "version1.jsonl").read_text().splitlines()
        for name in ("version1.binpb", "version1.jsonl"):
            self.assertEqual(
                [row["function.name"]
                 for row in cflobdd.read_records(data / name)],
                [json.loads(line)["function"]["name"] for line in lines])

    def test_damage(self):
        self.rows("--family=tight:k=7..8")
        path = self.dir / "r.binpb"
        path.write_bytes(path.read_bytes()[:-9])
        with self.assertWarnsRegex(UserWarning, "part of a record"):
            self.assertEqual(len(list(cflobdd.read_records(path))), 1)
        path = self.dir / "r.jsonl"
        for line in ["nonsense", '{"schema_version": 2}',
                     '{"schema_version": 1, "models": "1 2"}']:
            path.write_text(line + "\n")
            with self.assertRaisesRegex(ValueError, "r.jsonl"):
                cflobdd.read_records(path)

    @skip_unless(importlib.util.find_spec("pandas"), "pandas")
    def test_pandas_keeps_each_count_beside_a_gap(self):
        import pandas
        f = cflobdd.formula("a & !b").bdd()
        self.assertEqual(f.evaluate(pandas.Series({"b": 0, "a": 1})), 1)
        small, large = self.dir / "small.jsonl", self.dir / "large.jsonl"
        small.write_text('{"schema_version": 1}\n'
                         '{"schema_version": 1, "models": "3"}\n')
        for digits in (17, 19, 20, 309, 310, 20_000):
            record = {"schema_version": 1, "models": "9" * digits}
            large.write_text(json.dumps(record) + "\n")
            frame = pandas.DataFrame(cflobdd.read_records(small, large))
            self.assertEqual(list(frame.models.isna()), [True, False, False])
            self.assertTrue(int(frame.models[2]) == 10**digits - 1)
            self.assertIn("9" * 17, repr(frame))
            self.assertIn("9" * digits, frame.to_csv())
