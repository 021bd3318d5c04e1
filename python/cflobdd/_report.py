"""Reports, as the program `aggregate` writes them, and their numbers."""

import html
import os
import tempfile
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from . import _program
from ._arguments import Path, file_name, in_turn
from ._records import Row, Rows, count_of


class Point(NamedTuple):
    """`margin` is half of a 95% interval for y, or 0 if there is none."""

    x: float
    y: float
    margin: float


@dataclass(frozen=True)
class Fit:
    """The e in size = c·|B|^e, for settings that differ in one parameter.

    Attributes:
      functions: The family, and its other parameters if they vary too.
      size: "groupings", "vertices", "edges", or the size of a further diagram.
      margin: Half of the exponent's 95% interval. None for only two points.
      points: For each setting whose instances all finished, the mean |B| and
        the mean size.
    """

    study: str
    method: str
    functions: str
    size: str
    exponent: float
    margin: float | None
    points: tuple[Point, ...] = field(repr=False)


@dataclass(frozen=True)
class Figure:
    """A plot with the points of each series. `svg` needs gnuplot."""

    caption: str
    x_label: str
    y_label: str
    series: tuple[tuple[str, tuple[Point, ...]], ...] = field(repr=False)
    svg: str | None = field(repr=False)

    def _repr_svg_(self) -> str | None:
        return self.svg


@dataclass(frozen=True, repr=False)
class Report:
    """A notebook shows it as its page.

    Attributes:
      tables: By the names of their files. Each is a list of dicts, which
        `pandas.DataFrame` takes. A number that is not known is None.
      captions: Of the tables, by the same names.
      fits: One for each curve and size.
      figures: By the names of their files.
      html, markdown: The page.
    """

    tables: dict[str, list[Row]]
    captions: dict[str, str]
    fits: tuple[Fit, ...]
    figures: dict[str, Figure]
    html: str
    markdown: str

    def fit(self, size: str = "edges", **wanted: str) -> Fit:
        """The one fit of that size, chosen by study, method or functions."""
        found = [fit for fit in self.fits if fit.size == size and all(
            getattr(fit, key) == value for key, value in wanted.items())]
        if len(found) > 1:
            raise ValueError(f"there are {len(found)} such fits; choose one "
                             "of `fits` by its functions, method or study")
        if not found and self.fits:
            sizes = ", ".join(sorted({fit.size for fit in self.fits}))
            raise ValueError(f"`fits` has no such fit. Its sizes are {sizes}")
        if not found:
            raise ValueError("there is no fit. One needs two settings "
                             "that finished, over which |B| grows by half")
        return found[0]

    def __repr__(self) -> str:
        return (f"<Report with {len(self.tables)} tables, "
                f"{len(self.figures)} figures and {len(self.fits)} fits>")

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles away from the notebook's.
        return (f'<iframe srcdoc="{html.escape(self.html)}" title="Report" '
                'style="width:100%;height:40em;border:0"></iframe>')


def _cell(cell: str) -> Any:
    """Its first character tells a number from a text."""
    text = cell[1:]
    if cell[0] != "#":
        return text
    if not text:
        return None
    return count_of(text) if text.lstrip("-").isdigit() else float(text)


def _points(points: list[list[float]]) -> tuple[Point, ...]:
    return tuple(Point(*map(float, point)) for point in points)


def _fit(study: str, method: str, functions: str, size: str, exponent: float,
         margin: float | None, points: list[list[float]]) -> Fit:
    return Fit(study, method, functions, size, float(exponent),
               None if margin is None else float(margin), _points(points))


def _content(directory: str, *path: str) -> str | None:
    try:
        with open(os.path.join(directory, *path), encoding="utf-8",
                  errors="replace") as file:
            return file.read()
    except FileNotFoundError:
        return None


def _write(paths: list[Path], place: str, options: dict[str, Any]) -> Report:
    (tables, figures, fits), messages = _program.run([
        ("run", "report"), ("directory", place), *_program.flags(options),
        *(("file", os.fsdecode(file_name(path))) for path in paths)])
    for message in messages:
        if message.startswith("warning: "):
            warnings.warn(message.removeprefix("warning: "), RuntimeWarning,
                          stacklevel=3)
    return Report(
        {name: [dict(zip(columns, map(_cell, row))) for row in rows]
         for name, _, columns, rows in tables},
        {name: caption for name, caption, *_ in tables},
        tuple(_fit(*fit) for fit in fits),
        {name: Figure(caption, x, y, tuple(
            (label, _points(points)) for label, points in series),
            _content(place, "figures", name + ".svg"))
         for name, caption, x, y, series in figures},
        _content(place, "report.html") or "",
        _content(place, "report.md") or "")


def report(records: Path | Rows | Iterable[Path | Rows],
           directory: Path | None = None, **options: Any) -> Report:
    """Turns records into tables, fits and plots, as docs/reports.md describes.

    Args:
      records: Files of records, or what `sweep` has returned.
      directory: Where to write the report as HTML, Markdown, LaTeX and CSV.
      options: The flags of `aggregate`, such as group_by=["n"].
    """
    given = ([records] if isinstance(records, (str, os.PathLike, Rows))
             else list(in_turn(records, "the records")))
    paths: list[Path] = []
    for item in given:
        if isinstance(item, dict):
            raise TypeError("a report takes files, or whole results of sweep, "
                            "as in report([first, second]), and not rows")
        if isinstance(item, Rows) and item._stamps() != item._as_read:
            raise ValueError(f"{os.fsdecode(item.paths[0])} has changed since "
                             "the sweep that gave these rows")
        paths += item.paths if isinstance(item, Rows) else [item]
    if not paths:
        raise ValueError("there is no file of records")
    if directory is not None:
        return _write(paths, os.fsdecode(file_name(directory)), options)
    with tempfile.TemporaryDirectory() as scratch:
        return _write(paths, scratch, options)
