"""Campaigns that are easy to judge wrongly."""

import importlib
import itertools
import json
import os
import signal
import subprocess
import sys
import time
from collections import defaultdict
from math import isqrt
from operator import itemgetter
from pathlib import Path

import pytest

import nearg
from nearg import Real, always, move_by, stay

ROOT = Path(__file__).resolve().parents[2]
sys.path += [str(ROOT / "tests" / "data" / "faults"), str(ROOT / "examples" / "python")]
figure2 = importlib.import_module("figure2")
verdicts = importlib.import_module("verdicts")
CASES = {name: entry for name, entry in sys.modules["cases"].CASES.items()
         if entry[0].__module__ == "verdicts"}
FOUR = ["monotone-moves", "mutual-awareness", "collision-freedom", "termination"]


@pytest.mark.parametrize("name", CASES)
def test_the_verdict_is_right(name, monkeypatch):
    # Their limit on the time would make this a timed test.
    monkeypatch.setitem(verdicts.BRIEF, "time", None)
    case, right = CASES[name]
    try:
        result = case()
    except (nearg.InputError, SystemExit) as error:
        result = type(error).__name__
    assert getattr(result, "verdict", result) in right
    if getattr(result, "verdict", None) == "inconclusive":
        assert result.reason and result.advice


def edited_figure2(old, new, **names):
    source = Path(figure2.__file__).read_text()
    assert source.count(old) == 1
    exec(source.replace(old, new), names)
    return names["near_gathering"]


@pytest.mark.parametrize("bits", [31, 63])
def test_squares_that_overflow_are_caught(bits):
    wrapping = edited_figure2(
        "x * x + lift <= outer", "wrapped(x * x + lift) <= wrapped(outer)",
        wrapped=lambda a: a - nearg.round_down(a + 2**bits, 2 ** (bits + 1)))
    assert nearg.check(wrapping, seed=1, property=FOUR).verdict == "fail"


def test_a_fixed_tolerance_is_caught():
    tolerant = edited_figure2("x > ZERO >= y", "x > TINY and y <= ZERO", TINY=Real("1e-12"))
    assert nearg.check(tolerant, seed=1, property=FOUR).verdict == "fail"


@pytest.mark.parametrize("wrong", [700, 2900])
def test_one_wrong_entry_in_a_table_of_roots_is_caught(wrong):
    def tabled_root(square, inner):
        entry = int(square / inner * 4096)
        share = Real(isqrt(entry * 4096 + (entry == wrong) * 2**20)) / 4096
        return share * nearg.sqrt(inner)

    tabled = edited_figure2("nearg.sqrt(min(inner, square))",
                            "tabled_root(min(inner, square), inner)", tabled_root=tabled_root)
    assert nearg.check(tabled, seed=1, property=FOUR[:3]).verdict == "fail"


def test_a_violation_in_a_crowd_is_not_lost_to_the_time():
    calls_after = []

    def stops_in_a_crowd(given, others):
        if calls_after or len(others) > 30:
            calls_after.append(time.sleep(3 if not calls_after else 0))
            return nearg.terminate()
        return figure2.near_gathering(given, others)

    report = nearg.check(lambda *look: stops_in_a_crowd(*look), seed=1, time=3, property=FOUR)
    assert report.verdict != "pass" and len(calls_after) < 1000


@pytest.mark.parametrize("trouble", [
    sys.exit, lambda: os._exit(0), lambda: os.kill(os.getpid(), signal.SIGTERM),
    lambda: os.kill(os.getpid(), signal.SIGKILL), lambda: (_ for _ in ()).throw(GeneratorExit)])
def test_a_worker_that_ends_is_no_pass(trouble):
    parent = os.getpid()

    def test(swarm):
        if len(swarm.positions) > 12 and os.getpid() != parent:
            trouble()
        return True

    report = nearg.check(seed=1, cases=200, robots=(2, 14), jobs=2, claims=[always("any", test)])
    assert report.verdict == "inconclusive"


