import itertools
import runpy
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import nearg

ROOT = Path(__file__).resolve().parents[2]
LENGTHS = dict(V=160, D=120, epsilon=20)
TWO = dict(problem="gathering", robots=2, V="inf", axes="none", units="own", frames="changing",
           seed=1, cases=30)
figure2 = runpy.run_path(ROOT / "examples" / "python" / "figure2.py")["near_gathering"]


def halfway(given, others):
    return nearg.move_by(others[0].x / 2, others[0].y / 2) if others else nearg.terminate()


def test_the_example_plays_the_same_cases_as_the_built_in_protocol():
    options = dict(seed=1, cases=12, robots=range(2, 7), property=["collision-freedom"])
    mine, built_in = nearg.check(figure2, **options), nearg.check("near-gathering", **options)
    assert mine and mine.verdict == "pass" and mine.properties == {"collision-freedom": "held"}
    start = [(0, 0), (100, 50), ("61/2", 140), (-70.1, 200)]
    # Solving has another price for a user's function, and a periodic adversary does none.
    runs = [nearg.run(protocol, start, seed=1, rigid=True, adversary="pattern", **LENGTHS).json
            for protocol in (figure2, "near-gathering")]
    assert runs[0]["final"] == runs[1]["final"] and runs[0]["looks"] == runs[1]["looks"] > 50
    assert built_in.cases == mine.cases == 12


def test_a_failure_replays_and_a_mended_protocol_follows_the_same_schedule():
    report = nearg.check(halfway, problem="near-gathering", seed=1, cases=20)
    [violation] = report.violations
    assert not report and report.verdict == "fail" and violation.property == "collision-freedom"
    assert nearg.replay(halfway, violation.trace).violations[0].message == violation.message
    assert f"nearg.replay(halfway, 'out/{violation.trace.name}')" in str(report)
    again = nearg.check(halfway, problem="near-gathering", seed=1, case=violation.case)
    assert again.violations[0].trace == violation.trace
    assert nearg.check(figure2, problem="near-gathering", regressions="out", seed=1,
                       cases=2).json["regressions"] == 1


def test_a_built_in_trace_needs_no_protocol():
    assert nearg.replay(ROOT / "tests/data/stranded.json").violations[0].robots == [1, 0]


def test_a_function_is_never_mistaken_for_its_built_in_namesake():
    def ando(given, others):
        return halfway(given, others)

    trace = nearg.check(ando, problem="near-gathering", seed=1).violations[0].trace
    assert nearg.replay(ando, trace).verdict == "fail"
    with pytest.raises(nearg.InputError, match="own-ando"):
        nearg.replay(trace)


def test_lights():
    def rules(given, others):
        move, light = [(0, 1), (0, 0), (1, 1), ("1/2", 0)][2 * given.light + others[0].light]
        return nearg.move_by(others[0] * move, light=light)

    assert nearg.check(rules, colours=2, scheduler="ssync", **TWO)
    assert nearg.check(rules, colours=2, **TWO).violations[0].certificate["kind"] == "loop"
    with pytest.raises(nearg.InputError, match="colours are 0 to 1"):
        nearg.check(lambda given, others: nearg.stay(light=2), colours=2, **TWO)


@pytest.mark.parametrize("protocol", [figure2, "near-gathering"])
def test_claims_of_ones_own(protocol):
    def verdict(claim):
        report = nearg.run(protocol, [(0, 0), (50, 60)], claims=[claim], seed=1, **LENGTHS,
                           problem="near-gathering")
        return report.properties[claim.name]

    def gap(swarm):
        return (swarm.positions[0] - swarm.positions[1]).length()

    assert verdict(nearg.always("apart", lambda swarm: gap(swarm) > 0)) == "held"
    assert verdict(nearg.always("far", lambda swarm: gap(swarm) > 30)) == "violated"
    assert verdict(nearg.eventually("near", lambda swarm: gap(swarm) <= swarm.epsilon)) == "held"
    assert verdict(nearg.eventually("met", lambda swarm: gap(swarm) == 0)) == "violated"


