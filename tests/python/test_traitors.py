"""Byzantine robots: what they can do, and that no claim speaks of them."""

import pytest

import nearg
from nearg import Point, move_by, stay

LINE = dict(on_a_line=True, V="inf", byzantine=1, seed=1, cases=40)


def trimmed(given, others):
    """Without the two extremes, what is left lies within the span of the correct robots."""
    row = sorted(p.x for p in [Point(), *others])[1:-1]
    return move_by((row[0] + row[-1]) / 2, 0)


def span_of(swarm):
    places = [p.x + ahead * move.x for p, move in zip(swarm.positions, swarm.pending_moves)
              for ahead in (0, 1)]
    return min(places), max(places)


def keeps_the_span(before, after):
    return span_of(before)[0] <= span_of(after)[0] and span_of(after)[1] <= span_of(before)[1]


CAUTIOUS = nearg.each_step("cautious", keeps_the_span, "relative")


def test_a_rule_for_one_traitor_survives_one_and_not_two():
    setting = {**LINE, "robots": 5, "claims": [CAUTIOUS], "scheduler": "ssync", "rigid": True,
               "cases": 3, "max_looks": 200}
    assert nearg.check(trimmed, **setting)
    found = nearg.check(trimmed, **{**setting, "byzantine": 2})
    assert nearg.replay(trimmed, found.trace, claims=[CAUTIOUS]).json["traitors"]


def test_a_traitor_wakes_a_swarm_at_rest():
    def shy(given, others):
        if Point() not in others:
            return move_by(sorted([Point(), *others], key=tuple)[1])
        return move_by(1, 0) if any(p.x > 0 for p in others) else stay()

    report = nearg.check(shy, problem="gathering", robots=3, scheduler="fsync", rigid=True, **LINE)
    assert report.violations[0].certificate["kind"] == "loop"


def test_a_traitor_shows_any_colour():
    def obey(given, others):
        return move_by(1, 0) if any(p.light == 2 for p in others) else stay()

    still = nearg.always("still", lambda swarm: set(swarm.pending_moves) == {Point()})
    setting = dict(claims=[still], colours=3, start_colours="first", V="inf")
    for search in dict(seed=1, cases=5), dict(exhaustive=True):
        assert nearg.check(obey, [(0, 0), (1, 0)], **setting, **search)
        assert nearg.check(obey, [(0, 0), (1, 0)], byzantine=1, **setting, **search).violations


@pytest.mark.parametrize("model", [{}, dict(scheduler="ssync", atomic_rounds=True),
                                   dict(crashes=1), dict(number="float32")])
def test_nobody_collides_with_a_traitor_or_loses_sight_of_one(model):
    def rise(given, others):
        return move_by(0, 1 if any(p == Point() for p in others) else 0)

    def in_columns(dice):
        return [(x, 0) for x in range(3)]

    report = nearg.check(rise, starts=in_columns, property="collision-freedom", byzantine=1, V=8,
                         D=4, seed=1, cases=10, max_looks=100, **model)
    assert report and report.json["coverage"]["counts"]["faults"]["traitors"] > 0


def test_a_claim_is_shown_no_traitor():
    def sees(name, size):
        return nearg.sometimes(name, lambda swarm: len(swarm.positions) == size)

    home = nearg.always("home", lambda swarm: set(swarm.positions) <= {(0, 0), (1, 0), (2, 0)})
    assert nearg.check(lambda given, others: stay(), [(0, 0), (1, 0), (2, 0)], max_looks=50,
                       claims=[home, sees("three", 3), sees("two", 2)], **LINE)


def test_the_second_opinion_follows_a_traitor():
    report = nearg.check("cog", problem="gathering", robots=3, scheduler="fsync", rigid=True,
                         **LINE)
    assert report.json["violations"][0]["second_opinion"]["result"] == "agrees"


@pytest.mark.parametrize("theorem", [dict(problem="gathering", robots=3),
                                     dict(claims=[nearg.each_look("any", lambda *look: True)])])
def test_prove_refuses_them_by_name(theorem):
    with pytest.raises(nearg.InputError, match="does not cover Byzantine robots"):
        nearg.prove(trimmed, byzantine=1, V="inf", **theorem)


@pytest.mark.parametrize("place, light", [((0, 1), None), ((0, 0), 2)])
def test_a_traitor_keeps_to_the_line_and_the_colours(place, light):
    simulation = nearg.Simulation(trimmed, [(0, 0), (1, 0), (2, 0)], on_a_line=True, V="inf",
                                  byzantine=1, colours=2)
    with pytest.raises(nearg.InputError, match="cannot betray"):
        simulation.betray(0, place, light)
    simulation.betray(0, (5, 0), 1)
    with pytest.raises(nearg.InputError, match="allows 1 traitor"):
        simulation.betray(1, (5, 0))
    with pytest.raises(nearg.InputError, match="is a traitor"):
        simulation.look(0)
    assert "traitor" in simulation._repr_svg_()
