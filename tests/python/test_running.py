"""Progress, Ctrl-C and the GIL."""

import os
import signal
import threading

import pytest

import withstand


def test_progress_comes_on_the_callers_thread_and_can_stop_the_search(endless):
    seen = []

    def watch(progress):
        seen.append((threading.current_thread(), progress))
        if progress.open_sites:
            raise StopIteration

    plan = withstand.solve(**endless, progress=watch)
    assert (plan.status, plan.stopped_by) == ("feasible", "interrupt")
    assert {thread for thread, _ in seen} == {threading.current_thread()}
    assert plan.objective <= seen[-1][1].objective * (1 + 1e-12)


def test_an_error_in_the_callback_ends_the_search(endless):
    with pytest.raises(ZeroDivisionError):
        withstand.solve(**endless, progress=lambda _: 1 / 0)


@pytest.fixture
def ctrl_c_heard():
    """A shell's background job ignores SIGINT, and Python then installs no handler."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.mark.usefixtures("ctrl_c_heard")
def test_ctrl_c_raises_with_the_best_design(endless):
    """The timer can only fire if the search has released the GIL."""
    timer = threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    with pytest.raises(KeyboardInterrupt) as caught:
        withstand.solve(**endless, time_limit=60)
    assert caught.value.result.stopped_by == "interrupt"
    assert len(caught.value.result.open) == 15


def test_a_call_leaves_the_callers_signal_handlers(cities, miles, tmp_path):
    heard = []
    previous = signal.signal(signal.SIGTERM, lambda *_: heard.append("term"))
    try:
        withstand.solve(cities, **miles, out=tmp_path)
        signal.raise_signal(signal.SIGTERM)
    finally:
        signal.signal(signal.SIGTERM, previous)
    assert heard == ["term"]
