#!/usr/bin/env python3
"""Writes the pages of docs/reference/ anew.

First run `./bazelw build //experiments:all`.
"""

import argparse
import difflib
import sys
from pathlib import Path

from flags import flags_page
from python import python_page

ROOT = Path(__file__).resolve().parents[2]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true",
                        help="change nothing, and fail if a page is stale")
    only_checks = parser.parse_args().check
    programs = ROOT / "bazel-bin/experiments"
    if not (programs / "aggregate").exists():
        sys.exit("First run ./bazelw build //experiments:all")
    stale = False
    for name, text in {"flags.md": flags_page(programs),
                       "python.md": python_page(ROOT / "python/cflobdd")
                       }.items():
        page = ROOT / "docs/reference" / name
        if not only_checks:
            page.write_text(text, encoding="utf-8")
        elif (old := page.read_text(encoding="utf-8")) != text:
            stale = True
            print(*difflib.unified_diff(old.splitlines(), text.splitlines(),
                                        n=0, lineterm=""), sep="\n")
            print(f"{page} is stale. Run tools/reference/write.py.")
    return stale


if __name__ == "__main__":
    sys.exit(main())
