"""Ordinary Python, and what a scientist hands over."""

import copy
import io
import itertools
import pickle
import re
import signal
import subprocess
import sys
import threading
from collections import namedtuple
from decimal import Decimal
from fractions import Fraction
from functools import partial

import numpy as np
import pandas as pd
import pytest

import nearg
from nearg import Neighbour, Point, Real, always, move_by, stay

PAIR = [(0, 0), (1, 0)]
TINY = dict(V="inf", cases=2, max_looks=20, seed=1)
ANY = [always("any", lambda swarm: True)]
XS, YS = [0, 0.1], [0, 2]


def start_read_from(start):
    seen = []
    nearg.run(lambda *_: stay(), start, V="inf", max_looks=5,
              claims=[always("noted", lambda swarm: seen.append(swarm.positions) is None)])
    return seen[0]


def test_powers_and_rounding_are_pythons():
    assert Real(9) ** Fraction(1, 2) == Real(9) ** 0.5 == 9 ** Real("1/2") == 3
    assert nearg.root(8, Fraction(3, 2)) == Real(8) ** Fraction(2, 3) == 4
    assert Real(4) ** Decimal("-1.5") == Fraction(1, 8)
    for a in map(Fraction, ["5/2", "-7/2", "1/3", "-1234/10"]):
        x, b = Real(a), Fraction(-2, 7)
        assert (round(x), round(x, 1), round(x, -1), x // b, x % b, b % x) == (
            round(a), round(a, 1), round(a, -1), a // b, a % b, b % a)


@pytest.mark.parametrize("kind, fault", [
    (TypeError, lambda: Real(8) ** (1 / 3)), (ValueError, lambda: Real(-8) ** Fraction(1, 3)),
    (ValueError, lambda: 2 ** nearg.sqrt(2)), (TypeError, lambda: Real(1) * np.float32(0.1)),
    (ValueError, lambda: Real(np.float32("inf"))), (ValueError, lambda: Real(Decimal("NaN"))),
    (TypeError, lambda: Real(1j)), (TypeError, lambda: Real(np.ma.masked)),
    (TypeError, lambda: Point(1, 2) + 1), (TypeError, lambda: Point(1, 2) * Point(1, 2)),
    (TypeError, lambda: Point(1, 2) + (0.1, 0)), (TypeError, lambda: move_by(1)),
    (TypeError, lambda: move_by((1, 2), 3)), (TypeError, lambda: nearg.centroid(["12"])),
    (AttributeError, lambda: Point.__new__(Point) + (1, 2))])
def test_what_has_no_exact_meaning_raises(kind, fault):
    with pytest.raises(kind):
        fault()


def test_numbers_of_any_width():
    for kind in (np.int8, np.uint64, np.float16, np.float32, np.longdouble, Decimal, np.array):
        assert Real(100) * kind(100) == kind(100) * Real(100) == 10000
    assert Real(np.uint64(2 ** 64 - 1)) == 2 ** 64 - 1
    assert Real(np.longdouble(2) ** 63 + 1) == 2 ** 63 + 1
    assert Real(np.float32(0.1)) == Fraction(13421773, 2 ** 27)
    assert np.linalg.norm(np.array([Real(1), Real(1)])) == nearg.sqrt(2)


class Tagged(Point):
    __slots__ = ("tag",)


def test_a_point_is_a_pair():
    p = Point(1, 2)
    assert p == (1, 2) == p and p != (1, 2, 3) and p != "12" and p[1] == 2
    assert {(1, 2): "found"}[p] == "found" and Point((1, 2)) == p
    assert sum([p, p]) == p + (1, 2) == (3, 6) - p == 2 * p and p.dot((1, 1)) == 3
    assert move_by((1, 2)) == move_by(np.array([1, 2])) == move_by(1, 2)
    tagged = Tagged(1, 2)
    tagged.tag = "mine"
    for again in (copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))):
        assert again(tagged).tag == "mine" and again(Neighbour(1, 2, 3)).light == 3


@pytest.mark.parametrize("start", [
    [(Decimal(0), Decimal(0)), (Decimal("0.1"), Decimal(2))], zip(XS, YS),
    *(np.array([["0", "0"], ["0.1", "2"]]).astype(kind) for kind in "efdg"),
    pd.DataFrame({"id": [7, 8], "Y": YS, "X": np.float32(XS)}), {"y": YS, "x": XS},
    pd.DataFrame(np.array([XS, YS]).T), [{"y": y, "x": x} for x, y in zip(XS, YS)],
    np.array(list(zip(YS, XS)), [("y", "i1"), ("x", "f4")]),
    pd.DataFrame({"x": XS, "y": YS}, dtype="Float32"),
    list(pd.DataFrame({"Y": YS, "X": XS}).itertuples()),
    [row for _, row in pd.DataFrame({"Y": YS, "X": XS}).iterrows()],
    list(pd.DataFrame({"Y": YS, "X": XS}).to_records(index=False)),
    list(map(namedtuple("Place", "y x"), YS, XS))])
def test_a_start_comes_in_any_usual_form(start):
    assert start_read_from(start) == [(0, 0), (Fraction(1, 10), 2)]


@pytest.mark.parametrize("start, advice", [
    ({"10": (0, 0), "11": (3, 4)}, "values"), ([(1,), (2,)], "no point"), ([{1, 2}], "no point"),
    (np.zeros((2, 3)), r"points\.T"), (pd.DataFrame({"a": XS, "b": YS}), "named x"),
    (pd.DataFrame({"x": XS, "y": YS, "z": YS}), "z varies"), ({"x": XS, "y": [1]}, "2 values")])
