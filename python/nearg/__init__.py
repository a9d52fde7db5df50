"""Exact verification and property testing for Look-Compute-Move robots. See docs/python.md."""

from . import _arrays, _nearg
from ._nearg import BudgetExceeded, InputError, Real
from .claims import (Claim, Swarm, always, each_look, each_step, eventually, infinitely_often,
                     sometimes)
from .commands import check, merge, prove, replay, run, validate, worst
from .floats import FloatGiven, FloatNeighbour, in_floats
from .folds import fold
from .geometry import (Circle, Point, centroid, cocircular, collinear, convex_hull, multiplicities,
                       regular_polygon, root, round_down, similar, smallest_circle, sqrt,
                       symmetricity)
from .limits import from_limit
from .problem import Problem
from .protocol import Decision, Given, Neighbour, move_by, stay, terminate
from .report import Report, Violation
from .simulation import Simulation

_arrays.introduce()

__version__ = _nearg.version
__all__ = [
    "BudgetExceeded", "Circle", "Claim", "Decision", "FloatGiven", "FloatNeighbour", "Given",
    "InputError", "Neighbour", "Point", "Problem", "Real", "Report", "Simulation", "Swarm",
    "Violation", "always", "centroid", "check", "cocircular", "collinear", "convex_hull",
    "each_look", "each_step", "eventually", "fold", "from_limit", "in_floats", "infinitely_often",
    "merge", "move_by", "multiplicities", "prove", "regular_polygon", "replay", "root",
    "round_down", "run", "similar", "smallest_circle", "sometimes", "sqrt", "stay", "symmetricity",
    "terminate", "validate", "worst",
]
