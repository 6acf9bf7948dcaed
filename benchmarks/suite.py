"""Go through a folder: the solvers side by side, or the cost of certificates."""

import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import median

from a2sat import CheckError
from benchmarks.instances import Prepared, prepare
from benchmarks.measuring import answer, certify, version_of
from benchmarks.records import OURS, CertificateCost, Run, setting


def side_by_side(
    instances: Mapping[str, Path],
    optima: Mapping[str, str],
    solvers: Sequence[str],
    time_limit: float,
    large: Mapping[str, float],
) -> Iterator[Run]:
    """Each solver on each instance, one process at a time. ``large`` gives longer limits.

    Past ``time_limit`` only the best peer counts, so no peer runs on after another's time.
    """
    versions = {solver: version_of(solver) for solver in solvers}
    now = setting()
    for name, prepared in _prepared(instances):
        best_peer = longest = max(time_limit, large.get(name, 0))
        for solver in solvers:
            limit = longest if solver == OURS else max(time_limit, best_peer)
            said = answer(solver, prepared, limit)
            seconds, note, certified = said.process.seconds, said.note, None
            if said.value is not None and solver == OURS:
                note = certify(prepared, said.value, limit).fault
                certified = not note
            elif said.value is not None and said.value == optima.get(name, said.value):
                best_peer = min(best_peer, seconds)
            _tell(f"{name:26} {solver:15} {seconds:7.2f} s  {said.value or said.ending}  {note}")
            yield Run(
                instance=name,
                checksum=prepared.checksum,
                known=optima.get(name),
                large=name in large,
                solver=solver,
                version=versions[solver],
                setting=now,
                time_limit=time_limit,
                ending=said.ending,
                seconds=seconds,
                peak_bytes=said.process.peak_bytes,
                value=said.value,
                note=note,
                certified=certified,
            )


def certificate_costs(
    instances: Mapping[str, Path], time_limit: float, repeat: int
) -> Iterator[CertificateCost]:
    """For each instance that a2sat solves in time: the three processes, taken in turns."""
    now = setting()
    for name, prepared in _prepared(instances):
        rounds = []
        for _ in range(repeat):
            plain = answer(OURS, prepared, time_limit)
            if plain.ending == "timeout":
                _tell(f"{name:26} timeout")
                break
            proof = None if plain.value is None else certify(prepared, plain.value, time_limit)
            if proof is None or proof.fault:
                raise CheckError(f"{name}: {plain.note if proof is None else proof.fault}")
            rounds.append((plain.process.seconds, proof.writing, proof.checking, proof.size_bytes))
        else:
            alone, writing, checking, size = map(median, zip(*rounds, strict=True))
            _tell(f"{name:26} {alone:.2f} s, with it {writing:.2f} s, to check {checking:.2f} s")
            yield CertificateCost(name, now, alone, writing, checking, int(size))


def _prepared(instances: Mapping[str, Path]) -> Iterator[tuple[str, Prepared]]:
    with tempfile.TemporaryDirectory() as folder:
        for name, path in instances.items():
            yield name, prepare(path, Path(folder, "instance.wcnf"))


def _tell(line: str) -> None:
    print(line.rstrip(), file=sys.stderr, flush=True)
