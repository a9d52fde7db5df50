"""The commands. An option is its flag, with underscores for hyphens."""

from __future__ import annotations

import json
import os
import secrets
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from . import _nearg
from ._nearg import InputError
from ._options import with_options, words_of
from ._pictures import File
from ._source import Speller
from ._starts import Source, source_of
from ._subject import Subject
from .claims import Claim, Swarm
from .problem import Assumption, StartMaker
from .protocol import Protocol
from .report import Report

Start = File | Iterable[Any]


@with_options
def check(protocol: Protocol | str | None = None, start: Start | None = None, *,
          claims: Sequence[Claim] | None = (), assume: Assumption | None = None,
          starts: StartMaker | None = None, **options: Any) -> Report:
    """Attacks a function or a built-in protocol with generated cases. `start` fixes the start.

    Only starts for which `assume(swarm)` is true count. `starts(random)` makes them.
    It runs in this process unless `jobs` is above 1.
    """
    return _command("check", Subject(protocol, claims, assume, starts), start, options)


@with_options
def run(protocol: Protocol | str | None, start: Start, *, claims: Sequence[Claim] | None = (),
        assume: Assumption | None = None, **options: Any) -> Report:
    """One execution to the end, from a file or a list of points."""
    return _command("run", Subject(protocol, claims, assume), start, options)


@with_options
def replay(protocol: Protocol | File | None = None, trace: Protocol | File | None = None, *,
           claims: Sequence[Claim] | None = (), assume: Assumption | None = None,
           **options: Any) -> Report:
    """Follows a trace's schedule. The protocol may be left out if it is a built-in one."""
    if trace is None or callable(trace):
        protocol, trace = trace, protocol
    if trace is None or callable(trace) or isinstance(protocol, os.PathLike):
        raise TypeError("replay takes a protocol and the path of a trace")
    return _command("replay", Subject(protocol, claims, assume), trace, options)


@with_options
def validate(protocol: Protocol | str | None = None, start: Start | None = None, *,
             claims: Sequence[Claim] | None = (), assume: Assumption | None = None,
             starts: StartMaker | None = None, **options: Any) -> Report:
    """Checks a build against its exact `reference`, a function or a built-in protocol's name.

    The build is a function from `in_floats`, the program that `exec` names, or one of ours.
    """
    return _command("validate", Subject(protocol, claims, assume, starts), start, options)


@with_options
def prove(protocol: Protocol | str | None = None, *, claims: Sequence[Claim] | None = (),
          assume: Assumption | None = None, starts: StartMaker | None = None,
          invariants: Sequence[Assumption | Claim] | None = (),
          ranking: Callable[[Swarm], int] | None = None, **options: Any) -> Report:
    """Proves claims of every execution, from every start that is assumed, for each of `robots`.

    `invariants` are tests of a swarm, and are proved too. A `ranking` proves a goal. Claims from
    `each_look` alone are proved for snapshots of up to `neighbours` other robots. With no claims
    it proves a protocol from `from_limit` for any swarm, or the local steps of a built-in one.
    """
    subject = Subject(protocol, claims, assume, starts)
    subject.invariants, subject.ranking = invariants or (), ranking
    return _command("prove", subject, None, options)


@with_options
def worst(protocol: Protocol | str | None = None, start: Start | None = None, *,
          claims: Sequence[Claim] | None = (), assume: Assumption | None = None,
          starts: StartMaker | None = None, **options: Any) -> Report:
    """Searches schedules, and starts if none is given, for the latest arrival at the goal.

    The report has `reached` and `trace`. With the evidence "closed", no schedule arrives later.
    """
    return _command("worst", Subject(protocol, claims, assume, starts), start, options)


@with_options
def merge(reports: Iterable[File], **options: Any) -> Report:
    """Joins the shards of a campaign, from the paths of their JSON reports."""
    paths: list[File] = [reports] if isinstance(reports, (str, os.PathLike)) else [*reports]
    return _command("merge", Subject(None), None, options, paths)


