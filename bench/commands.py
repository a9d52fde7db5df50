"""Times whole commands.

Usage: commands.py BIN [--quick] [WORD]
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from workloads import ROOT, SAFETY, SQUARE_OPTIONS, STRANDED, jittered_square, work_in

BIN = Path(sys.argv[1]).resolve()


def rate(command: str) -> float:
    """Looks a second, or states a second in a search."""
    began = time.monotonic()
    report = json.loads(subprocess.check_output(command, shell=True, stderr=subprocess.DEVNULL))
    return work_in(report) / (time.monotonic() - began)


def add_row(name: str, command: str, repeats: int = 3) -> None:
    if all(word in name for word in sys.argv[2:] if word != "--quick"):
        median = statistics.median(rate(command) for _ in range(repeats))
        print(f"| {name} | {float(f'{median:.2g}'):,.0f} |", flush=True)


def nearg(arguments: str) -> str:
    return f"'{BIN}/nearg' {arguments} --json"


def example(name: str, arguments: str = "") -> str:
    return (f"PYTHONPATH='{ROOT}/examples/python:{ROOT}/examples/published' "
            f"'{ROOT}/scripts/python' -B -c "
            f"'import json, {name}; print(json.dumps({name}.check({arguments}).json))'")


def run_square(robots: int, columns: int) -> None:
    with tempfile.NamedTemporaryFile("w") as start:
        start.write(jittered_square(robots, columns))
        start.flush()
        add_row(f"`run`, {robots:,} robots to termination",
                nearg(f"run {start.name} {SQUARE_OPTIONS}"), 1)


def main() -> None:
    print("| Work | Looks a second |\n|---|---|")
    check = "check --seed 1 --jobs 1"
    add_row("`check --robots 2..8`", nearg(f"{check} --robots 2..8 --cases 2000"))
    add_row("the same with `--norm 3`", nearg(f"{check} --robots 2..8 --norm 3"))
    add_row("`ando`, `visibility` under `ssync`",
            nearg(f"{check} --protocol ando --property visibility --scheduler ssync"))
    search = f"check '{STRANDED}' --exhaustive --depth 18 --property {SAFETY} --jobs"
    add_row("`--exhaustive` to depth 18, in states", nearg(f"{search} 1"))
    add_row("the same on two jobs", nearg(f"{search} 2"))
    add_row("`--exec` with a program that answers at once",
            nearg(f"{check} --exec '{BIN}/nearg_instant' --robots 2..8 --V 160 --D 120 "
                  "--epsilon 20 --shape grid --property collision-freedom --cases 40"))
    add_row("Figure 2 in plain Python's fractions, through `--exec`",
            nearg(f"{check} --exec '/usr/bin/python3 {ROOT}/examples/rational.py' --cases 200"))
    add_row("Figure 2 as a Python function", example("figure2", "200"))
    add_row("The Weber point as a Python function", example("weber_point"))
    run_square(300, 18)
    if "--quick" not in sys.argv:
        run_square(1000, 32)


main()
