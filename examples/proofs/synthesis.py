"""Every table of rules for two robots with two colours. None gathers under ASYNC, which is
Viglietta's lower bound, and 20 gather under SSYNC. The traces go to out/synthesis."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from itertools import product
from multiprocessing import Pool
from typing import Any

import nearg
from nearg import Given, Neighbour

SHARES = {"S": Fraction(0), "H": Fraction(1, 2), "O": Fraction(1)}  # Stay, Half-way, to the Other
RULES = [move + colour for move in SHARES for colour in "01"]
Table = tuple[str, ...]  # A rule for each own and other colour: 00, 01, 10, 11.
MODEL: dict[str, Any] = dict(problem="gathering", robots=2, V="inf", colours=2, axes="none",
                             units="own", frames="changing", out="out/synthesis")


def protocol_of(table: Table) -> nearg.protocol.Protocol:
    def by_the_table(given: Given, others: list[Neighbour]) -> nearg.Decision:
        rule = table[2 * (given.light or 0) + (others[0].light or 0)]
        return nearg.move_by(others[0] * SHARES[rule[0]], light=int(rule[1]))
    return by_the_table


def fate(table: Table, scheduler: str) -> str:
    """Most tables fail at once, so a few cases come before the proof."""
    protocol = protocol_of(table)
    report = nearg.check(protocol, **MODEL, scheduler=scheduler, seed=1, cases=6)
    if report.verdict != "fail":
        report = nearg.prove(protocol, **MODEL, scheduler=scheduler)
    return {"pass": "proved", "fail": "refuted", "inconclusive": "open"}[report.verdict]


def fates(table: Table) -> tuple[str, str]:
    """An execution under SSYNC is one under ASYNC too."""
    in_rounds = fate(table, "ssync")
    return in_rounds, "refuted" if in_rounds == "refuted" else fate(table, "async")


def survey(tables: Iterable[Table]) -> Counter[tuple[str, str]]:
    listed = list(tables)
    with Pool() as pool:
        found = pool.map(fates, listed, chunksize=8)
    for table, (in_rounds, at_will) in zip(listed, found):
        if in_rounds != "refuted":
            print(*table, f"ssync: {in_rounds}, async: {at_will}")
    return Counter(found)


if __name__ == "__main__":
    for (ssync, asynchronous), count in survey(product(RULES, repeat=4)).items():
        print(f"{count} tables are {ssync} under ssync and {asynchronous} under async")
