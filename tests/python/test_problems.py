"""Assumptions, starts and problems of one's own, and the geometry for them."""

import json
import random
from pathlib import Path

import pytest

import nearg
from nearg import Point, Problem, always, eventually, move_by, stay

FAR = dict(V="inf", seed=1, cases=20)
ROW = eventually("row", lambda swarm: len({p.y for p in swarm.positions}) == 1, reads="relative")


def rise(given, others):
    return move_by(0, max([0, *(p.y for p in others)]))


def idle(given, others):
    return stay()


def start_of(report):
    robots = json.loads(report.violations[0].trace.read_text())["robots"]
    return [Point(*map(str, p)) for p in robots]


def scattered(dice):
    return [(dice.randint(0, 9), 3 * k) for k in range(dice.randint(4, 6))]


def test_a_problem_is_judged_and_replayed_with_its_claims():
    level = Problem("level", [ROW])
    assert nearg.check(rise, problem=level, **FAR).properties == {"row": "held"}
    (found,) = nearg.check(idle, problem=level, **FAR).violations
    assert nearg.replay(idle, found.trace, problem=level).verdict == "fail"
    assert "row" in found.view("page.html").read_text()
    with pytest.raises(nearg.InputError, match='"level", which is not built in'):
        nearg.replay(idle, found.trace)
    apart = nearg.check(rise, problem=Problem("apart", [ROW, "collision-freedom"]), **FAR)
    assert apart.violations[0].property == "collision-freedom"


def test_no_execution_begins_outside_the_assumption():
    def is_wide(swarm):
        return len(swarm.positions) >= 5 and not nearg.collinear(swarm.positions)

    report = nearg.check(idle, claims=[always("wide", is_wide)], assume=is_wide, **FAR)
    assert report and report.rejected > 0 and f"rejected {report.rejected}" in report.text
    shrunk = start_of(nearg.check(idle, claims=[ROW], assume=is_wide, **FAR))
    assert len(shrunk) == 5 and not nearg.collinear(shrunk)


def test_a_starved_campaign_says_so_for_any_jobs():
    reports = [nearg.check(rise, claims=[ROW], assume=lambda _: False, jobs=jobs, **FAR)
               for jobs in (1, 2)]
    assert reports[0].json == reports[1].json and reports[0].verdict == "inconclusive"
    assert "starved" in reports[0].reason and "starts" in reports[0].advice


def test_own_starts_come_from_the_seed_and_stay_in_their_family():
    kept = start_of(nearg.check(idle, claims=[ROW], starts=scattered, **FAR))
    assert len(kept) >= 4 and [p.y for p in kept] == list(range(0, 3 * len(kept), 3))
    assert kept == start_of(nearg.check(idle, claims=[ROW], starts=scattered, jobs=2, **FAR))
    assert len(start_of(nearg.check(idle, claims=[ROW], starts=scattered, **FAR,
                                    assume=lambda swarm: len(swarm.positions) > 2))) == 3


@pytest.mark.parametrize("lengths", [{}, dict(V=12), dict(V=16, D=12, epsilon=1)])
def test_own_starts_get_lengths_that_connect_them(lengths):
    assert nearg.check("near-gathering", starts=scattered, seed=1, cases=5, **lengths)


