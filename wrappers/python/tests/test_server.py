"""The one Java process of a session."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import barsplines as bars
from barsplines import _program

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it forks, signals, and looks in /proc")

X = np.arange(50.0)
Y = X % 7


def means(seed=1):
    fit = bars.normal(X, Y, seed=seed, chains=1, warmup=100, iterations=100, grid=5, noise="plain")
    return fit.curve["mean"].tolist()


def java():
    return _program._SERVER._process.java


def test_it_survives_bad_input_and_an_interrupt():
    expected, first = means(), java()
    with pytest.raises(ValueError):
        bars.poisson(X, -Y)
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        bars.normal(X, Y, iterations=10**9)
    signal.signal(signal.SIGINT, usual)
    assert means() == expected and java() is first


def test_it_starts_again_after_it_has_died():
    expected = means()
    threading.Timer(0.5, java().kill).start()
    with pytest.raises(RuntimeError, match="Java ended"):
        bars.normal(X, Y, iterations=10**9)
    assert means() == expected


def test_threads_and_forks_get_their_own_answers():
    expected, first = [means(seed) for seed in range(4)], java()
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(means, range(4))) == expected
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(means, range(4)) == expected
    assert means(0) == expected[0] and java() is first


def test_it_ends_when_its_parent_is_killed_during_a_fit():
    code = (
        "import barsplines as b; b.settings('normal'); print(b._program._SERVER._process.java.pid, flush=True);"
        "b.normal(range(50), [i % 7 for i in range(50)], iterations=10**9)"
    )
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as python:
        status = Path("/proc", python.stdout.readline().decode().strip(), "cmdline")
        time.sleep(0.5)
        assert b"serve" in status.read_bytes()
        python.kill()
    for _ in range(100):
        if not status.exists() or not status.read_bytes():
            return
        time.sleep(0.1)
    pytest.fail("Java is still running")
