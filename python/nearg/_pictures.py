"""What everything that can draw itself has in common."""

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import overload

from ._options import words_of

File = str | os.PathLike[str]
Words = dict[str, str | None]


class Picture(str):
    """The text of an SVG figure, which a notebook draws."""

    def _repr_svg_(self) -> str:
        return str(self)


class Drawable:
    def _draw(self, words: Words) -> None:
        raise NotImplementedError

    @overload
    def view(self, path: File, *, panels: Sequence[int] | None = None, edges: bool = False,
             caption: bool = False, regions: int | None = None) -> Path: ...

    @overload
    def view(self, *, panels: Sequence[int] | None = None, edges: bool = False,
             caption: bool = False, regions: int | None = None) -> Picture: ...

    def view(self, path: File | None = None, *, panels: Sequence[int] | None = None,
             edges: bool = False, caption: bool = False,
             regions: int | None = None) -> Path | Picture:
        """Writes a page (.html) or a figure (.svg or .tex). With no path it returns the figure.

        A figure may have a small picture after each of the events in `panels`, `edges` between
        robots that see each other, the verdict as a `caption`, and the `regions` of one robot.
        """
        words = words_of(dict(panels=panels, edges=edges, caption=caption, regions=regions))
        if path is not None:
            self._draw({**words, "output": os.fspath(path)})
            return Path(path)
        with tempfile.TemporaryDirectory() as folder:
            self._draw({**words, "output": os.path.join(folder, "figure.svg")})
            return Picture(Path(folder, "figure.svg").read_text(encoding="utf-8"))