@pytest.mark.parametrize("options, error, cause", [
    (dict(starts=lambda _: [(random.random(), 0)]), nearg.InputError, "two starts of one seed"),
    (dict(starts=lambda _: None), TypeError, "no list of points"),
    (dict(starts=lambda _: []), nearg.InputError, "1 to 100000 points"),
    (dict(starts=scattered, V=2, D=1), nearg.InputError, "starts: the start is not connected"),
    (dict(starts=scattered, shape="line"), nearg.InputError, "replaces those"),
    (dict(starts=[(0, 0)]), TypeError, "must be a function"),
    (dict(assume=lambda swarm: 1 // 0), ZeroDivisionError, "zero"),
    (dict(start=[(0, 0)], V="inf", epsilon=1, assume=lambda _: False), nearg.InputError, "assump"),
    (dict(problem=Problem("p", [])), nearg.InputError, "claims nothing"),
    (dict(problem=Problem("p", ["colision-freedom"])), nearg.InputError, "did you mean"),
    (dict(problem=Problem("p", [print])), TypeError, "is no claim"),
    (dict(problem="pattern"), nearg.InputError, "needs its points"),
    (dict(problem="pattern", pattern=[(0, 0), (1, 1)], robots=3), nearg.InputError, "allow 2"),
    (dict(pattern=[(0, 0)]), nearg.InputError, "pattern needs problem")])
def test_what_makes_no_sense_is_refused(options, error, cause):
    with pytest.raises(error, match=cause):
        nearg.check("near-gathering", seed=1, cases=2, **options)


def test_a_checkpoint_knows_the_assumption_and_the_pattern():
    options = dict(problem="pattern", checkpoint="p.json", **FAR)
    nearg.check(idle, pattern=[(0, 0), (1, 0)], assume=bool, **options)
    for changed in (dict(pattern=[(0, 0), (2, 0)], assume=bool), dict(pattern=[(0, 0), (1, 0)])):
        with pytest.raises(nearg.InputError):
            nearg.check(idle, **changed, **options)


def test_an_outside_program_is_sent_only_what_is_seen():
    Path("log.py").write_text(
        "import sys\n"
        "for line in sys.stdin:\n"
        "    print(line.count('[') - 1, file=open('counts.log', 'a'))\n"
        "    print('{\"move\": [0, 0]}', flush=True)\n")
    nearg.run(None, [(0, 0), (1, 0), (1, 0), (2, 0)], exec="python3 log.py", problem="gathering",
              V="inf", opaque=True, multiplicity="none", seed=1)
    assert set(Path("counts.log").read_text().split()) == {"1", "2"}


def test_geometry_takes_points_pairs_and_neighbours():
    hexagon = nearg.regular_polygon(6)
    assert nearg.centroid(hexagon) == Point() and nearg.cocircular(hexagon)
    assert nearg.symmetricity(hexagon) == 6 and nearg.symmetricity([*hexagon, (0, 0)]) == 1
    assert nearg.similar(iter(hexagon[::2]), [(0, 0), (2, 0), (1, nearg.sqrt(3))])
    assert nearg.collinear([(0, 0), ("1/3", 1), Point(1, 3)])
    one = nearg.sqrt(2) * nearg.sqrt(8) / 4
    assert nearg.multiplicities([(1, 0), nearg.Neighbour(one, one - 1, 2)]) == {Point(1, 0): 2}
    with pytest.raises(ValueError, match="7 corners"):
        nearg.regular_polygon(7)


def test_a_robot_can_crash_in_mid_move_on_top_of_another():
    def through(given, others):
        return move_by(others[0] * 2) if others[0].x > 0 else stay()

    model = dict(property="collision-freedom", scheduler="fsync", rigid=True, atomic_rounds=True)
    assert nearg.check(through, [(0, 0), (1, 0)], **model, **FAR)
    assert nearg.check(through, [(0, 0), (1, 0)], crashes=1, **model, **FAR).verdict == "fail"


def test_a_true_claim_passes_a_closed_search_in_atomic_rounds():
    assert nearg.check(lambda *_: move_by(1, 0), [(0, 0), (0, 1)], V="inf", scheduler="fsync",
                       rigid=True, atomic_rounds=True, exhaustive=True,
                       claims=[always("true", lambda swarm: True, reads="relative")])


def test_a_regression_from_outside_the_starts_is_replayed_with_a_warning():
    nearg.check(idle, [(0, 0), (1, 0), (2, 0)], problem="circle", out="old", **FAR)
    report = nearg.check(idle, problem="circle", starts=lambda _: nearg.regular_polygon(4),
                         regressions="old", **FAR)
    assert "may never make" in report.warnings[0]


@pytest.mark.parametrize("problem, pattern", [
    ("gathering", None), ("pattern", None), ("pattern", [(0, 0), (1, 0)])])
def test_a_property_drops_no_claim_of_a_problem_in_silence(problem, pattern):
    report = nearg.check(rise, problem=problem, pattern=pattern, property="stillness", **FAR)
    assert f"not checked, as property leaves it out: {problem}" in report.warnings


def test_a_search_says_that_it_spares_a_robot():
    def search(crashes):
        return nearg.check(idle, [(0, 0), (1, 0)], V="inf", exhaustive=True, crashes=crashes,
                           claims=[always("one-lives", lambda swarm: not all(swarm.crashed))])

    assert "spare one robot" in " ".join(search(2).text.split())
    assert "spare" not in search(1).text


def test_a_protocol_for_pairs_is_not_accused_alone_by_its_own_regression():
    setting = dict(property="termination", robots=2, V=160, D=120, epsilon=200, seed=1, cases=5)
    assert nearg.check(idle, **setting).verdict == "fail"
    assert nearg.check(lambda given, others: nearg.terminate() if others else stay(),
                       regressions="out", **setting)
