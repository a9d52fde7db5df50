"""Shows that the proof fails for unsafe code. scripts/proof runs this in its build folder."""

import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
FIGURE2 = "core/near_gathering/figure2.hpp"
PROVED, REFUTED, UNWRITABLE, NO_FOLD = "proved", "refuted", "does not compile", "is no fold"


class Edit(NamedTuple):
    file: str
    old: str
    new: str
    expected: str


BEHIND = "if (!(aware && along < zero_)) return;"
OBSERVE = "lower_to(seen.min_x, x);"
EDITS = {
    "no-edit": Edit(FIGURE2, BEHIND, BEHIND, PROVED),
    "early-return": Edit(FIGURE2, BEHIND, BEHIND + " if (across <= zero_) return;", REFUTED),
    "leash-by-reason": Edit(
        FIGURE2, "if (!(bound < room_)) return;",
        "if (!(bound < room_) || notes_.reasons_.for_room[axis_].rule == Rule::move_space) return;",
        UNWRITABLE),
    "index-64": Edit(FIGURE2, OBSERVE, "if (notes.reasons_.neighbour >= 64) return; " + OBSERVE,
                     UNWRITABLE),
    "index-64-in-the-fold": Edit("core/near_gathering/fold.hpp", "++reasons.neighbour;",
                                 "if (++reasons.neighbour >= 64) break;", NO_FOLD),
    "finish-at-the-corner": Edit(
        FIGURE2, "/*seen*/) const { return Decision::terminate(); }",
        "seen) const { return Decision::move_by({seen.max_x, seen.max_y}); }", REFUTED),
    "zero-bound-ignored": Edit(FIGURE2, "if (!(bound < room_)) return;",
                               "if (!(bound < room_) || bound == FT(0)) return;", REFUTED),
    "box-never-grows": Edit("core/geometry/kernel.hpp", "if (a < bound) bound = a;",
                            "if (a < bound && bound < FT(0)) bound = a;", REFUTED),
    "disk-is-a-square": Edit("core/geometry/norm.hpp", "x * x + y * y <= radius * radius",
                             "x * x <= radius * radius && y * y <= radius * radius", REFUTED),
}


def run(*command: object) -> subprocess.CompletedProcess[str]:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True)


def link(generated: subprocess.CompletedProcess[str], folder: Path) -> str:
    """Checks Link.v with these definitions in front of it, where they hide the true ones."""
    if generated.returncode != 0:
        return NO_FOLD if "not the fold" in generated.stderr else generated.stderr
    head, rest = Path("Link.v").read_text().split("Generated.\n", 1)
    (folder / "Attacked.v").write_text(f"{head}.\n{generated.stdout}{rest}")
    checked = run("coqc", "-q", "-Q", ".", "", "-Q", folder, "Attack", folder / "Attacked.v")
    if checked.returncode == 0:
        return PROVED
    line = int(checked.stderr.split(", line ")[-1].split(",")[0])
    in_a_proof = (folder / "Attacked.v").read_text().splitlines()[line - 1].startswith("Proof.")
    return REFUTED if in_a_proof else checked.stderr


def edited(edit: Edit, folder: Path) -> str:
    for name in ("include", "core", "properties", "fuzz"):
        shutil.copytree(ROOT / name, folder / name, symlinks=True)
    source = (folder / edit.file).read_text()
    if source.count(edit.old) != 1:
        return "no longer applies"
    (folder / edit.file).write_text(source.replace(edit.old, edit.new))
    built = run("g++", "-std=c++20", f"-I{folder}/include", "-o", folder / "generate",
                ROOT / "proofs/generate.cpp", folder / "properties/solver/tracing.cpp",
                folder / "fuzz/near_gathering/slips.cpp")
    if built.returncode != 0:
        return UNWRITABLE if "is private" in built.stderr else built.stderr
    return link(run(folder / "generate"), folder)


def attack(name: str) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        if name in EDITS:
            outcome = edited(EDITS[name], Path(folder))
            as_expected = outcome == EDITS[name].expected
        else:
            outcome = link(run("./generate", name), Path(folder))
            as_expected = outcome in (REFUTED, NO_FOLD)
    print(f"{'ok' if as_expected else 'UNEXPECTED':<10} {name:<22} {outcome}", flush=True)
    return as_expected


def main() -> int:
    names = sys.argv[1:] or [*EDITS, *run("./generate", "--harmful").stdout.split()]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(attack, names))) else 1


sys.exit(main())
