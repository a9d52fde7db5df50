import math
import pickle
import sys

import numpy
import pytest
from builds import ando, build, exact_ando, figure2

import nearg

ANDO = dict(reference=exact_ando, property="visibility", scheduler="ssync", V=160, tolerance=1e-3,
            extent=1000, seed=1)
FIGURE2 = dict(reference="near-gathering", V=160, extent=1000, seed=1)
FIXED = dict(number="q16.16", D=150, epsilon=20)


def violated(report):
    return {violation.property: violation for violation in report.violations}


def half_way(given, others):
    return nearg.move_by(nearg.centroid([(0, 0), *others]) / 2)


@nearg.in_floats
def half_way_in_numpy(given, others):
    return numpy.array(others).reshape(-1, 2).sum(axis=0) / (2 * len(others) + 2)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_ando_typed_plainly_loses_sight_through_rounding(seed):
    report = nearg.check(build(ando), property="visibility", scheduler="ssync", seed=seed)
    miss = float(report.violations[0].message.split("which is ")[1].split()[0])
    assert 0 < miss < 0.1
    assert not nearg.replay(build(ando), report.trace)


def test_a_call_that_reproduces_names_the_build():
    report = nearg.check(nearg.in_floats(ando), property="visibility", scheduler="ssync", seed=1)
    assert report.violations[0].reproduce.startswith("nearg.check(nearg.in_floats(ando), ")


def test_the_ports_without_a_slip_pass():
    assert nearg.validate(build(ando, margin=1e-9), **ANDO, cases=8)
    assert nearg.validate(build(ando, margin=1e-6), **ANDO, **FIXED, robots=(2, 6), cases=8)
    assert nearg.validate(build(figure2), **FIGURE2, cases=8)
    assert nearg.validate(build(figure2, unit=2**-24, extent=2000), **FIGURE2, **FIXED,
                          robots=(2, 6), cases=8)


@pytest.mark.parametrize("slip, property, words", [
    ("epsilon", "close-to-reference", "the build moves by [0, 0]"),
    ("root", "visibility", "too much"),
    ("buffer", "close-to-reference", "a snapshot of 17 robots"),
    ("overflow", "close-to-reference", "the reference moves by"),
    ("acos", "finite-answers", "of builds.py")])
def test_a_slip_in_ando_is_found_and_explained(slip, property, words):
    settings = {**ANDO, **FIXED, "V": 400, "D": 300} if slip == "overflow" else ANDO
    settings = {**settings, "tolerance": 1e-4} if slip == "epsilon" else settings
    port = build(ando, margin=1e-6 if slip == "overflow" else 1e-9, slip=slip)
    found = violated(nearg.validate(port, **settings, cases=3))[property]
    assert words in found.message
    assert not nearg.replay(port, found.trace, reference=exact_ando)


@pytest.mark.parametrize("slip, property, words", [
    ("epsilon", "collision-freedom", "collide"),
    ("root", "safe-steps", "against rule"),
    ("buffer", "safe-steps", "terminates, though"),
    ("overflow", "safe-steps", "against rule"),
    ("acos", "finite-answers", "of builds.py")])
def test_a_slip_in_figure_2_is_found_and_explained(slip, property, words):
    settings = {**FIGURE2, **FIXED, "V": 400, "D": 300} if slip == "overflow" else FIGURE2
    port = build(figure2, slip=slip, **({"unit": 2**-24} if slip == "overflow" else {}))
    found = violated(nearg.validate(port, **settings, cases=3))[property]
    assert words in found.message
    assert not nearg.replay(port, found.trace)


@pytest.mark.parametrize("model", [
    {}, {"rigid": True}, {"axes": "none", "units": "own", "frames": "changing"},
    {"sensor_error": 0.01}, {"crashes": 1, "scheduler": "ssync"}, {"number": "float32"},
    {"number": "q16.16"}], ids=str)
def test_an_oblique_build_converges_in_the_wider_model(model):
    assert nearg.validate(half_way_in_numpy, reference=half_way, problem="convergence", V="inf",
                          robots=(2, 4), seed=1, cases=5, **model)


def test_a_dead_band_is_no_convergence():
    def lazy(given, others):
        x, y = half_way_in_numpy(given, others)
        return (x, y) if math.hypot(x, y) > 1e-4 else nearg.stay()

    report = nearg.check(nearg.in_floats(lazy), problem="convergence", V="inf", extent=1, seed=1)
    assert report.violations[0].property == "convergence"


