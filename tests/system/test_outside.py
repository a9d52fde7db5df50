import json
import os
import pathlib
import subprocess

from support import NEARG, ROOT, SystemTest

LOOP = "import sys\nfor count, line in enumerate(sys.stdin):\n    "


class OutsidePrograms(SystemTest):
    def program(self, source):
        (self.folder / "program.py").write_text(source)
        return "python3 program.py"

    def slipped(self, example, right, wrong):
        source = (ROOT / "examples" / example).read_text()
        self.assertIn(right, source)
        return self.program(source.replace(right, wrong))

    def test_the_examples_pass(self):
        for command, example in (("check", "rational.py"), ("validate", "near_gathering.py")):
            program = f"python3 '{ROOT}/examples/{example}'"
            self.report(0, command, "--seed", 1, "--cases", 60, "--exec", program)

    def test_compute_serves_as_an_outside_program(self):
        for command, flags in (("check", ""), ("validate", "--arith float")):
            self.report(0, command, "--seed", 1, "--cases", 40,
                        "--exec", f"{NEARG} compute {flags}")

    def test_slips_in_doubles_are_rejected(self):
        for right, wrong in (("/ 2 - guard", "/ 2"), ("along > 0 >= across", "along > 0 > across")):
            program = self.slipped("near_gathering.py", right, wrong)
            report = self.report(1, "validate", "--seed", 1, "--cases", 20, "--exec", program)
            for violation in report["violations"]:
                again = self.report(1, "replay", violation["trace"])
                self.assertEqual(again["violations"][0]["message"], violation["message"])

    def test_an_exact_slip_is_found_reproduced_and_replayed(self):
        program = self.slipped("rational.py", "side if y > 0 else radius", "radius")
        found = self.report(1, "check", "--seed", 1, "--exec", program)["violations"][0]
        self.assertEqual(found["property"], "mutual-awareness")
        again = subprocess.run(found["reproduce"] + " --json", shell=True, cwd=self.folder,
                               capture_output=True)
        self.assertEqual(json.loads(again.stdout)["violations"][0], found)
        self.nearg(1, "replay", found["trace"], "--exec", program)
        (self.folder / "program.py").unlink()
        self.nearg(1, "replay", found["trace"])
        self.nearg(0, "view", found["trace"], "-o", "page.html")

    def test_a_violation_in_a_crowd_is_confirmed_among_few(self):
        program = self.slipped("rational.py", "if sum(", "if len(seen) > 12 or sum(")
        found = self.report(1, "check", "--seed", 1, "--exec", program)
        trace = json.loads((self.folder / found["violations"][0]["trace"]).read_text())
        self.assertLess(len(trace["robots"]), 20)

    def test_a_trace_never_runs_a_command(self):
        trace = json.loads((ROOT / "tests/data/regressions/outside-program.json").read_text())
        trace["exec"] = trace["command"] = "touch ran"
        (self.folder / "trace.json").write_text(json.dumps(trace))
        self.nearg(1, "replay", "trace.json")
        self.assertIn("--exec", self.nearg(2, "check", "trace.json")[1])
        self.assertFalse((self.folder / "ran").exists())

    def test_a_broken_program_gets_an_error_with_its_snapshot(self):
        for body, cause in (
            ("sys.exit(7)", "exited with status 7"),
            ("print('hello', flush=True)", "it answered `hello`"),
            ("print('{\"move\": [1]}', flush=True)", "a point [x, y]"),
            ("print('{\"move\": [NaN, 0]}', flush=True)", "not valid JSON"),
            ("print('x' * 5000000, end='', flush=True)", "does not end"),
            ("print('{\"move\": [\"1/%d\", 0]}' % (count + 9**9), flush=True)", "in two ways"),
        ):
            error = self.nearg(2, "check", "--exec", self.program(LOOP + body))[1]
            self.assertIn(cause, error)
            self.assertIn('the snapshot: {"V": ', error)

    def test_a_checkpoint_is_not_continued_with_another_program(self):
        source = (ROOT / "examples/rational.py").read_text()
        (self.folder / "logic.py").write_text(source)
        check = ["check", "--seed", 1, "--cases", 3, "--checkpoint", "c.json",
                 "--exec", self.program("import logic") + " 2>> errors"]
        self.nearg(0, *check)
        (self.folder / "errors").write_text("more")
        self.assertIn("resuming after 3", self.nearg(0, *check)[1])
        (self.folder / "logic.py").write_text(source.replace("up / 2", "up / 4 "))
        self.assertIn("the protocol's decisions changed", self.nearg(2, *check)[1])
        (self.folder / "logic.py").write_text(source)
        self.program("import logic  # edited")
        self.assertIn("the file program.py changed", self.nearg(2, *check)[1])
        (self.folder / "program.py").unlink()
        self.assertIn("without an answer", self.nearg(2, *check)[1])

    def test_a_livelock_replays_without_its_program(self):
        start = {"V": 16, "D": 12, "epsilon": 1, "robots": [[0, 0], [8, 0]]}
        (self.folder / "two.json").write_text(json.dumps(start))
        swap = "print(json.dumps({'move': json.loads(line)['robots'][0], 'mvoe': 0}), flush=True)"
        out, err = self.nearg(1, "check", "two.json", "--problem", "gathering", "--seed", 1,
                              "--exec", self.program("import json\n" + LOOP + swap), "--json")
        self.assertIn('unknown key "mvoe"', err)
        found = json.loads(out)["violations"][0]
        self.assertEqual(self.report(1, "replay", found["trace"])["violations"][0]["certificate"],
                         found["certificate"])
        self.assertEqual(found["certificate"]["kind"], "loop")

    def sleepers(self):
        pids = self.folder / "pids"
        return pids.read_text().split() if pids.exists() else []

    def survivors(self):
        return [pid for pid in self.sleepers() if pathlib.Path("/proc", pid).exists()]

    HANGS = "echo $$ >> pids; sleep 600 & echo $! >> pids; trap '' TERM; wait"

    def test_a_hung_program_is_reported_and_leaves_nothing_behind(self):
        error = self.nearg(2, "check", "--exec", self.HANGS, "--exec-timeout", 1)[1]
        self.assertIn("no answer in 1 s", error)
        self.assertTrue(self.sleepers())
        self.assertEqual(self.survivors(), [])

    def test_nothing_outlives_a_killed_campaign(self):
        process = self.start("check", "--exec", self.HANGS, "--exec-timeout", 600, "--jobs", 2)
        self.wait_for(lambda: len(self.sleepers()) == 4)
        os.kill(process.pid, 9)
        self.wait_for(lambda: not self.survivors())


