"""The results of commands."""

import html
import json
import tempfile
from pathlib import Path
from typing import Any, Literal

from ._nearg import InputError
from ._pictures import Drawable, Words
from ._starts import Source
from ._subject import Subject


def _path_of(entry: dict[str, Any]) -> Path | None:
    return Path(entry["trace"]).resolve() if entry.get("trace") else None


def _draw_trace(subject: Subject, trace: Path | None, words: Words) -> None:
    if trace is None:
        raise InputError("this report has no trace to draw")
    if subject.is_detached:
        raise InputError("this report was pickled without its functions; replay its trace with "
                         "them, and draw that")
    try:
        subject.execute("view", Source([str(trace)]), words)
    except InputError as error:
        raise subject.raised or error from None
    if subject.interruption:
        raise subject.interruption


class Violation(Drawable):
    """A broken property, with the shrunk trace that shows it. In a notebook it draws itself."""

    def __init__(self, data: dict[str, Any], subject: Subject) -> None:
        self.property: str = data["property"]
        self.message: str = data["message"]
        self.event: int = data["event"]
        self.robots: list[int] = data["robots"]
        self.case: int | None = data.get("case")
        self.certificate: dict[str, Any] | None = data.get("certificate")
        self.trace: Path = _path_of(data)  # type: ignore[assignment]  # None if it was not saved.
        self.reproduce: str = data["reproduce"]
        self.replay: str = data["replay"]
        self._subject = subject

    def _draw(self, words: Words) -> None:
        _draw_trace(self._subject, self.trace, words)

    def _repr_svg_(self) -> str:
        can_draw = self.trace is not None and not self._subject.is_detached
        return str(self.view(caption=True)) if can_draw else ""

    def __repr__(self) -> str:
        return f"{self.property} is violated at event {self.event}: {self.message}"


class Report(Drawable):
    """True only for a pass. It prints as the command's report; `json` has every field of that."""

    _step_figure = ""  # An earlier release pickled none.
    _run: tuple[Source, Words] | None = None  # How to play its execution again.

    def __init__(self, json_text: str, text: str, subject: Subject) -> None:
        self.json: dict[str, Any] = json.loads(json_text)
        self.text = text
        self.verdict: Literal["pass", "fail", "inconclusive"] = self.json["verdict"]
        self.evidence: Literal["sampled", "bounded", "closed", "proved"] | None = self.json.get(
            "evidence")
        self.reason: str | None = self.json.get("reason")
        self.advice: str | None = self.json.get("advice")
        self.seed: int | None = self.json.get("seed")
        self.cases: int = self.json["cases"]
        self.looks: int = self.json["looks"]
        self.rejected: int = self.json.get("rejected", 0)
        self.warnings: list[str] = self.json["warnings"]
        self.properties: dict[str, str] = {
            entry["name"]: entry["status"] for entry in self.json.get("properties", [])}
        self.violations = [Violation(entry, subject) for entry in self.json["violations"]]
        shown = [*self.json["violations"], self.json.get("suspect", self.json)][0]
        self.trace = _path_of(shown)
        self._subject = subject
        figure = self.json.get("failed_step", {}).get("figure")
        self._step_figure = Path(figure).read_text(encoding="utf-8") if figure else ""

    def _draw(self, words: Words) -> None:
        """The first violation, the suspect run, the execution that was run, replayed or kept, or
        the step that a proof could not take."""
        if self.trace is None and self._run and not self._subject.is_detached:
            with tempfile.TemporaryDirectory() as folder:
                return _draw_trace(self._subject, self._run_again(*self._run, folder), words)
        if not self._step_figure:
            return _draw_trace(self._subject, self.trace, words)
        path = Path(str(words["output"]))
        if path.suffix not in (".html", ".svg") or len(words) > 1:
            raise InputError("view of a proof's step takes only a path, ending in .html or .svg")
        page = '<!doctype html><meta charset="utf-8">\n' if path.suffix == ".html" else ""
        path.write_text(page + self._step_figure, encoding="utf-8")

    def _run_again(self, source: Source, words: Words, folder: str) -> Path:
        """A run keeps no trace unless it is asked to, but its seed gives the same one."""
        trace = Path(folder, "run.json")
        outputs = ("report", "junit", "csv", "json")
        words = {name: word for name, word in words.items() if name not in outputs}
        text, _ = self._subject.execute(
            "run", source, {**words, "seed": str(self.seed), "save": str(trace), "out": folder})
        if self._subject.interruption:
            raise self._subject.interruption
        if any(json.loads(text).get(key) != self.json.get(key) for key in ("events", "final")):
            raise InputError("the run went another way when it was played again; give it `save`")
        return trace

    @property
    def reached(self) -> dict[str, Any]:
        """For each goal, the epoch of the last Look before it came to hold for good, or None.

        A campaign gives their distribution: runs, min, median, p90, max and histogram.
        """
        return dict(self.json.get("reached", {}))

    @property
    def passed(self) -> bool:
        return self.verdict == "pass"

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        figures = "".join(violation._repr_svg_() for violation in self.violations)
        figures += self._step_figure
        if self.trace and "suspect" in self.json and not self._subject.is_detached:
            figures = self.view(caption=True)
        return f"{figures}<pre>{html.escape(self.text)}</pre>"
