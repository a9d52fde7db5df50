"""The adversary solves for its choices, and correct protocols still get a verdict."""

import importlib
import json
import sys
from functools import partial
from pathlib import Path

import pytest

import nearg
from nearg import Real, always, eventually, move_by, stay

sys.path.append(str(Path(__file__).resolve().parents[2] / "bench"))
census = importlib.import_module("census_entries")
ENTRIES = {entry.name: entry for entry in census.ENTRIES}
NO_CERTIFICATE = {"jumps_at_every_third_scale", "climbs_for_ever"}


def follow(given, others):
    return move_by(census.leader(others))


def search(*given, seed, **options):
    return nearg.check(*given, exhaustive=True, **options)


@pytest.mark.parametrize("name", ENTRIES)
def test_the_census_on_one_seed(name):
    _, is_wrong, protocol, options = ENTRIES[name]
    if name in NO_CERTIFICATE:
        assert nearg.check(protocol, seed=1, cases=4, max_looks=4000, **options).verdict != "pass"
    elif is_wrong:
        (found,) = nearg.check(protocol, seed=1, **options).violations
        assert nearg.replay(protocol, found.trace, claims=options.get("claims")).verdict == "fail"
    else:
        assert nearg.check(protocol, seed=1, cases=20, **options)


@pytest.mark.parametrize("scheduler", ["async", "ssync", "fsync", "centralized", "move-atomic"])
@pytest.mark.parametrize("way", [nearg.run, nearg.check, search])
def test_a_claim_is_followed_to_an_irrational_point(way, scheduler):
    claim = always("never", lambda swarm: census.gap(swarm) != 2)
    report = way(follow, [(0, 0), (7, 3)], claims=[claim], V="inf", rigid=True, seed=1,
                 scheduler=scheduler)
    (found,) = report.violations
    assert "sqrt" in json.dumps(json.loads(found.trace.read_text())["schedule"])
    assert nearg.replay(follow, found.trace, claims=[claim]).verdict == "fail"


def test_a_search_says_when_it_could_not_follow_a_claim():
    options = dict(V="inf", rigid=True, exhaustive=True)
    exact = always("mine", lambda swarm: census.gap(swarm) < 99)
    rounded = always("mine", lambda swarm: float(census.gap(swarm)) < 99)
    for claim, is_sampled in ((exact, False), (rounded, True)):
        report = nearg.check(follow, [(0, 0), (7, 3)], claims=[claim], **options)
        assert report and ("could not be solved for" in " ".join(report.text.split())) == is_sampled


def test_a_goal_that_lapses_in_mid_move_is_no_closed_pass():
    apart = eventually("apart", lambda swarm: swarm.positions[0].x != Real(1) / 3)
    assert not nearg.check(lambda given, others: move_by(others[0]), [(0, 0), (1, 0)], V="inf",
                           claims=[apart], scheduler="fsync", rigid=True, exhaustive=True)


@pytest.mark.parametrize("exhaustive", [False, True])
def test_moves_that_cross_collide_unless_rounds_are_atomic(exhaustive):
    _, _, protocol, options = ENTRIES["crosses_within_a_round"]
    options = dict(options, **(dict(exhaustive=True) if exhaustive else dict(seed=1, cases=20)))
    assert nearg.check(protocol, **options).verdict == "fail"
    assert nearg.check(protocol, atomic_rounds=True, **options)


def test_a_loop_that_shrinks_is_traced_again_in_a_replay():
    def third(given, others):
        return move_by(others[0] / 3)

    def arrives(given, others):
        return move_by(others[0] / (3 if others[0].length() > Real("1e-80") else 1))

    (found,) = nearg.check(third, problem="gathering", robots=2, seed=1).violations
    assert "cannot tell the scale" in nearg.replay(third, found.trace).violations[0].message
    assert nearg.replay(arrives, found.trace).verdict != "fail"


def test_the_dodger_finds_a_loop_and_stays_fair():
    options = dict(problem="gathering", V="inf", robots=3, adversary="dodge", seed=1, cases=10)
    assert nearg.check(lambda given, others: move_by(nearg.centroid([(0, 0), *others])),
                       scheduler="ssync", rigid=True, **options).verdict == "fail"
    assert nearg.check(follow, **options)


def test_a_swarm_that_comes_to_rest_passes_a_goal_that_reads_its_place():
    low = eventually("low", lambda swarm: all(p.y < 10**7 for p in swarm.positions))
    assert nearg.check(lambda given, others: move_by(others[0] / 3), [(0, 0), (3, 1)], V="inf",
                       claims=[low], seed=1, cases=8)


def test_only_starts_of_the_family_are_judged():
    def leads_if_diagonal(given, others):
        return follow(given, others) if all(p.x == p.y for p in others) else stay()

    for assume in (None, lambda swarm: True):
        assert nearg.check(leads_if_diagonal, problem="gathering", V="inf", seed=1, cases=40,
                           starts=lambda r: [(t, t) for t in r.sample(range(50), 3)], assume=assume)


