"""Executions by hand, and a user's function as a campaign's adversary."""

import json
from pathlib import Path

import pytest

import nearg
from nearg import Real, Simulation, move_by, stay

TWO = [(0, 0), (8, 0)]


def halfway(given, others):
    return move_by(others[0] / 2)


def to_the_other(given, others):
    return move_by(others[0])


def test_it_steps_exactly_and_undoes():
    simulation = Simulation(halfway, TWO, V="inf")
    simulation.look(0, 1)
    simulation.move(0, "1/3")
    paused = simulation.swarm
    simulation.move([0, 1])
    assert paused.positions == [(Real(4) / 3, 0), (8, 0)] and simulation.epochs == 1
    assert simulation.swarm.positions == [(4, 0)] * 2 and simulation.violation is None
    simulation.undo()
    assert simulation.swarm == paused
    assert "<svg" in simulation._repr_svg_() and simulation.view("page.html").exists()
    assert nearg.replay(halfway, simulation.save("trace.json")).json["events"] == 2


@pytest.mark.parametrize("event, reason", [
    (lambda s: s.look(0), "cannot Look yet: it has not shown its new colour"),
    (lambda s: s.move(1), "before its first Look"), (lambda s: s.show(1), "no new colour"),
    (lambda s: s.crash(1), "allows 0 crashes"), (lambda s: s.look(2), "does not exist"),
    (lambda s: s.look(), "names no robot"), (lambda s: s.look(1, coins=[2]), "each is 0 or 1")])
def test_an_illegal_event_is_explained_and_changes_nothing(event, reason):
    simulation = Simulation(lambda given, others: stay(light=1), TWO, V="inf", colours=2)
    simulation.look(0)
    with pytest.raises(nearg.InputError, match=reason):
        event(simulation)
    simulation.show(0)
    assert simulation.swarm.lights == [1, 0]


def test_an_exception_of_the_protocol_leaves_it_usable():
    simulation = Simulation(lambda given, others: move_by(8 / (others[0].x + 8), 0), TWO, V="inf")
    with pytest.raises(ZeroDivisionError):
        simulation.look(0, 1)
    assert simulation.swarm.pending_moves == [(0, 0)] * 2


def test_it_names_a_violation_and_keeps_its_coins():
    simulation = Simulation(lambda given, others: move_by(others[0] * given.coin()), TWO, V="inf",
                            property="collision-freedom", seed=1)
    simulation.look(0, 1, coins={0: [1], 1: [0]})
    simulation.move(0)
    assert simulation.violation.startswith("collision-freedom is violated at event 1")
    simulation.undo()
    assert simulation.violation is None and simulation.swarm.pending_moves == [(8, 0), (0, 0)]


def test_it_does_not_overwrite_its_start():
    Path("start.json").write_text(json.dumps(TWO))
    with pytest.raises(nearg.InputError, match="start.json"):
        Simulation(halfway, "start.json", V="inf").save("start.json")


PAIR = dict(problem="gathering", robots=2, scheduler="ssync", V="inf", seed=1, cases=10)


def rounds(*groups):
    """One of these in each turn, over and over."""
    def adversary(simulation, random):
        simulation.turn = getattr(simulation, "turn", -1) + 1
        group = groups[simulation.turn % len(groups)]
        simulation.look(*group)
        simulation.move(group)
    return adversary


@pytest.mark.parametrize("jobs", [1, 2])
def test_only_its_schedules_are_played(jobs):
    assert nearg.check(to_the_other, adversary=rounds([0], [1]), jobs=jobs, **PAIR)
    found = nearg.check(to_the_other, adversary=rounds([0, 1]), jobs=jobs, **PAIR)
    schedule = json.loads(found.trace.read_text())["schedule"]
    assert {tuple(event["look"]) for event in schedule if "look" in event} == {(0, 1)}
    assert len(schedule) < 10 and nearg.replay(to_the_other, found.trace).verdict == "fail"


def test_a_state_that_comes_back_is_no_loop_if_the_function_goes_on_otherwise():
    assert nearg.check(to_the_other, adversary=rounds(*[[0, 1]] * 100, [0]), **PAIR)
    saved = nearg.run(to_the_other, TWO, adversary=rounds(*[[0, 1]] * 9, [0]), save="run.json",
                      problem="gathering", V="inf")
    assert saved.reached == nearg.replay(to_the_other, "run.json").reached == {"gathering": 10}


@pytest.mark.parametrize("command", [nearg.run, nearg.worst])
@pytest.mark.parametrize("seed", range(4))
def test_a_lone_run_finds_its_loop_on_any_seed(command, seed):
    report = command(to_the_other, TWO, adversary=rounds([0, 1]), problem="gathering", V="inf",
                     seed=seed)
    assert report.violations[0].event < 8


def test_a_robot_that_is_never_woken_is_no_pass():
    still = nearg.always("still", lambda swarm: swarm.positions[2] == (1, 1))
    report = nearg.check(halfway, [*TWO, (1, 1)], claims=[still], adversary=rounds([0], [1]),
                         V="inf", seed=1, cases=2, max_looks=400)
    assert report.verdict == "inconclusive" and "never let some robot Look" in report.text


def test_a_regression_of_another_schedule_gets_a_warning():
    nearg.check(to_the_other, **PAIR)
    report = nearg.check(to_the_other, adversary=rounds([0], [1]), regressions="out", **PAIR)
    assert "which adversary may never make" in report.warnings[0]


def test_nearg_still_crashes_robots_and_shows_colours():
    def light_and_meet(given, others):
        return move_by(others[0] if given.light == 1 else (0, 0), light=1)

    setting = {**PAIR, "scheduler": "async", "colours": 2, "adversary": rounds([0], [1])}
    report = nearg.check(light_and_meet, **{**setting, "crashes": 1, "cases": 60})
    assert report and report.json["coverage"]["counts"]["faults"]["crashes"] > 0


def test_its_faults_come_back_to_the_caller():
    def swallow(simulation, random):
        try:
            rounds([0, 1])(simulation, random)
        except Exception:
            pass

    with pytest.raises(ZeroDivisionError):
        nearg.check(lambda given, others: 1 / 0, adversary=swallow, **PAIR)
    for adversary, complaint in [(rounds([0]), "under fsync"), (lambda s, r: None, "must be fair"),
                                 (lambda s, r: s.undo(), "cannot undo"),
                                 (lambda s, r: s.look(0, coins=[1]), "cannot choose coins")]:
        with pytest.raises(nearg.InputError, match=complaint):
            nearg.check(halfway, adversary=adversary, **{**PAIR, "scheduler": "fsync"})
    with pytest.raises(nearg.InputError, match="adversary does not apply to prove"):
        nearg.prove(halfway, adversary=swallow, **PAIR)


def test_a_run_draws_itself_without_a_replay():
    def to_the_middle(given, others):
        return nearg.move_by(others[0] / 2)

    report = nearg.run(to_the_middle, [(0, 0), (8, 2)], problem="gathering", scheduler="fsync",
                       rigid=True, V="inf")
    assert report.trace is None and "0, 1" in report.view()
    assert "after event 1" in report.view("run.tex", panels=[0, 1], edges=True).read_text()
