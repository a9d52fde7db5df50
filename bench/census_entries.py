"""Protocols of the kinds that get published. Each entry's text argues why it is wrong or right."""

import itertools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import nearg
from nearg import (Decision, Given, Neighbour, Point, Real, Swarm, always, eventually, move_by,
                   stay, terminate)

Protocol = Callable[[Given, list[Neighbour]], Decision]
Points = Sequence[Point]
HERE = Point()


class Entry(NamedTuple):
    name: str
    is_wrong: bool
    protocol: Protocol
    options: dict[str, Any]


ENTRIES: list[Entry] = []


def entry(is_wrong: bool, options: dict[str, Any]) -> Callable[[Protocol], Protocol]:
    def add(protocol: Protocol) -> Protocol:
        ENTRIES.append(Entry(protocol.__name__, is_wrong, protocol, options))
        return protocol
    return add


def wrong(**options: Any) -> Callable[[Protocol], Protocol]:
    return entry(True, options)


def right(**options: Any) -> Callable[[Protocol], Protocol]:
    return entry(False, options)


GATHER: dict[str, Any] = dict(problem="gathering", V="inf")


def square(p: Point) -> Real:
    return p.dot(p)


def leader(others: Points) -> Point:
    """Nobody passes it, so going there gathers a swarm with common axes."""
    return max([HERE, *others], key=tuple)


def corners(points: Points) -> list[tuple[Point, Point]]:
    """The two sides at each corner of three distinct points."""
    a, b, c = points
    return [] if a == b or b == c or c == a else [(b - a, c - a), (a - b, c - b), (a - c, b - c)]


def has_a_right_angle(points: Points) -> bool:
    return any(u.dot(v) == 0 for u, v in corners(points))


def is_isosceles(points: Points) -> bool:
    return any(square(u) == square(v) for u, v in corners(points))


def share_a_column(points: Points) -> bool:
    return any(p.x == q.x and p.y != q.y for p, q in itertools.combinations(points, 2))


def gap(swarm: Swarm) -> Real:
    return square(swarm.positions[0] - swarm.positions[1])


def by_table(rules: str, given: Given, others: list[Neighbour]) -> Decision:
    cells = rules.split()
    move, colour = cells[(given.light or 0) * round(len(cells) ** 0.5) + (others[0].light or 0)]
    return move_by(others[0] * "SHO".index(move) / 2, light=int(colour))


def keeping_sight(given: Given, others: Points, heading: Point) -> Point:
    share = Real(1)
    for p in others:
        if square(heading * 2 - p) > given.V ** 2:
            lean, reach = heading.dot(p), square(heading)
            room = lean + nearg.sqrt(lean * lean + reach * (given.V ** 2 - square(p)))
            share = min(share, room / (2 * reach))
    return heading * share


def centre(others: Points) -> Point:
    return nearg.smallest_circle([HERE, *others]).centre


# Wrong at one point of a move.

@wrong(**GATHER, robots=3, assume=lambda s: not has_a_right_angle(s.positions))
def rests_at_a_right_angle(given: Given, others: list[Neighbour]) -> Decision:
    """An obtuse angle at a waiting robot closes as the other goes to the leader."""
    return stay() if has_a_right_angle([HERE, *others]) else move_by(leader(others))


@wrong(**GATHER, robots=3, scheduler="ssync", assume=lambda s: not is_isosceles(s.positions))
def rests_when_isosceles(given: Given, others: list[Neighbour]) -> Decision:
    """The farther robot can be stopped as far from the leader as the nearer one."""
    return stay() if is_isosceles([HERE, *others]) else move_by(leader(others))


@wrong(**GATHER, robots=(3, 6), assume=lambda s: not share_a_column(s.positions))
def rests_in_a_column(given: Given, others: list[Neighbour]) -> Decision:
    """The leftmost robot crosses the column of another."""
    return stay() if share_a_column([HERE, *others]) else move_by(leader(others))


@wrong(**GATHER, robots=2, scheduler="fsync", assume=lambda s: gap(s) > 1)
def rests_at_distance_one(given: Given, others: list[Neighbour]) -> Decision:
    """The move passes that distance."""
    return stay() if square(others[0]) == 1 else move_by(leader(others))


@wrong(**GATHER, robots=2, assume=lambda s: gap(s) > 4)
def rests_in_a_thin_ring(given: Given, others: list[Neighbour]) -> Decision:
    """The move passes through the ring."""
    return stay() if 0 < (square(others[0]) - 1) * 10**9 < 1 else move_by(leader(others))


@wrong(**GATHER, robots=3, rigid=True,
       assume=lambda s: all(p.y != q.y for p, q in itertools.combinations(s.positions, 2)))
