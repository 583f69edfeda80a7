"""How the package behaves among threads, signals and forks."""

import subprocess
import sys

import pytest


def run(script):
    done = subprocess.run(
        [sys.executable, "-c", script], check=False, capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_ctrl_c_stops_a_solve_while_other_threads_run():
    # The solve would take minutes, and the timer can fire only if the GIL is free.
    script = """
import fulkerson, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
slow = fulkerson.generate("ladder:k=30")
try:
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    slow.max_flow(solver="ford-fulkerson")
except KeyboardInterrupt:
    print(fulkerson.generate("zadeh:k=4").max_flow(2).value)
"""
    assert run(script) == "64"


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
def test_a_forked_child_can_use_threads():
    script = """
import fulkerson, multiprocessing
def value(k):
    return fulkerson.generate(f"zadeh:k={k}").max_flow(threads=2).value
value(3)
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(pool.map(value, [2, 4]))
"""
    assert run(script) == "[8, 64]"


def test_scipy_and_networkx_are_loaded_only_on_demand():
    script = """
import fulkerson, sys
print(sorted({"scipy", "networkx"} & set(sys.modules)), fulkerson.scipy.maximum_flow.__name__)
"""
    assert run(script) == "[] maximum_flow"


@pytest.mark.skipif(sys.platform != "linux", reason="counts context switches")
def test_reading_a_small_live_flow_waits_for_no_thread():
    script = """
import fulkerson, resource
live = fulkerson.LiveFlow([0, 1], [1, 2], [5, 4], 0, 2)
waits = lambda: resource.getrusage(resource.RUSAGE_THREAD).ru_nvcsw
before = waits()
for capacity in range(1000):
    live.set_capacity(0, capacity)
    assert live.value == min(capacity, 4)
print(waits() - before < 100)
"""
    assert run(script) == "True"


def test_help_shows_short_signatures():
    script = """
import fulkerson, inspect
things = [getattr(fulkerson, name) for name in fulkerson.__all__ if name != "Infeasible"]
print([one.__name__ for one in things if callable(one) and "numpy._" in str(inspect.signature(one))])
"""
    assert run(script) == "[]"
