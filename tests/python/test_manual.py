"""Follows the tutorial, and runs the listings of the Python page."""

import re
import subprocess
from pathlib import Path

import pytest

import nearg

ROOT = Path(__file__).resolve().parents[2]


def blocks(page):
    return re.findall(r"(?ms)^```(\w+)\n(.*?)^```", (ROOT / "docs" / page).read_text())


def follow(page):
    """Writes its listings to their files, runs its commands, and returns what they print."""
    for name in ("scripts", "build"):
        Path(name).symlink_to(ROOT / name)
    printed = ""
    for kind, text in blocks(page):
        if kind == "shell":
            done = subprocess.run(["bash", "-e", "-c", text], capture_output=True, text=True)
            assert done.returncode == 0, done.stdout + done.stderr
            printed += done.stdout
        elif kind == "text":
            assert text in printed
        elif kind not in ("bash", "console"):
            file = Path(text.split()[1])
            file.parent.mkdir(exist_ok=True)
            file.write_text(text)
    return printed


def test_the_tutorial_runs_as_written():
    assert "[  PASSED  ] 2 tests" in follow("tutorial.md") and Path("meet.html").exists()


def test_the_readme_runs_as_written():
    assert "FAIL" in follow("../README.md")


def test_every_public_name_is_in_the_reference():
    pages = "".join((ROOT / "docs" / page).read_text() for page in ("python.md", "your-problem.md"))
    assert [name for name in nearg.__all__ if not re.search(f"`{name}\\b", pages)] == []


@pytest.mark.parametrize("page", ["python.md", "your-problem.md", "proofs.md", "solving.md",
                                  "experiments.md"])
def test_the_listings_hold(page):
    listings = [text for kind, text in blocks(page) if kind == "python"]
    assert listings and all("assert" in text for text in listings)
    for text in listings:
        exec(text, {})
