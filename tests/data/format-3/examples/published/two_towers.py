"""Suzuki and Yamashita: under SSYNC, no protocol gathers disoriented robots from two equal towers.
Each of these four fails."""

import sys
from random import Random

import barycentre
import gathering_in_the_plane
import gathering_on_a_line
import weber_point

import nearg

PROTOCOLS = [gathering_on_a_line.gather, gathering_in_the_plane.gather, barycentre.gather,
             weber_point.gather]


def two_equal_towers(random: Random) -> list[tuple[int, int]]:
    return [(0, 0), (random.randint(1, 9), random.randint(-9, 9))] * random.randint(1, 2)


def check(protocol: nearg.protocol.Protocol) -> nearg.Report:
    return nearg.check(protocol, problem="gathering", starts=two_equal_towers, scheduler="ssync",
                       rigid=True, V="inf", axes="none", units="own", frames="changing", seed=1)


if __name__ == "__main__":
    reports = [check(protocol) for protocol in PROTOCOLS]
    print(*reports, sep="\n")
    sys.exit(0 if all(report.verdict == "fail" for report in reports) else 1)
