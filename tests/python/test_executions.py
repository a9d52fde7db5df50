"""Proofs of whole executions: the theorems of examples/proofs, and what must not be proved."""

import builtins
import importlib
import random
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import nearg
from nearg import Point, Real, always, eventually, move_by, stay

sys.path.append(str(Path(__file__).resolve().parents[2] / "examples" / "proofs"))
PROVED = [
    ("rising", "rise", "THEOREM", {}),
    ("centre_of_gravity", "to_the_centre", "BOX", {}),
    ("figure2_is_safe", "near_gathering", "THEOREM", dict(robots=(2, 3))),
    ("figure2_is_safe", "as_a_fold", "THEOREM", {}),
    ("half_way", "half_way", "THEOREM", {}),
    ("two_lights", "two_colours", "MODEL", dict(colours=2, scheduler="ssync")),
    ("two_lights", "three_colours", "MODEL", dict(colours=3)),
    ("centre_of_gravity", "to_the_centre", "LINE", dict(scheduler="ssync", robots=(3, 5))),
    ("centre_of_gravity", "to_the_centre", "LINE", dict(robots=(2, 3))),
]
QUICK = dict(V="inf", robots=2, time=6, cases=2)


def example(name, protocol, theorem):
    module = importlib.import_module(name)
    return getattr(module, protocol), getattr(module, theorem)


def idle(given, others):
    return stay()


def rightwards(given, others):
    return move_by(1, 0)


def assert_open(report, words):
    assert report.verdict == "inconclusive" and words in report.reason, report


def assert_replays(protocol, report, **claims):
    assert report.verdict == "fail", report
    assert nearg.replay(protocol, report.trace, **claims).verdict == "fail"


@pytest.mark.parametrize("name, protocol, theorem, more", PROVED)
def test_the_theorem_is_proved(name, protocol, theorem, more):
    function, options = example(name, protocol, theorem)
    assert nearg.prove(function, **options, **more, time=300).evidence == "proved"


def test_a_ranking_proves_gathering_but_not_from_two_towers():
    ranking = importlib.import_module("ranking")
    theorem = dict(ranking.MODEL, ranking=ranking.work_left, time=300)
    assert nearg.prove(ranking.gather, **theorem, assume=ranking.is_allowed, robots=(3, 5))
    assert_replays(ranking.gather, nearg.prove(ranking.gather, **theorem, robots=4))


@pytest.mark.parametrize("name, protocol, theorem, more", [
    ("two_lights", "two_colours", "MODEL", dict(colours=2)),
    ("figure2_is_safe", "without_halving", "THEOREM", dict(robots=2)),
    ("half_way", "half_way", "THEOREM", dict(scheduler="async", V=8, D=6, epsilon=1, norm="inf",
                                             property="collision-freedom")),
    ("rising", "rise", "THEOREM", dict(axes="none", robots=2))])
def test_the_broken_twin_is_refuted(name, protocol, theorem, more):
    function, options = example(name, protocol, theorem)
    assert_replays(function, nearg.prove(function, **{**options, **more}))


def test_the_fold_is_the_same_figure_2():
    module, draw = importlib.import_module("figure2_is_safe"), random.Random(1)
    given = nearg.Given(Real(160), Real(120), Real(20), None, False, Real(160), Real(0), 2)
    for _ in range(200):
        others = [nearg.Neighbour(draw.randint(-110, 110), draw.randint(-110, 110))
                  for _ in range(draw.randint(0, 4))]
        assert module.as_a_fold(given, others) == module.near_gathering(given, others)


def test_synthesis_tells_the_tables_apart():
    fates = importlib.import_module("synthesis").fates
    assert fates(("S1", "S0", "O1", "H0")) == ("proved", "refuted")
    assert fates(("H0", "H0", "H0", "H0")) == ("refuted", "refuted")


def test_the_solver_finds_a_start_that_no_campaign_would():
    def needle(given, others):
        return move_by(others[0]) if others[0] == Point(12345, Fraction(678, 7)) else stay()

    report = nearg.prove(needle, property="collision-freedom", V="inf", robots=2)
    assert_replays(needle, report)
    assert "by a campaign" not in report.text


def test_the_solver_finds_a_loop():
    def halve(given, others):
        return move_by(others[0] / 2)

    report = nearg.prove(halve, problem="gathering", scheduler="ssync", V="inf", robots=2)
    assert report.violations[0].certificate["kind"] == "loop" and "campaign" not in report.text


