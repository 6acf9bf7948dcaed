"""Judges a mutant of the checker's kernel by its quick tests, which are collected once."""

import time

import pytest
from _pytest.runner import runtestprotocol
from hypothesis import Phase, settings

from tests.mutation.isolation import Endless, cpu_limit, forked
from tests.support import ROOT

# The random tests of soundness are left out: each survivor would cost them all, interpreted.
QUICK = ("meaning", "scopes", "rules", "limits", "weighing", "covers", "squares")


class Judge:
    """A mutant is ``caught`` if a test fails or does not end. The quickest tests come first."""

    unchanged, unreached, killed = "SURVIVED", "UNTESTED", "caught"

    def __init__(self, tests):
        self.tests = tests
        self._seconds = {}

    def passes(self, test):
        return not any(report.failed for report in runtestprotocol(test, log=False))

    def prepare(self):
        seconds = forked(lambda: [self._timed(test) for test in self.tests], 3600)
        self._seconds = dict(zip(self.tests, seconds, strict=True))
        self.tests = sorted(self.tests, key=self._seconds.get)

    def __call__(self, tests):
        for test in tests:
            try:
                with cpu_limit(2 + 5 * self._seconds[test]):
                    if not self.passes(test):
                        return "caught", test.name
            except Endless:
                return "caught", test.name
        return "SURVIVED", ""

    def _timed(self, test):
        started = time.process_time()
        assert self.passes(test), f"{test.nodeid} fails with no mutant"
        return time.process_time() - started


def run(judged):
    class Loop:
        def pytest_runtestloop(self, session):
            assert session.items and not session.testsfailed, "the tests cannot be collected"
            for test in session.items:  # a failure need not be shrunk
                function = getattr(test, "function", None)
                if given := getattr(function, "_hypothesis_internal_use_settings", None):
                    phases = Phase.explicit, Phase.generate
                    function._hypothesis_internal_use_settings = settings(given, phases=phases)
            judged(Judge(session.items))
            return True

    files = [str(ROOT / f"tests/certificate/test_{name}.py") for name in QUICK]
    arguments = [
        *files,
        "-k",
        "not small_file and not any_padding",
        "-qq",
        "-s",
        "--tb=no",
        "-p",
        "no:cacheprovider",
    ]
    if pytest.main(arguments, plugins=[Loop()]):
        raise SystemExit(2)
