"""Times whole commands in this checkout and in another, in turn, and prints the ratios.

Usage: against.py CHECKOUT [WORD]
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from workloads import ROOT, SAFETY, SQUARE_OPTIONS, STRANDED, jittered_square, work_in

CHECKOUTS = (Path(sys.argv[1]).resolve(), ROOT)
PYTHON = """
import json, sys, time
sys.path[:0] = ["{root}/examples/python", "{root}/tests/data/faults"]
import nearg, figure2, published
from cases import DISORIENTED
began = time.monotonic()
report = nearg.check({arguments}, seed=1, jobs=1)
print(report.json["looks"] / (time.monotonic() - began))
"""
FUNCTIONS = {
    "figure2.py": f"figure2.near_gathering, property={SAFETY.split(',') + ['termination']}",
    "courtieu": "published.courtieu, problem='gathering', V='inf', scheduler='ssync', rigid=True, "
                "axes='none', frames='changing', robots=(3, 8)",
    "weber": "published.weber, problem='gathering', robots=3, cases=40, **DISORIENTED",
    "to_the_circle": "published.to_the_circle, V='inf', scheduler='ssync', robots=(3, 6), "
                     "claims=[nearg.eventually('round', published.on_one_circle, reads='shape')], "
                     "cases=40",
}
COMMANDS = {
    "the default campaign": "check --seed 1 --jobs 1 --cases 2000",
    "run, 300 robots": f"run square.txt {SQUARE_OPTIONS}",
    "--exhaustive": f"check {STRANDED} --exhaustive --depth 17 --jobs 1 --property {SAFETY}",
    "prove, 2015": "prove --protocol near-gathering-2015",
}


def rate(checkout: Path, work: str, folder: str) -> float:
    """Looks, states or proofs a second."""
    if work in FUNCTIONS:
        code = PYTHON.format(root=ROOT, arguments=FUNCTIONS[work])
        return float(subprocess.check_output([checkout / "scripts/python", "-B", "-c", code],
                                             cwd=folder))
    began = time.monotonic()
    done = subprocess.run([str(checkout / "build/bin/nearg"), *COMMANDS[work].split(), "--json"],
                          cwd=folder, capture_output=True)
    seconds = time.monotonic() - began
    return work_in(json.loads(done.stdout)) / seconds


def main() -> None:
    print("| Work | There | Here | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "square.txt").write_text(jittered_square(300, 18))
        for work in [*FUNCTIONS, *COMMANDS]:
            if not all(word in work for word in sys.argv[2:]):
                continue
            # Load only ever slows a run, so the best of several counts.
            began, pairs = time.monotonic(), list[list[float]]()
            while len(pairs) < 2 or (len(pairs) < 7 and time.monotonic() - began < 40):
                pairs.append([rate(checkout, work, folder) for checkout in CHECKOUTS])
            there, here = (max(pair[side] for pair in pairs) for side in (0, 1))
            print(f"| {work} | {there:,.6g} | {here:,.6g} | {here / there:.2f}× |", flush=True)


main()