def test_a_failed_induction_is_named_and_drawn():
    def at_rest(swarm):
        return all(move == Point() for move in swarm.pending_moves)

    report = nearg.prove(rightwards, **QUICK, claims=[always("any", lambda swarm: True)],
                         invariants=[at_rest])
    assert_open(report, "invariant 1 (at_rest) is false after a Look of robot 0")
    step = report.json["failed_step"]
    assert step["before"]["pending_moves"][0] == ["0", "0"]
    assert step["after"]["pending_moves"][0] == ["1", "0"] and step["certain"]
    assert "after a Look of robot 0" in report.view("step.svg").read_text()
    assert "<svg" in report.view("step.html").read_text()


def test_an_empty_hypothesis_proves_nothing():
    theorem = dict(property="collision-freedom", V="inf", time=6, cases=1)
    assert_open(nearg.prove(idle, **theorem, assume=lambda swarm: len(swarm.positions) == 2),
                "for 3 robots: no valid start meets the assumption")
    assert_open(nearg.prove(idle, **theorem, robots=2,
                            assume=lambda swarm: swarm.positions[0] == swarm.positions[1]),
                "no valid start")


def test_a_claim_that_names_robots_is_proved_of_each():
    def second_stays(swarm):
        return swarm.pending_moves[1] == Point()

    def chase(given, others):
        return move_by(max(Real(0), others[0].x) / 2, 0)

    def theorem(leader):
        return dict(QUICK, claims=[always("second-stays", second_stays)], assume=lambda swarm: (
            swarm.positions[1 - leader].x < swarm.positions[leader].x))

    assert nearg.prove(chase, **theorem(1))
    assert nearg.prove(chase, **theorem(0)).verdict == "fail"


@pytest.mark.parametrize("model, verdict", [
    (dict(scheduler="fsync", rigid=True, atomic_rounds=True), "pass"),
    (dict(scheduler="fsync", rigid=True), "fail"),
    (dict(scheduler="fsync", atomic_rounds=True), "fail"),
    (dict(scheduler="ssync", rigid=True, atomic_rounds=True), "fail"),
    (dict(scheduler="fsync", rigid=True, atomic_rounds=True, crashes=1), "fail")])
def test_robots_that_swap_places_collide_unless_the_model_hides_it(model, verdict):
    report = nearg.prove(lambda given, others: move_by(others[0]), property="collision-freedom",
                         V="inf", robots=2, **model)
    assert report.verdict == verdict, report


@pytest.mark.parametrize("model, verdict", [
    ({}, "pass"), (dict(axes="one"), "pass"), (dict(axes="chirality"), "fail"),
    (dict(units="own"), "fail")])
def test_frames_are_the_adversarys(model, verdict):
    claim = always("one-up", lambda swarm: all(m.x == 0 <= m.y <= 1 for m in swarm.pending_moves))
    report = nearg.prove(lambda given, others: move_by(0, 1), claims=[claim], V="inf", robots=2,
                         **model)
    assert report.verdict == verdict, report


def test_the_order_of_a_snapshot_is_the_adversarys():
    claim = always("first-stays", lambda swarm: swarm.pending_moves[0] == Point())
    report = nearg.prove(
        lambda given, others: move_by(0, 1) if others[0].x > others[1].x > 0 else stay(),
        claims=[claim], V="inf", robots=3, scheduler="ssync",
        assume=lambda swarm: swarm.positions[0].x < swarm.positions[1].x < swarm.positions[2].x)
    assert report.verdict == "fail"


@pytest.mark.parametrize("ranking, words", [
    (lambda swarm: 0, "does not fall"), (lambda swarm: -1, "negative"),
    (lambda swarm: int(swarm.lights[0] == 1), "rises"), (lambda swarm: 0.5, "negative or raises")])
def test_a_wrong_ranking_proves_nothing(ranking, words):
    theorem = dict(QUICK, colours=2, claims=[eventually("lit", lambda swarm: all(swarm.lights))])
    light_up = lambda given, others: stay(light=1)  # noqa: E731
    assert nearg.prove(light_up, **theorem, ranking=lambda swarm: swarm.lights.count(0))
    assert_open(nearg.prove(light_up, **theorem, ranking=ranking), words)
    assert nearg.prove(idle, **theorem, ranking=lambda swarm: 0).verdict == "fail"


