"""Real Dask clusters, on the loopback address."""

import json
import os
import re
import socket
import subprocess
import sys
from contextlib import ExitStack

import psutil
import pytest
from distributed import Client, LocalCluster

import a2sat
from a2sat import InputWarning
from a2sat.cli.commands import cluster as joining
from tests.cli.support import PICNIC, finish, linux, refused, start
from tests.sharing.real import ENDLESS, HARD, hard_optimum, until, written
from tests.support import ROOT

pytestmark = [linux, pytest.mark.xdist_group("cluster")]


@pytest.fixture(scope="module")
def client():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster, Client(cluster) as client:
        yield client


def test_a_client_is_an_executor(client, tmp_path):
    reports, proof = [], tmp_path / "proof"
    outcome = a2sat.solve(HARD, executor=client, certificate=proof, on_progress=reports.append)
    assert a2sat.verify(HARD, proof, expect=hard_optimum()).cost == outcome.cost
    assert max(report.workers for report in reports) == 2
    bases = client.run(lambda: len(sys.modules["a2sat.fast.sharing.worker"]._bases))
    assert list(bases.values()) == [1, 1]


def test_a_dask_worker_that_is_killed_costs_only_time(client):
    victims = list(client.run(os.getpid).values())[:1]

    def kill(progress):
        if progress.workers and victims:
            psutil.Process(victims.pop()).kill()

    assert a2sat.solve(HARD, executor=client, on_progress=kill).cost == hard_optimum()
    assert not victims


def test_a_client_that_is_closed_midway_costs_only_time(client):
    own = Client(client.scheduler.address, set_as_default=False)
    with pytest.warns(InputWarning):
        outcome = a2sat.solve(HARD, executor=own, on_progress=lambda p: p.workers and own.close())
    assert outcome.cost == hard_optimum()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def test_the_manuals_commands_make_a_cluster(tmp_path):
    """And a stop ends the command, though the scheduler has died."""
    page, port = (ROOT / "docs/parallel.md").read_text(encoding="utf-8"), str(free_port())
    lines = re.findall(r"^dask (?:scheduler|worker) [^#\n]*", page, re.MULTILINE)
    address, proof = f"tcp://127.0.0.1:{port}", tmp_path / "proof"
    assert len(lines) == 2
    with ExitStack() as ending:
        servers = []
        for line in lines:
            line = line.replace("HOST", "127.0.0.1").replace("8786", port).replace("auto", "2")
            local = "--dashboard-address", "127.0.0.1:0", *["--host", "127.0.0.1"] * bool(servers)
            servers.append(
                subprocess.Popen(
                    [sys.executable, "-m", *line.split(), *local],
                    cwd=tmp_path,
                    env={**os.environ, "PYTHONPATH": str(ROOT), "TMPDIR": str(tmp_path)},
                    stderr=subprocess.DEVNULL,
                    start_new_session=True,
                )
            )
            ending.callback(servers[-1].wait)
            ending.callback(os.killpg, servers[-1].pid, 9)
        with Client(address, timeout=100, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=100)
            options = "--cluster", address, "--certificate", proof, "--output", "json"
            status, out, err = finish(start("solve", written(HARD, tmp_path), *options))
            assert (status, err, json.loads(out)["cost"]) == (0, "", hard_optimum())
            assert a2sat.verify(HARD, proof, expect="optimal")

            def bases():
                found = client.run(lambda: len(sys.modules["a2sat.fast.sharing.worker"]._bases))
                return set(found.values())

            assert bases() == {1}
            process = start("solve", written(ENDLESS, tmp_path), *options)
            until(lambda: bases() == {2})
        servers[0].kill()
        process.terminate()
        status, out, err = finish(process)
    assert (status, "Traceback" in err) == (0, False)
    assert a2sat.verify(ENDLESS, proof).lower_bound == json.loads(out)["lower_bound"] > 0


@pytest.mark.parametrize("address", ["tcp://127.0.0.1:{}", "nonsense://127.0.0.1:{}", "127.0.0.1"])
def test_an_address_without_a_scheduler_is_one_clear_line(address, monkeypatch):
    monkeypatch.setattr(joining, "_CONNECTING_SECONDS", 0.2)
    monkeypatch.setattr("logging.disable", lambda level: None)
    assert "cannot reach" in refused("solve", PICNIC, "--cluster", address.format(free_port()))


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "a2sat[cluster]" in refused("solve", PICNIC, "--cluster", "tcp://127.0.0.1:1")
