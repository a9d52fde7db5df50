"""Shows how long work gets on, in a terminal or a notebook."""

import shutil
import sys
import time

PATIENCE = 1.0  # Seconds.


class Display:
    def __init__(self) -> None:
        stream = sys.stderr
        self.is_watched = stream is not None and (
            type(stream).__module__.startswith("ipykernel") or stream.isatty())
        self.began = time.monotonic()
        self.shown = 0
        self.steps: list[str] = []
        self.warnings: list[str] = []

    def step(self, line: str) -> None:
        self.steps.append(line)
        self.progress(line)

    def warning(self, line: str) -> None:
        self.warnings.append(line)

    def progress(self, text: str) -> None:
        if self.is_watched and time.monotonic() - self.began >= PATIENCE:
            line = text.strip()[:shutil.get_terminal_size().columns - 1]
            self.shown = max(self.shown, len(line))
            print("\r" + line.ljust(self.shown), end="", file=sys.stderr, flush=True)

    def notice(self, text: str) -> None:
        self.wipe()
        print(text, end="", file=sys.stderr, flush=True)

    def wipe(self) -> None:
        if self.shown:
            print("\r" + " " * self.shown + "\r", end="", file=sys.stderr, flush=True)
        self.shown = 0
