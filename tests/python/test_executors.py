"""A sweep on an executor gives the table of a local one."""

import multiprocessing
import os
import pickle
import signal
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import distributed
import pandas as pd
import pytest

import withstand

VARY = {"failure_prob": [0.01, 0.05, 0.1, 0.2], "levels": [1, 2, 3]}


@pytest.fixture
def sweep(cities, miles):
    return lambda **options: withstand.sweep(cities, **{"vary": VARY, **miles, **options})


def assert_same(found, expected):
    pd.testing.assert_frame_equal(
        found.table.drop(columns="seconds"),
        expected.table.drop(columns="seconds"),
        check_exact=True,
    )


class Inline(Executor):
    """Works at once, on what came through a pickle, and breaks after `working` tasks."""

    def __init__(self, working=1000, shares_files=True):
        self.working, self.shares_files, self.sizes = working, shares_files, []

    def submit(self, function, *arguments):
        self.sizes.append(len(pickle.dumps(arguments)))
        if not self.shares_files:
            arguments = [a / "elsewhere" if isinstance(a, Path) else a for a in arguments]
        future = Future()
        if len(self.sizes) > self.working:
            future.set_exception(OSError("the worker is gone"))
        else:
            future.set_result(function(*pickle.loads(pickle.dumps(arguments))))
        return future


def test_threads_and_processes(sweep):
    spawn = multiprocessing.get_context("spawn")
    with ThreadPoolExecutor(2) as threads, ProcessPoolExecutor(2, spawn) as processes:
        for executor in (threads, processes):
            assert_same(sweep(executor=executor), sweep())


def test_tasks_carry_no_data(sweep):
    executor = Inline()
    sweep(executor=executor)
    assert len(executor.sizes) == 12
    assert max(executor.sizes) < 400


def test_workers_that_share_no_files(sweep):
    assert_same(sweep(executor=Inline(shares_files=False)), sweep())


def test_finished_cases_outlive_a_broken_executor(sweep, tmp_path):
    with pytest.raises(withstand.Error, match="the worker is gone") as caught:
        sweep(executor=Inline(working=5), out=tmp_path)
    assert (len(caught.value.result.table), caught.value.result.pending) == (5, 7)
    executor = Inline()
    assert_same(sweep(executor=executor, out=tmp_path), sweep())
    assert len(executor.sizes) == 7


def local_cluster(folder):
    return distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        worker_dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=folder,
    )


def test_a_dask_cluster_that_loses_a_worker(examples, miles, tmp_path):
    # Enough cases that the workers are still busy when the news of the second arrives.
    options = {"vary": VARY | {"penalty": [30, 50]}, "threads": 1, **miles}
    places = tmp_path / "cities.csv"
    pd.read_csv(examples / "us-cities.csv", nrows=200).to_csv(places)
    expected = withstand.sweep(places, **options)
    with local_cluster(tmp_path) as cluster, distributed.Client(cluster) as client:
        workers = client.run(os.getpid)
        lost = []

        def kill_midway(progress):
            if progress.finished == 2:
                places.unlink()  # The worker that replaces it has only what was sent.
                address, cases = max(client.processing().items(), key=lambda item: len(item[1]))
                lost.extend(cases)
                os.kill(workers[address], signal.SIGKILL)

        found = withstand.sweep(places, executor=client, progress=kill_midway, **options)
        assert len(set(workers.values()) - {os.getpid()}) == 2
        assert lost, "the worker had no case when it was killed"
        assert not [name for name in cluster.scheduler.worker_plugins if "withstand" in name]
    assert_same(found, expected)


def test_one_failed_case_on_dask_keeps_those_under_way(endless, tmp_path):
    # Only the first and the last case are read before any is solved.
    costs = pd.DataFrame(endless.pop("costs"))
    files = [tmp_path / f"{k}.csv" for k in range(3)]
    for file, table in zip(files, (costs, -costs, costs + 1), strict=True):
        table.to_csv(file)
    with local_cluster(tmp_path) as cluster, distributed.Client(cluster) as client:
        options = {"vary": {"costs": files}, "time_limit": 3, "executor": client, **endless}
        with pytest.raises(withstand.InputError, match="negative") as caught:
            withstand.sweep(**options, out=tmp_path / "study")
    assert 1 <= len(caught.value.result.table) == len(list(tmp_path.glob("study/cases/*")))
