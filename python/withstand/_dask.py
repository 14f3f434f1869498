"""Dask's scheduler keeps a plugin, and gives it to each worker once, even one that joins late."""

import contextlib
import threading
from collections.abc import Iterator
from typing import Any

import distributed

from withstand import _core
from withstand._executors import NOT_STARTED, Channel, Parcel


class SweepPlugin(distributed.WorkerPlugin):
    def __init__(self, parcel: Parcel) -> None:
        self.parcel = parcel

    def setup(self, worker: object) -> None:
        self._stop = _core.Stop()
        self._opening = threading.Lock()
        self.winding_down = False
        self._sweep: _core.Sweep | None = None

    def teardown(self, worker: object) -> None:
        self._stop.set()

    def solve_case(self, index: int) -> str:
        if self.winding_down:
            return NOT_STARTED
        # Not in setup(), which would hold up the worker's event loop.
        with self._opening:
            if self._sweep is None:
                self._sweep = self.parcel.open(self._stop)
        return self._sweep.solve_case(index)


def solve_case(name: str, index: int) -> str:
    plugin = distributed.get_worker().plugins[name]
    assert isinstance(plugin, SweepPlugin)
    return plugin.solve_case(index)


def start_no_more(name: str, dask_worker: Any) -> None:
    if name in dask_worker.plugins:
        dask_worker.plugins[name].winding_down = True


@contextlib.contextmanager
def through_plugin(client: Any, parcel: Parcel) -> Iterator[Channel]:
    executor = client.get_executor(pure=False)

    def wind_down() -> None:
        # A worker that cannot be told goes on, which only takes longer.
        with contextlib.suppress(Exception):
            client.run(start_no_more, parcel.name, on_error="ignore")

    try:
        client.register_plugin(SweepPlugin(parcel), name=parcel.name)
        yield Channel(lambda index, _: executor.submit(solve_case, parcel.name, index), wind_down)
    finally:
        # A worker that dies meanwhile takes its plugin with it, and is no reason to lose the sweep.
        with contextlib.suppress(Exception):
            client.unregister_worker_plugin(parcel.name)
