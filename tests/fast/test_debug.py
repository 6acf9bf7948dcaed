"""Debug mode: the checker follows the default engine, and names the technique that goes wrong."""

import json
import subprocess
import sys

import pytest

import a2sat
from tests.fast.families import sample
from tests.support import ROOT, SHARED, needs_shared

RULES = "core flow take chain merge eliminate prefer part branch end relax cycle clique bound fix"
RULES += " squares cover case"


def test_a_debug_run_counts_each_rule_and_changes_nothing(tmp_path):
    total = dict.fromkeys([*RULES.split(), "same-bound", "same-graph", "same-solution"], 0)
    for seed in range(120):
        formula = sample(seed, 5, 45)
        plain = a2sat.solve(formula, certificate=tmp_path / "plain")
        checked = a2sat.solve(formula, engine="fast", debug=True, certificate=tmp_path / "checked")
        assert checked.status == plain.status
        assert getattr(checked, "assignment", None) == getattr(plain, "assignment", None)
        lines = (tmp_path / "checked").read_text().splitlines()
        assert a2sat.verify(formula, tmp_path / "checked")
        assert checked.checks.keys() == total.keys()
        for rule in RULES.split():
            assert checked.checks[rule] == a2sat.Tally([x.split()[0] for x in lines].count(rule))
        total = {name: count + checked.checks[name].held for name, count in total.items()}
    assert {name for name, count in total.items() if not count} <= {
        "core",
        "chain",
        "part",
        "squares",
    }


@needs_shared
@pytest.mark.parametrize("name", ["planted-50k", "oct-aa32", "cover-pace001", "cut-t2g15_5555"])
def test_real_instances_pass(name):
    formula = a2sat.read(SHARED / "suite" / f"{name}.wcnf.xz")
    outcome = a2sat.solve(formula, engine="fast", debug=True)
    assert outcome.status == "optimal" and outcome.checks["same-bound"].held > 0


# The technique that must be named; the module, and the text that is changed in it.
FAULTS = {
    "elimination": ("reduce.elimination", "return min(if_false, if_true)", "return if_false"),
    "merging": ("reduce.merging", "graph.add_edge(image, 2 * other", "graph.add_edge(b, 2 * other"),
    "dominance": ("reduce.dominance", "[[a, b], implied,", "[[a, a], implied,"),
    "packing": ("bound.cores", "min([self.left(", "max([self.left("),
    "the relaxation": ("bound.exact_bound", "+= min(remainder, 0)", "+= min(remainder, 0) // 2"),
    "flows": (
        "reduce.persistence",
        "self.amounts[position] = amount",
        "self.amounts[position] = 3 * amount",
    ),
    "annealing": ("improve.annealing", "if whole and change <= allowed", "if change <= allowed"),
    "cover search": ("covers.walk", "self.target - self.gain)", "self.target - self.gain + 2)"),
    "the semidefinite bound": (
        "semidefinite.squares",
        "- sum(self.diagonal))",
        "- max(self.diagonal or [0]))",
    ),
    "the search": ("state.trail", "1 if pull > 0 or", "1 if pull < 0 or"),
}

PROGRAM = """
import json, sys
from importlib.machinery import SourceFileLoader
import a2sat._build

module, old, new = json.loads(sys.argv[1])
compiled, load = a2sat._build.is_compiled, SourceFileLoader.get_code
a2sat._build.is_compiled = lambda group: group != "fast" and compiled(group)

def get_code(self, name):
    if name != "a2sat.fast." + module:
        return load(self, name)
    source = self.get_source(name)
    assert source.count(old) == 1
    return compile(source.replace(old, new), self.path, "exec")

SourceFileLoader.get_code = get_code
from a2sat.certificate.auditing import Auditor
from a2sat.fast.engine import search
from a2sat.fast.state.techniques import ALL_TECHNIQUES, Technique
from a2sat.model.search import Control
from tests.fast.families import sample

techniques = Technique.PACKING if "cores" in module else ALL_TECHNIQUES & ~Technique.WEIGHTING
techniques = Technique.SEMIDEFINITE if "squares" in module else techniques
for seed in range(200):
    formula = sample(seed, 6, 20)
    try:
        search(formula, None, Control(), techniques=techniques, auditor=Auditor(formula))
    except a2sat.CheckError as error:
        sys.exit(str(error))
"""


@pytest.mark.parametrize("technique", FAULTS)
def test_a_planted_fault_is_caught_and_named(technique):
    command = [sys.executable, "-c", PROGRAM, json.dumps(FAULTS[technique])]
    said = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=300).stderr
    assert said.startswith(f"the technique {technique} failed at step "), said
