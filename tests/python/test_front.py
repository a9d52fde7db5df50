"""The package as a front on the library: the same reports, and options in Python's spelling."""

import inspect
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import nearg

DATA = Path(__file__).resolve().parents[1] / "data"
RELEASED = DATA / "format-2" / "examples"


def command(*arguments):
    done = subprocess.run([sys.executable, "-m", "nearg", *map(str, arguments), "--json"],
                          capture_output=True, text=True)
    return json.loads(done.stdout)


def test_each_call_gives_the_commands_report():
    assert nearg.check(seed=1, cases=20, epsilon=0.1).json == command(
        "check", "--seed", 1, "--cases", 20, "--epsilon", "0.1")
    failed = nearg.check("near-gathering-2015", seed=1)
    assert failed.json == command("check", "--protocol", "near-gathering-2015", "--seed", 1)
    trace = failed.violations[0].trace
    assert nearg.replay(trace).json == command("replay", trace)
    assert nearg.validate(level=[1, 3], seed=1, cases=4).json == command(
        "validate", "--level", "1,3", "--seed", 1, "--cases", 4)
    assert nearg.prove(only="stop-is-stable", norm=1).json == command(
        "prove", "--only", "stop-is-stable", "--norm", 1)
    for shard in ("0/2", "1/2"):
        nearg.check(seed=1, cases=6, shard=shard, report="s{shard}.json")
    assert nearg.merge(["s0.json", "s1.json"]).json == nearg.check(seed=1, cases=6).json


@pytest.mark.parametrize("options, cause", [
    (dict(max_looks=0), 'max_looks: "0" is not a whole number'),
    (dict(max_states=5), "max_states needs exhaustive"),
    (dict(axes="one", norm=1), 'axes="one" needs norm=2'),
    (dict(rigid="no"), "rigid: give True or False"),
    (dict(cases=True), "cases needs a value"),
    (dict(save="x"), "save needs case"),
    (dict(start=[(0, 0), (1, 1)], V=4), "start: it gives no D; add D")])
def test_an_error_names_the_keyword_and_replaces_an_earlier_report(options, cause):
    Path("r.json").write_text("an earlier pass")
    with pytest.raises(nearg.InputError, match=cause) as caught:
        nearg.check(**options, report="r.json")
    assert "--" not in str(caught.value)
    assert json.loads(Path("r.json").read_text())["error"] == str(caught.value)


def test_signatures_and_stubs_come_from_the_table():
    flags = subprocess.check_output([sys.executable, "-m", "nearg", "run", "--help"], text=True)
    keywords = list(inspect.signature(nearg.run).parameters)[4:]
    assert len(keywords) > 30 and all("--" + name.replace("_", "-") in flags for name in keywords)
    assert "max_looks: The budget" in nearg.run.__doc__
    Path("typed.py").write_text("import nearg\n"
                                "nearg.check(seed=1, scheduler='ssync', robots=(2, 3), V='inf')\n"
                                "nearg.check(sede=1)\n"
                                "nearg.check(scheduler='sync')\n")
    found = subprocess.run(["/usr/bin/mypy", "--cache-dir=/dev/null", "typed.py"], text=True,
                           env={**os.environ, "MYPYPATH": str(Path(nearg.__file__).parents[1]),
                                "PYTHONPATH": ""}, capture_output=True).stdout
    assert {line[:11] for line in found.splitlines() if "error:" in line} == {
        "typed.py:3:", "typed.py:4:"}, found


def test_the_examples_of_release_0_3_still_run():
    done = subprocess.run([sys.executable, RELEASED / "python" / "figure2.py"],
                          capture_output=True, text=True)
    assert done.returncode == 0 and "PASS" in done.stdout, done.stderr
    assert nearg.check(exec=f"python3 {RELEASED}/rational.py", seed=1, cases=3)
    assert nearg.validate(exec=f"python3 {RELEASED}/near_gathering.py", seed=1, cases=3)


@pytest.mark.parametrize("options, error", [
    (dict(start=["12", "34"]), TypeError), (dict(start=[(1,), (2,)]), TypeError),
    (dict(robots=range(2, 9, 3)), nearg.InputError), (dict(robots=range(0)), nearg.InputError),
    (dict(protocol=print, exec="cat"), nearg.InputError)])
def test_what_could_be_misread_is_refused(options, error):
    Path("r.json").write_text("an earlier pass")
    with pytest.raises(error):
        nearg.check(**options, report="r.json")
    assert not Path("r.json").exists() or "earlier" not in Path("r.json").read_text()


def test_none_leaves_claims_unset():
    assert nearg.check(seed=1, cases=1, claims=None).json == nearg.check(seed=1, cases=1).json


def test_a_budget_of_looks_is_spent_on_a_swarm_that_keeps_its_size():
    def wanders(_, others):
        return nearg.move_by(others[0].x + (others[0].x ** 3 + 7) % (2**61 - 1), 0)

    for budget in (20_000, 40_000):
        report = nearg.run(wanders, [(0, 0), (5, 100)], V="inf", scheduler="ssync", rigid=True,
                           problem="convergence", max_looks=budget, seed=1)
        assert report.verdict == "inconclusive" and report.json["looks"] >= budget
