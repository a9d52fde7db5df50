"""The examples of an earlier release, unedited, still work."""

import subprocess
import sys
from pathlib import Path

import pytest

import nearg

EXAMPLES = Path(__file__).resolve().parents[1] / "data" / "format-3" / "examples"
LENGTHS = dict(V=1, D=0.75, epsilon=0.1, seed=1)


@pytest.mark.parametrize("script", sorted(EXAMPLES.glob("*/*.py")), ids=lambda path: path.stem)
def test_a_script_runs(script):
    done = subprocess.run([sys.executable, "-B", script], capture_output=True, text=True)
    assert done.returncode == 0 and "INCONCLUSIVE" not in done.stdout, done.stdout + done.stderr


def test_the_programs_and_the_files_serve():
    def program(name, *arguments):
        return [sys.executable, str(EXAMPLES / name), *arguments]

    assert nearg.check(exec=program("rational.py"), seed=1, cases=3)
    assert nearg.validate(exec=program("near_gathering.py"), seed=1, cases=3)
    assert nearg.check("to-half", exec=program("rendezvous.py", "H0"), scheduler="fsync", seed=1,
                       cases=3)
    assert nearg.run(None, EXAMPLES / "swarm.csv", **LENGTHS)
    assert nearg.replay(EXAMPLES / "one-look.json")
    assert nearg.check("viglietta-3", EXAMPLES / "two.csv", exhaustive=True)
