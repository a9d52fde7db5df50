import json
import os
import pty
import shutil
import signal
import subprocess
import unittest

from support import NEARG, SystemTest


class Campaigns(SystemTest):
    @unittest.skipUnless(shutil.which("mpirun"), "scripts/test installs Open MPI")
    def test_mpirun_shards_merge_into_the_unsharded_report(self):
        campaign = ["check", "--seed", "3", "--cases", "41"]
        as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
        subprocess.run(
            ["mpirun", *as_root, "--oversubscribe", "-n", "2", NEARG, *campaign,
             "--shard", "auto", "--report", "shard-{shard}.json"],
            cwd=self.folder, check=True, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
        )
        merged = self.report(0, "merge", "shard-0.json", "shard-1.json")
        self.assertEqual(merged, self.report(0, *campaign))

    def test_a_slurm_array_may_count_from_one(self):
        slurm = {"SLURM_ARRAY_TASK_ID": "3", "SLURM_ARRAY_TASK_MIN": "1",
                 "SLURM_ARRAY_TASK_COUNT": "4"}
        campaign = ["check", "--seed", 1, "--cases", 8, "--shard", "auto"]
        self.assertEqual(self.report(0, *campaign, env=slurm)["shard"], [2, 4])
        self.assertIn("no rank", self.nearg(2, *campaign, env={})[1])

    def shard(self, how="auto", **variables):
        environment = {f"SLURM_{name.upper()}": str(value) for name, value in variables.items()}
        environment.update(self.launcher)
        process = self.start("check", "--seed", 1, "--cases", 40, "--max-looks", 1, "--json",
                             "--shard", how, env=environment)
        out, err = process.communicate()
        return json.loads(out)["shard"] if out else err

    def task(self, task, tasks, how="auto", **more):
        return self.shard(how, array_task_id=task, array_task_min=tasks[0],
                          array_task_max=tasks[-1], array_task_count=len(tasks),
                          array_task_step=getattr(tasks, "step", 1), **more)

    launcher = {}

    def test_arrays_are_numbered_or_refused(self):
        self.assertEqual([self.task(task, range(1, 8, 2)) for task in (1, 3, 5, 7)],
                         [[0, 4], [1, 4], [2, 4], [3, 4]])
        for task, tasks in ((17, [17]), (1, [1]), (5, [1, 5, 6])):
            self.assertIn("--shard auto/N", self.task(task, tasks))
        self.assertEqual(self.task(17, [17], "auto/32"), [17, 32])
        self.assertIn("beyond an array of 8", self.task(17, [17], "auto/8"))

    def test_ranks_within_an_array_get_shards_of_their_own(self):
        self.assertEqual(self.task(2, range(4), procid=1, ntasks=3), [7, 12])
        self.launcher = {"ENVIRONMENT": "BATCH"}
        self.assertEqual(self.task(2, range(4), procid=0, ntasks=3), [2, 4])
        self.launcher = {"OMPI_COMM_WORLD_RANK": "1", "OMPI_COMM_WORLD_SIZE": "2"}
        self.assertEqual(self.task(2, range(4), procid=0, ntasks=1), [5, 8])

    def done(self):
        checkpoint = self.folder / "progress.json"
        return json.loads(checkpoint.read_text())["done"] if checkpoint.exists() else 0

    def test_a_killed_campaign_resumes_to_the_same_report(self):
        process = self.start("check", "--seed", 2, "--time", 600, "--checkpoint", "progress.json")
        self.wait_for(lambda: self.done() > 1)
        process.kill()
        process.wait()
        campaign = ["check", "--seed", 2, "--cases", self.done() + 50]
        resumed = self.report(0, *campaign, "--checkpoint", "progress.json")
        self.assertEqual(resumed, self.report(0, *campaign))

    def test_a_signal_reports_what_was_done_and_is_no_pass(self):
        for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            (self.folder / "progress.json").unlink(missing_ok=True)
            process = self.start("check", "--time", 600, "--checkpoint", "progress.json", "--json",
                                 start_new_session=True,
                                 preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
            self.wait_for(lambda: self.done() > 1)
            os.killpg(process.pid, ending)
            report = json.loads(process.communicate()[0])
            self.assertEqual((process.returncode, report["verdict"]), (3, "inconclusive"))
            self.assertGreater(report["cases"], 1)

    def test_ctrl_c_keeps_a_violation(self):
        # The third copy of the program starts after the violation has been found and shrunk.
        program = f"echo >> starts; exec {NEARG} compute --protocol mutant:no-cap"
        process = self.start("check", "--exec", program, "--time", 600, "--keep-going", "--json",
                             "--jobs", 1, "--property", "monotone-moves,collision-freedom",
                             start_new_session=True)
        starts = self.folder / "starts"
        self.wait_for(lambda: starts.exists() and len(starts.read_text()) >= 3)
        os.killpg(process.pid, signal.SIGINT)
        report = json.loads(process.communicate()[0])
        self.assertEqual(process.returncode, 1)
        self.nearg(1, "replay", report["violations"][0]["trace"])

    def on_terminal(self, **environment):
        reader, terminal = pty.openpty()
        process = self.start("check", "--time", 2, stdout=terminal, stderr=terminal,
                             env=environment)
        os.close(terminal)
        text = b""
        with os.fdopen(reader, "rb", buffering=0) as screen:
            try:
                while chunk := screen.read(4096):
                    text += chunk
            except OSError:  # This is how a terminal reports its end.
                pass
        process.wait()
        return text

    def test_progress_and_colour_are_for_terminals(self):
        self.assertRegex(self.on_terminal(), rb"(?s)\r\d+ cases.*\x1b\[1;3")
        self.assertNotIn(b"\x1b", self.on_terminal(NO_COLOR="1"))
        self.assertNotRegex("".join(self.nearg(0, "check", "--cases", 20)), "[\r\x1b]")