def test_an_ambiguous_start_says_what_to_write(start, advice):
    with pytest.raises(TypeError, match=advice):
        start_read_from(start)


@pytest.mark.parametrize("wrap", [iter, list, set, np.array, lambda a: [list(a)],
                                  lambda a: (all(a), "why"),
                                  lambda a: dict(enumerate(a)), lambda a: list(np.array(a))])
def test_a_claim_that_forgets_all_is_an_error(wrap):
    claim = always("west", lambda swarm: wrap([p.x < -5 for p in swarm.positions]))
    with pytest.raises(TypeError, match=r"all\(...\)"):
        nearg.check(lambda *_: stay(), PAIR, claims=[claim], **TINY)


@pytest.mark.parametrize("answer, holds", [([], False), ([0], True), (None, False), (2, True),
                                           (np.True_, True), (np.False_, False), (Real(0), False)])
def test_other_answers_keep_their_truth(answer, holds):
    claims = [always("some", lambda swarm: answer)]
    assert nearg.check(lambda *_: stay(), PAIR, claims=claims, **TINY).passed == holds


@pytest.mark.parametrize("light", [-1, 1000, 2**70, 1.5])
def test_what_is_no_colour_is_refused_at_any_call(light):
    calls = itertools.count()
    with pytest.raises(ValueError, match="which is no colour"):
        # The first calls are checked twice, and the later ones take a quicker way.
        nearg.check(lambda *_: nearg.Decision(False, Point(1, 0), light * (next(calls) > 128)),
                    claims=ANY, seed=1, jobs=1, cases=50)


def test_the_report_tells_of_unseen_lights_and_replaced_claims():
    lit = partial(nearg.check, lambda *_: stay(light=1), PAIR, claims=ANY, **TINY)
    assert "colours" in lit().warnings[0] and not lit(colours=2).warnings
    assert lit().json["replaced_claims"] == ["collision-freedom", "termination"]
    assert "replaces the default" in " ".join(lit().text.split())
    assert "replaced_claims" not in lit(problem="gathering").json


@pytest.mark.parametrize("work", [
    partial(nearg.check, cases=10**9), partial(nearg.check, cases=10**9, jobs=2),
    partial(nearg.check, lambda *_: stay(), claims=ANY, cases=10**9),
    partial(nearg.check, start=[(0, 0), (90, 9), (9, 90), (99, 99)], V=160, D=120, epsilon=1,
            exhaustive=True, depth=60, max_states=10**8)])
def test_an_alarm_ends_work_that_would_not(work):
    def ring(*_):
        raise TimeoutError

    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, 0.3)
    with pytest.raises(TimeoutError):
        work()
    signal.signal(signal.SIGALRM, before)
    assert nearg.check(seed=1, cases=2)


def test_another_thread_runs_and_progress_shows(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    def stop_on_progress():
        while "cases" not in screen.getvalue():
            threading.Event().wait(0.01)
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(sys, "stderr", screen := Terminal())
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    (helper := threading.Thread(target=stop_on_progress)).start()
    with pytest.raises(KeyboardInterrupt):
        nearg.check(cases=10**9)
    helper.join()
    signal.signal(signal.SIGINT, before)
    assert re.search(r"\r\d+ of 1000000000 cases.* \r$", screen.getvalue())


def test_the_calls_in_a_report_work_when_pasted():
    def drift(given, others, step):
        return move_by(step, 0)

    bound = Real(3)
    nameless = eval("lambda swarm: True")
    report = nearg.check(
        partial(drift, step=Fraction(1, 2)), np.array([(0, 0), (0.1, 1)]), V="inf", robots=None,
        claims=[always("near", lambda swarm: swarm.positions[0].x < bound), always("t", nameless)],
        assume=[nameless][0], scheduler="ssync", rigid=True, epsilon=0.1)
    (found,) = report.violations
    for call in (found.reproduce, found.replay):
        assert call in report.text
        assert eval(call, {**globals(), **locals()}).violations[0].message == found.message


def test_the_commands_in_a_report_work_when_pasted():
    (found,) = nearg.check("near-gathering-2015", [(-10, 0), (12, 16), (16, 12)], V=160, D=120,
                           epsilon=20, seed=1).violations
    for line in (found.reproduce, found.replay):
        done = subprocess.run(line, shell=True, capture_output=True, text=True)
        assert done.returncode == 1 and "termination is violated" in done.stdout, done.stderr


def test_a_later_violation_has_a_call_of_its_own():
    def drift(given, others):
        return move_by(1, 0)

    claims = [always(f"below-{n}", partial(lambda n, swarm: swarm.positions[0].x < n, n))
              for n in (1, 3)]
    report = nearg.check(drift, PAIR, claims=claims, keep_going=True, **TINY)
    for found in report.violations:
        again = eval(found.reproduce, {**globals(), **locals()})
        assert again.violations[0].property == found.property
    assert len(report.violations) == 2


def test_a_suspect_run_draws_itself():
    def third(given, others):  # The float keeps the tracer from certifying its loop.
        return move_by(others[0] / (3 if float(others[0].length()) >= 0 else 1))

    report = nearg.check(third, PAIR, problem="gathering", scheduler="fsync", rigid=True, **TINY)
    assert report.verdict == "inconclusive" and "logarithmic" in report._repr_html_()
    assert "logarithmic" in report.view("page.html").read_text()


def test_a_float_that_would_tie_as_a_decimal_gets_a_warning():
    with pytest.warns(RuntimeWarning, match="not exactly"):
        assert Real("0.3") > 0.3
