"""Nothing is lost or misread, and every call comes back."""

import importlib
import itertools
import json
import math
import os
import pickle
import random
import signal
import subprocess
import sys
import threading
import time
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import nearg
from nearg import Decision, Point, Real, always, each_look, move_by, stay

sys.path.append(str(Path(__file__).resolve().parents[1] / "data" / "faults"))
mishaps = importlib.import_module("mishaps")
CASES = {name: entry for name, entry in sys.modules["cases"].CASES.items()
         if entry[0].__module__ == "mishaps"}
PAIR = [(0, 0), (1, 0)]
ANY = each_look("any", lambda *_: True)


def idle(given, others):
    return stay()


@pytest.mark.parametrize("name", CASES)
def test_the_outcome_is_right(name, monkeypatch):
    # The work must come back. How soon is for the benchmarks.
    monkeypatch.setattr(mishaps, "seconds", lambda work: (work(), 0)[1])
    case, right = CASES[name]
    try:
        result = case()
    except TypeError:
        result = "TypeError"
    assert getattr(result, "verdict", result) in right


def children_of(pid):
    return [int(child) for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


def started(code):
    """A Python process that has printed its first line."""
    process = subprocess.Popen([sys.executable, "-uc", code], stdout=subprocess.PIPE, text=True,
                               stderr=subprocess.PIPE, start_new_session=True)
    assert process.stdout.readline(), process.communicate()
    return process


@pytest.mark.parametrize("pause", [0.01, 0.05, 0.1, 0.2, 0.4])
@pytest.mark.parametrize("work", [
    "nearg.prove(lambda *_: nearg.stay(), neighbours=9, time=900, claims=[nearg.each_look('sorted',"
    " lambda given, others, _: sorted(p.x for p in others)[:1] <= [given.V])])",
    "while True: nearg.cocircular(nearg.regular_polygon(128))"])
def test_ctrl_c_ends_the_work(work, pause):
    process = started("import nearg, signal\n"
                      f"signal.signal(signal.SIGINT, signal.default_int_handler)\nprint(1)\n{work}")
    time.sleep(pause)
    os.killpg(process.pid, signal.SIGINT)
    assert "KeyboardInterrupt" in process.communicate(timeout=300)[1]


def test_a_killed_solver_is_started_again():
    calls = itertools.count()

    def wrong_in_a_ring(given, others):
        if next(calls) % 50 == 0:
            for solver in children_of(os.getpid()):
                os.kill(solver, signal.SIGKILL)
        inner = given.V**2 / 7
        is_hit = any(inner < p.dot(p) < inner * (1 + Real("1e-9")) for p in others)
        return move_by(given.V, 0) if is_hit else stay()

    still = each_look("still", lambda given, others, decision: decision.move == (0, 0))
    assert nearg.check(wrong_in_a_ring, claims=[still], seed=1, robots=2).verdict == "fail"


@pytest.mark.parametrize("ending", ["SIGTERM", "SIGKILL", "SIGHUP"])
def test_a_trace_outlives_an_end_during_its_shrinking(ending):
    script = f"""
import os, pathlib, signal, nearg
signal.signal(signal.SIGHUP, signal.SIG_DFL)  # Under nohup it is ignored.
def to_the_first(given, others):
    if list(pathlib.Path("out").glob("*.json")):
        os.kill(os.getpid(), signal.{ending})
    return nearg.move_by(others[0])
nearg.check(to_the_first, V="inf", property="collision-freedom", robots=6, seed=1)"""
    assert subprocess.run([sys.executable, "-c", script]).returncode < 0
    (trace,) = Path("out").glob("*.json")
    assert nearg.replay(lambda given, others: move_by(others[0]), trace).verdict == "fail"


def test_a_claim_that_returns_none_is_named():
    def asserts(swarm):
        assert swarm.positions

    report = nearg.check(idle, PAIR, V="inf", claims=[always("mine", asserts)], seed=1)
    assert report.verdict == "fail" and "returned None" in report.text


def test_a_given_and_a_decision_can_be_looked_up():
    seen = []

    def notes(given, others):
        seen.append(given)
        return stay()

    nearg.run(notes, PAIR, V="inf", claims=[ANY], max_looks=4)
    assert {tuple(seen[0]): "found"}[seen[0]] == "found"
    assert {Decision(False, Point(1, 2), None): "found"}[move_by(1, 2)] == "found"


def test_what_other_numbers_allow():
    assert divmod(7, Real(2)) == divmod(Real(7), 2) == (3, 1)
    for endless in (Decimal("Infinity"), math.inf, np.float32("inf")):
        assert -endless < Real(1) < endless and Real(1) != endless
    assert Real("1+1/3") == Real(4) / 3


def test_a_report_about_a_lambda_can_be_pickled():
    report = nearg.check(lambda given, others: move_by(others[0]), PAIR, V="inf", seed=1,
                         property="collision-freedom")
    again = pickle.loads(pickle.dumps(report))
    assert (again.verdict, again.text, again.trace) == ("fail", report.text, report.trace)


@pytest.mark.parametrize("compare", [
    lambda n, p: n == approx(1), lambda n, p: approx(1) == n, lambda n, p: [n] == approx([1]),
    lambda n, p: 1 == approx(n), lambda n, p: np.array([n]) == approx(np.array([1])),
    lambda n, p: p == approx((1, 2)), lambda n, p: approx((1, 2)) == p,
    lambda n, p: (1, 2) == approx(p), lambda n, p: p == approx(np.array([1, 2])),
    lambda n, p: approx(np.array([1, 2])) == p, lambda n, p: [p] == approx([(1, 2)]),
    lambda n, p: np.array([1, 2]) == p, lambda n, p: p == np.array([1, 2]),
    lambda n, p: np.array([[1, 2], [1, 2]]) == p, lambda n, p: np.array_equal([1, 2], p),
    lambda n, p: np.equal(p, (1, 2)), lambda n, p: np.allclose(p, np.array([1, 2])),
    lambda n, p: np.array([1, 1]) == n, lambda n, p: np.array([3, 3]) - p == (2, 1)])
def test_approx_and_arrays_are_right_or_refuse(compare):
    for (n, p), expected in (((Real(1), Point(1, 2)), True), ((Real(2), Point(1, 3)), False)):
        try:
            assert bool(np.all(compare(n, p))) == expected
        except TypeError:
            pass


def test_a_point_is_no_scalar_and_stays_one_entry_of_an_array():
    for expected in (1, Point("1.001", 1)):
        with pytest.raises(TypeError, match="one number"):
            assert [Point(1, 1)] == approx([expected], abs=1)
    assert np.sum(Point(3, 4)) == 7
    assert np.array([Point(1, 2), Point(3, 4)]).shape == (2,)


def test_unlimited_sight_needs_a_neighbour():
    with pytest.raises(nearg.InputError, match="neighbours"):
        nearg.prove(idle, claims=[ANY], V="inf", neighbours=0)


OWN_DICE, NUMPY_DICE = random.Random(1), np.random.default_rng(1)


@pytest.mark.parametrize("draw", [random.random, OWN_DICE.random, np.random.rand, NUMPY_DICE.random,
                                  lambda: random.Random().random(),
                                  lambda: np.random.default_rng().random()])
def test_a_draw_that_never_matters_is_refused_too(draw):
    with pytest.raises(nearg.InputError, match="random"):
        nearg.prove(lambda *_: move_by(int(draw() > 2), 0), claims=[ANY])
    with pytest.raises(nearg.InputError, match="random"):
        nearg.prove(idle, claims=[each_look("lucky", lambda *_: draw() < 2)])


def test_a_long_name_gets_a_shorter_file():
    (found,) = nearg.check(idle, PAIR, V="inf", seed=1,
                           claims=[always("n" * 400, lambda swarm: False)]).violations
    assert json.loads(found.trace.read_text())["violation"]["property"] == "n" * 400


def test_a_trace_that_cannot_be_saved_has_no_replay_line():
    Path("file").write_text("")
    report = nearg.check(idle, PAIR, V="inf", seed=1, out="file/out",
                         claims=[always("never", lambda swarm: False)])
    assert report.verdict == "fail" and "replay" not in report.text
    assert report.json["violations"][0]["unsaved_trace"]


def test_the_advice_for_long_numbers_leads_to_a_pass():
    def with_roots(given, others):
        centre, farthest = nearg.centroid([(0, 0), *others]), max(p.length() for p in others)
        return move_by(centre * (centre.length() / farthest + 1) / 2) if farthest else stay()

    options = dict(V="inf", problem="convergence", seed=1, cases=3)
    advice = nearg.check(with_roots, robots=3, rigid=True, **options).advice
    assert "fewer --robots, without --rigid" in advice and "--round" not in advice
    assert nearg.check(with_roots, robots=2, **options)


def test_other_threads_leave_one_job_with_a_notice(capfd):
    done = threading.Event()
    threading.Thread(target=done.wait).start()
    try:
        assert nearg.check(seed=1, cases=4, jobs=2)
    finally:
        done.set()
    assert "one job" in capfd.readouterr().err


def test_a_data_frame_of_a_trajectory_is_refused():
    log = pd.DataFrame({"t": [0, 0, 1, 1], "id": [*"abab"], "x": [0, 2, 1, 3], "y": [0] * 4})
    with pytest.raises(nearg.InputError, match='trajectory.*robot "a"'):
        nearg.run(idle, log, V="inf")
    kinds = log.drop(columns="t").rename(columns={"id": "kind"})
    assert len(nearg.run(idle, kinds, V="inf", claims=[ANY], max_looks=4).json["final"]) == 4


def test_unlimited_sight_holds_a_robot_however_far():
    within = each_look("within", lambda given, others, _: others[0].length() <= given.V)
    assert nearg.check(idle, [(0, 0), (2**400, 2**400)], V="inf", claims=[within], cases=1)


def test_what_an_option_overrides_is_named():
    mine = nearg.Problem("mine", [each_look("no", lambda *_: False)], starts=lambda _: 1 / 0)
    report = nearg.check(idle, problem=mine, property="collision-freedom", starts=lambda _: PAIR,
                         V="inf", seed=1, cases=2)
    assert "leaves it out: no" in report.text and "place of the problem's own" in report.text


def test_a_search_tests_a_claim_about_robots_that_stay():
    assert nearg.check(idle, PAIR, V="inf", exhaustive=True, claims=[ANY])
