"""Spreads a sweep over an executor. A task holds a case's number; a worker gets the data once."""

import contextlib
import hashlib
import pickle
import tempfile
import threading
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any, NamedTuple

from withstand import _core
from withstand._errors import Error, InputError
from withstand._request import Request
from withstand._tables import is_instance

# Takes a case's number, and whether a worker has turned it down for want of the data.
Submit = Callable[[int, bool], Future[str | None]]
# The answer of a worker that was told to start no more cases.
NOT_STARTED = ""


class Channel(NamedTuple):
    submit: Submit
    # Where to cancel a future would also stop its case: has the workers start no more instead.
    wind_down: Callable[[], None] | None = None


class Parcel:
    """A sweep's input on its way to a worker, where it becomes an equal sweep."""

    def __init__(self, request: Request) -> None:
        self.name = f"withstand-{uuid.uuid4().hex}"
        self.version = _core.version()
        self.request = request

    def open(self, stop: _core.Stop) -> _core.Sweep:
        if self.version != _core.version():
            raise Error(f"a worker has withstand {_core.version()}, the caller {self.version}")
        return _core.start_sweep(self.request.native(), stop, lambda note: None, None)


# In a worker process: the latest sweeps, by the digests of their parcels.
_opened: dict[str, _core.Sweep] = {}
_opening = threading.Lock()
_MOST_OPENED = 2


def _solve_case(digest: str, parcel: Path | bytes, index: int) -> str | None:
    """None if the parcel is a file that this worker cannot see."""
    with _opening:
        if digest not in _opened:
            try:
                contents = parcel.read_bytes() if isinstance(parcel, Path) else parcel
            except OSError:
                return None
            if hashlib.sha256(contents).hexdigest() != digest:
                return None
            if len(_opened) == _MOST_OPENED:
                del _opened[next(iter(_opened))]
            _opened[digest] = pickle.loads(contents).open(_core.Stop())
        sweep = _opened[digest]
    return sweep.solve_case(index)


@contextlib.contextmanager
def _through_file(executor: Any, parcel: Parcel) -> Iterator[Channel]:
    """An executor has no means to address a worker, so each fetches the parcel for itself."""
    contents = pickle.dumps(parcel)
    digest = hashlib.sha256(contents).hexdigest()
    with tempfile.TemporaryDirectory(prefix="withstand-") as folder:
        path = Path(folder, "sweep")
        path.write_bytes(contents)
        yield Channel(
            lambda index, refused: executor.submit(
                _solve_case, digest, contents if refused else path, index
            )
        )


def _channel(
    sweep: _core.Sweep, request: Request, executor: Any
) -> contextlib.AbstractContextManager[Channel]:
    if isinstance(executor, ThreadPoolExecutor):
        return contextlib.nullcontext(
            Channel(lambda index, _: executor.submit(sweep.solve_case, index))
        )
    if is_instance(executor, "distributed", "Client"):
        from withstand._dask import through_plugin

        return through_plugin(executor, Parcel(request))
    if not hasattr(executor, "submit"):
        raise InputError(
            "executor must be a dask.distributed Client or a concurrent.futures Executor, "
            f"not a {type(executor).__name__}"
        )
    return _through_file(executor, Parcel(request))


def _collect(
    sweep: _core.Sweep, channel: Channel, stop: _core.Stop, on_case: Callable[[int], None]
) -> None:
    submit, wind_down = channel
    cases = sweep.pending()
    finished = sweep.size() - len(cases)
    waiting: dict[Future[str | None], int] = {}
    failure: BaseException | None = None
    try:
        for index in cases:
            waiting[submit(index, False)] = index
        while waiting and not stop.is_set():
            for future in wait(waiting, 0.1, FIRST_COMPLETED).done:
                index = waiting.pop(future)
                try:
                    if (solved := future.result()) is None:
                        waiting[submit(index, True)] = index
                    elif solved != NOT_STARTED and sweep.record(solved):
                        finished += 1
                        on_case(finished)
                except Exception as error:
                    if wind_down and not failure:
                        wind_down()
                    failure = failure or error
            # The cases under way are left to finish, so that they are kept.
            if failure and not wind_down:
                waiting = {future: k for future, k in waiting.items() if not future.cancel()}
    finally:
        for future in waiting:
            future.cancel()
    if failure:
        raise failure


def spread(
    sweep: _core.Sweep,
    request: Request,
    executor: Any,
    stop: _core.Stop,
    on_case: Callable[[int], None],
) -> None:
    """Solves and records the pending cases, until done or stopped."""
    if not sweep.pending():
        return
    try:
        with _channel(sweep, request, executor) as channel:
            _collect(sweep, channel, stop, on_case)
    except Error:
        raise
    except Exception as error:
        raise Error(f"the executor failed: {error!r}") from error
