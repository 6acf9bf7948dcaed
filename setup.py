"""Compiles the hot modules with mypyc. Without a working C compiler they install as source."""

import os
import runpy
import sys
from pathlib import Path

from mypyc.build import mypycify
from setuptools import setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

BUILD = runpy.run_path("a2sat/_build.py")
# A2SAT_COMPILE names the groups to compile, with commas between; "none" compiles nothing.
WANTED = os.environ.get("A2SAT_COMPILE", ",".join(BUILD["GROUPS"])).split(",")
CHECKSUMS = {group: BUILD["checksum"](group) for group in BUILD["GROUPS"] if group in WANTED}


class BuildAndStamp(build_ext):
    """Stamps the extensions once all are built; unstamped ones are never imported."""

    def run(self):
        package = "a2sat" if self.inplace else os.path.join(self.build_lib, "a2sat")
        stamps = {Path(BUILD["stamp_path"](package, g)): text for g, text in CHECKSUMS.items()}
        for path in stamps:
            path.unlink(missing_ok=True)
        try:
            super().run()
        except (BaseError, CCompilerError) as error:
            print(f"a2sat will run interpreted: {error}", file=sys.stderr)
            self.extensions = []
            return
        for path, text in stamps.items():
            path.write_text(text, encoding="ascii")


def extensions(group):
    paths = [os.path.relpath(path) for path in BUILD["sources"](group)]
    name = f"a2sat.{group.replace('/', '.')}._native"
    # Modules outside the group are read for their types alone; CI checks them in full.
    options = ["--config-file=", "--follow-imports=silent", "--ignore-missing-imports"]
    target = f"build/{group.replace('/', '-')}"
    found = mypycify([*options, *paths], group_name=name, opt_level=os.environ.get("OPT", "2"), debug_level="0", target_dir=target)
    if os.name != "nt":
        for extension in found:
            # Fused multiply-adds would make the search differ from one processor to the next.
            extension.extra_compile_args = [*extension.extra_compile_args, "-ffp-contract=off"]
    return found


setup(
    ext_modules=[extension for group in CHECKSUMS for extension in extensions(group)],
    cmdclass={"build_ext": BuildAndStamp},
)
