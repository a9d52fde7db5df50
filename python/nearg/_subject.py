"""Hands Python functions to the engine, and brings their exceptions back."""

import operator
import os
import pickle
import re
import signal
import sys
import threading
from collections.abc import Awaitable, Callable, Collection, Iterator, Sequence
from contextlib import nullcontext, suppress
from functools import partial
from random import Random
from traceback import walk_tb
from types import TracebackType
from typing import Any, NamedTuple, get_args

from . import _nearg
from ._dice import Dice
from ._identity import digests_of
from ._nearg import BudgetExceeded, InputError, Point, Real
from ._progress import Display
from ._source import program
from ._starts import Lineup, Source, lineup_of
from ._tables import typed_points
from ._traced import JoinedExtremes
from .claims import Claim, Kind, Reads, Swarm
from .floats import Answer, FloatGiven, InFloats
from .folds import Fold, State, state_in
from .limits import FromLimit
from .problem import Assumption, Problem, StartMaker
from .protocol import Decision, Given, Neighbour, Protocol

Repeat = Callable[[bytes, int | None, int | None, list[str], float | None], tuple[str, str]]
Watch = Callable[[Callable[..., Any], str], Callable[..., Any]]
ENGINE = threading.RLock()  # A command owns the process's Ctrl-C, so they take turns.


class Call(NamedTuple):
    """All that `execute` of commands.cpp needs, but for the keywords."""

    command: str
    program: str
    name: str | None  # A built-in protocol's, unless there is `decide`.
    decide: Any
    kind: str  # Of `decide`: "exact", "limit", "floats", or "fold" for three functions.
    reference: tuple[str, Callable[..., Any]] | None
    vet: Callable[[str, Given, object], Decision]
    blame: Callable[[BaseException, Given], None]
    beside: tuple[Any, ...]
    problem: tuple[Any, ...] | None
    invariants: list[tuple[str, Callable[[Swarm], bool]]]
    ranking: Callable[[Swarm], int] | None
    adversary: Callable[[_nearg.Stage], Callable[[int], None]] | None
    pattern: list[Point] | None
    files: list[bytes]
    sources: list[bytes]
    lineup: Lineup | None
    scenario: str | None
    digests: Callable[[], dict[str, str]]
    hints: Callable[[], list[str]]
    repeat: Repeat | None
    display: Display


def _words_for_look(given: Given | FloatGiven, others: Sequence[object]) -> str:
    return (f"the snapshot: V = {'inf' if given.unlimited_sight else given.V}, D = {given.D}, "
            f"epsilon = {given.epsilon}, light = {given.light}, others = {others}")


def _is_a_truth_value(value: object) -> bool:
    kind = getattr(getattr(value, "dtype", None), "kind", None)
    return isinstance(value, bool) or (kind == "b" and getattr(value, "ndim", 0) == 0)


def _holds_answers(value: Any) -> bool:
    if isinstance(value, (Swarm, Decision, Given, str, bytes)) or not isinstance(value, Collection):
        return False
    if getattr(value, "ndim", None) == 0:
        return False
    items = list(value.values() if isinstance(value, dict) else value)
    return any(_is_a_truth_value(item) or callable(item) or _holds_answers(item) for item in items)


def _truth_of(answer: object, what: str) -> bool:
    """Python would take a generator, or any list that is not empty, for true."""
    if isinstance(answer, bool):
        return answer
    if callable(answer):
        raise TypeError(f"{what} returned the function {getattr(answer, '__name__', answer)}, and "
                        "not its answer; call it")
    if isinstance(answer, (Iterator, Awaitable)) or _holds_answers(answer):
        raise TypeError(f"{what} returned a {type(answer).__name__} of answers; "
                        "put all(...) or any(...) around it")
    return bool(answer)


def comes_from_a_signal(trace: TracebackType | None) -> bool:
    handlers = [getattr(signal.getsignal(number), "__code__", None)
                for number in signal.valid_signals()]
    return any(frame.f_code in handlers for frame, _ in walk_tb(trace))


def _require_sound(problem: Problem, takes_names: bool) -> None:
    if isinstance(problem.claims, (str, Claim)) or not isinstance(problem.claims, Sequence):
        raise TypeError(f"the claims of {problem.name} must be a list")
    for claim in problem.claims:
        if isinstance(claim, Claim) and callable(claim.test):
            if claim.reads not in get_args(Reads):
                raise InputError(f"{claim.name}: reads must be one of {get_args(Reads)}")
        elif not (takes_names and isinstance(claim, str)):
            raise TypeError(f"{claim!r} is no claim; give always, eventually or another "
                            "maker of claims a name and a function")
    for name, function in (("assume", problem.assume), ("starts", problem.starts)):
        if function is not None and not callable(function):
            raise TypeError(f"{name} must be a function, not {function!r}")


