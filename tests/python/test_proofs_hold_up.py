"""What `prove` proves, no campaign or search refutes. NEARG_THEOREMS sets how many are drawn, and
NEARG_FIRST_THEOREM the first one's seed."""

import os
from collections import Counter
from fractions import Fraction
from itertools import combinations
from random import Random

import nearg
from nearg import Point, Real, move_by

ZERO = Real(0)
SHARES = [Fraction(n, 6) for n in (0, 0, 2, 3, 3, 6, 6, 9, -3)]
SCHEDULERS = ["async", "async", "ssync", "ssync", "fsync", "centralized", "lc-atomic",
              "move-atomic"]


def any_model(random):
    model = dict(scheduler=random.choice(SCHEDULERS), rigid=random.random() < 0.4, V="inf",
                 axes=random.choice(["both", "both", "one", "chirality", "none"]),
                 units=random.choice(["shared", "own"]))
    if model["axes"] != "both" and random.random() < 0.5:
        model["frames"] = "changing"
    return model


def any_condition(random):
    return random.choice([lambda p: False, lambda p: False, lambda p: p == Point(),
                          lambda p: p.dot(p) < 4, lambda p: p.x > 0, lambda p: p.y >= p.x,
                          lambda p: abs(p.x) > 3])


def rendezvous(random):
    """A known table with a few slips, some of which read a distance or a direction."""
    rules = random.choice(["H0", "O0", "S1 S0 O1 H0", "S1 S0 O1 H0", "H1 O0 S0 S1 S2 O1 O2 S2 S0"])
    usual = [({"S": 0, "H": Fraction(1, 2), "O": 1}[move], int(colour))
             for move, colour in rules.split()]
    colours = round(len(usual) ** 0.5)
    other = list(usual)
    for table in [other] * random.randint(1, 2) + [usual] * random.choice([0, 0, 1]):
        table[random.randrange(len(table))] = random.choice(SHARES), random.randrange(colours)
    condition = any_condition(random)

    def protocol(given, others):
        table = other if condition(others[0]) else usual
        share, colour = table[given.light * colours + others[0].light]
        return move_by(others[0] * share, light=colour)

    return protocol, dict(any_model(random), robots=2, colours=colours, shared_points=True,
                          problem=random.choice(["gathering", "convergence"]),
                          on_a_line=random.random() < 0.4,
                          start_colours=random.choice(["any", "same", "first"]))


def any_target(random):
    """A number from the others' coordinates."""
    target = random.choice([
        lambda xs: ZERO, lambda xs: max(xs), lambda xs: min([ZERO, *xs]),
        lambda xs: max([ZERO, *xs]), lambda xs: xs[0], lambda xs: min(xs, key=abs),
        lambda xs: sum(xs) / (len(xs) + 1), lambda xs: sorted([ZERO, *xs])[(len(xs) + 1) // 2],
        lambda xs: (min([ZERO, *xs]) + max([ZERO, *xs])) / 2,
        lambda xs: min([x for x in xs if x > 0], default=ZERO),
        lambda xs: max(Real(-1), min(Real(1), xs[-1]))])
    share = random.choice([1, 1, 1, Fraction(1, 2), Fraction(1, 3), 2])
    return lambda xs: target(xs) * share if xs else ZERO


def on_a_line(random):
    usual, other, condition = any_target(random), any_target(random), any_condition(random)

    def protocol(given, others):
        return move_by((other if condition(others[0]) else usual)([p.x for p in others]), 0)

    def stragglers(swarm):
        xs = [p.x for p in swarm.positions]
        return sum(x != max(xs) for x in xs)

    theorem = dict(any_model(random), robots=random.choice([2, 3]), on_a_line=True,
                   shared_points=True, problem=random.choice(["gathering", "convergence"]))
    if random.random() < 0.4:
        theorem.update(ranking=stragglers, rigid=True, axes="both", frames=None,
                       crashes=random.choice([None, None, 1]))
    return protocol, theorem


def in_the_box(swarm):
    return all(abs(p.x) <= 4096 and abs(p.y) <= 4096 for p in swarm.positions)


def in_columns(swarm):
    return all(p.x != q.x for p, q in combinations(swarm.positions, 2))


def in_order(swarm):
    return swarm.positions[0].x < swarm.positions[1].x


def any_safety(random):
    test = random.choice([in_the_box, in_columns, in_order])
    claim = random.choice([dict(claims=[nearg.always("kept", test)]),
                           dict(property="collision-freedom")])
    theorem = dict(any_model(random), **claim, assume=test, robots=random.choice([2, 3]),
                   crashes=random.choice([None, None, 1]))
    if random.random() < 0.4:
        theorem.update(V=8, D=6, epsilon=1)
    if theorem["scheduler"] in ("ssync", "fsync") and random.random() < 0.3:
        theorem["atomic_rounds"] = True
    return theorem


def in_the_plane(random):
    across, up, condition = any_target(random), any_target(random), any_condition(random)
    stays_in_its_column, stops = random.random() < 0.4, random.random() < 0.3

    def protocol(given, others):
        if others and condition(others[0]):
            return nearg.terminate() if stops else move_by(0, up([p.x for p in others]))
        return move_by(0 if stays_in_its_column else across([p.x for p in others]),
                       up([p.y for p in others]))

    return protocol, any_safety(random)


def a_fold(random):
    blocks = random.choice([lambda p: p.x > 0, lambda p: p.x > 0, lambda p: p.x >= 0,
                            lambda p: p.x > 0 >= p.y, lambda p: p.x > 1])
    cap, share = random.choice([1, 2, 20]), random.choice([1, Fraction(1, 2), Fraction(1, 3)])
    rises = random.choice([0, 1])
    protocol = nearg.fold(
        lambda given: (cap, 0),
        lambda given, state, p: (min(state[0], p.x) if blocks(p) else state[0], max(state[1], p.y)),
        lambda given, state: move_by(state[0] * share, state[1] * rises))
    theorem = dict(any_model(random), property="collision-freedom", assume=in_columns)
    theorem.update(random.choice([{}, dict(V=8, D=6, epsilon=1)]))
    theorem.update(random.choice([{}, dict(axes="both", units="shared", frames=None)]))
    return protocol, theorem


def attacks(protocol, theorem, random):
    claims = {name: value for name, value in theorem.items() if name != "ranking"}
    robots = claims.pop("robots", 3)
    yield nearg.check(protocol, **claims, robots=robots, seed=1, cases=24, max_looks=600, time=5)
    start = [(2 * robot, 0 if theorem.get("on_a_line") else random.randint(0, 3))
             for robot in range(robots)]
    try:
        yield nearg.check(protocol, start, **claims, exhaustive=True, depth=5, max_states=1500,
                          time=2)
    except nearg.InputError as error:
        assert "start" in str(error)  # Its frames and colours make too many.


def test_nothing_refutes_what_is_proved():
    first = int(os.environ.get("NEARG_FIRST_THEOREM", 0))
    verdicts = Counter()
    for seed in range(first, first + int(os.environ.get("NEARG_THEOREMS", 32))):
        random = Random(seed)
        family = [rendezvous, on_a_line, in_the_plane, a_fold][seed % 4]
        protocol, theorem = family(random)
        proof = nearg.prove(protocol, **theorem, time=2, cases=1)
        verdicts[family.__name__, proof.verdict] += 1
        for attack in attacks(protocol, theorem, random) if proof else ():
            assert attack.verdict != "fail", f"theorem {seed}: {theorem}\n{proof}\n{attack}"
    print(sorted(verdicts.items()))
    assert {"pass", "fail"} <= {verdict for _, verdict in verdicts}
