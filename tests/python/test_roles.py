"""Starts that give each robot its colour and frame."""

import json
from pathlib import Path

import pandas
import pytest

import nearg
from nearg import Neighbour, move_by, stay

PLACES = [(0, 0), (4, 0), (0, 3)]
LIGHTS = [0, 1, 0]
LED = [{"robots": PLACES, "light": LIGHTS},
       [Neighbour(x, y, light) for (x, y), light in zip(PLACES, LIGHTS)],
       [dict(x=x, y=y, light=light) for (x, y), light in zip(PLACES, LIGHTS)],
       pandas.DataFrame({"x": [0, 4, 0], "y": [0, 0, 3], "light": LIGHTS})]
SETTING = dict(problem="gathering", V="inf", colours=2, seed=1)


def follow(given, others):
    return move_by(next((p for p in others if p.light == 1), (0, 0)))


@pytest.mark.parametrize("start", LED, ids=lambda start: type(start).__name__)
def test_a_leader_is_given_in_any_form(start):
    assert nearg.check(follow, starts=lambda dice: start, cases=20, **SETTING)
    assert nearg.check(follow, start, cases=20, **SETTING)
    assert nearg.run(follow, start, **SETTING).json["final"] == [[4, 0]] * 3


def test_without_roles_the_adversary_chooses():
    assert nearg.check(follow, starts=lambda dice: PLACES, **SETTING).verdict == "fail"


@pytest.mark.parametrize("mirrored", [[1], [False, True, False]])
def test_frames_are_kept_in_the_counterexample(mirrored):
    start = {"robots": PLACES, "north": [(0, 1), (0, -2), (1, 0)], "mirrored": mirrored}
    setting = dict(problem="gathering", V="inf", axes="none", units="own", seed=1)
    for source in dict(starts=lambda dice: start), dict(start=start):
        report = nearg.check(lambda given, others: stay(), **source, **setting)
        trace = json.loads(report.trace.read_text())
        assert trace["north"] == [["0", "1"], ["0", "-2"], ["1", "0"]] and trace["mirrored"] == [1]


def test_a_dictionary_may_state_the_model_and_be_reproduced():
    def idle(given, others):
        return stay()

    report = nearg.check(idle, {**LED[0], "V": "inf", "colours": 2}, problem="gathering", seed=1)
    again = eval(report.violations[0].reproduce)
    assert "colour 1" in report.text and again.trace == report.trace


def test_lights_that_nobody_sees_get_a_warning():
    setting = dict(problem="gathering", V="inf", seed=1, cases=1, scheduler="fsync", rigid=True)
    for source in dict(start=LED[1]), dict(starts=lambda dice: LED[1]):
        assert "without colours" in nearg.check("cog", **source, **setting).warnings[0]
    Path("table.csv").write_text("x,y,light\n0,0,1\n4,0,0\n")
    Path("list.json").write_text(json.dumps(LED[2]))
    for path in "table.csv", "list.json":
        assert 'ignored each robot\'s "light"' in nearg.check("cog", path, **setting).text


@pytest.mark.parametrize("roles, complaint", [
    ({"light": [1]}, "one for each of the 3 robots"), ({"light": [0, 2, 0]}, "colours are 0 to 1"),
    ({"lights": LIGHTS}, "give 'lights' as an option"), ({"mirrored": [3]}, "some of the robots"),
    ({"north": [(1, 0)] * 3}, "which needs")])
def test_wrong_roles_are_refused(roles, complaint):
    with pytest.raises((TypeError, ValueError), match=complaint):
        nearg.check(follow, starts=lambda dice: {"robots": PLACES, **roles}, **SETTING)


def test_a_role_in_a_record_is_not_dropped_without_a_word():
    with pytest.raises(ValueError, match="every robot a light"):
        nearg.run(follow, [*LED[2], dict(x=9, y=9)], **SETTING)
    with pytest.warns(UserWarning, match="ignored radius"):
        nearg.run(follow, [{**record, "radius": 1} for record in LED[2]], **SETTING)


@pytest.mark.parametrize("norm", [1, 3, "inf"])
def test_one_agreed_axis_suits_any_norm_but_for_figure_2(norm):
    def rise(given, others):
        return move_by(0, max([0, *(p.y for p in others)]))

    def go_right(given, others):
        return move_by(max([0, *(p.x for p in others)]), 0)

    def level(axis):
        return [nearg.eventually("level",
                                 lambda swarm: len({p[axis] for p in swarm.positions}) == 1)]

    setting = dict(axes="one", norm=norm, seed=1, cases=10)
    assert nearg.check(rise, claims=level(1), V="inf", **setting)
    assert nearg.check(go_right, claims=level(0), V="inf", **setting).verdict == "fail"
    for name in "near-gathering", "gathering":
        with pytest.raises(nearg.InputError, match="turn by 45 degrees"):
            nearg.check(name, **setting)