def test_lights_and_decisions_work_in_floats():
    def exact(given, others):
        return nearg.move_by(others[0] / 10, light=others[0].light)

    def port(given, others, flip=0):
        assert given.V == math.inf and isinstance(others[0].x, float)
        return nearg.move_by(others[0].x * 0.1, others[0].y * 0.1, light=others[0].light ^ flip)

    settings = dict(reference=exact, tolerance=1e-9, level=1, V="inf", colours=2, robots=2,
                    extent=1, max_looks=20, seed=1, cases=3)
    assert nearg.validate(nearg.in_floats(port), **settings)
    assert "in colour" in nearg.validate(build(port, flip=1), **settings).violations[0].message


def test_claims_and_assumptions_hold_a_build_and_its_calls_reproduce():
    claim = nearg.always("apart", lambda swarm: swarm.positions[0] != swarm.positions[1])

    def level(swarm):
        return swarm.positions[0].y == swarm.positions[1].y

    report = nearg.validate(half_way_in_numpy, reference=half_way, claims=[claim], assume=level,
                            tolerance=1e-30, robots=2, V="inf", seed=1, cases=10)
    assert set(violated(report)) == {"apart", "close-to-reference"}
    for violation in report.violations:
        assert violation.message in [again.message
                                     for again in eval(violation.reproduce).violations]
        assert eval(violation.replay).violations[0].message == violation.message
        assert violation.view("picture.html").stat().st_size > 0


@pytest.mark.parametrize("answer, words", [
    (lambda: (math.nan, 0), "NaN"), (lambda: nearg.move_by(0.1, math.inf), "inf"),
    (lambda: (1 / 0.0, 0), "ZeroDivisionError"), (lambda: (math.exp(1e3), 0), "OverflowError"),
    (lambda: (math.sqrt(-1), 0), "ValueError"), (lambda: (math.log(0), 0), "ValueError"),
    (lambda: ((-1.0) ** 0.5, 0), "NaN"), (lambda: (int(math.nan), 0), "ValueError")])
def test_no_number_is_a_counterexample(answer, words):
    report = nearg.check(nearg.in_floats(lambda given, others: answer()), seed=1)
    assert words in violated(report)["finite-answers"].message


@pytest.mark.parametrize("answer, error", [
    (lambda: None, TypeError), (lambda: (1, 2, 3), TypeError), (lambda: ("1", "2"), TypeError),
    (lambda: {1.0, 2.0}, TypeError), (lambda: max([]), ValueError), (lambda: [][0], IndexError)])
def test_any_other_mistake_is_raised_with_its_snapshot(answer, error):
    with pytest.raises(error) as raised:
        nearg.check(nearg.in_floats(lambda given, others: answer()), seed=1)
    assert "the snapshot" in raised.value.__notes__[0]


def test_floats_are_refused_again_afterwards_and_by_prove():
    assert pickle.loads(pickle.dumps(half_way_in_numpy)) is half_way_in_numpy
    with pytest.raises(nearg.InputError):
        nearg.prove(half_way_in_numpy, claims=[nearg.each_look("any", lambda *_: True)])
    with pytest.raises(TypeError):
        nearg.move_by(0.1, 0)


def program(tmp_path, move):
    (tmp_path / "port.py").write_text(
        "import json, sys\nfor line in sys.stdin:\n"
        "    others = json.loads(line)['robots']\n"
        "    x, y = (sum(p[i] for p in others) / (2 * len(others) + 2) for i in (0, 1))\n"
        f"    print('{{\"move\": [%s, %s]}}' % ({move}), flush=True)\n")
    return [sys.executable, "port.py"]


@pytest.mark.parametrize("number", [None, "float32"])
def test_an_oblique_program_is_validated_against_any_reference(tmp_path, number):
    settings = dict(exec=program(tmp_path, "x, y"), number=number, robots=(2, 4), seed=1, cases=3)
    assert nearg.validate(reference=half_way, problem="convergence", V="inf", extent=100,
                          tolerance=0.01, **settings)
    assert "monotone-moves" in violated(nearg.validate(**settings))


@pytest.mark.parametrize("word", ["nan", "-nan", "NaN", "-Infinity", "inf", "null", "1e999"])
def test_a_program_that_answers_no_number_fails_and_replays_without_it(tmp_path, word):
    report = nearg.validate(exec=program(tmp_path, f"x, {word!r}"), seed=1)
    assert list(violated(nearg.replay(report.trace))) == ["finite-answers"]
