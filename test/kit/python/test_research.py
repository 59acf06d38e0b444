import asyncio
import gc
import json
import os
import signal
import subprocess
import sys
import threading
import time
import typing
import unittest
from pathlib import Path
from unittest import mock

from negotiation_arena import (
    Agent, ArenaError, Mediator, Parameter, accept, propose, read_run, run_session, run_tournament,
)
from negotiation_arena import _command, _settings

ROOT = Path(__file__).parents[3]


class Firm(Agent):
    parameters = {"until": Parameter("The round in which it accepts", 99)}

    def act(self, turn):
        if turn.offer and turn.round >= self.params["until"]:
            return accept()
        return propose(self.outcomes.best(), text="NA")


def arena(*arguments):
    return subprocess.run(["node", os.environ["ARENA_COMMAND"], *arguments], capture_output=True, text=True)


class Results(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        agents = [{"agent": Firm, "name": "<b>007", "params": {"until": 3}}, "hardliner", "conceder"]
        cls.played = run_tournament("laptop", agents, rounds=4, chat=True, seed=2 ** 100 + 1, out=Path("-cup"))

    def test_the_tables_agree_with_each_other(self):
        standings, sessions, turns = self.played.standings, self.played.sessions, self.played.turns
        self.assertEqual((len(standings), len(sessions), len(turns)), (3, 12, sessions["turns"].sum() // 2))
        for agent, score in sessions.groupby("agent")["score"].mean().items():
            self.assertAlmostEqual(standings.set_index("agent")["score"][agent], score)
        self.assertFalse(standings.isna().any().any())
        accepts = turns[turns.action == "accept"].set_index("index")
        agreed = sessions[sessions.ending == "agreement"]
        self.assertGreater(len(agreed), 0)
        for _, row in agreed.iterrows():
            accepted = accepts.loc[row["index"]]
            self.assertEqual((accepted["bid"], accepted[f"utility{row.seat}"]), (row.agreement, row.utility))

    def test_text_stays_text(self):
        self.assertEqual(set(self.played.turns.text.dropna()), {"NA"})
        self.assertIn("&lt;b&gt;007", self.played._repr_html_())
        self.assertNotIn("<b>", self.played._repr_html_() + self.played.plot().svg)

    def test_the_run_records_its_seed_and_that_a_class_had_no_sandbox(self):
        self.assertEqual((self.played.summary["seed"], self.played.summary["sandbox"]), (str(2 ** 100 + 1), "off"))
        self.assertEqual(arena("replay", str(self.played.folder), "0", "--verify").returncode, 0)

    def test_a_stored_run_is_ranked_anew(self):
        run = read_run("-cup", rank_by="welfare", without="conceder")
        self.assertEqual(list(run.standings.value), list(run.standings.welfare))
        self.assertEqual({*run.sessions.agent, *run.turns.agent}, {"<b>007", "hardliner"})

    def test_plots_are_the_commands(self):
        self.played.plot(1, to="figures/one.svg")
        printed = arena("plot", str(self.played.folder), "1").stdout
        self.assertEqual(Path("figures/one.svg").read_text("utf8"), printed)
        with self.assertRaisesRegex(ValueError, r"\.svg"):
            self.played.plot(to="one.png")
        with self.assertRaisesRegex(ArenaError, "99"):
            self.played.plot(99)


class Playing(unittest.TestCase):
    def test_a_session_equals_the_commands_and_leaves_nothing(self):
        session = run_session("laptop", ["random", "linear"], rounds=9, seed=4)
        flags = "--scenario laptop --agent random --agent linear --rounds 9 --seed 4 --json".split()
        printed = json.loads(arena("session", *flags).stdout)
        for field in ("agreement", "parties", "rounds"):
            self.assertEqual(session.result[field], printed[field])
        folder = session.folder
        del session
        gc.collect()
        self.assertFalse(folder.parent.exists())

    def test_settings_override_a_file_whose_paths_start_from_its_folder(self):
        Path("cups").mkdir()
        Path("cups/cup.yaml").write_text("scenarios: [laptop]\nagentsB: [hardliner]\nrounds: 9\nout: here\n")
        run = run_tournament(file="cups/cup.yaml", agents=[Firm], rounds=2, repeats=2)
        self.assertEqual((run.folder, list(run.sessions.rounds)), (Path("cups/here").absolute(), [2] * 4))

    def test_classes_share_sessions_meet_themselves_and_await_inside_a_running_loop(self):
        playing, most = set(), []

        class Waiting(Agent):
            sessions = 4

            async def act(self, turn):
                playing.add(self)
                await asyncio.sleep(0.001)
                return propose(self.outcomes.best())

            def finish(self, result):
                most.append(len(playing))
                playing.remove(self)

        async def cell():
            return run_tournament("laptop", [Waiting], self_play=True, repeats=8, rounds=5)

        self.assertEqual(asyncio.run(cell()).summary["endings"]["deadline"], 8)
        self.assertGreater(max(most), 2)

    def test_a_class_mediates(self):
        class Fixed(Mediator):
            def act(self, turn):
                return propose([2, 1, 2])

        agents = ["random-bidder:min=0", "random-bidder:min=0.1"]
        session = run_session("laptop", agents, protocol="mediator", mediator=Fixed, rounds=2)
        self.assertEqual(session.result["agreement"]["laptop"], "HP")

    def test_a_class_that_hangs_times_out_and_blocks_no_later_session(self):
        hung = []

        class HangsOnce(Firm):
            def setup(self):
                first = not hung
                hung.append(self)
                while first:
                    time.sleep(0.01)

        run = run_tournament("laptop", [HangsOnce], agents_b="hardliner", repeats=2, rounds=2, turn_limit=3)
        self.assertEqual(list(run.sessions[run.sessions.seat == 0].ending), ["violation", "deadline"])


class Failures(unittest.TestCase):
    def test_the_arena_says_what_is_wrong(self):
        for call, message in [
            (lambda: run_session("laptop", ["linear", "nobody"]), '^there is no agent "nobody"'),
            (lambda: run_tournament("laptop", ["linear", "micro"], roundz=3), "roundz"),
            (lambda: run_session("laptop", [{"agent": Firm, "params": {"x": 1}}, "linear"]), "^agent Firm:x=1 .*until"),
            (lambda: read_run("nowhere"), "nowhere"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(ArenaError, message):
                call()
        with self.assertRaisesRegex(TypeError, "a class that derives from Agent"):
            run_session("laptop", [Firm(), "linear"])

    def test_an_error_in_a_class_is_raised_and_is_charged_to_nobody(self):
        class Broken(Agent):
            def act(self, turn):
                return 1 / 0

        class BrokenWhileWaiting(Agent):
            sessions = 4

            async def act(self, turn):
                return 1 / 0

        for kind, out in ((Broken, "broken"), (BrokenWhileWaiting, "waiting")):
            with self.assertRaises(ZeroDivisionError):
                run_tournament("laptop", [kind, "linear"], repeats=4, out=out)
            self.assertEqual(read_run(out).summary["sessions"]["played"], 0)
        self.assertIn("inside a Python program", arena("resume", "broken").stderr)

    def test_an_interrupt_keeps_what_was_played(self):
        started = []

        class Interrupting(Firm):
            def setup(self):
                started.append(self)
                if len(started) == 4:
                    os.kill(os.getpid(), signal.SIGINT)

        with self.assertRaises(KeyboardInterrupt):
            run_tournament("laptop", [Interrupting, "linear"], rounds=3, repeats=10 ** 5, out="stopped")
        summary = read_run("stopped").summary
        self.assertTrue(3 <= summary["sessions"]["played"] < 10 ** 5)
        self.assertEqual(summary["violations"], {})
        self.assertNotIn("arena agent", [thread.name for thread in threading.enumerate()])

    def test_a_missing_command_or_library_is_explained(self):
        with mock.patch.dict(os.environ, ARENA_COMMAND="", PATH=""), self.assertRaisesRegex(ArenaError, "npm link"):
            read_run("any")
        with mock.patch.dict(os.environ, ARENA_COMMAND="/no/arena"), self.assertRaisesRegex(ArenaError, "/no/arena"):
            _command.find_command()
        with mock.patch.dict(sys.modules, pandas=None), self.assertRaisesRegex(ImportError, r"\[tables\]"):
            run_session("laptop", ["linear", "linear"], rounds=1).turns

    def test_the_typed_settings_are_those_of_a_tournament_file(self):
        fields = json.loads((ROOT / "schemas/tournament.schema.json").read_text("utf8"))["properties"]
        typed = _settings._camel_case(typing.get_type_hints(_settings.TournamentSettings))
        self.assertEqual({*fields} - {"$schema", "version", "scenarios", "agents", "out", "persistenceFrom"}, {*typed})
        for name, kind in typed.items():
            if "enum" in fields[name]:
                self.assertEqual({*typing.get_args(kind)}, {*fields[name]["enum"]}, name)


if __name__ == "__main__":
    unittest.main()
