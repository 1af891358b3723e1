"""The life of the child process."""

import itertools
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import simplicial
from simplicial import _child

LONG = {"lambda_": 2, "t_max": 200, "runs": 10**6}
# Drawing this holds the working thread for many seconds.
DEAF = {"rsc": [10**7, 20, 6]}


@pytest.fixture(autouse=True)
def _afresh():
    _child.close_all()


def density(lambda_):
    return simplicial.theory(lambda_=lambda_)["fixedPoints"][-1]["rho"]


def child_pid():
    assert density(2) == pytest.approx(0.5)
    [child] = _child._idle
    return child.process.pid


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split(") ")[1][0] != "Z"
    except OSError:
        return False


def test_one_child_serves_all_calls_and_a_dead_one_is_replaced():
    first = child_pid()
    with pytest.raises(simplicial.InputError):
        simplicial.run()
    assert child_pid() == first
    with pytest.raises(simplicial.SimplicialError, match="ended with code -9"):
        simplicial.run(**LONG, on_progress=lambda *_: os.kill(first, signal.SIGKILL))
    second = child_pid()
    _child._idle[0].process.kill()
    _child._idle[0].process.wait()
    assert len({first, second, child_pid()}) == 3


def test_a_structure_is_sent_once_and_again_when_it_was_dropped(monkeypatch):
    sent, send = [], _child.Child.send
    monkeypatch.setattr(_child.Child, "send", lambda child, **line: (sent.append(line["files"]), send(child, **line)))
    sizes = [2, 2, *range(3, 4 + _child.FILES_KEPT), 2]
    assert [simplicial.info(complex=[range(size)])["nodes"] for size in sizes] == sizes
    assert [sum(map(bool, files.values())) for files in sent] == [1, 0] + [1] * (len(sizes) - 2)


@pytest.mark.parametrize(("work", "options", "is_same"), [("run", LONG, True), ("generate", DEAF, False)])
def test_ctrl_c_stops_the_work_and_leaves_the_client_usable(work, options, is_same):
    first, pulses = child_pid(), itertools.count(1)
    with pytest.raises(KeyboardInterrupt):
        getattr(simplicial, work)(
            **options, on_progress=lambda *_: next(pulses) == 4 and signal.raise_signal(signal.SIGINT)
        )
    assert (child_pid() == first) == is_running(first) == is_same


@pytest.mark.parametrize("work", ["", f"simplicial.run(**{LONG}, on_progress=lambda *_: die())"])
def test_the_child_ends_with_a_parent_that_is_killed(work):
    script = (
        "import os, simplicial\ndie = lambda: os.kill(os.getpid(), 9)\nsimplicial.theory(lambda_=2)\n"
        f"print(simplicial._child._idle[0].process.pid, flush=True)\n{work}\ndie()"
    )
    pid = int(subprocess.run([sys.executable, "-c", script], capture_output=True, cwd=Path(__file__).parents[1]).stdout)
    deadline = time.monotonic() + 60
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_running(pid)


@pytest.mark.filterwarnings("ignore:This process .* is multi-threaded")
def test_threads_and_forks_get_their_own_answers():
    first, rates = child_pid(), [2, 4, 5, 10]
    expected = pytest.approx([1 - 1 / rate for rate in rates])
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(density, rates) == expected
    assert child_pid() == first
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(density, rates)) == expected


def test_long_work_shows_its_progress(monkeypatch):
    lines = []

    class Log:
        isatty = flush = staticmethod(lambda: False)

        def write(self, text):
            lines.append(text)
            if "simulating" in text:
                raise KeyboardInterrupt

    monkeypatch.setattr(sys, "stderr", Log())
    with pytest.raises(KeyboardInterrupt):
        simplicial.run(**LONG)
    assert lines[-1].endswith("%")


def test_without_node_it_says_how_to_get_it(monkeypatch):
    monkeypatch.setenv("SIMPLICIAL_NODE", "no-such-node")
    with pytest.raises(simplicial.SimplicialError, match=r"cannot find no-such-node.*nodejs\.org"):
        density(2)
