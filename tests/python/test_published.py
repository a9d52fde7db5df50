"""The theorems of examples/published: each holds, and fails without a hypothesis or a case."""

import importlib
import json
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import nearg

FOLDER = Path(__file__).resolve().parents[2] / "examples" / "published"
sys.path.append(str(FOLDER))
DROPPED = [
    ("gathering_on_a_line", "gather", dict(assume=None), None),
    ("gathering_on_a_line", "gather", {}, ("len(row) == 3", "False")),
    ("gathering_in_the_plane", "gather", dict(assume=None), None),
    ("gathering_in_the_plane", "gather", {}, ("else nearg.centroid(corners)", "else HERE")),
    ("barycentre", "gather", dict(scheduler="ssync"), None),
    ("weber_point", "gather", dict(assume=None, robots=4), None),
    ("circle_formation", "onto_the_circle", {},
     ("    for bits in", "    if not reaches_it:\n        return stay()\n    for bits in")),
    ("mutual_visibility", "shrink", dict(start_colours="any"), None),
    ("mutual_visibility", "shrink", {}, ("len(others) == 2 and len(hull) == 2", "False")),
    ("pattern_formation", "form", dict(axes="none"), None),
]


@pytest.mark.parametrize("name", sorted({name for name, *_ in DROPPED}))
def test_the_theorem_holds(name):
    report = importlib.import_module(name).check()
    assert report and report.json["ledger"]["held"] == report.cases


@pytest.mark.parametrize("name, function, changes, edit", DROPPED)
def test_it_needs_what_was_dropped(name, function, changes, edit):
    source, example = (FOLDER / f"{name}.py").read_text(), {"__name__": name}
    assert edit is None or source.count(edit[0]) == 1
    exec(source.replace(*edit) if edit else source, example)
    (found,) = example["check"](**changes).violations
    again = nearg.replay(example[function], found.trace)
    assert again.verdict == "fail" and again.violations[0].message == found.message


@pytest.mark.parametrize("index", range(4))
def test_nothing_gathers_from_two_equal_towers(index):
    example = importlib.import_module("two_towers")
    (found,) = example.check(example.PROTOCOLS[index]).violations
    assert nearg.replay(example.PROTOCOLS[index], found.trace).verdict == "fail"


@pytest.mark.parametrize("height, seed", [(5, 4), (5, 5), (8, 4)])
def test_tall_towers_do_not_gather_either(height, seed):
    example = importlib.import_module("gathering_in_the_plane")
    report = example.check(assume=None, robots=None, seed=seed, cases=10,
                           starts=lambda dice: [(0, 0), (dice.randint(1, 9), 1)] * height)
    assert report.violations[0].view("towers.html").exists()


@pytest.mark.parametrize("seed", range(2, 6))
def test_a_forgotten_hypothesis_is_noticed_on_any_seed(seed):
    example = importlib.import_module("gathering_in_the_plane")
    assert example.check(assume=None, seed=seed).verdict == "fail"


@pytest.mark.parametrize("name", ["random_rendezvous", "scattering", "byzantine_median",
                                  "oscillation", "energy_restricted"])
def test_it_holds_and_its_broken_twin_fails(name):
    example = importlib.import_module(name)
    report = example.check()
    assert report and report.json["ledger"]["held"] == report.cases
    trace = example.check(example.broken).trace
    assert nearg.replay(example.broken, trace, problem=example.THEOREM["problem"]).verdict == "fail"


@pytest.mark.parametrize("seed", range(1, 6))
def test_one_traitor_keeps_two_robots_apart_under_ssync(seed):
    report = importlib.import_module("byzantine_median").check(scheduler="ssync", seed=seed)
    assert report.json["violations"][0]["second_opinion"]["result"] == "agrees"


def test_no_robot_acts_twice_in_a_row():
    example = importlib.import_module("energy_restricted")
    assert example.check(adversary=None).verdict == "fail"
    example.check(lambda given, others: nearg.move_by(0, 1), problem=None, robots=5, case=3,
                  claims=[nearg.always("true", lambda swarm: True)], max_looks=200, save="run.json")
    schedule = json.loads(Path("run.json").read_text())["schedule"]
    rounds = [set(event["look"]) for event in schedule if "look" in event]
    assert len(rounds) > 50 and not any(a & b for a, b in zip(rounds, rounds[1:]))


def rounds_of_a_plain_loop(relays):
    heights, rounds = [0, *[Fraction(1)] * relays, 0], 0
    while max(heights) > Fraction(1, 10):
        heights = [0, *((a + b) / Fraction(2) for a, b in zip(heights, heights[2:])), 0]
        rounds += 1
    return rounds


def test_the_plot_of_go_to_the_middle_is_that_of_a_plain_loop():
    example = importlib.import_module("go_to_the_middle")
    rounds = {relays: example.run(relays).reached["straight"] for relays in example.SIZES}
    assert rounds == {relays: rounds_of_a_plain_loop(relays) for relays in example.SIZES}
    assert example.plot(rounds) == (FOLDER.parents[1] / "docs" / "rounds.svg").read_text()
    assert example.run(8, example.broken).violations[0].property == "visibility"