def test_a_function_is_told_only_the_epsilon_that_was_given():
    def notes(given, others):
        assert given.epsilon == 20
        return move_by(others[0] / 2)

    assert nearg.check(notes, problem="convergence", robots=2, V=160, D=120, epsilon=20, seed=1,
                       cases=20)


@pytest.mark.parametrize("way", [nearg.run, partial(nearg.check, cases=3)])
def test_a_run_for_safety_that_outgrows_its_numbers_gives_its_depth(way):
    def squares(given, others):
        return move_by(others[0] / (3 + others[0].dot(others[0])))

    near = always("near", lambda swarm: census.gap(swarm) <= 58)
    report = way(squares, [(0, 0), (7, 3)], claims=[near], V="inf", rigid=True, seed=1)
    assert report and "safety was tested up to there" in " ".join(report.text.split())


def test_a_search_takes_each_start_once_where_only_the_handedness_is_given():
    def spiral(given, others):
        (p,) = others
        return move_by(p if abs(p.y) >= abs(p.x) else p / 2 + nearg.Point(-p.y, p.x) / 50)

    Path("start.json").write_text(
        '{"format": 2, "axes": "none", "robots": [[0, 0], [1, 0]], "mirrored": [1]}')
    report = nearg.check(spiral, "start.json", problem="gathering", V="inf", rigid=True,
                         scheduler="centralized", exhaustive=True, max_states=3000)
    assert not report and " 25, for the traits" in report.text


THIRD = Real(10) / 3
CRASHED_THERE = always("c", lambda s: not (s.crashed[0] and s.positions[0].x == THIRD))
NEVER_THERE = always("c", lambda s: s.positions[0].x != THIRD)


@pytest.mark.parametrize("claim, model", [
    (eventually("c", lambda s: s.positions[0].x != THIRD), dict(rigid=True, crashes=1)),
    (CRASHED_THERE, dict(rigid=True, crashes=1)),
    (NEVER_THERE, dict(scheduler="ssync", atomic_rounds=True)),
    (NEVER_THERE, dict(scheduler="fsync", atomic_rounds=True, rigid=True, crashes=1))])
def test_a_robot_is_cut_or_crashed_where_a_claim_minds_that(claim, model):
    options = dict(claims=[claim], V="inf", **model)
    assert nearg.check(follow, [(0, 0), (7, 0)], seed=1, cases=4, **options).verdict == "fail"
    searched = nearg.check(follow, [(0, 0), (7, 0)], exhaustive=True, **options)
    assert not searched or "could not be solved for" in " ".join(searched.text.split())
    assert searched.verdict == "fail" or claim is not CRASHED_THERE


def test_atomic_rounds_hide_a_rigid_move():
    assert nearg.check(follow, [(0, 0), (7, 0)], claims=[NEVER_THERE], V="inf", scheduler="ssync",
                       atomic_rounds=True, rigid=True, seed=1, cases=20)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_late_crash_breaks_a_claim_about_states(seed):
    def walks(given, others):
        return move_by(min(1, max(0, others[0].x)), 0)

    claim = always("c", lambda s: not (s.crashed[0] and s.positions[0].x == 17))
    assert nearg.check(walks, [(0, 0), (20, 1)], claims=[claim], V="inf", rigid=True, crashes=1,
                       seed=seed, cases=16).verdict == "fail"


@pytest.mark.parametrize("model", [dict(delta="1/2"), {}])
def test_a_drift_that_cuts_cause_is_no_pass(model):
    def sways(given, others):
        return move_by(1 - 2 * given.light, 0, light=1 - given.light)

    near = eventually("near", lambda swarm: swarm.positions[0].x < 10**6)
    options = dict(claims=[near], V="inf", colours=2, scheduler="fsync", adversary="pattern",
                   seed=1, cases=20, max_looks=2000)
    assert not nearg.check(sways, [(0, 0), (0, 1)], **options, **model)
    assert nearg.check(sways, [(0, 0), (0, 1)], rigid=True, **options)


@pytest.mark.parametrize("scheduler", ["fsync", "ssync", "centralized"])
def test_a_cut_onto_another_robot_ends_an_atomic_round_in_a_collision(scheduler):
    def leap_once(given, others):
        if given.light or others[0].light or others[0].x <= 0:
            return nearg.stay()
        return nearg.move_by(others[0] * 17 / 7, light=1)

    start = [(0, 0), (9, 0)]
    model = dict(property="collision-freedom", colours=2, start_colours="first", V="inf",
                 atomic_rounds=True, scheduler=scheduler)
    assert nearg.check(leap_once, start, **model, seed=1, cases=20).verdict == "fail"
    assert nearg.check(leap_once, start, **model, rigid=True, seed=1, cases=20)
    search = nearg.check(leap_once, start, **model, rigid=True, crashes=1, exhaustive=True)
    assert "a claim between those stops" in " ".join(search.text.split())