def test_a_claim_that_is_never_met_is_no_pass():
    report = nearg.check(seed=1, cases=2, robots=2,
                         claims=[nearg.sometimes("crash", lambda swarm: any(swarm.crashed))])
    assert not report and report.verdict == "inconclusive" and "crash" in report.reason


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_exception_keeps_its_traceback_and_gains_the_snapshot(jobs):
    def divides(given, others):
        return nearg.move_by(given.V / (len(others) - 1), 0)

    with pytest.raises(ZeroDivisionError) as caught:
        nearg.check(divides, [(0, 0), (3, 4)], jobs=jobs, **LENGTHS)
    assert caught.traceback[-1].name == "divides"
    assert "V = 160" in caught.value.__notes__[0] and "3, " in caught.value.__notes__[0]


def test_mistakes_are_named():
    with pytest.raises(TypeError, match="returned None, not nearg.move_by"):
        nearg.check(lambda given, others: None)
    with pytest.raises(nearg.InputError, match='"sede"; did you mean "seed"'):
        nearg.check(halfway, sede=1)
    steps = itertools.count()
    with pytest.raises(nearg.InputError, match="one snapshot in two ways"):
        nearg.check(lambda given, others: nearg.move_by(next(steps), 0))
    with pytest.raises(KeyError) as caught:
        nearg.check(claims=[nearg.always("typo", lambda swarm: {}[0])])
    assert "in the claim typo" in caught.value.__notes__[0]


def test_workers_give_the_same_report():
    reports = [nearg.check(figure2, problem="near-gathering", seed=2, cases=4, robots=3,
                           jobs=jobs).json for jobs in (1, 2)]
    assert reports[0] == reports[1]


def test_a_counterexample_draws_itself():
    report = nearg.check(halfway, problem="near-gathering", seed=1)
    words = " ".join(ElementTree.fromstring(report.violations[0]._repr_svg_()).itertext())
    assert "collision-freedom is violated" in words
    assert report._repr_html_().startswith("<svg")
    assert "<canvas" in report.violations[0].view("page.html").read_text()


def test_pytest_shows_the_story(pytester):
    pytester.makepyfile("""
        import nearg
        def test_stays():
            assert nearg.check(lambda given, others: nearg.stay(), problem="gathering", seed=1)
        """)
    result = pytester.runpytest_subprocess()
    result.assert_outcomes(failed=1)
    result.stdout.fnmatch_lines(["*gathering is violated*", "  start *2 robots*", "  event 0 *"])


@pytest.mark.parametrize("protocol, jobs", [("mine", 1), ("mine", 2), ("'near-gathering'", 1)])
def test_ctrl_c_raises_and_leaves_the_package_usable(protocol, jobs):
    script = f"""if True:
        import os, signal, nearg
        signal.signal(signal.SIGINT, signal.default_int_handler)
        def mine(given, others): return nearg.terminate()
        main, calls = os.getpid(), []
        def press(swarm):
            calls.append(1)
            if len(calls) == 500: os.killpg(main, signal.SIGINT)
            return True
        try:
            nearg.check({protocol}, cases=10**9, jobs={jobs}, property="collision-freedom",
                        claims=[nearg.always("pressed", press)])
        except KeyboardInterrupt:
            print("interrupted", nearg.check(seed=1, cases=2).verdict)
        """
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True,
                          timeout=120, start_new_session=True)
    assert done.stdout == "interrupted pass\n", done.stderr


def test_the_package_is_the_command_too():
    done = subprocess.run([sys.executable, "-m", "nearg", "replay",
                           ROOT / "tests/data/stranded.json"], capture_output=True, text=True)
    assert done.returncode == 1 and "termination is violated" in done.stdout


def test_a_pass_names_its_evidence():
    assert nearg.check(seed=1, cases=2).evidence == "sampled"
    assert nearg.check("near-gathering-2015", seed=1).evidence is None
