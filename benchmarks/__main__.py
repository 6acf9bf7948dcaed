"""The benchmark's commands. Run them from the root of the checkout, on a quiet machine."""

import argparse
import compileall
import sys
from collections.abc import Callable, Iterable, Sequence
from fnmatch import fnmatchcase
from importlib.util import find_spec
from pathlib import Path

from attrs import evolve

from a2sat import A2SatError, CheckError, InputError, UsageError
from a2sat._build import PACKAGE
from benchmarks import generated, large, parallel, report, scaling, simulation, suite, targets
from benchmarks.instances import groups_in, instances_in, known_optima
from benchmarks.peers import PEERS
from benchmarks.process import HERE
from benchmarks.records import OURS, CertificateCost, Growth, Run, Startup, load, save
from benchmarks.scoring import scores

SOLVERS = (OURS, *PEERS)
LARGE = "planted-500k*,xor-400k"


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status: 1 if a2sat fails or is wrong, or a certificate is; 2 for bad input."""
    arguments = _parser().parse_args(argv)
    # pip has done this for the peers, but a checkout may be run with PYTHONDONTWRITEBYTECODE.
    compileall.compile_dir(PACKAGE, quiet=2)
    try:
        return int(arguments.command(arguments))
    except (A2SatError, OSError) as error:
        print(f"benchmarks: {error}", file=sys.stderr)
        return 1 if isinstance(error, CheckError) else 2
    except KeyboardInterrupt:
        print("benchmarks: interrupted; the runs that had ended are saved", file=sys.stderr)
        return 130


def _run(arguments: argparse.Namespace) -> int:
    instances, path = _chosen(arguments), _file(arguments, "runs.json")
    longer = dict.fromkeys(_matching(instances, arguments.large), arguments.large_time_limit)
    optima, groups = known_optima(arguments.folder), groups_in(arguments.folder)
    runs = [] if arguments.fresh else load(path, Run)
    if runs and runs[0].time_limit != arguments.time_limit:
        raise UsageError(
            f"{path} has runs of {runs[0].time_limit:g} s: add --fresh, or choose other --results"
        )
    for run in suite.side_by_side(
        instances, optima, arguments.solvers, arguments.time_limit, longer
    ):
        runs = [old for old in runs if not _replaces(run, old)]
        runs.append(evolve(run, group=groups.get(run.instance)))
        save(path, runs)
    return _report(arguments)


def _replaces(new: Run, old: Run) -> bool:
    return new.instance == old.instance and (
        new.solver == old.solver or new.checksum != old.checksum
    )


def _report(arguments: argparse.Namespace) -> int:
    runs = load(_file(arguments, "runs.json"), Run)
    shown = set(_matching((run.instance for run in runs), arguments.only))
    result = scores([run for run in runs if run.instance in shown])
    costs = load(_file(arguments, "certificates.json"), CertificateCost)
    costs = [cost for cost in costs if cost.instance in shown]
    sizes = load(arguments.results / "growth.json", Growth)
    found = [
        *targets.suite_targets(result),
        *targets.certificate_targets(costs),
        *targets.growth_targets(sizes),
        *targets.startup_targets(load(arguments.results / "startup.json", Startup)),
    ]
    parts = [*report.suite_text(result), report.certificates_text(costs), report.growth_text(sizes)]
    text = "".join(parts) + report.targets_text(found)
    print(text, end="")
    _file(arguments, "report.md").write_text(text, encoding="utf-8")
    if find_spec("matplotlib") is None:
        print("benchmarks: no plot, as matplotlib is not installed", file=sys.stderr)
    else:
        plot = arguments.plot or _file(arguments, "cactus.svg")
        report.draw_cactus(result, plot)
        print(f"benchmarks: the plot is {plot}", file=sys.stderr)
    return int(result.our_failures > 0)


def _certificates(arguments: argparse.Namespace) -> int:
    instances, path = _chosen(arguments), _file(arguments, "certificates.json")
    others = [cost for cost in load(path, CertificateCost) if cost.instance not in instances]
    costs: list[CertificateCost] = []
    for cost in suite.certificate_costs(instances, arguments.time_limit, arguments.repeat):
        costs.append(cost)
        save(path, [*others, *costs])
    print(report.certificates_text(costs) + report.targets_text(targets.certificate_targets(costs)))
    return 0


def _growth(arguments: argparse.Namespace) -> int:
    if not 0 <= arguments.violated <= min(arguments.clauses):
        raise UsageError("--violated must lie between 0 and the least of --clauses")
    settings = arguments.violated, arguments.seed, arguments.repeat, arguments.time_limit
    sizes = list(scaling.growth(sorted(arguments.clauses), *settings))
    save(arguments.results / "growth.json", sizes)
    print(report.growth_text(sizes) + report.targets_text(targets.growth_targets(sizes)))
    return 0


def _large(arguments: argparse.Namespace) -> int:
    settings = arguments.seed, arguments.repeat
    sizes = [
        *large.pictures(sorted(arguments.sides), *settings),
        large.cover(arguments.edges, *settings),
        *large.weighted(arguments.clauses, arguments.clauses // 1000, *settings),
    ]
    save(arguments.results / "large.json", sizes)
    print(report.scale_text(sizes), end="")
    return 0


def _startup(arguments: argparse.Namespace) -> int:
    starts = [scaling.startup(arguments.repeat)]
    save(arguments.results / "startup.json", starts)
    print(report.targets_text(targets.startup_targets(starts)))
    return 0


def _jobs(arguments: argparse.Namespace) -> int:
    with generated.beside(instances_in(arguments.folder)) as instances:
        chosen = _among(instances, arguments)
        for line in parallel.speed_ups(chosen, arguments.jobs, arguments.repeat):
            print(line, flush=True)
    return 0


def _simulate(arguments: argparse.Namespace) -> int:
    with generated.beside(instances_in(arguments.folder)) as instances:
        chosen = _among(instances, arguments)
        for line in simulation.predictions(chosen, arguments.workers, arguments.latency):
            print(line, flush=True)
    return 0


def _file(arguments: argparse.Namespace, name: str) -> Path:
    """Each folder of instances has its own results."""
    return Path(arguments.results, arguments.folder.resolve().name, name)


def _matching(names: Iterable[str], patterns: str) -> list[str]:
    return [name for name in names if any(fnmatchcase(name, p) for p in patterns.split(","))]


def _chosen(arguments: argparse.Namespace) -> dict[str, Path]:
    return _among(instances_in(arguments.folder), arguments)


def _among(instances: dict[str, Path], arguments: argparse.Namespace) -> dict[str, Path]:
    if not (names := _matching(instances, arguments.only)):
        raise InputError(f"{arguments.folder} has no .cnf or .wcnf file named {arguments.only}")
    return {name: instances[name] for name in names}


def _solvers(text: str) -> list[str]:
    if unknown := [name for name in text.split(",") if name not in SOLVERS]:
        raise argparse.ArgumentTypeError(f"{unknown[0]!r} is none of {', '.join(SOLVERS)}")
    return list(dict.fromkeys(text.split(",")))


def _seconds(text: str) -> float:
    if not 0 < float(text) < 1e7:
        raise argparse.ArgumentTypeError("give a positive number of seconds")
    return float(text)


def _count(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("give a number from 1")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m benchmarks",
        description=__doc__,
        epilog="example: python -m benchmarks run FOLDER --only 'signed-*'",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    made = []
    for command, about, example in (
        (_run, "a2sat and its peers on a folder, then the report", "FOLDER --solvers a2sat"),
        (_report, "the tables and the plot, from saved results", "FOLDER --plot cactus.png"),
        (_certificates, "what certificates cost to write and to check", "FOLDER --repeat 1"),
        (_growth, "time and memory as planted formulas grow", "--clauses 50000 500000"),
        (_large, "large minimum cuts, a cover and weights", "--sides 128 256"),
        (_startup, "a four-clause solve against bare Python", "--repeat 50"),
        (_jobs, "several jobs against one", "FOLDER --only 'generated-*' --jobs 4"),
        (_simulate, "many workers, on a simulated clock", "FOLDER --workers 16 256"),
    ):
        name = command.__name__.lstrip("_")
        epilog = f"example: python -m benchmarks {name} {example}"
        made.append(commands.add_parser(name, help=about, description=about, epilog=epilog))
        made[-1].set_defaults(command=command)
        _option(made[-1], "--results", "DIR", "where results are kept", HERE / "results", type=Path)
    run, redraw, certificates, growth, scale, startup, jobs, simulate = made
    for each in (run, redraw, certificates, jobs, simulate):
        each.add_argument(
            "folder", type=Path, help="CNF or WCNF files, and perhaps a table of optima"
        )
        _option(each, "--only", "PATTERN", "names with wildcards, and commas between", "*")
    for each in (run, redraw):
        each.add_argument("--plot", type=Path, metavar="FILE", help="where to draw the cactus plot")
    for each, limit in ((run, 10.0), (certificates, 10.0), (growth, 600.0)):
        _option(each, "--time-limit", "SECONDS", "for each solve", limit, type=_seconds)
    for each, repeat in ((certificates, 3), (growth, 3), (scale, 3), (startup, 21), (jobs, 3)):
        _option(each, "--repeat", "N", "runs to take the median of", repeat, type=_count)
    about = "those to run; the others' saved results stay"
    _option(run, "--solvers", "NAMES", about, ",".join(SOLVERS), type=_solvers)
    _option(run, "--large", "PATTERN", "instances that get the longer limit", LARGE)
    _option(run, "--large-time-limit", "SECONDS", "the longer limit", 100.0, type=_seconds)
    run.add_argument("--fresh", action="store_true", help="forget this folder's saved runs")
    sizes = [500_000, 5_000_000]
    growth.add_argument("--clauses", type=_count, nargs="+", default=sizes, help="the sizes")
    _option(growth, "--violated", "K", "clauses that the planted solution breaks", 100, type=int)
    for each in (growth, scale):
        _option(each, "--seed", "N", "of the generator", 1, type=int)
    sides = [256, 512, 1024]
    scale.add_argument("--sides", type=_count, nargs="+", default=sides, help="of the pictures")
    _option(scale, "--edges", "M", "of the random graph", 1_000_000, type=_count)
    _option(scale, "--clauses", "M", "of the planted formulas", 250_000, type=_count)
    _option(jobs, "--jobs", "N", "to set against one", 2, type=_count)
    simulate.add_argument("--workers", type=_count, nargs="+", default=[16, 256], help="how many")
    _option(simulate, "--latency", "SECONDS", "of a message, each way", 0.01, type=_seconds)
    return parser


def _option(
    parser: argparse.ArgumentParser,
    flag: str,
    metavar: str,
    about: str,
    default: object,
    type: Callable[[str], object] = str,
) -> None:
    help_text = f"{about} (default: %(default)s)"
    parser.add_argument(flag, metavar=metavar, default=default, type=type, help=help_text)


if __name__ == "__main__":
    sys.exit(main())
