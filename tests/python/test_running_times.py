"""`reached`, `worst`, and the trace of one case."""

import csv
import itertools
import random
from functools import cache

import pytest

import nearg
from nearg import move_by, stay


def gap_in(swarm):
    return abs(swarm.positions[0].x - swarm.positions[1].x)


def within(bound):
    return nearg.eventually(f"within-{bound}", lambda swarm: gap_in(swarm) <= bound, "relative")


def quarter(given, others):
    return move_by(others[0] / 4)


ROUNDS = dict(scheduler="fsync", rigid=True, V="inf", seed=1)


def test_reached_counts_rounds_though_the_swarm_never_rests():
    claims = [within(128), within(1), within(1024)]
    report = nearg.run(quarter, [(0, 0), (1024, 0)], claims=claims, csv="runs.csv", **ROUNDS)
    assert report.reached == {"within-128": 3, "within-1": 10, "within-1024": 0}
    assert report.json["epochs"] > 20 and "within-1 in epoch 10" in report.text
    assert [row["reached"] for row in csv.DictReader(open("runs.csv"))] == ["10"]


def test_a_goal_that_lapses_is_reached_when_it_comes_back():
    def count(given, others):
        return stay(light=min(given.light + 1, 5))

    odd = nearg.eventually("odd", lambda swarm: swarm.lights[0] % 2 == 1)
    start = {"robots": [(0, 0)], "light": [0]}
    assert nearg.run(count, start, claims=[odd], colours=6, **ROUNDS).reached == {"odd": 5}


def test_the_built_in_goals_are_timed():
    three = [(0, 0), (3, 0), (0, 3)]
    assert nearg.run("to-half", three[:2], **ROUNDS).reached == {"gathering": 1}
    assert nearg.run("to-other", three[:2], **ROUNDS).reached == {"gathering": None}
    assert nearg.run(quarter, three[:2], problem="convergence", **ROUNDS).reached == {
        "convergence": None}
    ended = nearg.run(None, three, V=160, D=120, epsilon=20, seed=1)
    assert ended.reached == {"termination": ended.json["epochs"]}


def test_a_campaign_gives_the_distribution_and_shards_keep_it():
    setting = dict(claims=[within(1)], starts=lambda dice: [(0, 0), (dice.choice([8, 2**103]), 0)],
                   cases=20, max_looks=600, **ROUNDS)
    whole = nearg.check(quarter, **setting).reached["within-1"]
    assert (whole["runs"], whole["min"], whole["max"]) == (20, 3, 103)
    for shard in range(2):
        nearg.check(quarter, shard=(shard, 2), report=f"{shard}.json", **setting)
    assert nearg.merge(["0.json", "1.json"]).reached["within-1"] == whole


def test_any_case_can_be_saved():
    setting = dict(problem="gathering", seed=1, robots=3)
    nearg.check("gathering", cases=6, csv="runs.csv", **setting)
    for row in csv.DictReader(open("runs.csv")):
        saved = nearg.check("gathering", case=row["case"], save="case.json", **setting)
        again = nearg.replay(saved.trace)
        assert (again.looks, again.reached["gathering"]) == (int(row["looks"]), int(row["reached"]))
    nearg.check("to-other", case=0, seed=1, save="case.json")
    assert nearg.replay("case.json").verdict == "fail"
    with pytest.raises(nearg.InputError, match="save needs case"):
        nearg.check("gathering", save="case.json", **setting)


def latest_by_brute_force(steps, start):
    """Robots on whole numbers go to the leftmost one, by a step that depends on the distance."""
    @cache
    def latest(places, waiting):
        if len(set(places)) == 1:
            return 0
        epochs = []
        for active in filter(any, itertools.product((False, True), repeat=len(places))):
            after = tuple(x - acts * steps[x] for x, acts in zip(places, active))
            rest = frozenset(robot for robot in waiting if not active[robot])
            if len(set(after)) == 1:
                epochs.append(1)
            elif not rest:
                epochs.append(1 + latest(after, frozenset(range(len(places)))))
            elif (after, rest) != (places, waiting):
                epochs.append(latest(after, rest))
        return max(epochs)

    return latest(start, frozenset(range(len(start))))


@pytest.mark.parametrize("seed", range(6))
def test_worst_is_the_true_maximum_on_a_closed_graph(seed):
    dice = random.Random(seed)
    steps = [0, *(dice.randint(1, min(x, 3)) for x in range(1, 10))]
    start = (0, dice.randint(4, 9), dice.randint(4, 9))

    def leftwards(given, others):
        return move_by(-steps[int(-min([0, *(p.x for p in others)]))], 0)

    report = nearg.worst(leftwards, [(x, 0) for x in start], problem="gathering", V="inf",
                         scheduler="ssync", rigid=True, stops=[1], seed=1, cases=1)
    assert report.evidence == "closed"
    assert report.reached == {"gathering": latest_by_brute_force(steps, start)}
    assert nearg.replay(leftwards, report.trace).reached == report.reached


def closer(given, others):
    return stay() if abs(others[0].x) <= 1 else move_by(max(-1, min(1, others[0].x / 2)), 0)


def test_worst_cuts_at_delta_and_climbs_among_starts():
    setting = dict(claims=[within(1)], scheduler="fsync", V="inf", seed=1)
    cut = nearg.worst(closer, [(0, 0), (11, 0)], delta="1/8", save="cut.json", **setting)
    assert (cut.reached["within-1"], cut.evidence, cut.trace.name) == (40, "sampled", "cut.json")
    far = nearg.worst(closer, starts=lambda dice: [(0, 0), (dice.randint(1, 21), 0)], rigid=True,
                      **setting)
    assert far.reached == {"within-1": 10} and not far.warnings
    assert "no latest arrival" in nearg.worst(closer, [(0, 0), (3, 0)], cases=5, **setting).text


def test_worst_claims_no_maximum_where_coins_can_put_it_off():
    report = nearg.worst(lambda given, others: move_by(others[0] * given.coin()), [(0, 0), (8, 0)],
                         problem="gathering", **ROUNDS)
    assert report.evidence == "sampled" and "coins" in report.warnings[0]
    assert "a fair cycle before the arrival" in report.text


def test_worst_reports_a_violation_and_needs_a_goal():
    for start in [(0, 0), (8, 0)], None:
        assert nearg.worst("to-other", start, **ROUNDS).verdict == "fail"
    for claim in "convergence", "collision-freedom":
        with pytest.raises(nearg.InputError, match="worst (needs a goal|does not apply)"):
            nearg.worst(quarter, property=claim, **ROUNDS)
