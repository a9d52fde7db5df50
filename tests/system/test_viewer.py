import itertools
import json
import math
import os
import pathlib
import re
import unittest
from xml.etree import ElementTree

from browser import CHROMIUM, Browser
from support import DATA, SystemTest

# Where on the plane the pixels of a colour lie, on average.
LOCATE = """((red, green, blue) => {
  const plane = document.getElementById("plane");
  const {data} = plane.getContext("2d").getImageData(0, 0, plane.width, plane.height);
  let [sum, count] = [0, 0];
  for (let i = 0; i < data.length; i += 4) {
    if (data[i] !== red || data[i + 1] !== green || data[i + 2] !== blue) continue;
    sum += (i / 4) %% plane.width;
    ++count;
  }
  return count ? sum / count : null;
})(%d, %d, %d)"""
CHOSEN, ALARM, EXACT = (0x1D, 0x4E, 0xD8), (0xC2, 0x41, 0x0C), (0x0E, 0x74, 0x90)
AMBER = (0xF5, 0x9E, 0x0B)
DARK_PIXELS = """(() => {
  const plane = document.getElementById("plane");
  const {data} = plane.getContext("2d").getImageData(0, 0, plane.width, plane.height);
  return data.filter((_, i) => i % 4 === 0 && data[i + 3] > 128
                               && data[i] + data[i + 1] + data[i + 2] < 330).length;
})()"""


