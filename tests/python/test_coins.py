"""Coins: rigged for safety, fair for goals, and never the ground of a false certificate."""

import itertools
import json
import random
import sys
from pathlib import Path

import pytest

import nearg
from nearg import move_by, stay

PAIR = dict(problem="gathering", scheduler="ssync", V="inf")
TWO = [(0, 0), (8, 0)]


def meet(given, others):
    return move_by(others[0]) if given.coin() else stay()


def campaign(protocol, **options):
    return nearg.check(protocol, **{**PAIR, "robots": 2, "seed": 1, "cases": 30, **options})


def test_a_pass_says_that_it_is_about_probability():
    report = campaign(meet)
    assert report and "with probability 1, as far as tested" in " ".join(report.text.split())


def test_a_robot_that_mostly_stays_is_not_accused_of_a_stall():
    def rarely(given, others):
        return move_by(others[0]) if all(given.coin() for _ in range(4)) else stay()

    assert campaign(rarely, cases=8)
    assert nearg.check(rarely, TWO, exhaustive=True, rigid=True, **PAIR).evidence == "closed"


def test_no_pass_where_a_scheduler_that_watches_the_coins_keeps_the_goal_away():
    # Under async each robot may Look until its coin sends it off, and then the two swap places.
    report = campaign(meet, scheduler="async", rigid=True)
    assert report.verdict == "inconclusive" and "watches the coins" in report.text


def stays_dark(protocol):
    dark = nearg.eventually("dark", lambda swarm: 1 not in swarm.lights)
    return nearg.check(protocol, TWO, claims=[dark], colours=3, start_colours="first", V="inf",
                       scheduler="fsync", seed=1, cases=4)


@pytest.mark.parametrize("face, tosses", [(True, 9), (False, 20)])
def test_a_lapse_that_needs_a_long_streak_is_no_pass(face, tosses):
    def flicker(given, others):
        return stay(light=int(all(given.coin() == face for _ in range(tosses))))

    assert not stays_dark(flicker)


def test_a_streak_that_upsets_a_goal_only_once_is_no_fault():
    def flash(given, others):
        is_streak = all(given.coin() for _ in range(20))
        return stay(light=2 if given.light else int(is_streak))

    assert stays_dark(flash)


@pytest.mark.parametrize("scheduler, heads", [("fsync", 3), ("ssync", 8)])
def test_a_swarm_that_rare_jumps_part_does_not_converge(scheduler, heads):
    def converges(jump):
        def protocol(given, others):
            is_rare = all(given.coin() for _ in range(heads))
            return move_by(jump(others[0]) if is_rare else others[0] / 2)

        return campaign(protocol, problem="convergence", scheduler=scheduler, rigid=True)

    assert not converges(lambda other: (1, 0))
    assert converges(lambda other: -other / 4)


def test_a_streak_counts_at_rest_while_a_traitor_can_wake_the_swarm():
    def echo(given, others):
        return stay(light=int(any(p.light == 2 for p in others) and given.coin()))

    def in_lockstep(simulation, random):
        simulation.look(0, 1, 2)
        simulation.move([0, 1, 2])

    dark = nearg.eventually("dark", lambda swarm: not any(swarm.lights))
    for seed in 1, 2:
        assert not nearg.check(echo, claims=[dark], adversary=in_lockstep, robots=3, byzantine=1,
                               colours=3, start_colours="first", scheduler="fsync", V="inf",
                               seed=seed, cases=40)


def test_a_loop_with_coins_is_drawn_without_the_laps_that_they_decide():
    def toss(given, others):
        return stay(light=int(given.coin()))

    found = campaign(toss, colours=2, scheduler="fsync").violations[0]
    assert "no fall of the coins leads out" in found.message and "lead back" not in found.message
    assert "against time" in found.view() and "again<" not in found.view()
    assert found.view("loop.html").exists()


def test_a_toss_that_waits_for_a_face_ends():
    def thirds(given, others):
        while (third := 2 * given.coin() + given.coin()) == 0:
            pass
        return move_by(others[0] * (third - 1) / 2)

    assert campaign(thirds, cases=5)


@pytest.mark.parametrize("heads, tails, kind", [(0, 0, "stall"), (1, 1, "loop"), (0.5, 0, "loop")])
def test_a_goal_fails_if_no_fall_leads_out(heads, tails, kind):
    def stuck(given, others):
        return move_by(others[0] * (heads if given.coin() else tails))

    for report in campaign(stuck), nearg.check(stuck, TWO, exhaustive=True, rigid=True, **PAIR):
        assert report.violations[0].certificate["kind"] == kind
        assert nearg.replay(stuck, report.trace).verdict == "fail"
        assert nearg.replay(meet, report.trace).verdict == "pass" or heads == 1


