"""The examples in the manual and in the docstrings are run, and must print what they show.

Each page runs in a new folder that holds a copy of docs/examples, with one namespace:

- a ``pycon`` block is a doctest;
- a ``console`` block has ``$`` lines, each followed by all that it prints; ``...`` is anything;
- a ``python`` block is executed as a module, and its ``test_*`` functions are called.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
import textwrap
from importlib import import_module
from types import ModuleType

import pytest

from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), ROOT / "benchmarks/README.md"]
SOURCES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for package in ("a2sat", "proofs")
    for path in sorted((ROOT / package).rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)


def run_doctest(test):
    report = []
    doctest.DocTestRunner(verbose=False, optionflags=FLAGS).run(
        test, out=report.append, clear_globs=False
    )
    assert not report, "".join(report)


def run_console(block, place):
    before, *commands = re.split(r"^\$ ", block, flags=re.MULTILINE)
    assert not before, f"{place}: a console block starts with '$ '"
    # The shell function makes `a2sat` this checkout, also in a pipeline.
    launcher = f'a2sat() {{ {shlex.quote(sys.executable)} -m a2sat "$@"; }}; '
    for command, _, shown in (text.partition("\n") for text in commands):
        printed = subprocess.run(
            ["sh", "-c", launcher + command],
            env={**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=300,
        ).stdout
        assert "Traceback" not in printed, f"{place}: $ {command}\n{printed}"
        matches = doctest.OutputChecker().check_output(
            shown.strip(), printed.strip(), doctest.ELLIPSIS
        )
        assert matches, f"{place}: $ {command}\nprinted\n{printed}\nbut the page shows\n{shown}"


def run_module(block, place, namespace):
    earlier = dict(namespace)
    exec(compile(block, place, "exec"), namespace)
    for name, value in list(namespace.items()):
        if name.startswith("test_") and value is not earlier.get(name):
            value()


def run_page(text, name, monkeypatch):
    module = ModuleType("example")
    monkeypatch.setitem(sys.modules, module.__name__, module)
    for fence in FENCE.finditer(text):
        kind, block = fence[2], textwrap.dedent(fence[3])
        line = text.count("\n", 0, fence.start(3))
        if kind == "pycon":
            test = doctest.DocTestParser().get_doctest(block, {}, name, name, line)
            assert test.examples, f"{name}, line {line}: a pycon block has '>>> ' lines"
            test.globs = vars(module)
            run_doctest(test)
        elif kind == "console":
            run_console(block, f"{name}, line {line}")
        elif kind == "python":
            run_module(block, f"{name}, line {line}", vars(module))


@pytest.fixture
def in_a_new_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs/examples", tmp_path / "docs/examples")
    monkeypatch.chdir(tmp_path)


def page_name(page):
    return page.relative_to(ROOT).as_posix()


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_a_pages_examples_print_what_it_shows(page, in_a_new_folder, monkeypatch):
    run_page(page.read_text(encoding="utf-8"), page_name(page), monkeypatch)


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_a_pages_links_lead_to_files(page):
    prose = re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!\w+:)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("name", SOURCES)
def test_a_modules_docstrings_print_what_they_show(name, in_a_new_folder):
    tests = [test for test in doctest.DocTestFinder().find(import_module(name)) if test.examples]
    assert tests, "this module's examples cannot be found: compiled code keeps no docstrings"
    for test in tests:
        run_doctest(test)


@pytest.mark.parametrize(
    "text",
    [
        "```pycon\n>>> 1 + 1\n3\n```\n",
        "```console\n$ a2sat --version\nb2sat ...\n```\n",
        "```console\n$ a2sat --version\n```\n",
        "- in a list:\n  ```python\n  def test_it():\n      assert False\n  ```\n",
    ],
)
def test_a_wrong_example_fails(text, in_a_new_folder, monkeypatch):
    with pytest.raises(AssertionError):
        run_page(text, "wrong.md", monkeypatch)
