"""Runs the library on a thread of its own, leaving the caller's free for Ctrl-C and callbacks."""

import functools
import queue
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from withstand import _core
from withstand._errors import Error, Interrupted

Value = TypeVar("Value")


@dataclass(frozen=True)
class Progress:
    """The best design so far, and the bound. `objective` is infinite before the first design."""

    seconds: float
    objective: float
    open_sites: int
    lower_bound: float | None


@dataclass(frozen=True)
class SweepProgress:
    finished: int
    cases: int


class Job(Generic[Value]):
    def __init__(self) -> None:
        self.stop = _core.Stop()
        # What the work has to show for itself, even if it then fails.
        self.value: Value | None = None
        self._calls: queue.SimpleQueue[Callable[[], object] | None] = queue.SimpleQueue()
        self._done = False
        self._failure: BaseException | None = None

    def relay(self, callback: Callable[..., object]) -> Callable[..., None]:
        """A function for any thread, which has the caller's thread call `callback`."""
        return lambda *arguments: self._calls.put(functools.partial(callback, *arguments))

    def run(self, work: Callable[[], Value]) -> Value:
        self.finish(work)
        assert self.value is not None
        return self.value

    def finish(self, work: Callable[[], Value]) -> None:
        thread = threading.Thread(target=self._work, args=[work], name="withstand")
        try:
            thread.start()
            self._serve()
        except BaseException as error:
            self.stop.set()
            if thread.ident is not None:
                self._wait()
            if isinstance(error, KeyboardInterrupt):
                raise self._with_result(Interrupted("its result holds what was found")) from None
            if not isinstance(error, StopIteration):
                raise
        if isinstance(self._failure, Error):
            raise self._with_result(self._failure)
        if self._failure is not None:
            raise self._failure

    def _with_result(self, error: Any) -> BaseException:
        error.result = self.value
        assert isinstance(error, BaseException)
        return error

    def _work(self, work: Callable[[], Value]) -> None:
        try:
            self.value = work()
        except BaseException as error:
            self._failure = error
        self._done = True
        self._calls.put(None)

    def _next_call(self) -> Callable[[], object] | None:
        # A signal that goes to another thread does not end the wait, so the wait is short.
        try:
            return self._calls.get(timeout=0.1)
        except queue.Empty:
            return None

    def _serve(self) -> None:
        while not (self._done and self._calls.empty()):
            if call := self._next_call():
                call()

    def _wait(self) -> None:
        while not self._done:
            self._next_call()