@unittest.skipUnless(CHROMIUM, "scripts/test installs Chromium")
class Viewer(SystemTest):
    page = None

    def show(self, trace, *flags, phone=None):
        self.nearg(0, "view", trace, "-o", "page.html", *flags)
        if not self.page:
            self.page = Browser(self.folder / "profile")
            self.addCleanup(self.page.close)
        if phone:
            self.page.become_a_phone(*phone)
        self.page.open(self.folder / "page.html")
        return self.page

    def tearDown(self):
        self.assertEqual(self.page.seen("Runtime.exceptionThrown"), [])
        requests = self.page.seen("Network.requestWillBeSent")
        self.assertEqual([r["request"]["url"] for r in requests],
                         [(self.folder / "page.html").as_uri()])
        if folder := os.environ.get("SCREENSHOTS"):
            name = self.id().rsplit(".", 1)[1]
            pathlib.Path(folder, name + ".png").write_bytes(self.page.screenshot())

    def locate(self, colour):
        return self.page.evaluate(LOCATE % colour)

    def value(self, expression):
        return json.loads(self.page.evaluate(f"JSON.stringify({expression})"))

    def drawn(self):
        return self.value("[...viewer.plane.drawn]")

    def labels(self):
        """The words on the plane, none of which may touch another."""
        placed = self.value("viewer.plane.labels.placed")
        for a, b in itertools.combinations(placed, 2):
            self.assertTrue(abs(2 * (a["x"] - b["x"]) + a["width"] - b["width"]) + 1e-6
                            >= a["width"] + b["width"] or abs(a["y"] - b["y"]) >= 15 - 1e-6, (a, b))
        return [label["text"] for label in placed]

    def test_opens_on_what_the_claim_is_about_even_on_a_phone(self):
        page = self.show(DATA / "stranded.json")
        for width in (1280, 390):
            page.call("Emulation.setDeviceMetricsOverride", width=width, height=800,
                      deviceScaleFactor=1, mobile=False)
            page.press("v")
            self.assertEqual(self.drawn(), ["distance ε′ from robot 0"])
            self.assertLessEqual({"distance ε′ from robot 0", "robot 0, terminated", "robot 1",
                                  "21.2603 apart"}, set(self.labels()))
            self.assertRegex(self.labels()[0], r"^[125]0*$")
            self.assertLessEqual(self.value("document.documentElement.scrollWidth"), width)
        self.assertIn("collision-freedom: heldtermination: violated", page.text("statuses"))
        self.assertIn("Lookholds a move", page.text("legend"))

    def test_every_length_is_in_the_norm_of_the_trace(self):
        page = self.show(DATA / "regressions" / "stranded-norm-3.json")
        self.assertIn("132.606", page.text("verdict"))
        self.assertIn("132.606 apart", self.labels())
        for norm, distance in ("1", 7), ("inf", 4):
            (self.folder / "apart.json").write_text(json.dumps({
                "format": 2, "protocol": "near-gathering", "problem": "gathering", "norm": norm,
                "V": 160, "D": 120, "epsilon": 20, "robots": [[0, 0], [3, 4]],
                "schedule": [{"look": [0, 1]}]}))
            self.show("apart.json")
            self.assertIn(f"{distance} apart", self.labels())

    def robots_in_sight(self):
        return self.value("viewer.places().filter((place) => viewer.camera.shows([place])).length")

    def test_fingers_zoom_and_pan_and_find_the_violation_again(self):
        page = self.show(DATA / "stranded.json", phone=(390, 844))
        opening, scale = self.value("viewer.camera.describe()"), self.value("viewer.camera.scale")
        x, y = page.middle("plane")
        page.touch(*([(x - gap, y), (x + gap, y)] for gap in (60, 45, 30)))
        self.wait_for(lambda: abs(self.value("viewer.camera.scale") / scale - 0.5) < 0.01)
        for _ in range(4):
            page.touch(*([(along, y)] for along in range(20, 380, 40)))
        self.assertGreater(self.robots_in_sight(), 0)
        page.touch(*([(x - step, y - step)] for step in range(-150, 180, 10)))
        lens = page.box("lens")
        self.assertTrue(any(along > lens["right"] or down > lens["height"] + 6
                            for along, down in self.value("viewer.plane.pixels")))
        page.touch([page.middle("further")])
        self.wait_for(lambda: self.value("viewer.camera.scale") < scale / 3)
        page.touch([page.middle("fault")])
        self.wait_for(lambda: self.value("viewer.camera.describe()") == opening)
        for button in ("nearer", "further", "fault", "back", "play", "forward", "robot"):
            self.assertGreaterEqual(min(page.box(button)[side] for side in ("width", "height")), 44)

    def test_a_tap_chooses_a_robot_and_a_pinch_does_not(self):
        page = self.show(DATA / "stranded.json", phone=(390, 844))
        chosen, plane = self.value("viewer.robot"), page.box("plane")

        def first_robot():
            x, y = self.value("viewer.plane.pixels[0]")
            return plane["x"] + x, plane["y"] + y

        x, y = first_robot()
        page.touch(*([(x, y), (x + gap, y)] for gap in (60, 55, 50)))
        self.wait_for(lambda: self.value("viewer.aim !== viewer.camera.describe()"))
        self.assertEqual((chosen, self.value("viewer.robot")), (1, 1))
        page.touch([first_robot()])
        self.wait_for(lambda: self.value("viewer.robot") == 0)

    def test_a_name_is_nearest_to_its_own_robot_or_has_a_line_to_it(self):
        (self.folder / "row.json").write_text(json.dumps({
            "V": 160, "D": 120, "epsilon": 20,
            "robots": [[0, 0], [3, 2], [6, 0], [3, -2], [100, 0]]}))
        self.show("row.json")
        pixels = self.value("viewer.plane.pixels")
        names = [box for box in self.value("viewer.plane.labels.placed") if "robot" in box["text"]]
        self.assertEqual(len(names), 5)
        for box in names:
            gaps = [math.hypot(max(box["x"] - x, 0, x - box["x"] - box["width"]),
                               max(box["y"] - y, 0, y - box["y"] - box["height"]))
                    for x, y in pixels]
            self.assertTrue(box["isLed"] or box["text"] == f"robot {gaps.index(min(gaps))}", box)

    def test_a_move_that_the_next_round_cuts_is_no_longer_pending(self):
        (self.folder / "cut.json").write_text(json.dumps({
            "format": 2, "protocol": "cog", "scheduler": "ssync", "V": 16, "D": 12, "epsilon": 1,
            "robots": [[0, 0], [8, 0]],
            "schedule": [{"look": [0]}, {"move": [{"robot": 0, "fraction": 0.5}]}, {"look": [1]}]}))
        page = self.show("cut.json")
        page.press("End")
        self.assertNotIn("pending", page.text("facts"))
        page.press("ArrowLeft")
        self.assertIn("pending", page.text("facts"))

    def test_a_phone_on_its_side_gives_the_picture_its_whole_height(self):
        found = self.report(1, "check", "--protocol", "flocchini-3", "--seed", 1)
        for trace in found["violations"][0]["trace"], DATA / "stranded.json":
            page = self.show(trace, phone=(844, 390))
            self.assertGreater(page.box("plane")["height"], 380)
            self.assertLess(page.box("play")["bottom"], 390)
            self.assertLessEqual(self.value("document.documentElement.scrollWidth"), 844)

    def test_the_picture_follows_the_robots_that_act(self):
        page = self.show(DATA / "half-cog-collision.json")
        page.press("Home")
        for _ in range(self.value("viewer.trace.length") + 1):
            self.assertEqual(self.value(
                "[...viewer.trace.culprits(), ...viewer.trace.actors(viewer.time - 1)]"
                ".filter((robot) => !viewer.camera.shows([viewer.places()[robot]]))"), [])
            self.assertIsNotNone(self.locate(ALARM))
            page.press("ArrowRight")

    def test_a_crowd_keeps_its_timeline_still_and_its_end_in_sight(self):
        rows = (f"{i % 6 * 40 + i * i % 11},{i // 6 * 40 + i * i % 13}" for i in range(30))
        (self.folder / "swarm.csv").write_text("\n".join(rows))
        self.nearg(0, "run", "swarm.csv", "--V", 80, "--D", 60, "--epsilon", 10, "--seed", 1,
                   "--save", "crowd.json")
        page = self.show("crowd.json")
        page.press("End", "f")
        self.assertGreater(self.value("viewer.camera.shareOf(viewer.places())"), 0.4)
        window = page.text("window")
        self.assertIn("robots 0–7 of 30", window)
        x, y = page.middle("timeline")
        page.click(x / 2, y + 50)
        self.assertEqual((self.value("viewer.robot"), page.text("window")), (7, window))

    def test_space_plays_whatever_was_clicked_and_lists_keep_their_place(self):
        page = self.show(DATA / "halving-gap.json", "--arith", "float-plain")
        page.evaluate("document.getElementById('events').scrollTop = 100")
        page.click(*page.middle("nearer"))
        self.assertEqual(self.value("document.getElementById('events').scrollTop"), 100)
        page.press(" ")
        self.assertEqual(page.text("play"), "Pause")

    def test_lists_the_events_in_the_words_of_the_report(self):
        report = self.nearg(1, "replay", DATA / "stranded.json")[0]
        story = re.findall(r"(?m)^  event \d +(.*)", report)
        page = self.show(DATA / "stranded.json")
        self.assertEqual(page.text("events"),
                         "".join(f"{i} {line}" for i, line in enumerate(story)))
        page.evaluate("document.querySelectorAll('#events li')[1].click()")
        self.assertIn("after event 1 ", page.text("clock"))

    def test_shows_loops_lights_and_frames(self):
        found = self.report(1, "check", "--protocol", "flocchini-3", "--seed", 1)
        page = self.show(found["violations"][0]["trace"])
        self.assertEqual(self.drawn(), ["frames"])
        self.assertLessEqual({"robot 1, colour 1", "1 before the loop"}, set(self.labels()))
        self.assertIsNotNone(self.locate(AMBER))
        self.assertIn("repeat for ever.0 robot 0 Looks", page.text("events"))
        self.assertIn("the loopcolour 0", page.text("legend"))
        page.press("r")
        self.assertEqual(self.drawn(), ["frames"])

    def test_charts_a_loop_on_a_line_against_time(self):
        found = self.report(1, "check", "--protocol", "flocchini-3", "--seed", 1)
        page = self.show(found["violations"][0]["trace"])
        for words in ("against time", "this repeats for ever", "robot 1", "colour 2"):
            self.assertIn(words, page.text("chart"))
        cursor = "Number(document.getElementById('cursor').getAttribute('x'))"
        end = self.value(cursor)
        page.press("ArrowLeft")
        self.assertLess(self.value(cursor), end)

    def test_charts_the_diameter_of_a_suspect_run(self):
        rounds = [{"look": [0]}, {"move": [{"robot": 0}]}] * 30
        (self.folder / "suspect.json").write_text(json.dumps({
            "format": 3, "protocol": "cog", "problem": "gathering", "V": "inf",
            "suspect": "it shrinks", "robots": [[0, 0], [3, 4]], "schedule": rounds}))
        page = self.show("suspect.json")
        self.assertIn("suspect run: it shrinks", page.text("verdict"))
        self.assertIn("logarithmic", page.text("chart"))
        self.assertIn(f"{5 / 2 ** 30:.2g}", page.text("chart"))

    def test_opens_on_a_collision_across_a_tiny_gap(self):
        self.show(DATA / "halving-gap.json", "--arith", "float-plain")
        self.assertEqual(self.drawn(), ["inset"])
        self.assertLessEqual({"robots 0 and 1 collide here", "1.421×10⁻¹⁴ apart before", "5×10⁻¹⁵"},
                             set(self.labels()))
        self.nearg(0, "view", DATA / "halving-gap.json", "--arith", "float-plain", "-o", "gap.svg")
        self.assertIn("the whole swarm", (self.folder / "gap.svg").read_text())

    def test_shows_crashes_errors_and_each_robots_own_sight(self):
        (self.folder / "faults.json").write_text(json.dumps({
            "format": 2, "protocol": "cog", "radii": "16..32", "radius": [16, 32], "D": 12,
            "epsilon": 1, "crashes": 1, "sensor-error": 0.25, "robots": [[0, 0], [8, 0]],
            "axes": "none", "frames": "changing",
            "schedule": [{"crash": [1]}, {"look": [0], "views": [
                {"north": [1, 0], "errors": [{"robot": 1, "by": [0, 0.25]}]}]}]}))
        page = self.show("faults.json")
        page.evaluate("document.getElementById('snapshot').click()")
        page.press("End", "r")
        self.assertLessEqual({"robot 1, crashed", "1 as seen", "V"}, set(self.labels()))
        self.assertIn("north (1, 0)", page.text("facts"))
        self.assertIn("robot 1 at (8, 0), seen at (8, 2)", page.text("facts"))
        self.assertIn("move to (4, 1), pending", page.text("facts"))
        self.assertNotIn("R", self.drawn())
        scale = self.value("viewer.camera.scale")
        page.press("ArrowDown", "r")
        self.assertAlmostEqual(self.value("viewer.camera.scale"), scale / 2)

    def test_shows_a_traitor_where_it_has_jumped(self):
        (self.folder / "traitor.json").write_text(json.dumps({
            "format": 4, "protocol": "cog", "V": 16, "D": 12, "epsilon": 1, "byzantine": 1,
            "robots": [[0, 0], [8, 0]],
            "schedule": [{"betray": [1], "to": [2, 6]}, {"look": [0]}]}))
        page = self.show("traitor.json")
        page.press("End")
        self.assertIn("robot 1, traitor", self.labels())
        self.assertIn("move to (1, 3), pending", page.text("facts"))

    def test_opens_at_the_violation_and_obeys_the_keyboard(self):
        page = self.show(DATA / "stranded.json")
        self.assertIn("termination is violated at event 3", page.text("verdict"))
        self.assertIn("rule 2 (move space)robot 2 at (16, 12)",
                      page.text("facts").replace("\n", ""))
        self.assertIsNotNone(self.locate(ALARM))
        page.press("ArrowLeft")
        self.assertIn("to (14, 16), pending", page.text("facts"))
        self.assertIsNotNone(self.locate(ALARM))
        before = self.locate(CHOSEN)
        page.press("d")
        self.assertAlmostEqual(self.locate(CHOSEN), before - 60, delta=2)
        page.press("Home", "ArrowUp")
        self.assertIn("(-10, 0)", page.text("facts"))
        page.press(" ")
        self.wait_for(lambda: "after event 3" in page.text("clock"))
        self.assertEqual(page.text("play"), "Play")
        page.press("v", "f")

    def test_shows_the_regions_of_a_lost_pair(self):
        found = self.report(1, "check", "--protocol", "mutant:no-halt-zones", "--seed", 1)
        page = self.show(found["violations"][0]["trace"])
        self.assertEqual(self.drawn(), ["R from robot %d" % found["violations"][0]["robots"][1]])
        page.press("r")
        self.assertLessEqual({"V", "Q1", "Q2", "R", "H1", "H2"}, set(self.labels()))

    def test_zooms_to_a_gap_far_below_the_precision_of_a_double(self):
        trace = json.loads((DATA / "halving-gap.json").read_text())
        trace["schedule"] *= 4
        (self.folder / "deep.json").write_text(json.dumps(trace))
        page = self.show("deep.json")
        page.press("End", "g")
        self.assertIn("(104 − 2⁻²³⁸, 0)", page.text("facts"))
        (runner, _), (target, _), _ = self.value("viewer.plane.pixels")
        self.assertGreater(target - runner, 200)

    def test_shows_both_arithmetics(self):
        page = self.show(DATA / "halving-gap.json", "--arith", "float-plain")
        self.assertIn("part at event 96", page.text("verdict"))
        self.assertIn("In exact arithmetic(104 − 2⁻⁴⁷, 0)", page.text("facts"))
        page.press("g")
        self.assertGreater(self.locate(CHOSEN) - self.locate(EXACT), 100)

    def test_text_from_a_file_stays_text(self):
        name = "<img src=x onerror=\"document.title='ran'\"><!--<script>&\x01.json"
        (self.folder / name).write_bytes((DATA / "stranded.json").read_bytes())
        page = self.show(name)
        self.assertEqual(page.text("title"), name)
        self.assertEqual(page.evaluate("document.images.length"), 0)
        self.nearg(0, "view", name, "-o", "figure.svg")
        title = ElementTree.parse(self.folder / "figure.svg").find("{*}title").text
        self.assertEqual(title, name.replace("\x01", "?"))
        self.nearg(1, "replay", name, "--junit", "junit.xml")
        self.assertIn("<img", ElementTree.parse(self.folder / "junit.xml").find(".//failure").text)

    def test_holds_200_robots_and_100000_events(self):
        rows = (f"{i % 20 * 40 + i * i % 11},{i // 20 * 40 + i * i % 13}" for i in range(200))
        (self.folder / "swarm.csv").write_text("\n".join(rows))
        run = self.report(3, "run", "swarm.csv", "--V", 80, "--D", 60, "--epsilon", 10,
                          "--seed", 1, "--max-looks", 80000, "--save", "long.json")
        self.assertGreater(run["events"], 100000)
        page = self.show("long.json")
        page.press("End")
        self.assertIn(f"after event {run['events'] - 1} ", page.text("clock"))
        self.assertLess((self.folder / "page.html").stat().st_size, 45 * run["events"])
        self.assertEqual(self.drawn(), ["trails"])
        self.assertLess(page.evaluate(DARK_PIXELS), 200 * 36)  # The robots themselves.
        page.evaluate("const scrub = document.getElementById('scrub');"
                      "scrub.value = 30000; scrub.dispatchEvent(new Event('input'))")
        self.assertIn("after event 29999 ", page.text("clock"))
        self.assertIsNotNone(self.locate(CHOSEN))
