import copy
import dataclasses
import itertools
import pickle
import random
import subprocess
import sys
import unittest

from negotiation_arena import (
    Action, Agent, Domain, History, Issue, JoinError, Memory, Outcomes, Turn, TurnWithOffer, accept, bid_by_name,
    name_bid, position_of, propose, random_bid, run_agent, utility_of,
)
from negotiation_arena import _wire


def additive(issues, values, seed=0):
    draw = random.Random(seed)
    domain = Domain("d", tuple(Issue(f"i{i}", "discrete", tuple(range(values)), 0, values - 1) for i in range(issues)))
    evaluators = [{"weight": 1 / issues, "scores": [draw.random() for _ in range(values)]} for _ in range(issues)]
    return domain, {"kind": "additive", "evaluators": evaluators, "offset": 0, "cap": None}


class ListedOutcomes(unittest.TestCase):
    def test_answers_equal_brute_force(self):
        domain, profile = additive(4, 5)
        for definition in (profile, lambda bid: utility_of(profile, bid)):
            outcomes = Outcomes(domain, lambda: definition)
            self.assertEqual(list(outcomes), list(itertools.product(range(5), repeat=4)))
            utilities = {bid: utility_of(profile, bid) for bid in outcomes}
            ranked = sorted(utilities, key=utilities.get, reverse=True)
            self.assertEqual((outcomes.size, outcomes.exact), (625, True))
            self.assertEqual((outcomes.best(), outcomes.worst()), (ranked[0], ranked[-1]))
            self.assertEqual(list(outcomes.descending()), ranked)
            for target in (-1, 0.3, 0.55, 0.7, 2):
                self.assertEqual(outcomes.nearest(target), min(ranked, key=lambda bid: abs(utilities[bid] - target)))
            fitting = [bid for bid in ranked if 0.5 <= utilities[bid] <= 0.6]
            self.assertEqual(outcomes.within(0.5, 0.6), fitting)
            self.assertEqual(outcomes.within(0.5, 0.6, 2), [fitting[0], fitting[-1]])
            self.assertEqual(outcomes.within(0.6, 0.5), [])
            draw = random.Random(1)
            self.assertEqual({outcomes.random_above(utilities[ranked[2]], draw) for _ in range(60)}, set(ranked[:3]))
            self.assertEqual(outcomes.random_above(2, draw), ranked[0])


class UnlistedOutcomes(unittest.TestCase):
    def test_descending_is_exact(self):
        domain, profile = additive(6, 9)
        outcomes = Outcomes(domain, lambda: profile)
        sums = [0]
        for evaluator in profile["evaluators"]:
            sums = sorted(total + score / 6 for total in sums for score in evaluator["scores"])[-500:]
        bids = list(itertools.islice(outcomes.descending(), 500))
        self.assertEqual((outcomes.exact, len(set(bids))), (False, 500))
        for bid, expected in zip(bids, reversed(sums)):
            self.assertAlmostEqual(utility_of(profile, bid), expected, 12)

    def test_additive_search_in_a_huge_domain(self):
        domain, profile = additive(50, 10)
        outcomes = Outcomes(domain, lambda: profile)
        top = sum(max(each["scores"]) for each in profile["evaluators"]) / 50
        self.assertEqual(outcomes.size, 10 ** 50)
        self.assertAlmostEqual(utility_of(profile, outcomes.best()), top, 12)
        for target in (0.2, 0.5, 0.8, top - 0.002):
            self.assertAlmostEqual(utility_of(profile, outcomes.nearest(target)), target, 4)
            self.assertGreaterEqual(utility_of(profile, outcomes.random_above(target, random.Random(0))), target)
            bids = outcomes.within(target, target + 0.002, 20)
            self.assertEqual(len(set(bids)), 20)
            self.assertTrue(all(abs(utility_of(profile, bid) - target - 0.001) < 0.00101 for bid in bids))

    def test_an_integer_issue_of_billions_has_its_peak_found(self):
        domain = Domain("d", (Issue("price", "integer", (), 0, 5 * 10 ** 9),))
        evaluator = {"weight": 1, "points": [[0, 0], [1234567, 1], [5 * 10 ** 9, 0.5]]}
        profile = {"kind": "additive", "evaluators": [evaluator], "offset": 0, "cap": None}
        outcomes = Outcomes(domain, lambda: profile)
        self.assertEqual((outcomes.best(), outcomes.worst()), ((1234567,), (0,)))

    def test_a_function_is_searched_by_annealing(self):
        domain, _ = additive(12, 6)
        outcomes = Outcomes(domain, lambda: sum)
        self.assertEqual((outcomes.exact, outcomes.best(), outcomes.worst()), (False, (5,) * 12, (0,) * 12))
        self.assertEqual(sum(outcomes.nearest(50)), 50)