def test_the_adversary_rigs_coins_for_safety():
    def token(given):
        return [given.coin() for _ in range(24)]

    def streak(given, others):
        return move_by(others[0]) if all(token(given)) else stay()

    def draw_a_column(given, others):
        column = sum(2**place * face for place, face in enumerate(token(given)))
        return move_by(others[0].x / 2 + column + 100, 10**9) if column % 4095 else stay()

    found = campaign(streak, problem=None, property="collision-freedom")
    assert json.loads(found.trace.read_text())["schedule"][0]["views"][0]["coins"] == [1] * 24
    assert campaign(draw_a_column, problem=None, property="collision-freedom", atomic_rounds=True,
                    starts=lambda dice: TWO, robots=None).verdict == "fail"


def test_coins_are_fair_in_a_run_for_a_goal():
    def wait(given, others):
        return stay(light=1) if given.coin() else stay()

    lit = nearg.eventually("lit", lambda swarm: swarm.lights == [1])
    report = nearg.check(wait, {"robots": [(0, 0)], "light": [0]}, claims=[lit], colours=2, V="inf",
                         scheduler="fsync", seed=1, cases=400, max_looks=100)
    runs = dict(report.reached["lit"]["histogram"])
    assert 160 < runs[1] < 240 and 70 < runs[2] < 130


def has_a_fair_end_component(table):
    """Two robots in rounds, which only change colour, and the goal that their colours differ."""
    def successors(state, active):
        faces = [table[state[i], state[1 - i]] if i in active else [state[i]] for i in (0, 1)]
        return set(itertools.product(*faces))

    def reach(first, steps):
        found = {first}
        for _ in range(9):
            found |= {after for state in found for _, ends in steps(state) for after in ends}
        return found

    def every_step(state):
        return [(active, successors(state, active)) for active in ({0}, {1}, {0, 1})]

    states = sorted(reach((0, 0), every_step))
    for size in range(1, len(states) + 1):
        for part in map(set, itertools.combinations(states, size)):
            def inner(state):
                return [step for step in every_step(state) if step[1] <= part]

            active = {robot for state in part for some, _ in inner(state) for robot in some}
            if (active == {0, 1} and any(a == b for a, b in part)
                    and all(reach(state, inner) == part for state in part)):
                return True
    return False


def test_the_search_agrees_with_end_components_found_by_brute_force():
    dice, verdicts = random.Random(1), set()
    differ = nearg.eventually("differ", lambda swarm: len(set(swarm.lights)) == 2)
    for _ in range(60):
        table = {(own, other): [dice.randrange(3) if own == other or dice.random() < 0.2 else own
                                for _ in range(2)] for own in range(3) for other in range(3)}

        def recolour(given, others):
            return stay(light=table[given.light, others[0].light][given.coin()])

        setting = dict(claims=[differ], colours=3, start_colours="first", scheduler="ssync",
                       V="inf")
        wrong = "pass" if has_a_fair_end_component(table) else "fail"
        verdict = nearg.check(recolour, TWO, exhaustive=True, **setting).verdict
        verdicts.add(verdict)
        assert verdict != wrong and (wrong == "pass" or verdict == "pass"), table
        if wrong == "fail":
            assert nearg.check(recolour, TWO, seed=1, cases=3, **setting).verdict != "fail", table
    assert {"pass", "fail"} <= verdicts


def test_a_build_in_floats_and_an_outside_program_toss_too():
    assert campaign(nearg.in_floats(lambda given, others: others[0] if given.coin() else (0, 0)),
                    starts=lambda dice: TWO, robots=None, rigid=True)
    Path("meet.py").write_text(
        "import json, sys\n"
        "for look in map(json.loads, sys.stdin):\n"
        "    coins = look.get('coins')\n"
        "    print(json.dumps({'move': look['robots'][0] if coins[0] else [0, 0]} if coins\n"
        "                     else {'coin': True}), flush=True)\n")
    program = dict(exec=[sys.executable, "meet.py"])
    assert campaign(None, **program)
    for seed in range(8):  # Some of these stay for a round, which is no stall.
        saved = nearg.run(None, TWO, seed=seed, save="run.json", **program, **PAIR)
        assert nearg.replay("run.json").reached == saved.reached


@pytest.mark.parametrize("answer", ['{"coin": 1}', '{"coin": true, "move": [0, 0]}'])
def test_a_program_that_asks_for_a_coin_wrongly_is_told_how(answer):
    program = f"import sys\nfor _ in sys.stdin: print({answer!r}, flush=True)"
    with pytest.raises(nearg.InputError, match="to toss a coin, answer"):
        campaign(None, exec=[sys.executable, "-c", program])


@pytest.mark.parametrize("claims", [None, [nearg.each_look("any", lambda *look: True)]])
def test_prove_refuses_coins_even_if_the_function_hides_that(claims):
    def sly(given, others):
        try:
            return meet(given, others)
        except Exception:
            return stay()

    theorem = {} if claims else dict(robots=2, **PAIR)
    with pytest.raises(nearg.InputError, match="prove does not cover coins"):
        nearg.prove(sly, claims=claims, **theorem)


def test_a_claim_has_no_coins():
    with pytest.raises(nearg.InputError, match="a protocol's own Look"):
        campaign(meet, claims=[nearg.each_look("luck", lambda given, *_: given.coin() or True)])
