"""What the tests share. Their oracle is the plain table of values."""

import itertools
import os
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

import cflobdd

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
KINDS = (cflobdd.BddManager, cflobdd.CflobddManager)
WEIGHTED = (cflobdd.WeightedBddManager, cflobdd.WeightedCflobddManager)
# Ways to lay out five variables, none of which may change a function.
LAYOUTS = ({}, {"grammar": "fibonacci"}, {"order": [3, 0, 4, 1, 2]},
           {"order": [None, 4, 2, None, 0, 1, 3]})


def assignments(variables):
    return list(itertools.product((0, 1), repeat=variables))


def table(f):
    return {x: f.evaluate(x) for x in assignments(f.manager.variables)}


def from_table(manager, values):
    return sum(manager.from_cube(dict(enumerate(x))) * value
               for x, value in values.items())


def changed(x, values):
    return tuple(values.get(i, bit) for i, bit in enumerate(x))


def skip_unless(condition, what):
    if not condition and os.environ.get("CFLOBDD_SKIP_NOTHING"):
        raise AssertionError(f"there is no {what}")
    return unittest.skipUnless(condition, f"there is no {what}")


class TestCase(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.dir = Path(directory.name)

    def run_program(self, *command):
        result = subprocess.run(command, cwd=self.dir, capture_output=True,
                                text=True, timeout=120)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def run_python(self, code):
        return self.run_program(sys.executable, "-c", textwrap.dedent(code))

    def measure(self, *flags, program="measure"):
        return self.run_program(ROOT / "bazel-bin/experiments" / program,
                                *flags)