def _calls_to_repeat(speller: Speller, command: str, subject: Subject, start: object,
                     options: dict[str, Any], trace: bytes, seed: int | None,
                     case: int | None, properties: list[str],
                     extent: float | None) -> tuple[str, str]:
    """The shell's commands cannot name a function, so these calls take their place."""
    beside = subject.beside
    claims = [claim for claim in beside.claims
              if not properties or isinstance(claim, Claim) and claim.name in properties]
    own = {name: value for name, value in [("claims", claims), ("problem", subject.problem),
                                           ("reference", subject.reference)] if value}
    again: dict[str, object] = {**own}
    again |= {name: value for name, value in [("assume", beside.assume), ("starts", beside.starts),
                                              ("invariants", subject.invariants or None),
                                              ("ranking", subject.ranking),
                                              ("adversary", subject.adversary)]
              if value is not None}
    words = words_of(options)
    for name, _, _, shapes_cases in _nearg.options_of(command):
        if name in words and (shapes_cases or name in ("neighbours", "only")
                              or command in ("prove", "worst") and name in ("seed", "cases")):
            is_plain = type(options.get(name)) in (bool, int, float, str)
            again[name] = options[name] if is_plain else words[name] or True
    again |= {name: value for name, value in [("pattern", subject.pattern), ("seed", seed),
                                              ("case", case), ("extent", extent)]
              if value is not None}
    if properties:
        again["property"] = properties
    replay = speller.call("nearg.replay", subject.protocol, os.fsdecode(trace), **own)
    if command == "replay" or (seed is not None and case is None and command == "check"):
        return replay, replay
    return speller.call(f"nearg.{command}", subject.protocol, *([] if start is None else [start]),
                        **again), replay


def _execute(command: str, subject: Subject, source: Source,
             options: dict[str, Any]) -> tuple[str, bytes]:
    repeat = partial(_calls_to_repeat, Speller(), command, subject, source.plainly(),
                     options) if subject.has_functions() else None
    attempt = partial(subject.execute, command, source, repeat=repeat)
    if command not in ("check", "validate"):
        return attempt(words_of(options))
    if (options.get("jobs") or 1) != 1:
        if options.get("seed") is None:
            options = {**options, "seed": secrets.randbits(32)}
        # An exception cannot leave its worker, so the cases are then played again here.
        try:
            data = attempt(words_of(options))
            if subject.raised or not subject.was_cut_short:
                return data
        except _nearg.CodeRaised:
            if subject.raised:
                raise
        data = attempt(words_of({**options, "no_fork": True}))
        if not subject.raised and json.loads(data[0])["verdict"] == "pass":
            raise InputError("a Python function raised an exception in a worker, and not when "
                             "its case was played again; it depends on more than its arguments")
        return data
    return attempt(words_of({**options, "no_fork": True}))


def _report_error(command: str, error: Exception, options: dict[str, Any],
                  inputs: list[object]) -> None:
    """Any other word of a wrong call may name an input, which the reports must not replace."""
    names = ("report", "junit", "shard", "exec", "regressions")
    inputs += [value for name, value in options.items() if name not in names]
    paths = [os.fsencode(value) for value in inputs if isinstance(value, (str, bytes, os.PathLike))]
    _nearg.report_error(command, str(error), words_of({name: options.get(name) for name in names}),
                        paths)


def _command(command: str, subject: Subject, start: Start | None, options: dict[str, Any],
             reports: Sequence[File] = ()) -> Report:
    __tracebackhide__ = True
    try:
        source = source_of(start)
        source.files.extend(os.fspath(report) for report in reports)
        options = subject.take_own(options)
        words_of(options)
    except Exception as error:
        _report_error(command, error, options, [start, *reports, *subject.sources()])
        raise
    report = None
    try:
        data, text = _execute(command, subject, source, options)
        report = Report(data, data if options.get("json") else text.decode(errors="replace"),
                        subject)
    except InputError:
        if not subject.raised:
            raise
    # An exception on a start that only the shrinker made must not hide the violation.
    is_failure = report is not None and report.verdict == "fail"
    if raised := subject.interruption or (None if is_failure else subject.raised):
        for violation in report.violations if report is not None else ():
            raised.add_note(f"before that, {violation!r}; its trace is {violation.trace}")
        if command == "prove" and len(subject.steps) > 2:  # The others' results must not be lost.
            raised.add_note("\n".join(subject.steps))
        if "IPython" in sys.modules and raised is subject.raised:
            # Debian's hides notes.
            print(*getattr(raised, "__notes__", ()), sep="\n", file=sys.stderr)
        raise raised
    assert report is not None
    if command == "replay":
        report.trace = Path(source.files[0]).resolve()
    if command == "run":
        report._run = source, words_of(options)
    if subject.raised:
        what = "a function raised" if command == "prove" else "the search stopped early on"
        report.warnings.append(f"{what} {subject.raised!r}")
    report.text += "".join(f"warning: {warning}\n" for warning in report.warnings)
    if not report.passed and "PYTEST_CURRENT_TEST" in os.environ:
        print(report.text)  # pytest shows it if the test fails, whatever was asserted.
    return report