@pytest.mark.parametrize("box, read", [
    (lambda n: n, lambda n: n), (lambda n: nearg.Point(n, 0), lambda p: p.x),
    (lambda n: {"n": n}.get, lambda get: get("n")), (itemgetter, lambda get: get(range(9999))),
    (lambda n: defaultdict(lambda: n), lambda d: d.default_factory())])
def test_a_checkpoint_knows_a_closure(box, read):
    def shy(limit):
        return lambda given, others: move_by(others[0]) if len(others) > read(limit) else stay()

    options = dict(seed=1, cases=4, robots=3, checkpoint="p.json", claims=[always("any", bool)])
    assert nearg.check(shy(box(1000)), **options) and nearg.check(shy(box(1000)), **options)
    with pytest.raises(nearg.InputError, match="limit"):
        nearg.check(shy(box(2000)), **options)


def test_an_outside_program_is_shown_each_order():
    Path("first.py").write_text(
        "import json, sys\n"
        "for line in sys.stdin:\n"
        "    print(json.dumps({'move': json.loads(line)['robots'][0]}), flush=True)\n")
    report = nearg.check(None, [(0, 0), (4, 0), (0, 3)], exec=[sys.executable, "first.py"], seed=1,
                         problem="gathering", V="inf", scheduler="centralized", rigid=True)
    trace = report.violations[0].trace
    assert json.loads(trace.read_text())["format"] == 3 and "order" in trace.read_text()
    assert subprocess.run([sys.executable, "-m", "nearg", "replay", trace]).returncode == 1


def test_dice_behind_one_shared_point_are_noticed():
    shared, calls = nearg.Point(), itertools.count()

    def wavering(*_):
        shared.x = next(calls)
        return nearg.move_by(shared)

    with pytest.raises(nearg.InputError, match="in two ways"):
        nearg.check(wavering, problem="gathering", V="inf", robots=2, seed=1, cases=2)


def test_a_function_that_seldom_wavers_is_blamed_and_not_the_schedule():
    calls = itertools.count(1)

    def wavering(_, others):
        return nearg.move_by(others[0] / 2) if next(calls) % 100 else nearg.stay()

    with pytest.raises(nearg.InputError, match="more than the snapshot|in two ways"):
        nearg.check(wavering, problem="gathering", robots=2, V="inf", scheduler="fsync", seed=1,
                    cases=20)


def test_a_search_does_not_call_a_loop_the_shortest_counterexample():
    report = nearg.check("okumura-4", [(0, 0), (8, 0)], V="inf", start_colours="first",
                         exhaustive=True)
    assert "ends in a loop" in str(report) and "no violation" not in str(report)


def test_a_lone_survivor_is_not_said_to_meet_anyone():
    Path("loop.json").write_text(json.dumps({
        "format": 2, "protocol": "flocchini-3", "V": "inf", "crashes": 1, "axes": "none",
        "units": "own", "frames": "changing", "colours": 3, "lights": "external",
        "robots": [[0, 0], [8, 0]], "light": [1, 0], "loop": 1,
        "schedule": [{"crash": [1]}, {"look": [0]}, {"move": [{"robot": 0}]}]}))
    report = nearg.replay("loop.json")
    assert report.violations[0].message.startswith("robot 0 at (4, 0) never comes to rest")


def converging(step, **options):
    return nearg.check(lambda _, others: move_by(step(others[0].x), 0), [(0, 0), (8, 0)], V="inf",
                       problem="convergence", seed=1, cases=1, **options)


def test_a_limit_that_no_run_followed_far_is_not_claimed():
    report = converging(lambda x: x / 64, scheduler="fsync", rigid=True, max_looks=1500)
    assert report.verdict == "inconclusive" and "convergence to 2^-64" in report.reason
    assert "as far as the runs could follow it" in str(report)


def test_a_creeping_swarm_is_not_said_only_to_keep_its_size():
    report = converging(lambda x: Real(1) / 2**20 if x > 0 else 0)
    assert report.verdict == "inconclusive" and "or changes it slowly" in str(report)