@pytest.mark.parametrize("goal, three", [
    (dict(problem="mutual-visibility"), {}),
    (dict(problem="pattern", pattern=[(0, 0), (1, 0)]), dict(pattern=[(0, 0), (1, 0), (5, 0)]))])
def test_a_ranking_proves_a_formation_only_if_it_is_formed(goal, three):
    def is_apart_and_still(swarm):
        return (len(nearg.multiplicities(swarm.positions)) == len(swarm.positions)
                and all(move == (0, 0) for move in swarm.pending_moves))

    theorem = dict(goal, V="inf", ranking=lambda swarm: 0, invariants=[is_apart_and_still])
    assert nearg.prove(idle, robots=2, **theorem).evidence == "proved"
    assert not nearg.prove(idle, **{**theorem, "robots": 3, "time": 5, **three})


def test_a_protocol_that_raises_is_not_proved():
    def fragile(given, others):
        return move_by(0, 0 / (others[0].x - 77))

    with pytest.raises(ZeroDivisionError):
        nearg.prove(fragile, property="collision-freedom", V="inf", robots=2)


def test_what_is_not_covered_is_named():
    for words, more in [("opaque robots", dict(opaque=True)), ("up to 12", dict(robots=13)),
                        ("the claim seen", dict(claims=[nearg.sometimes("seen", bool)])),
                        ("needs a goal", dict(ranking=len)), ("neighbours", dict(neighbours=2))]:
        with pytest.raises(nearg.InputError, match=words):
            nearg.prove(idle, **{**QUICK, "property": "collision-freedom", **more})
    with pytest.raises(nearg.InputError, match="any number of robots"):
        nearg.prove(nearg.fold(lambda given: (), lambda *_: (), lambda *_: stay()),
                    claims=[always("few", lambda swarm: len(swarm.positions) < 3)])
    with pytest.raises(nearg.InputError, match="draws random numbers"):
        nearg.prove(idle, **QUICK, property="collision-freedom",
                    invariants=[lambda swarm: random.random() < 2])
    assert_open(nearg.prove(lambda given, others: move_by(0, 0 * float(others[0].x)), **QUICK,
                            property="collision-freedom"), "escapes")
    assert builtins.min.__name__ == "min"


def test_code_that_can_tell_which_argument_min_returns_is_not_misread():
    def is_the_first(least, xs):
        return least is xs[0]

    def at_once(given, others):
        xs = [p.x for p in others]
        return move_by(others[0]) if min(xs) is xs[0] else stay()

    def later(given, others):
        xs = [p.x for p in others]
        return move_by(others[0]) if is_the_first(min(xs), xs) else stay()

    def by_type(given, others):
        return move_by(others[0]) if isinstance(nearg.multiplicities(others), dict) else stay()

    for protocol in (at_once, later, by_type):
        report = nearg.prove(protocol, property="collision-freedom", V="inf", robots=3)
        assert report.verdict == "fail", report


def test_a_folds_assumption_is_of_pairs_and_must_allow_a_link():
    still = nearg.fold(lambda given: (), lambda *_: (), lambda *_: stay())
    theorem = dict(property="collision-freedom", time=6, cases=1,
                   assume=lambda pair: abs(pair.positions[0].x - pair.positions[1].x) > 3)
    assert "in which each pair" in " ".join(nearg.prove(still, **theorem, V=8).text.split())
    assert_open(nearg.prove(still, **theorem, V=1), "no valid start")


def test_the_model_is_that_of_a_campaign():
    level = nearg.each_look("level", lambda given, others, _: all(p.y == 0 for p in others))
    assert nearg.prove(idle, claims=[level], on_a_line=True)
    with pytest.raises(nearg.InputError, match="robots on a line"):
        nearg.prove(idle, claims=[level], on_a_line=True, neighbours=2)
    assert nearg.prove(idle, claims=[always("V", lambda swarm: swarm.V == 1)], connected_at=1)


def test_an_invariant_that_raises_says_so():
    report = nearg.prove(idle, **QUICK, property="collision-freedom",
                         invariants=[lambda swarm: swarm.position])
    assert_open(report, "is false or raises at a start")
    assert "AttributeError" in report.text


def test_a_lone_robot_is_not_failed_on_a_pair():
    assert nearg.check(idle, problem="gathering", robots=1, seed=1, cases=8).verdict != "fail"
    with pytest.raises(nearg.InputError, match="2 or more"):
        nearg.prove(idle, problem="gathering", robots=1)