class SeveralRequests(SystemTest):
    """Cases share a program, which may or may not read ahead."""

    def campaign(self, reader, *flags):
        (self.folder / "program.py").write_text(
            "import os, sys, zlib\n"
            f"for line in {reader}:\n"
            "    assert line.count(b'{') == 1\n"
            "    print('{\"move\": [\"%d/1048576\", 0]}' % (zlib.crc32(line) % 9), flush=True)\n")
        return self.nearg(0, "check", "--exec", "python3 program.py", "--seed", 1, "--cases", 12,
                          "--shape", "grid", "--V", 160, "--D", 120, "--epsilon", 20, "--json",
                          "--property", "collision-freedom", "--max-looks", 60, *flags)

    def test_the_report_is_the_same_however_the_program_is_asked(self):
        singly = self.campaign("sys.stdin.buffer", "--no-fork")[0]
        self.assertEqual(self.campaign("sys.stdin.buffer", "--jobs", 1)[0], singly)
        out, err = self.campaign("iter(lambda: os.read(0, 65536), b'')", "--jobs", 1)
        self.assertEqual(out, singly)
        self.assertEqual(err.count("AssertionError"), 1)  # It got several once, and never again.

    def test_a_program_that_wavers_only_later_is_caught(self):
        (self.folder / "program.py").write_text(
            LOOP + "print('{\"move\": [\"1/%d\", 0]}' % (9**9 + max(count, 5000)), flush=True)\n")
        error = self.nearg(2, "check", "--exec", "python3 program.py", "--seed", 1, "--jobs", 1,
                           "--shape", "grid", "--V", 160, "--D", 120, "--epsilon", 20,
                           "--property", "collision-freedom", "--max-looks", 60)[1]
        self.assertIn("in two ways", error)
