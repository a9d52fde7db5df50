"""An exhaustive search in several processes is the search that one process makes."""

import itertools
import os
import signal
import time
from pathlib import Path

import pytest

import nearg
from nearg import Point, always, move_by

START = [(0, 0), (4, 0), (1, 3)]
SEARCH = dict(V="inf", exhaustive=True, depth=4, seed=1)
HOME = os.getpid()


def half_way(_, others):
    return move_by(sum(others, Point()) / 4)


def in_workers(act):
    """The same protocol. In a worker it first leaves a mark, and does that."""
    calls = itertools.count()

    def protocol(given, others):
        if next(calls) < 3000:
            time.sleep(1e-4)  # Only slow work is shared.
        if os.getpid() != HOME:
            Path("forked").touch()
            return act() or half_way(given, others)
        return half_way(given, others)
    return protocol


def never_within(gap):
    return always("apart", lambda swarm: swarm.positions[1].x - swarm.positions[0].x > gap)


def both_reports(act, **options):
    shared = nearg.check(in_workers(act), START, **{**SEARCH, **options}, jobs=3)
    assert Path("forked").exists()
    return nearg.check(in_workers(act), START, **{**SEARCH, **options}), shared


@pytest.mark.parametrize("verdict, options", [
    ("pass", dict(claims=[never_within(-1)])),
    ("fail", dict(claims=[never_within(0.0625)], depth=6)),
    # That violation comes with state 18,126, so a worker may see it just beyond the budget.
    ("inconclusive", dict(claims=[never_within(0.0625)], depth=6, max_states=18_100)),
    ("fail", dict(claims=[never_within(0.0625)], depth=6, max_states=18_126)),
    ("inconclusive", dict(claims=[never_within(-1)], depth=5, max_states=2500)),
    ("fail", dict(problem="gathering")),
])
def test_jobs_do_not_change_the_report(verdict, options):
    alone, shared = both_reports(lambda: None, **options)
    assert alone.verdict == verdict
    assert {**shared.json, "violations": 0} == {**alone.json, "violations": 0}
    assert [v.trace for v in shared.violations] == [v.trace for v in alone.violations]


def test_jobs_do_not_change_a_search_that_merges_scaled_states():
    options = {**SEARCH, "depth": 15, "stops": ["1/3", "1/2", 1]}
    alone, shared = (nearg.check("viglietta-3", START[:2], **options, jobs=jobs) for jobs in (1, 3))
    assert alone.json["exhaustive"]["states"] > 4000 and shared.json == alone.json


@pytest.mark.parametrize("trouble", [
    lambda: os._exit(0), lambda: os.kill(os.getpid(), signal.SIGKILL), lambda: 1 / 0])
def test_what_a_worker_leaves_undone_is_done_without_it(trouble):
    alone, shared = both_reports(trouble, claims=[never_within(-1)])
    assert alone and shared.json == alone.json


def test_a_violation_that_only_a_worker_sees_is_no_pass():
    alone, shared = both_reports(lambda: move_by(100, 0), claims=[never_within(-1)])
    assert alone
    assert shared.verdict == "inconclusive" and "did not repeat it" in shared.reason


def test_a_violation_that_does_not_repeat_is_no_pass():
    calls = itertools.count()
    once = always("once", lambda _: next(calls) != 5)
    report = nearg.check(half_way, START, claims=[once], **SEARCH)
    assert report.verdict == "inconclusive" and "did not repeat it" in report.reason
