import os
import sys

import pytest
from sweeps import beam, columns, sweep

from calcdoc.sweep import cluster as remote
from calcdoc.sweep.jobs import Job

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.usefixtures("unplotted")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=tmp_path_factory.mktemp("dask"),
    ) as cluster:
        yield cluster.scheduler_address


def test_workers_need_no_sight_of_the_project(desk, address, monkeypatch):
    more = """
import os
from tools.factors import twice
_near, _far = read_table("data/near.csv")["a"][0], read_table("../far.csv")["a"][0]
_rare = read_table("../rare.csv")["a"][0] if n == 3 else 0
total = twice(n) + _near + _far + _rare
if n == 2:
    os._exit(7)
"""
    beam(desk, more)
    desk.write("tools/factors.py", "def twice(x):\n    return 2 * x\n")
    desk.write("data/near.csv", "a\n10\n")
    desk.write("../far.csv", "a\n100\n")
    rare = desk.write("../rare.csv", "a\n1000\n")
    options = ("--vary", "n=1 to 3", "--result", "total", "--format", "html", "--send", rare)

    # From when it is packed until the last answer has come, the project is not where it was.
    packed, run_there, hidden = remote._packed, remote.run_there, desk.root / "hidden"

    def pack_and_hide(*arguments):
        parcel = packed(*arguments)
        desk.folder.rename(hidden)
        return parcel

    def run_and_restore(*arguments):
        answers = list(run_there(*arguments))
        hidden.rename(desk.folder)
        yield from answers

    monkeypatch.setattr(remote, "_packed", pack_and_hide)
    monkeypatch.setattr(remote, "run_there", run_and_restore)
    assert sweep(desk, *options, "--scheduler", address).status == 2
    there = columns(desk)
    assert (there["total"], there["status"]) == (["112", "", "1116"], ["OK", "ERROR", "OK"])
    assert sorted(os.listdir(desk.out / "books")) == ["0001-n-1.html", "0003-n-3.html"]
    assert "Resuming: 2 of 3" in sweep(desk, *options).err
    sweep(desk, *options, "--fresh")
    assert columns(desk) == there
    with distributed.Client(address, set_as_default=False) as client:
        assert list(client.run(lambda: len(remote._benches)).values()) == [0]


def test_another_calcdoc_is_refused(desk, address, monkeypatch):
    beam(desk)
    monkeypatch.setattr("calcdoc.sweep.sources.__version__", "0.0.1")
    outcome = sweep(desk, "--vary", "n=1", "--scheduler", address)
    assert (outcome.status, (desk.out / "sweep.csv").exists()) == (2, False)
    assert "the worker at tcp://127.0.0.1" in outcome.err
    assert "the sweep began with 0.0.1" in outcome.err


def test_a_worker_that_joins_later_is_held_to_the_same():
    parcel = remote.Parcel("late", "0.0.1 (abc)", "job", {})
    problem = remote._run(Job("", {}), parcel)
    remote._clear("late")
    assert "the sweep began with 0.0.1 (abc)" in problem.message
    assert "has been stopped" in remote._run(Job("", {}), parcel).message


def test_without_the_extra(desk, address, monkeypatch):
    beam(desk)
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "calcdoc[cluster]" in sweep(desk, "--vary", "n=1", "--scheduler", address).err