def _require_sound_aids(invariants: object, ranking: object) -> None:
    if isinstance(invariants, (str, Claim)) or not isinstance(invariants, Sequence):
        raise TypeError("invariants must be a list")
    for invariant in invariants:
        if not (callable(invariant) or isinstance(invariant, Claim) and invariant.kind == "always"):
            raise TypeError(f"{invariant!r} is no invariant; give a test of a swarm")
    if ranking is not None and not callable(ranking):
        raise TypeError(f"ranking must be a function, not {ranking!r}")


def _name_of(function: object) -> str:
    name = re.sub(r"[^\w-]", "", getattr(function, "__name__", "")) or "protocol"
    # A trace names its protocol, and must never replay a built-in one in this one's place.
    return "own-" + name if name in _nearg.built_in else name


class Subject:
    """A function, a built-in protocol's name or None, and what else of the user's it is held to."""

    def __init__(self, protocol: Protocol | str | None, claims: Sequence[Claim] | None = (),
                 assume: Assumption | None = None, starts: StartMaker | None = None) -> None:
        self.protocol = protocol
        self.beside = Problem("", list(claims or ()), assume, starts)
        self.problem: Problem | None = None
        self.pattern: list[Point] | None = None
        self.reference: Protocol | None = None
        self.invariants: Sequence[Assumption | Claim] = ()
        self.ranking: Callable[[Swarm], int] | None = None
        self.adversary: Callable[[Any, Random], object] | None = None
        self.raised: BaseException | None = None
        self.refusal: BaseException | None = None
        self.interruption: BaseException | None = None
        self.was_cut_short = False  # By an exception of the user's, here or in a worker.
        self.steps: list[str] = []  # What the last command had announced.
        self.is_detached = False  # It was pickled without its functions.
        self._starts = 0
        self._silent: set[str] = set()  # The tests that have returned None.
        self._extremes: JoinedExtremes | None = None
        self._traced_errors: dict[type, str] = {}

    def __deepcopy__(self, memory: object) -> "Subject":
        return self

    def __reduce__(self) -> tuple[Callable[..., "Subject"], tuple[Any, ...]]:
        """A report needs its functions only to draw, so it can do without a lambda."""
        own = (self.protocol, self.beside, self.problem, self.pattern, self.reference)
        for pickler in (pickle, sys.modules.get("cloudpickle")):
            with suppress(Exception):
                if pickler and not self.is_detached:
                    return _unpickled, (pickler.dumps(own),)
        return _unpickled, (None,)

    def take_own(self, options: dict[str, Any]) -> dict[str, Any]:
        """Returns the options but for those that no word can spell."""
        options = dict(options)
        if isinstance(options.get("problem"), Problem):
            self.problem = options.pop("problem")
        if not isinstance(options.get("pattern"), (str, bytes, os.PathLike, type(None))):
            self.pattern = typed_points(options.pop("pattern"), "pattern")
        if isinstance(options.get("reference"), InFloats):
            raise InputError("reference must be exact, and not from in_floats")
        if callable(options.get("reference")):
            self.reference = options.pop("reference")
        if callable(options.get("adversary")):
            self.adversary = options.pop("adversary")
        _require_sound_aids(self.invariants, self.ranking)
        for problem in self._problems():
            _require_sound(problem, takes_names=problem is self.problem)
        return options

    def has_functions(self) -> bool:
        return bool(callable(self.protocol) or self.problem or self.reference or self.invariants
                    or self.ranking or self.adversary or self.beside != Problem("", []))

    def sources(self) -> list[bytes]:
        """The running script and the protocol's module, which no output may replace."""
        function: object = self.protocol
        if isinstance(function, (FromLimit, Fold)):
            function = function.limit if isinstance(function, FromLimit) else function.step
        names = ("__main__", getattr(function, "__module__", ""),
                 getattr(self.reference, "__module__", ""))
        paths = [getattr(sys.modules.get(name), "__file__", None) for name in names]
        return [os.fsencode(path) for path in paths if path]

    def _problems(self) -> list[Problem]:
        return [self.beside] if self.problem is None else [self.beside, self.problem]

    @property
    def name(self) -> str | None:
        return _name_of(self.protocol) if callable(self.protocol) else self.protocol

    def execute(self, command: str, source: Source, words: dict[str, str | None],
                repeat: Repeat | None = None) -> tuple[str, bytes]:
        """Returns the report's JSON and text. Raises InputError for bad input.

        Either way, `raised` then holds any exception of the user's.
        """
        self.raised = self.interruption = None
        dice = Dice() if command == "prove" and self.has_functions() else None
        extremes = self._extremes = JoinedExtremes() if dice else None

        def watched(function: Callable[..., Any], what: str) -> Callable[..., Any]:
            return dice.watched(extremes.watched(function), what) if dice and extremes else function

        call = self.call(command, source, repeat, watched)
        with ENGINE, dice or nullcontext(), extremes or nullcontext():
            try:
                report, self.interruption, self.was_cut_short = _nearg.execute(call, words)
                return report
            except _nearg.CodeRaised:
                self.raised = self.raised or self.refusal
                raise
            finally:
                call.display.wipe()
                self.steps = call.display.steps
                if dice and dice.refusal and not self.raised:  # It drew only while it was traced.
                    self.raised = dice.refusal

    def call(self, command: str, source: Source, repeat: Repeat | None = None,
             watched: Watch = lambda function, _: function) -> Call:
        decide: Any = None
        kind = "exact"
        if isinstance(self.protocol, FromLimit):
            kind, decide = "limit", partial(self._limit,
                                            watched(self.protocol.room, str(self.name)))
        elif type(self.protocol) is Fold and command == "prove":
            kind, decide = "fold", self._fold(self.protocol, watched)
        elif isinstance(self.protocol, InFloats):
            kind, decide = "floats", partial(self._in_floats, self.protocol)
        elif callable(self.protocol):
            decide = watched(self.protocol, str(self.name))
        return Call(command, program(), self.name or None, decide, kind,
                    (_name_of(self.reference), self.reference) if self.reference else None,
                    self._vet, self._blame,
                    self._parts(self.beside, watched),
                    self._parts(self.problem, watched) if self.problem else None,
                    [self._invariant(invariant, watched) for invariant in self.invariants],
                    self.ranking and partial(self._rank, watched(self.ranking, "the ranking")),
                    self.adversary and partial(self._begin_schedule, self.adversary),
                    self.pattern, list(map(os.fsencode, source.files)), self.sources(),
                    source.lineup, source.scenario, self._digests, self._hints, repeat, Display())

    def _parts(self, problem: Problem, watched: Watch) -> tuple[Any, ...]:
        def parts_of(claim: Claim) -> tuple[Any, ...]:
            judge: Any = self._judge_look if claim.kind == "each_look" else self._judge
            what = f"the claim {claim.name}"
            return (claim.name, get_args(Kind).index(claim.kind),
                    get_args(Reads).index(claim.reads),
                    partial(judge, what, watched(claim.test, what)))

        claims = [(claim, 0, 0, None) if isinstance(claim, str) else parts_of(claim)
                  for claim in problem.claims]
        assume, starts = problem.assume, problem.starts
        return (problem.name, claims,
                None if assume is None else partial(self._judge, "the assumption",
                                                    watched(assume, "the assumption")),
                None if starts is None else partial(self._make_start, starts))

    def _invariant(self, invariant: Assumption | Claim,
                   watched: Watch) -> tuple[str, Callable[[Swarm], bool]]:
        name = invariant.name if isinstance(invariant, Claim) else _name_of(invariant)
        test: Any = invariant.test if isinstance(invariant, Claim) else invariant
        return ("" if name in ("lambda", "protocol") else name,
                partial(self._judge, "an invariant", watched(test, "an invariant")))

    def _rank(self, ranking: Callable[[Swarm], int], swarm: Swarm) -> int:
        try:
            return operator.index(ranking(swarm))
        except BaseException as error:
            self._keep(error, lambda: "in the ranking")
            raise

    def _fold(self, fold: Fold, watched: Watch) -> tuple[Callable[..., Any], ...]:
        parts: list[Callable[..., Any]] = [fold.start, fold.step, fold.decide]
        start, step, decide = (watched(part, "the fold") for part in parts)

        def guarded(part: Callable[[Given, State, list[Neighbour]], object]) -> Callable[..., Any]:
            def call(given: Given, state: list[Real], others: list[Neighbour]) -> object:
                try:
                    return part(given, tuple(state), others)
                except BaseException as error:
                    self._keep(error, lambda: f"in the fold, with the state {state} and "
                               + _words_for_look(given, others))
                    raise
            return call

        return (guarded(lambda given, state, _: state_in(start(given), "start")),
                guarded(lambda given, state, others: state_in(step(given, state, *others), "step")),
                guarded(lambda given, state, _: self._vet("fold", given, decide(given, state))))

    def _digests(self) -> dict[str, str]:
        parts: dict[str, object] = {"the protocol's code": self.protocol}
        if self.reference:
            parts["the reference's code"] = self.reference
        if self.adversary:
            parts["the adversary's code"] = self.adversary
        for problem, whose in zip(self._problems(), ("the", "the problem's")):
            parts |= {f"the test of {claim.name}": claim.test for claim in problem.claims
                      if isinstance(claim, Claim)}
            parts |= {f"{whose} assumption": problem.assume, f"{whose} starts": problem.starts}
        return digests_of(parts)

    def _make_start(self, make: StartMaker, seed: int) -> Lineup:
        try:
            start = lineup_of(make(Random(seed)), "starts")
            self._starts += 1
            if self._starts <= 16 and lineup_of(make(Random(seed)), "starts") != start:
                raise InputError("starts made two starts of one seed; it must draw only from the "
                                 "Random that it is given")
            return start
        except BaseException as error:
            self._keep(error, lambda: f"in starts, given random.Random({seed})")
            raise

    def _begin_schedule(self, adversary: Callable[[Any, Random], object],
                        stage: _nearg.Stage) -> Callable[[int], None]:
        from .simulation import lent  # It is built on this module.
        simulation = lent(stage)

        def play_turn(seed: int) -> None:
            try:
                if isinstance(adversary(simulation, Random(seed)), (Iterator, Awaitable)):
                    raise TypeError("an adversary plays one turn at each call, and does not yield")
            except _nearg.TurnIsOver:
                pass
            except BaseException as error:
                self._keep(error, lambda: f"in the adversary, with {simulation}")
                raise

        return play_turn

    def _keep(self, error: BaseException, note: Callable[[], str]) -> None:
        if not isinstance(error, Exception) or comes_from_a_signal(error.__traceback__):
            return
        if _nearg.joins_extremes() and not isinstance(error, _nearg.Valueless):
            self._traced_errors.setdefault(type(error), repr(error))
        # While tracing, it counts only if exact numbers can raise it too.
        if self.raised is not None or isinstance(error, BudgetExceeded) or _nearg.is_tracing():
            return
        # Code that wants rationals is given a start without roots instead, if nearg made them.
        refuses_roots = isinstance(error, ValueError) and _nearg.has_shown_a_root()
        error.add_note(note())
        if refuses_roots:
            setattr(error, "refuses_roots", True)
            self.refusal = error
        elif isinstance(error, _nearg.Valueless):
            self.refusal = error  # The function kept it from an earlier call.
        else:
            self.raised = error

    def _blame(self, error: BaseException, given: Given) -> None:
        self._keep(error, partial(_words_for_look, given, _nearg.snapshot()))

    def _vet(self, name: str, given: Given, decision: object) -> Decision:
        """For an answer that is not plainly sound."""
        try:
            if not isinstance(decision, Decision):
                raise TypeError(f"{name} returned {decision!r}, not nearg.move_by(...), "
                                "nearg.stay() or nearg.terminate()")
            if decision.light is None:
                return decision
            if decision.light not in range(1000):
                raise ValueError(f"{name} chose {decision.light!r}, which is no colour")
            return Decision(decision.terminates, decision.move, int(decision.light))
        except BaseException as error:
            self._blame(error, given)
            raise

    def _limit(self, room: Callable[[Given, Real, Real], Real | None], given: Given, along: Real,
               across: Real) -> Real | None:
        try:
            return room(given, along, across)
        except BaseException as error:
            self._keep(error, partial(_words_for_look, given, [Point(along, across)]))
            raise

    def _in_floats(self, protocol: InFloats, told: tuple[Any, ...],
                   pairs: list[tuple[float, float]], lights: list[int]) -> Answer:
        given = FloatGiven._make(told)
        try:
            return protocol.answer(given, pairs, lights)
        except BaseException as error:
            self._keep(error, partial(_words_for_look, given, pairs))
            raise

    def _heard(self, answer: object, what: str) -> bool:
        if answer is None:
            self._silent.add(what)
        return _truth_of(answer, what)

    def _hints(self) -> list[str]:
        hints = [f"{what} returned None, which counts as false; return the condition, and do not "
                 "assert it" for what in sorted(self._silent)]
        hints += [f"on some path, which may be impossible, a function raised {error}"
                  for error in self._traced_errors.values()]
        if self._extremes and self._extremes.has_stopped:
            hints.append("a function uses `is` or `id`, so min and max add paths, and may make it "
                         "seem impure; compare numbers with ==")
        return hints

    def _judge_look(self, what: str, test: Callable[..., object], given: Given,
                    others: list[Neighbour], decision: Decision) -> bool:
        try:
            return self._heard(test(given, others, decision), what)
        except BaseException as error:
            self._keep(error, lambda: f"in {what}; {_words_for_look(given, _nearg.snapshot())}")
            raise

    def _judge(self, what: str, test: Callable[..., object], *swarms: Swarm) -> bool:
        places = list(swarms[-1].positions)
        try:
            return self._heard(test(*swarms), what)
        except BaseException as error:
            self._keep(error, lambda: f"in {what}, with robots at {places}")
            raise


def _unpickled(data: bytes | None) -> Subject:
    subject = Subject(None)
    subject.is_detached = data is None
    if data is not None:
        own = (*pickle.loads(data), None)[:5]  # Before 0.7 there was no reference.
        subject.protocol, subject.beside, subject.problem, subject.pattern, subject.reference = own
    return subject
