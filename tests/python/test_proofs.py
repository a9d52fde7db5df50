"""Proofs of one's own functions, and probes from their branches."""

import math
import random
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import nearg
from nearg import Real, each_look, from_limit, move_by, stay

sys.path.append(str(Path(__file__).resolve().parents[2] / "examples" / "python"))
from own_limit import figure2, shorter_steps  # noqa: E402

IN_SIGHT = each_look("in-sight", lambda given, others, decision: abs(decision.move.x) <= given.V)


def results_of(report):
    return {entry["name"]: entry["result"] for entry in report.json["obligations"]}


def half_the_sum(given, others):
    return move_by(sum(p.x for p in others) / Real(2), 0)


def blind_in_a_ring(given, along, across):
    near, far = given.V / 50, given.V / 50 + given.V / 10**7
    return None if near**2 < along**2 + across**2 < far**2 else figure2(given, along, across)


@pytest.mark.parametrize("limit, share", [(figure2, "1"), (shorter_steps, "1/4")])
def test_a_limit_is_proved_for_any_swarm(limit, share):
    report = nearg.prove(from_limit(limit))
    assert report and results_of(report) == {"safety": "proved", "progress": "proved"}
    assert f"with a share of {share} " in " ".join(report.text.split())


def test_a_limit_that_never_moves_is_safe_and_makes_no_progress():
    report = nearg.prove(from_limit(lambda given, along, across: 0))
    assert results_of(report) == {"safety": "proved", "progress": "refuted"}
    assert report.violations[0].property == "termination"


def test_a_claim_holds_for_two_neighbours_and_fails_for_three():
    proved = nearg.prove(half_the_sum, claims=[IN_SIGHT], neighbours=2)
    assert proved and proved.json["neighbours"] == 2 and "not for any swarm" in " ".join(
        proved.text.split())
    (found,) = nearg.prove(half_the_sum, claims=[IN_SIGHT], neighbours=3).violations
    assert nearg.replay(half_the_sum, found.trace, claims=[IN_SIGHT]).verdict == "fail"


@pytest.mark.parametrize("escape", [float, int, hash, str, math.floor, Real.to_fraction,
                                    lambda x: nearg.round_down(x, 1), lambda x: {x},
                                    lambda x: ThreadPoolExecutor(1).submit(abs, x).result()])
def test_a_number_that_escapes_is_never_proved(escape):
    def leaking(given, others):
        try:
            for p in others:
                escape(p.x)
        except Exception:
            pass
        return stay()

    report = nearg.prove(leaking, claims=[IN_SIGHT])
    assert report.verdict == "inconclusive" and "escapes the tracer" in report.reason
    assert nearg.check(leaking, claims=[IN_SIGHT], seed=1, cases=1, robots=2)


def test_a_function_with_a_memory_of_answers_is_tested_and_not_proved():
    seen = []

    def cached(given, others):
        if others not in seen[-5:]:
            seen.append(others)
        return move_by(2 * given.V * any(p.x == given.V / 2 for p in others), 0)

    assert nearg.check(cached, claims=[IN_SIGHT], seed=1).verdict == "fail"
    seen[:] = []
    assert "escapes" in nearg.prove(cached, claims=[each_look("any", lambda *_: True)]).reason


def test_a_colour_that_does_not_exist_is_not_proved():
    with pytest.raises(nearg.InputError, match="colours are 0 to 1"):
        nearg.prove(lambda given, _: stay(light=given.light + 1), claims=[IN_SIGHT], colours=2)


def test_a_thin_branch_within_another_is_caught():
    def is_in_a_speck(p):
        return 0 < p.x - Real("0.6") < Real("1e-7") and 0 < p.y - Real("0.37") < Real("1e-7")

    def jumpy(given, others):
        return move_by(2 * given.V * any(is_in_a_speck(p / given.V) for p in others), 0)

    assert nearg.check(jumpy, claims=[IN_SIGHT], seed=1).verdict == "fail"


def test_a_counterexample_that_can_only_be_rounded_is_unknown():
    claim = each_look("no-cube", lambda given, others, _: not others or others[0].x**3 != 2)
    report = nearg.prove(half_the_sum, claims=[claim], neighbours=1)
    assert results_of(report) == {"no-cube": "unknown"} and "it is rounded" in str(report.json)


def test_a_loop_on_the_snapshot_is_unknown():
    def halving(given, others):
        step = abs(others[0].x) if others else 0
        while step > given.epsilon:
            step /= 2
        return move_by(step, 0)

    assert nearg.prove(halving, claims=[IN_SIGHT], neighbours=1, time=2).verdict == "inconclusive"


def test_a_thin_ring_is_caught_by_check_and_by_prove():
    protocol = from_limit(blind_in_a_ring)
    for report in (nearg.check(protocol, seed=1), nearg.prove(protocol)):
        assert nearg.replay(protocol, report.violations[0].trace).verdict == "fail"


def test_probes_of_branches_keep_a_report_the_same_and_name_what_never_turned():
    def never_far(given, others):
        return move_by(1, 0) if any(p.x > 2 * given.V for p in others) else stay()

    one, two = (nearg.check(never_far, claims=[IN_SIGHT], seed=1, cases=4, jobs=jobs, verbose=True)
                for jobs in (1, 2))
    assert one and one.json == two.json
    assert f"test_proofs.py:{never_far.__code__.co_firstlineno + 1}" in one.text


def generated_function(dice):
    def term():
        a, b, c = (Real(dice.randint(-2, 2)) / 2 for _ in range(3))
        shape = dice.choice([lambda v, p: v, lambda v, p: abs(v), lambda v, p: max(v, p.y)])
        return lambda given, p: shape(a * p.x + b * p.y + c * given.D, p)

    test, then, otherwise = term(), term(), term()
    join, curved = dice.choice([min, max, sum]), dice.random() < 0.3

    def protocol(given, others):
        def is_picked(p):
            return p.dot(p) < test(given, p) ** 2 if curved else test(given, p) > 0
        steps = [(then if is_picked(p) else otherwise)(given, p) / 2 for p in others]
        return move_by(join([Real(0), *steps]), 0)
    return protocol


def test_no_campaign_refutes_what_is_proved():
    dice, verdicts = random.Random(1), []
    for _ in range(24):
        protocol, bound = generated_function(dice), Real(dice.randint(1, 4)) / 2
        claims = [each_look("short", lambda given, _, d: abs(d.move.x) <= bound * given.V)]
        proof = nearg.prove(protocol, claims=claims, neighbours=2)
        verdicts.append(proof.verdict)
        if proof:
            campaign = nearg.check(protocol, claims=claims, robots=(2, 3), seed=1, cases=4,
                                   max_looks=30)
            assert not campaign.violations
        for found in proof.violations:
            assert nearg.replay(protocol, found.trace, claims=claims).verdict == "fail"
    assert min(verdicts.count("pass"), verdicts.count("fail")) >= 4
