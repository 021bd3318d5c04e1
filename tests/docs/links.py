#!/usr/bin/env python3
"""Checks that the pages' relative links lead to a file, and to a heading."""

import pathlib
import re
import sys

ROOT = pathlib.Path(__file__).resolve().parents[2]


def prose(page: pathlib.Path) -> str:
    """The page's text, with empty lines in place of its blocks of code."""
    return re.sub(r"(?ms)^```.*?^```", lambda code: "\n" * code[0].count("\n"),
                  page.read_text(encoding="utf-8"))


def anchors(page: pathlib.Path) -> set[str]:
    """The names that GitHub gives to the page's headings."""
    found: set[str] = set()
    for heading in re.findall(r"(?m)^#+ (.*)", prose(page)):
        stem = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
        name, repeats = stem, 0
        while name in found:
            repeats += 1
            name = f"{stem}-{repeats}"
        found.add(name)
    return found


def faults(page: pathlib.Path) -> list[str]:
    found = []
    for number, line in enumerate(prose(page).split("\n"), 1):
        line = re.sub(r"`[^`]*`", "", line)
        for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", line):
            path, _, anchor = link.partition("#")
            target = page.parent / path if path else page
            place = f"{page.relative_to(ROOT)}:{number}: {link}"
            if not target.exists():
                found.append(f"{place}: no such file")
            elif anchor and target.suffix == ".md":
                if anchor not in anchors(target):
                    found.append(f"{place}: no such heading")
    return found


def main() -> None:
    pages = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
    found = [fault for page in pages for fault in faults(page)]
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
