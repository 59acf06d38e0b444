"""The parts of the Python bridges that need no framework."""
import ast
import itertools
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from arena_bridge.discovery import find_classes
from arena_bridge.parameters import constructor_arguments, keys_of_result
from arena_bridge.seeding import seed_generators
from geniusweb_bridge.framework import FRAMEWORK as GENIUSWEB
from geniusweb_bridge.profile import profile_json
from geniusweb_bridge.reservation import least_bid_worth
from negmas_bridge.framework import FRAMEWORK as NEGMAS
from negotiation_arena import Domain, Issue, utility_of


class WithFolder(unittest.TestCase):
    def folder(self, files):
        temporary = tempfile.TemporaryDirectory()
        self.addCleanup(temporary.cleanup)
        root = Path(temporary.name, "mine")
        for name, text in files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(text.encode("latin-1"))
        return root


class Discovery(WithFolder):
    def test_follows_aliases_and_inheritance_between_files(self):
        folder = self.folder({
            "a.py": "from team.base import Base as B\nclass Child(B): pass\nclass Helper(dict): pass",
            "team/base.py": "import abc\nclass Base(DefaultParty):\n  @abc.abstractmethod\n  def f(self): pass",
            "team/__init__.py": "from geniusweb.party.DefaultParty import DefaultParty as P\nclass Own(P): pass",
            "broken.py": "class Broken(DefaultParty:", "binary.py": "\0\xff",
            "env/pyvenv.cfg": "", "env/a.py": "class Installed(DefaultParty): pass",
            ".old/a.py": "class Hidden(DefaultParty): pass",
        })
        self.assertEqual(find_classes(folder, GENIUSWEB.is_agent_base), ["a.Child", "team.Own"])

    def test_knows_negmas_and_anl_bases(self):
        folder = self.folder({"a.py": (
            "import negmas\nfrom anl.anl2024.negotiators import Boulware\nfrom negmas.sao import AcceptancePolicy\n"
            "class A(negmas.sao.SAONegotiator): pass\nclass B(Boulware): pass\nclass C(AcceptancePolicy): pass"
        )})
        self.assertEqual(find_classes(folder, NEGMAS.is_agent_base), ["a.A", "a.B"])


class Loading(WithFolder):
    def load(self, name, files):
        """In a process of its own, since loading changes sys.modules. `json` stands for the framework."""
        script = (
            "import dataclasses, pathlib, sys\nfrom arena_bridge.loading import load_class\n"
            "from geniusweb_bridge.framework import FRAMEWORK\n"
            "framework = dataclasses.replace(FRAMEWORK, package='json')\n"
            "print(load_class(sys.argv[1], framework, pathlib.Path(sys.argv[2])).value)"
        )
        done = subprocess.run([sys.executable, "-c", script, name, self.folder(files)], capture_output=True, text=True)
        return (done.stdout or done.stderr).splitlines()[-1]

    def test_a_folder_that_was_a_package(self):
        for module in (".utils.model", "agents.mine.utils.model", "utils.model"):
            main = f"from {module} import VALUE\nclass DefaultParty: pass\nclass Mine(DefaultParty): value = VALUE"
            self.assertEqual(self.load("Mine", {"main.py": main, "utils/model.py": "VALUE = 7"}), "7")

    def test_one_entry_of_a_collection_is_imported_alone(self):
        files = {f"all/year/team{i}/agent.py": f"class Mine: value = {i}" for i in range(8)}
        files.update({"all/__init__.py": "import absent", "all/year/__init__.py": "SHARED = 'shared'"})
        self.assertEqual(self.load("all.year.team3.agent.Mine", files), "3")
        files["all/year/team3/agent.py"] = "from .. import SHARED, team2\nclass Mine: value = SHARED"
        self.assertEqual(self.load("all.year.team3.agent.Mine", files), "shared")

    def test_an_ordinary_package_is_initialised(self):
        files = {"p/__init__.py": "import sys; sys.mark = 5", "p/a.py": "import sys\nclass Mine: value = sys.mark"}
        self.assertEqual(self.load("p.a.Mine", files), "5")

    def test_an_ambiguous_name_is_refused(self):
        files = dict.fromkeys(("a.py", "b.py"), "class Mine(DefaultParty): pass")
        self.assertIn("Mine may be a.Mine or b.Mine", self.load("Mine", files))


class Seeding(unittest.TestCase):
    def test_generators_without_a_seed_follow_the_session(self):
        def draws(seed):
            seed_generators(seed)
            first = random.random()
            random.seed()
            return [first, random.random(), random.Random().random(), random.Random().random()]

        self.assertEqual(draws(1), draws(1))
        self.assertEqual(len({*draws(1), *draws(2)}), 8)
        self.assertEqual(random.Random(1).random(), draws(1)[0])


