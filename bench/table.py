"""Runs the benchmarks and the command, and prints the ratios."""

import json
import math
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any

BIN = Path(sys.argv[1]).resolve()
REPEATS = 5


def row(work: str, measured: str) -> None:
    print(f"| {work} | {measured} |", flush=True)


def times(work: str, ratio: float) -> None:
    row(work, f"{ratio:.{2 if ratio < 10 else 0}f}×")


def benchmarks(pattern: str, repeats: int) -> dict[str, list[dict[str, Any]]]:
    """Repetitions are interleaved, so that a noisy moment falls on no one side of a ratio."""
    output = subprocess.check_output([
        BIN / "nearg_bench", f"--benchmark_filter={pattern}", "--benchmark_format=json",
        f"--benchmark_repetitions={repeats}", "--benchmark_min_time=0.15",
        "--benchmark_enable_random_interleaving=true"])
    runs: dict[str, list[dict[str, Any]]] = {}
    for run in json.loads(output)["benchmarks"]:
        if run["run_type"] == "iteration":
            runs.setdefault(run["name"].removesuffix("/iterations:1"), []).append(run)
    return runs


def measure(arguments: list[object], status: int = 0, cap: int = 0) -> tuple[bytes, float, float]:
    """A command's output, its seconds, and its peak memory in MiB, under a cap if one is given."""
    def limit() -> None:
        if cap:
            resource.setrlimit(resource.RLIMIT_AS, (cap << 20, cap << 20))

    with tempfile.NamedTemporaryFile("r") as memory:
        began = time.monotonic()
        done = subprocess.run(
            ["/usr/bin/time", "--quiet", "-f", "%M", "-o", memory.name, str(BIN / "nearg"),
             *map(str, arguments), "--seed", "1", "--json"], capture_output=True, preexec_fn=limit)
        assert done.returncode == status and b"memory" not in done.stdout + done.stderr, done
        return done.stdout, time.monotonic() - began, int(memory.read()) / 1024


def nearg(*arguments: object) -> tuple[dict[str, Any], float, float]:
    output, seconds, memory = measure(list(arguments))
    return json.loads(output), seconds, memory


def executions(rate: dict[str, float]) -> None:
    for work, name in (("Rational stops, 10 robots", "rational-10"),
                       ("Rational stops, 20 robots", "rational-20")):
        exact = rate[f"{name}/exact"]
        times(f"{work}: speed against (a)", exact / rate[f"{name}/cgal"])
        times(f"{work}: cost against (b)", rate[f"{name}/plain"] / exact)
        times(f"{work}: cost against (c)", rate[f"{name}/bare"] / exact)
    for size in (10, 20):
        times(f"Speeds 128:1, {size} robots, every run ends: cost against (b)",
              rate[f"skewed-{size}/plain"] / rate[f"skewed-{size}/exact"])
        times(f"Hardened Compute against plain, {size} robots",
              rate[f"compute_plain/{size}"] / rate[f"compute_hardened/{size}"])
    times("Rigid moves, 20 robots: speed against (a)",
          rate["rigid-20/exact"] / rate["rigid-20/cgal"])
    times("Rigid moves, 20 robots: cost against (b)",
          rate["rigid-20/plain"] / rate["rigid-20/exact"])
    row("Rigid moves, 50 robots", f"8 of 8 runs end; {rate['rigid-50/live']:,.0f} Looks/s")
    times("A campaign on a C++ function in doubles: speed against (b)",
          rate["campaign/in_floats"] / rate["campaign/plain"])
    times("A Look among 10,000 robots against 100",
          rate["look_cost/10"] / rate["look_cost/100"])


def campaigns() -> None:
    speedups = []
    for _ in range(3):
        one, two = (nearg("check", "--cases", 2000, "--jobs", jobs) for jobs in (1, 2))
        assert one[0] == two[0], "the reports differ"
        speedups.append(one[1] / two[1])
    times("`--jobs 2` against one job, same report", statistics.median(speedups))
    longer = nearg("check", "--cases", 20000, "--jobs", 2)
    row("Peak memory of 2,000 and of 20,000 cases", f"{two[2]:.1f} and {longer[2]:.1f} MiB")
    row("`check --cases 20000`, two jobs",
        f"{longer[1]:.0f} s; {longer[0]['inconclusive']} inconclusive")


