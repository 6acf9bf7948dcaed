"""Which modules are compiled, and the guard that keeps a stale extension from shadowing them.

The build leaves a stamp, a checksum of the sources, beside each group's extensions. Where the
stamp and the sources differ, the group is imported from source. This file is also run on its own
by ``setup.py``, so it imports nothing from the package.
"""

import os
import sys
import zlib
from collections.abc import Sequence
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec, SourceFileLoader

PACKAGE = os.path.dirname(os.path.abspath(__file__))

# Each group is compiled alone, so the checker shares no machine code with the engine.
GROUPS = ("fast", "certificate/kernel", "formats/tokenizer")

# Nothing in these is hot, and so they keep Python's own enums, protocols and tracebacks.
_INTERPRETED = ("engine.py", "auditor.py", "techniques.py", "sharing")


def _modules(group: str) -> list[str]:
    paths = []
    for folder, below, names in os.walk(os.path.join(PACKAGE, *group.split("/"))):
        below[:] = [name for name in below if name != "__pycache__"]
        paths += [os.path.join(folder, n) for n in names if n.endswith(".py") and n[0] != "_"]
    return sorted(paths)


def _is_hot(path: str) -> bool:
    return set(path[len(PACKAGE) :].split(os.sep)).isdisjoint(_INTERPRETED)


def sources(group: str) -> list[str]:
    """The paths of the modules to compile in a group."""
    return [path for path in _modules(group) if _is_hot(path)]


def checksum(group: str) -> str:
    """A fingerprint of the sources that are compiled."""
    return _sum_of(sources(group))


def fingerprint(group: str) -> str:
    """The same for all the group's modules."""
    return _sum_of(_modules(group))


def _sum_of(paths: list[str]) -> str:
    value = 0
    for path in paths:
        with open(path, "rb") as file:
            value = zlib.crc32(file.read(), value)
    return f"{value:08x}"


def stamp_path(package: str, group: str) -> str:
    """Where this interpreter's build of a group records the sources that it was made from."""
    return os.path.join(package, *group.split("/"), f"build{EXTENSION_SUFFIXES[0]}.stamp")


def is_compiled(group: str) -> bool:
    """Whether a group has extensions that were made from its present sources."""
    try:
        with open(stamp_path(PACKAGE, group), encoding="ascii") as file:
            return file.read() == checksum(group)
    except OSError:
        return False


class _SourceFinder:
    """Imports the given modules from source, whatever lies beside them."""

    def __init__(self, paths: Sequence[str]) -> None:
        start = len(PACKAGE) - len(os.path.basename(PACKAGE))
        self._paths = {path[start:-3].replace(os.sep, "."): path for path in paths}

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        source = self._paths.get(name)
        if source is None:
            return None
        spec = ModuleSpec(name, SourceFileLoader(name, source), origin=source)
        spec.has_location = True
        return spec


def guard(group: str) -> None:
    """Call before importing any module of a group."""
    compiled = is_compiled(group)
    if interpreted := [path for path in _modules(group) if not (compiled and _is_hot(path))]:
        sys.meta_path.insert(0, _SourceFinder(interpreted))
