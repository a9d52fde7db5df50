"""Full disks, closed pipes, odd signals and little memory."""

import json
import os
import resource
import signal
import subprocess

from support import NEARG, ROOT, SystemTest


def ignore_children():
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)


def with_memory(mebibytes):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (mebibytes << 20, mebibytes << 20))


class HostileHost(SystemTest):
    def shell(self, line):
        return subprocess.run(["bash", "-o", "pipefail", "-c", line.replace("nearg", NEARG, 1)],
                              cwd=self.folder, capture_output=True, text=True)

    def test_a_full_standard_output_is_an_error(self):
        snapshots = ROOT / "tests/data/snapshots.jsonl"
        for command in ("check --cases 2 --json", "check --cases 2", "list", "--help",
                        f"compute < {snapshots}"):
            done = self.shell(f"nearg {command} > /dev/full")
            self.assertEqual(done.returncode, 2, command)
            self.assertIn("cannot write to standard output", done.stderr)

    def test_a_reader_that_leaves_costs_no_report(self):
        done = self.shell("nearg check --seed 1 --cases 100 --report r.json | head -1")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertEqual(json.loads((self.folder / "r.json").read_text())["cases"], 100)

    def test_a_report_can_go_to_a_redirected_standard_output(self):
        self.shell("nearg check --cases 2 --junit /dev/stdout >> log")
        self.assertRegex((self.folder / "log").read_text(), r"(?s)^seed.*</testsuites>.*PASS")

    def test_a_killed_run_leaves_no_earlier_pass(self):
        self.nearg(0, "check", "--cases", 2, "--report", "r.json")
        process = self.start("check", "--time", 600, "--report", "r.json")
        process.stdout.readline()
        process.kill()
        self.assertFalse((self.folder / "r.json").exists())

    def test_ignoring_sigchld_loses_no_result(self):
        self.nearg(0, "prove", "--norm", "inf", "--only", "collision-look",
                   preexec_fn=ignore_children)
        self.assertIn("exited with status 7",
                      self.nearg(2, "check", "--exec", "exit 7", preexec_fn=ignore_children)[1])

    def test_ctrl_c_is_not_blamed_on_the_solver(self):
        for kill in (os.kill, os.killpg):
            process = self.start("prove", "--json", start_new_session=True)
            process.stderr.readline()
            kill(process.pid, signal.SIGINT)
            report = json.loads(process.communicate()[0])
            self.assertEqual(report["reason"], "the proof was interrupted")
            details = {entry["detail"] for entry in report["obligations"]}
            self.assertLessEqual(details, {"", "interrupted"})

    def test_a_program_is_ended_quietly_in_mid_answer(self):
        source = (ROOT / "examples/rational.py").read_text()
        slow = source.replace("    print(", "    __import__('time').sleep(0.05)\n    print(")
        (self.folder / "slow.py").write_text(slow)
        error = self.nearg(3, "check", "--exec", "python3 slow.py", "--time", 1)[1]
        self.assertEqual(error, "")

    def test_a_dense_start_takes_memory_only_as_it_looks(self):
        (self.folder / "dense.csv").write_text(
            "".join(f"{i % 150 / 512},{i // 150 / 512}\n" for i in range(20000)))
        run = ["run", "dense.csv", "--V", 1, "--D", 0.75, "--epsilon", 0.001, "--seed", 1]
        run += ["--property", "mutual-awareness,visibility"]
        short = self.report(3, *run, "--max-looks", 20, preexec_fn=with_memory(300))
        self.assertEqual(short["reason"], "the budget of Looks ran out")
        output = self.nearg(3, *run, preexec_fn=with_memory(300))
        self.assertIn("the memory ran out", "".join(output))