def growth() -> None:
    """Large inputs, each under a cap of 512 MiB, as ratios of two sizes."""
    def cost(rows: Iterable[str], status: int, *flags: object) -> tuple[float, float]:
        with tempfile.NamedTemporaryFile("w") as start:
            start.writelines(rows)
            start.flush()
            return measure(["run", start.name, "--V", 1, "--D", .75, "--epsilon", .001, *flags],
                           status, 512)[1:]

    def square(robots: int, gap: float) -> list[str]:
        side = math.isqrt(robots)
        return [f"{i % side * gap:.6f},{i // side * gap:.6f}\n" for i in range(robots)]

    for name, gap in (("sparse", .7), ("dense", .001), ("with no link at all", .9)):
        small, large = (cost([*square(n - 1, gap), "-9,-9\n"], 2)[0] for n in (10_000, 100_000))
        row(f"Refusing 100,000 robots and a stray, {name}, against 10,000",
            f"{large / small:.1f}× the time; {large:.1f} s")
    small, large = (cost(square(n, .001), 3, "--max-looks", 1)[1] for n in (20_000, 100_000))
    row("A dense start up to its first Look, 100,000 robots against 20,000",
        f"{large / small:.1f}× the memory; {large:.0f} and {small:.0f} MiB")
    small, large = (cost(square(n, .7), 2)[0] for n in (300_000, 3_000_000))
    row("Refusing 3,000,000 rows against 300,000", f"{large / small:.1f}× the time; {large:.1f} s")


def plot_epochs(picture: Path) -> None:
    runs = {tuple(map(int, name.split("/")[1:])): some[0]
            for name, some in benchmarks("epochs", 1).items()}
    rows = [(robots, runs[robots, 0]["bound"], runs[robots, 0]["epochs"], runs[robots, 1]["epochs"])
            for robots in sorted({robots for robots, _ in runs})]
    print("\n| Robots | Bound | Epochs, in turn | Epochs, together |\n|---|---|---|---|")
    for values in rows:
        print("|", *(f"{value:,.0f} |" for value in values))
    data = "".join(" ".join(map(str, values)) + "\n" for values in rows)
    subprocess.run(["gnuplot"], check=True, text=True, input=f"""$runs << END\n{data}END
        set terminal svg size 560,380 background "white"; set output "{picture}"
        set logscale x 2; set logscale y 10; set format y "10^{{%T}}"; set grid; set key left top
        set xlabel "robots"; set ylabel "epochs"; set style data linespoints
        plot $runs using 1:2 title "proved bound", "" using 1:3 title "in turn, tips first", \\
            "" using 1:4 title "all together"\n""")


def main() -> None:
    print(f"{os.cpu_count()} cores\n\n| Work | Measured |\n|---|---|")
    runs = benchmarks("exact|live|plain|floats|bare|compute|look_cost", REPEATS)
    runs |= benchmarks("cgal", 1)
    rate = {name: statistics.median(run["looks"] for run in some) for name, some in runs.items()}
    executions(rate)
    campaigns()
    growth()

    print("\n| Looks/s | exact | with its adversary | (a) | (b) | (c) |\n|---|---|---|---|---|---|")
    for name in sorted(name.removesuffix("/exact") for name in rate if name.endswith("/exact")):
        rates = (rate.get(f"{name}/{way}") for way in ("exact", "live", "cgal", "plain", "bare"))
        print(f"| {name} |", *(f"{float(f'{r:.3g}'):,.0f} |" if r else "|" for r in rates))
    print("\n| Robots | Side, in V | Cycles for each robot |\n|---|---|---|")
    squares = [(*map(int, name.split("/")[1:]), some[0]["cycles"])
               for name, some in benchmarks("cycles", 1).items()]
    for per_side, side, cycles in sorted(squares):
        print(f"| {per_side**2} | {side} | {cycles:.0f} |")
    plot_epochs(BIN.parent / "epochs.svg")


main()