def stops_on_seeing_its_row(given: Given, others: list[Neighbour]) -> Decision:
    """A robot between the rows of the other two sees one of them cross its own."""
    return terminate() if any(p.y == 0 != p.x for p in others) else move_by(leader(others))


@wrong(**GATHER, robots=3, rigid=True, assume=lambda s: not is_isosceles(s.positions))
def stops_when_equidistant(given: Given, others: list[Neighbour]) -> Decision:
    """A mover can enter the circle round the third robot before it reaches the leader on it."""
    a, b = others
    return terminate() if a != b and square(a) == square(b) else move_by(leader(others))


@wrong(**GATHER, robots=4, assume=lambda s: not nearg.cocircular(s.positions))
def rests_on_a_circle_of_a_set(given: Given, others: list[Neighbour]) -> Decision:
    """A move to the leader can cross the circle of the others. The set hides that from tracing."""
    points = list({HERE, *others})
    return stay() if len(points) == 4 and nearg.cocircular(points) else move_by(leader(others))


STILL = always("still", lambda swarm: swarm.positions[0] == (0, 0))


@wrong(start=[(0, 0), (-7, 3), (-9, -4), (-12, 5)], claims=[STILL], V="inf", rigid=True)
def leads_off_from_three_abreast(given: Given, others: list[Neighbour]) -> Decision:
    """All three can be paused at x = -1."""
    return move_by(0, 1) if all(p.x == -1 for p in others) else move_by(leader(others))


@wrong(start=[(0, 0), (-7, 3), (-9, -4), (-11, 5), (-13, -1), (-17, 2)], claims=[STILL], V="inf")
def leads_off_from_five_in_step(given: Given, others: list[Neighbour]) -> Decision:
    """The five can be paused at x = -1 to -5."""
    in_step = all(any(p.x == -k for p in others) for k in range(1, 6))
    return move_by(0, 1) if in_step else move_by(leader(others))


@wrong(start=[(-30, -20), (93, 62)], V="inf", scheduler="fsync", rigid=True,
       claims=[always("off-the-hole", lambda s: all(square(p) * 10**4 > 1 for p in s.positions))])
def crosses_a_hole(given: Given, others: list[Neighbour]) -> Decision:
    """The line between the two passes through the origin."""
    return move_by(leader(others))


@wrong(V="inf", robots=2, rigid=True, assume=lambda s: gap(s) > 2,
       claims=[always("never-root-two", lambda s: gap(s) != 2)])
def passes_an_irrational_distance(given: Given, others: list[Neighbour]) -> Decision:
    """The distance falls to 0 continuously."""
    return move_by(leader(others))


@wrong(start=[(0, 0), (10, 0)], property="collision-freedom", V="inf", scheduler="fsync",
       rigid=True)
def crosses_within_a_round(given: Given, others: list[Neighbour]) -> Decision:
    """The paths cross at 30/31 of one and 50/93 of the other."""
    if others[0].y != 0:
        return terminate()
    return move_by(7, 5) if others[0].x > 0 else move_by(-6, 9)


@wrong(property="collision-freedom", V="inf")
def rises_from_any_columns(given: Given, others: list[Neighbour]) -> Decision:
    """Two robots of one column rise to one point."""
    return move_by(0, max(p.y for p in [HERE, *others]))


# Wrong after a crash.

@wrong(**GATHER, start=[(0, 0), (-40, 9), (-23, -31)], scheduler="ssync", rigid=True, crashes=1)
def waits_at_a_gate(given: Given, others: list[Neighbour]) -> Decision:
    """A robot can crash at 5 from the leader, and the other then waits for ever."""
    goal = leader(others)
    return stay() if any(square(p - goal) == 25 for p in others) else move_by(goal)


@wrong(**GATHER, start=[(0, 0), (-90, 9), (-70, -31)], crashes=1, colours=2, start_colours="first")
def yields_to_a_docking_robot(given: Given, others: list[Neighbour]) -> Decision:
    """The first to make its last step, after 69 others, can crash while it shows that."""
    goal = leader(others)
    way = max(abs(goal.x), abs(goal.y))
    if way > 1:
        return stay() if any(p.light == 1 for p in others) else move_by(goal / way)
    return move_by(goal, light=1 if way > 0 else 0)


# Goals that can be dodged.

@wrong(problem="gathering", robots=2, scheduler="ssync")
def goes_a_third(given: Given, others: list[Neighbour]) -> Decision:
    """A round leaves a third of the gap or more."""
    return move_by(others[0] / 3)


@wrong(**GATHER, robots=5, scheduler="fsync", rigid=True)
def goes_half_to_the_centroid(given: Given, others: list[Neighbour]) -> Decision:
    """Each round halves the swarm."""
    return move_by(nearg.centroid([HERE, *others]) / 2)


