"""Runs default campaigns on protocols that are known to be wrong or right, and prints the rates.

Usage: census.py [SEEDS [NAME...]]
"""

import multiprocessing
import os
import statistics
import sys
import tempfile
from collections import Counter

import nearg
from census_entries import ENTRIES


def play(work: tuple[int, int]) -> tuple[str, float]:
    """The verdict, and the processor time."""
    entry = ENTRIES[work[0]]
    before = sum(os.times()[:4])
    with tempfile.TemporaryDirectory() as folder:
        report = nearg.check(entry.protocol, seed=work[1], jobs=1, out=folder, **entry.options)
    return report.verdict, sum(os.times()[:4]) - before


def main() -> int:
    seeds = range(1, 1 + int(sys.argv[1] if sys.argv[1:] else 10))
    verdicts: Counter[tuple[bool, str]] = Counter()
    times_to_fail = []
    with multiprocessing.Pool() as pool:
        for index, entry in enumerate(ENTRIES):
            if sys.argv[2:] and entry.name not in sys.argv[2:]:
                continue
            results = pool.map(play, [(index, seed) for seed in seeds], 1)
            verdicts.update((entry.is_wrong, verdict) for verdict, _ in results)
            times_to_fail += [seconds for verdict, seconds in results if verdict == "fail"]
            print(f"{'wrong' if entry.is_wrong else 'right'}  {entry.name:<34}",
                  f"{statistics.median(seconds for _, seconds in results):6.2f} s ",
                  dict(Counter(verdict for verdict, _ in results)), flush=True)
    print("\n| Protocols | FAIL | Inconclusive | PASS |\n|---|---|---|---|")
    for is_wrong in (True, False):
        print("| Wrong |" if is_wrong else "| Right |",
              *(f"{verdicts[is_wrong, verdict]} |" for verdict in ("fail", "inconclusive", "pass")))
    print(f"\nMedian processor time to a FAIL: {statistics.median(times_to_fail or [0]):.2f} s")
    return 1 if verdicts[True, "pass"] or verdicts[False, "fail"] else 0


if __name__ == "__main__":
    sys.exit(main())