class GeniusWebProfiles(unittest.TestCase):
    domain = Domain("d", (
        Issue("kind", "discrete", ("a", "b", ""), 0, 2), Issue("line", "integer", (), 2, 5),
        Issue("peak", "integer", (), 0, 2), Issue("grid", "discrete", (0.1, 0.2, 0.3), 0, 2),
    ))

    def profile(self, weights, offset, reservation=0):
        evaluators = [
            {"scores": [0.2, 1, 0]}, {"points": [[2, 1], [5, 0]]}, {"points": [[0, 0], [1, 1], [2, 0]]},
            {"scores": [0, 0.5, 1]},
        ]
        weighted = [{**each, "weight": weight} for each, weight in zip(evaluators, weights)]
        return {"kind": "additive", "evaluators": weighted, "offset": offset, "reservation": reservation}

    def written_utility(self, space, bid):
        total = 0
        for issue, entry in zip(self.domain.issues, bid):
            [utilities] = space["issueUtilities"][issue.name].values()
            if "valueUtilities" in utilities:
                score = list(utilities["valueUtilities"].values())[entry - issue.min]
            else:
                share = (entry - issue.min) / (issue.max - issue.min)
                score = utilities["lowUtility"] + share * (utilities["highUtility"] - utilities["lowUtility"])
            self.assertTrue(-1e-12 <= score <= 1 + 1e-12)
            total += space["issueWeights"][issue.name] * score
        return total

    def test_utilities_are_kept_or_scaled_into_range(self):
        for weights, offset, low, high in (
            ((0.4, 0.3, 0.2, 0.1), 0, 0, 1), ((0.2, -0.1, 0.3, 0), 0.25, 0, 1), ((4, 3, 2, 1), -2, -2, 8),
            ((0, 0, 0, 0), 0.5, 0, 1),
        ):
            profile = self.profile(weights, offset)
            [space] = profile_json(self.domain, profile).values()
            self.assertAlmostEqual(sum(space["issueWeights"].values()), 1, 12)
            for bid in itertools.product(*(range(issue.min, issue.max + 1) for issue in self.domain.issues)):
                scaled = (utility_of(profile, bid) - low) / (high - low)
                self.assertAlmostEqual(self.written_utility(space, bid), scaled, 12)

    def test_value_sets_and_the_reservation_bid(self):
        [space] = profile_json(self.domain, self.profile((0.4, 0.3, 0.2, 0.1), 0, 0.13)).values()
        self.assertEqual(space["domain"]["issuesValues"], {
            "kind": {"values": ["a", "b", " "]}, "line": {"range": {"low": 2, "high": 5, "step": 1}},
            "peak": {"values": ["0", "1", "2"]}, "grid": {"range": {"low": 0.1, "high": 0.3, "step": 0.1}},
        })
        self.assertEqual(space["reservationBid"], {"issuevalues": {"kind": "a", "grid": 0.2}})

    def test_the_reservation_bid_is_the_least_that_is_worth_the_value(self):
        draw = random.Random(0)
        shares = [[draw.random() / 5 for _ in range(4)] for _ in range(5)]
        totals = [sum(each) for each in itertools.product(*([0, *share] for share in shares))]
        for target in (0, 0.01, 0.3, 0.5, totals[1234], 2):
            chosen = least_bid_worth(shares, target)
            worth = sum(share[at] for share, at in zip(shares, chosen) if at is not None)
            self.assertAlmostEqual(worth, min((each for each in totals if each >= target), default=max(totals)), 12)

    def test_a_large_domain_gets_a_close_reservation_bid(self):
        draw = random.Random(0)
        shares = [[draw.random() / 30 for _ in range(10)] for _ in range(30)]
        worth = sum(share[at] for share, at in zip(shares, least_bid_worth(shares, 0.6)) if at is not None)
        self.assertTrue(0.6 - 1e-12 <= worth < 0.601, worth)


class ParameterNames(unittest.TestCase):
    def test_a_constructor_has_its_bases_arguments_only_if_it_takes_kwargs(self):
        class Base:
            def __init__(self, name=None, *, size=1):
                pass

        class Open(Base):
            def __init__(self, *args, pace=1, **kwargs):
                self.mood = kwargs.pop("mood", None)
                super().__init__(*args, **kwargs)

        class Closed(Open):
            def __init__(self, only):
                super().__init__()

        class Keeping(Base):
            def __init__(self, **options):
                vars(self).update(options)

        self.assertEqual(constructor_arguments(Open), {"pace", "mood", "name", "size"})
        self.assertEqual(constructor_arguments(Closed), {"only"})
        self.assertIsNone(constructor_arguments(Keeping))

    def test_keys_are_known_only_if_every_use_spells_its_key(self):
        for sources, expected in [
            (["x = 1"], set()),
            (["info.getParameters().getDouble('e', 1, 0, 2)"], {"e"}),
            (["self.p: P = info.getParameters()", "q = agent.p.getParameters(); q['a']; 'b' in q"], {"a", "b"}),
            (["p = info.getParameters(); p.get(name)"], None),
            (["p = info.getParameters(); Model(p)"], None),
            (["Model(**info.getParameters().getParameters())"], None),
            (["all[0] = info.getParameters()"], None),
            (["def mine(): return info.getParameters()"], None),
        ]:
            self.assertEqual(keys_of_result("getParameters", map(ast.parse, sources)), expected, sources)


if __name__ == "__main__":
    unittest.main()
