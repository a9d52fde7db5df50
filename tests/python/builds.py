"""Ports of Figure 2 and of Ando's protocol to floats, with slips that can be switched on."""

import math
from functools import partial

import nearg

TILT = 2.0**-10


def rough_root(a):
    """One step of Newton's method from a guess by the exponent."""
    guess = 2.0 ** (math.frexp(a)[1] // 2)
    return (guess + a / guess) / 2 if a else 0.0


def wrapped_square(a):
    """The square in q16.16, as a 32-bit integer keeps it."""
    return ((round(a * 65536) ** 2 >> 16) + 2**31) % 2**32 / 65536 - 2**15


def figure2(given, others, slip=None, unit=2.0**-53, extent=1e4):
    """With the margins of the hardened build. `unit` is the relative error of a rounding."""
    sqrt = rough_root if slip == "root" else math.sqrt
    square = wrapped_square if slip == "overflow" else lambda a: a * a
    zero = 1e-6 if slip == "epsilon" else 0.0
    others = others[:16] if slip == "buffer" else others
    v = given.V
    rho = min(v / 4, v - given.D)
    stop, inner, outer = min(given.epsilon, rho / 2), v - rho, v - rho / 2
    guard = 4 * unit * max(extent, v)
    stuck, edge, arc = 4 * guard, 8 * unit * v, 32 * unit * v * math.sqrt(v / rho)
    axes = [[0.0] + [p[axis] for p in others] for axis in (0, 1)]
    spare = stop * (1 - TILT) - math.hypot(*(max(a) - min(a) for a in axes))
    rank = 2 * TILT * stuck + 32 * unit * stop
    if all(TILT * max(a) <= spare + rank * sum(c > 0 for c in a) for a in axes):
        return nearg.terminate()

    def chord(radius, across):
        if slip == "acos":
            return radius * math.sin(math.acos(across / radius))
        return sqrt(max(square(radius) - square(across), 0.0))

    def room(alongs, acrosses):
        limit = min(rho / 2, max(alongs))
        for along, across in zip(alongs, acrosses):
            if along > zero and across <= 0:
                limit = min(limit, along)
            is_near = max(-along, abs(across)) <= inner + edge
            if along < 0 and is_near and square(along) + square(across) <= square(outer + edge):
                reach = max(chord(inner if across > 0 else outer, across), chord(outer, inner))
                limit = min(limit, max(0.0, along + min(inner, reach) - arc))
        return limit

    right, up = room(axes[0], axes[1]), room(axes[1], axes[0])
    step = max(right, up) / 2 - guard if max(right, up) >= stuck else 0.0
    return (step, 0.0) if right > up else (0.0, step)


def smallest_circle(points):
    def holds(circle, p):
        return abs(p - circle[0]) <= circle[1] * (1 + 1e-14)

    def through(a, b, c):
        w = (c - a) / (b - a)
        if w.imag == 0:
            a, b = max((a, b), (a, c), (b, c), key=lambda pair: abs(pair[0] - pair[1]))
            return (a + b) / 2, abs(a - b) / 2
        centre = a + (b - a) * (w - abs(w) ** 2) / (2j * w.imag)
        return centre, abs(centre - a)

    points = sorted(points, key=lambda p: hash((p.imag, p.real)))
    circle = (points[0], 0.0)
    for i, a in enumerate(points):
        if not holds(circle, a):
            circle = (a, 0.0)
            for j, b in enumerate(points[:i]):
                if not holds(circle, b):
                    circle = ((a + b) / 2, abs(a - b) / 2)
                    for c in points[:j]:
                        circle = circle if holds(circle, c) else through(a, b, c)
    return circle


def ando(given, others, slip=None, margin=0.0):
    """As the paper gives it, with a move shortened by `margin` times V. It never stops."""
    sqrt = rough_root if slip == "root" else math.sqrt
    square = wrapped_square if slip == "overflow" else lambda a: a * a
    points = [complex(*p) for p in (others[:16] if slip == "buffer" else others)]
    goal = smallest_circle([0j] + points)[0]
    if abs(goal) <= (1e-3 if slip == "epsilon" else 0.0):
        return 0.0, 0.0
    way, step = goal / abs(goal), abs(goal)
    for p in points:
        along, across = (p / way).real / 2, (p / way).imag / 2
        if slip == "acos" and p:
            across = abs(p) / 2 * math.sin(math.acos(2 * along / abs(p) * abs(way)))
        limit = along + sqrt(max(square(given.V / 2) - square(across), 0.0))
        step = min(step, limit - margin * given.V)
    return max(step, 0.0) * way.real, max(step, 0.0) * way.imag


def exact_ando(given, others):
    goal = nearg.smallest_circle([nearg.Point(), *others]).centre
    share, reach = nearg.Real(1), goal.dot(goal)
    for p in others:
        if (2 * goal - p).dot(2 * goal - p) > given.V**2:
            lean = goal.dot(p)
            room = nearg.sqrt(lean**2 + reach * (given.V**2 - p.dot(p)))
            share = min(share, (lean + room) / (2 * reach))
    return nearg.move_by(goal * share)


def build(function, **settings):
    return nearg.in_floats(partial(function, **settings))