@wrong(**GATHER, robots=6)
def goes_most_of_the_way(given: Given, others: list[Neighbour]) -> Decision:
    """Nobody ever reaches the leader."""
    return move_by(leader(others) * 2 / 3)


@wrong(**GATHER, robots=3, scheduler="ssync", rigid=True)
def goes_to_the_centroid(given: Given, others: list[Neighbour]) -> Decision:
    """Robots that take turns stay a triangle."""
    return move_by(nearg.centroid([HERE, *others]))


@wrong(**GATHER, robots=2, scheduler="ssync")
def goes_to_the_other(given: Given, others: list[Neighbour]) -> Decision:
    """Robots in step swap places."""
    return move_by(others[0])


@wrong(**GATHER, robots=2, colours=2, axes="none", units="own")
def two_colours_out_of_step(given: Given, others: list[Neighbour]) -> Decision:
    """Viglietta shows that no such table of two colours works under async."""
    return by_table("H1 O0 S1 S0", given, others)


@wrong(**GATHER, robots=2, scheduler="ssync")
def jumps_at_every_third_scale(given: Given, others: list[Neighbour]) -> Decision:
    """At each scale one goes only half-way, and each is that one again and again."""
    size, level = abs(others[0].x) + abs(others[0].y), 0
    while 0 < size < 1:
        size, level = size * 2, level + 1
    while size >= 2:
        size, level = size / 2, level - 1
    return move_by(others[0] if level % 3 == (leader(others) == HERE) else others[0] / 2)


@wrong(start=[(0, 0), (3, 1)], V="inf",
       claims=[eventually("low", lambda s: all(p.y < 10**7 for p in s.positions))])
def climbs_for_ever(given: Given, others: list[Neighbour]) -> Decision:
    """The leader rises by 1 at each Look."""
    return move_by(leader(others) + (0, 1))


@wrong(problem="convergence", V="inf", robots=2, scheduler="ssync")
def backs_away(given: Given, others: list[Neighbour]) -> Decision:
    """The gap grows."""
    return move_by(others[0] / -2)


@wrong(problem="near-gathering", robots=2, scheduler="ssync")
def never_stops(given: Given, others: list[Neighbour]) -> Decision:
    """Nobody terminates."""
    return move_by(others[0] / 4)


@wrong(problem="convergence", robots=(2, 4), V="inf", epsilon=1)
def stops_within_epsilon(given: Given, others: list[Neighbour]) -> Decision:
    """A robot terminates apart from the leader."""
    goal = leader(others)
    return terminate() if square(goal) < given.epsilon ** 2 else move_by(goal / 2)


# Wrong from a few starts.

@wrong(problem="convergence", scheduler="ssync")
def splits_round_a_circle(given: Given, others: list[Neighbour]) -> Decision:
    """A pair that is pulled apart by two neighbours each leaves two groups out of sight."""
    return move_by(centre(others))


@wrong(property="visibility", scheduler="ssync")
def heeds_the_farthest_alone(given: Given, others: list[Neighbour]) -> Decision:
    """Those two neighbours are the farthest, and then nothing keeps the pair."""
    return move_by(keeping_sight(given, sorted(others, key=square)[-1:], centre(others)))


@wrong(problem="convergence", scheduler="fsync")
def splits_round_the_centroid(given: Given, others: list[Neighbour]) -> Decision:
    """The two ends of a long link are each drawn into a crowd."""
    return move_by(nearg.centroid([HERE, *others]))


@wrong(**GATHER)
def leads_by_x_alone(given: Given, others: list[Neighbour]) -> Decision:
    """Two rightmost robots both stay."""
    return move_by(max([HERE, *others], key=lambda p: p.x))


@wrong(**GATHER, axes="one")
def leads_without_an_x_axis(given: Given, others: list[Neighbour]) -> Decision:
    """Two mirrored robots each take themselves for the leader."""
    return move_by(leader(others))


# Right.

@right(**GATHER)
def follows_the_leader(given: Given, others: list[Neighbour]) -> Decision:
    """The leader never moves, and each move to it covers delta."""
    return move_by(leader(others))


@right(**GATHER, crashes=2, rigid=True)
def follows_in_spite_of_crashes(given: Given, others: list[Neighbour]) -> Decision:
    """A crashed robot is never beyond the leader."""
    return move_by(leader(others))


@right(**GATHER, scheduler="ssync")
def terminates_when_together(given: Given, others: list[Neighbour]) -> Decision:
    """All are on one point only when that is the leader's."""
    return terminate() if all(p == HERE for p in others) else move_by(leader(others))


