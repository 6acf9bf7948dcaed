"""Compiles the hot modules with mypyc. Without a working C compiler they install as source."""

import os
import runpy
import shutil
import sys
import sysconfig
from pathlib import Path

from mypyc.build import mypycify
from setuptools import setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

BUILD = runpy.run_path("a2sat/_build.py")
COMPILER = (os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc").split()[0]
# A2SAT_COMPILE names the groups to compile, with commas between; "none" compiles nothing.
WANTED = os.environ.get("A2SAT_COMPILE", ",".join(BUILD["GROUPS"])).split(",")
LEVEL = os.environ.get("A2SAT_OPTIMIZE", "2")
if os.name != "nt" and not shutil.which(COMPILER):
    print(f"a2sat will run interpreted: there is no {COMPILER}", file=sys.stderr)
    WANTED = []
CHECKSUMS = {group: BUILD["checksum"](group) for group in BUILD["GROUPS"] if group in WANTED}


class BuildAndStamp(build_ext):
    """Stamps the extensions once all are built; unstamped ones are never imported."""

    def run(self):
        package = "a2sat" if self.inplace else os.path.join(self.build_lib, "a2sat")
        stamps = {Path(BUILD["stamp_path"](package, g)): text for g, text in CHECKSUMS.items()}
        for path in stamps:
            path.unlink(missing_ok=True)
        self.parallel = os.cpu_count()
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
    found = mypycify(
        [*options, *paths], group_name=name, opt_level=LEVEL, debug_level="0", target_dir=target
    )
    if os.name != "nt":
        for extension in found:
            # Fused multiply-adds would make the search differ from one processor to the next.
            flags = ["-ffp-contract=off"]
            if sys.platform == "linux":
                flags.append("-fno-semantic-interposition")  # lets small functions be inlined
            extension.extra_compile_args = [*extension.extra_compile_args, *flags]
    return found


setup(
    ext_modules=[extension for group in CHECKSUMS for extension in extensions(group)],
    cmdclass={"build_ext": BuildAndStamp},
)