class Bids(unittest.TestCase):
    domain = Domain("d", (
        Issue("colour", "discrete", ("red", 7), 0, 1), Issue("price", "integer", (), 5, 9),
        Issue("share", "real", (), 0.0, 1.0),
    ))

    def test_names_go_both_ways(self):
        self.assertEqual(bid_by_name(self.domain, {"share": 0.33, "colour": "7", "price": 6}), (1, 6, 0.33))
        bid = random_bid(self.domain, random.Random(3))
        self.assertEqual(bid_by_name(self.domain, name_bid(self.domain, bid)), bid)
        self.assertEqual(position_of(self.domain.issues[2], 0.33), 7)

    def test_a_wrong_name_lists_the_right_ones(self):
        with self.assertRaisesRegex(ValueError, "takes one of 'red', 7, not 'blue'"):
            bid_by_name(self.domain, {"colour": "blue", "price": 6, "share": 0})
        with self.assertRaisesRegex(ValueError, "takes an integer from 5 to 9, not 6.5"):
            bid_by_name(self.domain, {"colour": "red", "price": 6.5, "share": 0})
        with self.assertRaisesRegex(ValueError, "no issue 'color'; the issues are 'colour', 'price', 'share'"):
            bid_by_name(self.domain, {"color": "red"})

    def test_propose_takes_only_numbers(self):
        self.assertEqual(propose(iter([1, 6, 0.5])).bid, (1, 6, 0.5))
        for wrong in ({"colour": "red"}, ["red", 6, 0], None):
            with self.assertRaisesRegex(TypeError, "a bid is a sequence of numbers"):
                propose(wrong)


class Books(unittest.TestCase):
    def test_history_windows(self):
        history = History(0, 2, sum)
        self.assertIsNone(history.others.mean_utility)
        for step, utility in enumerate([3, 9, 1, 5]):
            history._record(1, step + 1, step / 4, (utility,))
        others = history.others
        self.assertEqual((others.best.round, others.worst.round, others.mean_utility), (2, 3, 4.5))
        self.assertEqual([offer.round for offer in others.between(0.25, 0.5).offers], [2, 3])
        self.assertEqual((others.recent(2).best.utility, others.recent(0).offers, history.own.last), (5, [], None))

    def test_saved_integers_come_back_as_integers(self):
        memory = Memory({"kind": "custom", "data": {"seen": [2.0 ** 40, 0.5, 1e300, True]}}, {})
        self.assertEqual(repr(memory.data), "{'seen': [1099511627776, 0.5, 1e+300, True]}")

    def test_standard_memory_adds_up_and_cannot_be_changed(self):
        records = {}
        Memory({"kind": "standard", "store": "s", "from": 0, "sessions": [{"seat": 0}]}, records)
        memory = Memory({"kind": "standard", "store": "s", "from": 1, "sessions": [{"seat": 1}]}, records)
        self.assertEqual([past["seat"] for past in memory.sessions], [0, 1])
        with self.assertRaises(TypeError):
            memory.sessions[0]["seat"] = 5


class DataClasses(unittest.TestCase):
    def test_they_behave_as_standard_frozen_ones(self):
        action = Action("offer", (1, 2), text="hi")
        self.assertEqual(repr(action), "Action(type='offer', bid=(1, 2), value=None, accepted=None, text='hi')")
        self.assertEqual(len({action, propose([1, 2], "hi"), copy.copy(action), pickle.loads(pickle.dumps(action))}), 1)
        self.assertEqual(dataclasses.replace(action, text=None), propose([1, 2]))
        self.assertEqual(dataclasses.astuple(action), ("offer", (1, 2), None, None, "hi"))
        for change in (lambda: setattr(action, "other", 1), lambda: delattr(action, "bid")):
            self.assertRaises(dataclasses.FrozenInstanceError, change)
        self.assertRaisesRegex(TypeError, "type", Action)
        self.assertNotEqual(Turn(*range(8)), TurnWithOffer(*range(8)))
        self.assertEqual(dataclasses.asdict(Turn(*range(8))), dataclasses.asdict(TurnWithOffer(*range(8))))

    def test_a_standard_one_can_derive_from_them(self):
        @dataclasses.dataclass(frozen=True)
        class Noted(Action):
            note: str = ""

        self.assertEqual(dataclasses.astuple(Noted("end", note="bye")), ("end", None, None, None, None, "bye"))

    def test_an_agent_starts_without_the_slow_imports(self):
        code = "import negotiation_arena, sys; print({'dataclasses', 'inspect', 'asyncio'} & {*sys.modules})"
        self.assertEqual(subprocess.check_output([sys.executable, "-S", "-c", code], text=True), "set()\n")


class Wire(unittest.TestCase):
    def test_the_shortcut_for_usual_messages_passes_nothing_that_the_shapes_refuse(self):
        def spoiled(value):
            yield from (None, True, -1, 0, 1.5, float("nan"), "", {}, [], [None], [True], ["1"], [float("inf")])
            for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
                for part in spoiled(value[key]):
                    copy = value.copy()
                    copy[key] = part
                    yield copy

        offer = {"type": "offer", "bid": [1, 0.5]}
        turn = {
            "type": "turn", "id": 1, "round": 1, "time": 0.5, "allowed": ["offer", "accept", "end"], "offer": [1, 0.5],
            "events": [{"seat": 0, "round": 1, "time": 0.5, "action": offer}],
        }
        for usual, is_usual, shapes in [
            (turn, _wire._is_usual_turn, _wire.FROM_ARENA),
            ({"type": "act", "id": 1, "action": offer}, _wire._is_usual_act, _wire.FROM_AGENT),
        ]:
            self.assertTrue(_wire._passes(is_usual, usual["type"], usual))
            for message in spoiled(usual):
                if _wire._passes(is_usual, usual["type"], message):
                    self.assertIs(_wire._validate(message, shapes), message)


class Joining(unittest.TestCase):
    def test_an_address_that_cannot_be_parsed_is_a_join_error(self):
        class Mine(Agent):
            def act(self, turn):
                return accept()

        for url in ("localhost", "ws://127.0.0.1:port", "ws://[::1"):
            with self.assertRaisesRegex(JoinError, "Could not join the arena at"):
                run_agent(Mine, url=url, token="any")


if __name__ == "__main__":
    unittest.main()
