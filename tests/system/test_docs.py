"""Runs the manual. A line of an `sh` block must exit with 0, or as its "# exit N" says; a
`console` block must print what it shows. `bash` blocks install or measure, and are not run."""

import os
import re
import subprocess

from support import NEARG, ROOT, SystemTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors_of(page):
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"(?m)^#+ (.*)", page.read_text())]


class Manual(SystemTest):
    def setUp(self):
        super().setUp()
        for name in ("examples", "tests"):
            (self.folder / name).symlink_to(ROOT / name)
        (self.folder / "build" / "bin").mkdir(parents=True)
        (self.folder / "build" / "bin" / "nearg").symlink_to(NEARG)

    def shell(self, command):
        environment = {**os.environ, "PATH": f"{self.folder}/build/bin:{os.environ['PATH']}"}
        return subprocess.run(command.replace("scripts/run", "build/bin/nearg"), shell=True,
                              cwd=self.folder, env=environment, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True)

    def test_every_command_runs_as_written(self):
        blocks = [block for page in PAGES
                  for block in re.findall(r"(?ms)^```(sh|console)\n(.*?)^```", page.read_text())]
        self.assertGreater(len(blocks), 10)
        for kind, text in blocks:
            if kind == "console":
                command, shown = text[2:].split("\n", 1)
                self.assertEqual(self.shell(command).stdout, shown, command)
                continue
            for command in text.replace("\\\n", " ").splitlines():
                status = re.search(r"# exit (\d)", command)
                done = self.shell(command)
                self.assertEqual(done.returncode, int(status[1]) if status else 0,
                                 f"{command}\n{done.stdout}{done.stderr}")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for name, anchor in re.findall(r"\]\(([^):#]*)#?([\w-]*)\)", page.read_text()):
                target = page.parent / (name or page.name)
                self.assertTrue(target.exists(), f"{page}: {name}")
                self.assertTrue(not anchor or anchor in anchors_of(target), f"{page}: {anchor}")

    def test_every_name_and_flag_is_in_the_manual(self):
        manual = "".join(page.read_text() for page in PAGES)
        names = [entry["name"] for kind, group in self.report(0, "list").items()
                 if kind not in ("mutants", "obligations") for entry in group]
        for command in re.findall(r"(?m)^  ([a-z]+)  ", self.nearg(0, "--help")[0]):
            names += re.findall(r"--[\w-]+", self.nearg(0, command, "--help")[0])
        self.assertEqual([name for name in names if f"`{name}" not in manual], [])

    def test_the_figures_are_current(self):
        for name, *source in [("stranded.svg", "tests/data/stranded.json"),
                              ("regions.svg", "examples/one-look.json", "--regions", 0)]:
            self.nearg(0, "view", *source, "-o", name)
            self.assertEqual((self.folder / name).read_text(), (ROOT / "docs" / name).read_text())