@right(**GATHER, robots=(2, 4))
def hesitates_at_three(given: Given, others: list[Neighbour]) -> Decision:
    """A robot is at that distance only once."""
    goal = leader(others)
    return move_by(goal / 3 if square(goal) == 9 else goal)


@right(**GATHER, robots=(2, 4))
def halves_and_then_arrives(given: Given, others: list[Neighbour]) -> Decision:
    """Its shape repeats at half the size, but only so often."""
    goal = leader(others)
    return move_by(goal / 2 if square(goal) > 1 else goal)


@right(problem="gathering", robots=2, scheduler="ssync")
def halves_down_to_a_speck(given: Given, others: list[Neighbour]) -> Decision:
    """The same, down to V / 2^40."""
    goal = leader(others)
    return move_by(goal / 2 if square(goal) * 2**80 > given.V ** 2 else goal)


@right(V="inf", robots=(2, 4),
       claims=[eventually("together", lambda s: all(p == s.positions[0] for p in s.positions))])
def comes_together_for_good(given: Given, others: list[Neighbour]) -> Decision:
    """All reach the leader, and stay."""
    return move_by(leader(others))


@right(problem="convergence", V="inf", robots=(2, 4))
def converges_to_the_centroid(given: Given, others: list[Neighbour]) -> Decision:
    """Cohen and Peleg prove it for async."""
    return move_by(nearg.centroid([HERE, *others]))


@right(problem="convergence", V="inf", robots=(2, 4), scheduler="ssync")
def converges_on_the_leader(given: Given, others: list[Neighbour]) -> Decision:
    """Each epoch takes delta off each gap, or halves it."""
    return move_by(leader(others) / 2)


@right(**GATHER, scheduler="fsync", rigid=True, axes="none", units="own")
def meets_at_the_centroid(given: Given, others: list[Neighbour]) -> Decision:
    """All arrive there in the first round."""
    return move_by(nearg.centroid([HERE, *others]))


@right(**GATHER, robots=2, colours=3, axes="none", units="own")
def three_colours(given: Given, others: list[Neighbour]) -> Decision:
    """Viglietta proves it for async, from any colours."""
    return by_table("H1 O0 S0 S1 S2 O1 O2 S2 S0", given, others)


@right(**GATHER, robots=2, colours=2, scheduler="ssync", axes="none", units="own")
def two_colours_in_rounds(given: Given, others: list[Neighbour]) -> Decision:
    """Viglietta proves it for ssync, from any colours."""
    return by_table("H1 O0 S1 S0", given, others)


@right(property="collision-freedom", V="inf", assume=lambda s: not share_a_column(s.positions))
def rises_in_its_own_column(given: Given, others: list[Neighbour]) -> Decision:
    """No robot's x ever changes."""
    return move_by(0, max(p.y for p in [HERE, *others]))


@right(property="visibility", robots=2, scheduler="ssync")
def halves_within_sight(given: Given, others: list[Neighbour]) -> Decision:
    """Both stay on the segment between them."""
    return move_by(others[0] / 2)


@right(start=[(0, 0), (9, 1), (4, 7)], V="inf",
       claims=[always("boxed", lambda s: all(0 <= p.x <= 9 for p in s.positions))])
def keeps_its_box(given: Given, others: list[Neighbour]) -> Decision:
    """A centroid lies in every convex set that holds the robots."""
    return move_by(nearg.centroid([HERE, *others]))


@right(property="visibility", robots=(2, 5), scheduler="ssync")
def keeps_sight(given: Given, others: list[Neighbour]) -> Decision:
    """Ando et al.: both of a pair stay within V/2 of their midpoint."""
    return move_by(keeping_sight(given, others, centre(others)))


@right(**GATHER, starts=lambda r: [(5 * t, -2 * t) for t in r.sample(range(99), r.choice([3, 5]))])
def meets_at_the_median(given: Given, others: list[Neighbour]) -> Decision:
    """The median of an odd line stays the median."""
    return move_by(sorted([HERE, *others], key=tuple)[len(others) // 2])


@right(**GATHER, robots=3, axes="none", units="own", scheduler="ssync", crashes=1)
def three_gather_in_spite_of_a_crash(given: Given, others: list[Neighbour]) -> Decision:
    """Agmon and Peleg, from memory: to a tower, to an obtuse corner, or to the incentre."""
    a, b, c = HERE, *others
    for p, q in ((a, b), (b, c), (c, a)):
        if p == q:
            return move_by(p)
    for p, (u, v) in zip((a, b, c), corners([a, b, c])):
        if u.dot(v) <= 0:
            return move_by(p)
    weights = [(b - c).length(), c.length(), b.length()]
    return move_by((b * weights[1] + c * weights[2]) / sum(weights, Real(0)))
