"""Compares the tables of results in the docs with a report of `reproduce`.

Each cell must be the report's value, rounded as the page prints it. The exit
status is 0 if all are, and otherwise not. rules.py says where each table comes
from. Figures in the prose are not compared.
"""

import argparse
import sys
from collections import Counter
from pathlib import Path

from cells import printed_like
from pages import Row, Table, read_tables
from report import Absent, Report
from rules import NOT_RESULTS, OTHER_PAGES, RULES, Rule

ROOT = Path(__file__).resolve().parents[2]


class Comparison:
    """Prints each fault, and counts the cells."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.count: Counter[str] = Counter()
        self.unused = list(RULES)

    def fault(self, place: str, message: str) -> None:
        print(f"{place}: {message}")
        self.count["faults"] += 1

    def check_table(self, table: Table) -> None:
        names = {(table.page, column) for column in table.columns}
        rule = next((r for r in RULES if (r.page, r.column) in names), None)
        place = f"{table.page}:{table.line}"
        if rule is None:
            if table.has_numbers() and not names & NOT_RESULTS:
                self.fault(place, "rules.py does not know this table")
            return
        if rule in self.unused:
            self.unused.remove(rule)
        if not table.rows or len(names) < len(table.columns):
            self.fault(place, "the table has no rows, or repeats a column")
            return
        for line, cells in table.rows.items():
            place = f'{table.page}:{line}: row "{cells[0]}"'
            if len(cells) == len(table.columns):
                self.check_row(place, rule, dict(zip(table.columns, cells)))
            else:
                self.fault(place, "it does not have a cell for each column")

    def check_row(self, place: str, rule: Rule, row: Row) -> None:
        label, *columns = row
        columns = [column for column in columns if column not in rule.given]
        try:
            values = rule.values(self.report, row[label], row)
        except Absent as absent:
            if self.report.is_quick:
                self.count["skipped"] += len(columns)
            else:
                self.fault(place, f"the report has no {absent}")
            return
        except (KeyError, ValueError) as error:
            self.fault(place, f"its rule does not fit: {error!r}")
            return
        for column in columns:
            here = f'{place}, column "{column}"'
            if column not in values:
                self.fault(here, "its rule does not know this column")
            elif self.report.is_quick and not values[column]:
                self.count["skipped"] += 1
            else:
                self.count["compared"] += 1
                value = printed_like(row[column], values[column])
                if value != row[column]:
                    self.fault(here, f'the page has "{row[column]}", '
                               f'and the report "{value}"')


def parse_flags() -> argparse.Namespace:
    parser = argparse.ArgumentParser("check_results", description=__doc__)
    parser.add_argument("report", type=Path, help="the report's directory")
    parser.add_argument(
        "--quick", action="store_true",
        help="the report is of --scale=quick, so compare only the exact sizes "
        "that it has too")
    parser.add_argument(
        "--skip", action="append", default=[], metavar="PAGE",
        help="leave out a page, such as circuits.md for a report without the "
        "public circuits")
    parser.add_argument(
        "--measure", type=Path, default=ROOT / "bazel-bin/experiments/measure",
        help="the program for the sizes that no study has")
    parser.add_argument("--docs", type=Path, default=ROOT / "docs",
                        help="the directory of the pages")
    return parser.parse_args()


def main() -> int:
    flags = parse_flags()
    comparison = Comparison(Report(flags.report, flags.quick, flags.measure))
    for page in sorted(flags.docs.glob("*.md")):
        if page.name in flags.skip:
            print(f"{page.name}: left out")
        elif page.name not in OTHER_PAGES:
            for table in read_tables(page):
                comparison.check_table(table)
    for rule in comparison.unused:
        if rule.page not in flags.skip:
            comparison.fault(rule.page, f'no table has "{rule.column}"')
    count = comparison.count
    if count["compared"] <= comparison.report.sizes_measured:
        comparison.fault(str(flags.report), "no cell was compared with it")
    print(f"Cells compared: {count['compared']}, skipped: {count['skipped']}. "
          f"Faults: {count['faults']}.")
    return 1 if count["faults"] else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except OSError as error:
        sys.exit(f"check_results: {error}")
