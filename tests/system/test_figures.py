"""Figures for papers, in SVG and TikZ."""

import json
import re
from xml.etree import ElementTree

from support import DATA, SystemTest

STRANDED = DATA / "stranded.json"


class Figures(SystemTest):
    def draw(self, trace, *flags):
        self.nearg(0, "view", trace, "-o", "figure.svg", *flags)
        return ElementTree.parse(self.folder / "figure.svg")

    def words(self, trace, *flags):
        return [text.text for text in self.draw(trace, *flags).findall(".//{*}text")]

    def scenario(self, robots, **keys):
        (self.folder / "start.json").write_text(json.dumps(
            {"format": 3, "protocol": "cog", "V": 10, "D": 9, "epsilon": 1, "robots": robots,
             **keys}))
        return "start.json"

    def test_the_verdict_is_a_caption_only_on_request(self):
        self.assertNotIn("violated", " ".join(self.words(STRANDED)))
        self.assertIn("termination is violated", " ".join(self.words(STRANDED, "--caption")))

    def test_each_panel_names_its_event(self):
        words = self.words(STRANDED, "--panels", "0,2,3")
        self.assertEqual([word for word in words if word.startswith("after")],
                         ["after event 0", "after event 2", "after event 3"])
        self.assertEqual(self.words(STRANDED, "--panels", "0,2", "--panels", "3"), words)
        for panels, cause in ("4", "there is no event 4"), ("2,1", "rising order"):
            self.assertIn(cause, self.nearg(
                2, "view", STRANDED, "-o", "figure.svg", "--panels", panels)[1])

    def test_edges_join_those_that_see_each_other(self):
        def edges(robots, **keys):
            lines = self.draw(self.scenario(robots, **keys), "--edges").iter()
            return sum(line.get("stroke") == "#86c59b" for line in lines) - 1  # The legend's.

        row = [[0, 0], [5, 0], [10, 0], [19, 0]]
        self.assertEqual(edges(row), 4)
        self.assertEqual(edges(row, opaque=True), 3)
        corner = [[0, 0], [8, 0], [8, 8]]
        self.assertEqual(edges(corner), 2)
        self.assertEqual(edges(corner, norm="inf", protocol="near-gathering"), 3)

    def test_sight_in_one_direction_has_its_own_line_and_border(self):
        away = [{"look": [0]}, {"move": [{"robot": 0}]}, {"look": [1]}]
        trace = self.scenario([[0, 0], [9, 0], [-9, 0], [-18, 0]], radii="10..20",
                              radius=[20, 10, 20, 20], schedule=away, properties=["visibility"])
        self.assertLessEqual({"seen one way", "robot 1's V around robot 0"},
                             set(self.words(trace, "--edges")))

    def test_a_collision_on_the_way_is_marked(self):
        swap = [{"look": [0, 1]}, {"move": [{"robot": 0}, {"robot": 1}]}]
        trace = self.scenario([[0, 0], [3, 4]], protocol="to-other", schedule=swap,
                              properties=["collision-freedom"])
        self.assertIn("collision", self.words(trace))
        self.assertIn("collision", self.words(trace, "--panels", "1"))

    def test_the_caption_of_an_unfinished_run_reads_as_no_pass(self):
        trace = self.scenario([[0, 0], [3, 4]], problem="gathering", schedule=[{"look": [0]}])
        self.assertIn("does not establish gathering", " ".join(self.words(trace, "--caption")))

    def test_a_chart_names_a_traitor(self):
        self.assertIn("traitor 0", self.words(DATA / "format-4" / "byzantine.json"))

    def test_robots_that_look_like_one_share_a_label(self):
        words = self.words(self.scenario([[0, 0], [0.001, 0], [8, 0]]))
        self.assertLessEqual({"0, 1", "2: (8, 0)"}, set(words))

    def test_tikz_has_the_same_shapes(self):
        flags = ("--panels", "1,3", "--edges")
        figure = self.draw(STRANDED, *flags)
        self.nearg(0, "view", STRANDED, "-o", "figure.tex", *flags)
        tikz = (self.folder / "figure.tex").read_text(encoding="ascii")
        self.assertEqual(len(re.findall(r"(?m)^\\node", tikz)), len(figure.findall(".//{*}text")))
        self.assertEqual(tikz.count(" circle["), len(figure.findall(".//{*}circle")))
        self.assertIn(r"$\varepsilon'$", tikz)

    def test_a_page_takes_no_flag_of_a_figure(self):
        self.assertIn("is for a figure", self.nearg(
            2, "view", STRANDED, "-o", "page.html", "--edges")[1])

    def test_a_figure_draws_the_regions_of_its_own_protocol(self):
        def labels(*flags):
            self.nearg(0, "view", DATA / "stranded.json", "-o", "figure.svg", *flags)
            return {text.text: float(text.get("x"))
                    for text in ElementTree.parse(self.folder / "figure.svg").iter()
                    if text.text in ("Q1", "Q2", "R", "H1", "H2", "V", "D1", "D2")}

        self.assertEqual(labels(), {})
        drawn = labels("--regions", 1)
        self.assertEqual(len(drawn), 8)
        self.assertTrue(drawn["H1"] < 320 < drawn["H2"] and drawn["Q1"] < 320 < drawn["Q2"])
        self.assertEqual(list(labels("--regions", 1, "--protocol", "cog")), ["V"])
        self.assertIn("robots are 0 to 2", self.nearg(
            2, "view", DATA / "stranded.json", "-o", "figure.svg", "--regions", 3)[1])
