"""What everything that can be drawn has in common."""

import warnings
from collections.abc import Iterable

from . import _core
from ._arguments import Path, file_name, text, whole

MAX_EDGES = 500
Highlight = Iterable[int] | str | None


class Drawable:
    """A notebook shows its picture."""

    __slots__ = ()

    def to_dot(self, *, title: str = "", highlight: Highlight = None,
               max_edges: int = MAX_EDGES) -> str:
        """The picture in Graphviz's language.

        `highlight` shows the path of an assignment. A diagram with more than
        `max_edges` edges is too large to read, and raises ValueError.
        """
        return self._dot(text(title, "title"), highlight,
                         whole(max_edges, "max_edges"))

    def draw(self, path: Path, *, title: str = "", highlight: Highlight = None,
             max_edges: int = MAX_EDGES) -> None:
        """Writes `to_dot`'s picture to a .dot file, or with Graphviz .svg."""
        _core.write_picture(file_name(path), self.to_dot(
            title=title, highlight=highlight, max_edges=max_edges))

    def _dot(self, title: str, highlight: Highlight, max_edges: int) -> str:
        raise NotImplementedError

    def _may_be_small(self) -> bool:
        """A quick test that spares drawing in vain."""
        return True

    def _repr_svg_(self) -> str | None:
        """Without a picture, a notebook shows the `repr`."""
        try:
            if self._may_be_small():
                return _core.render_svg(self.to_dot())
        except FileNotFoundError as no_graphviz:
            warnings.warn(str(no_graphviz), stacklevel=2)
        except ValueError:  # It is too large to read.
            pass
        return None
