"""The GIL, Ctrl-C, progress and other processes. Nothing here depends on the machine's speed."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading

import networkx as nx
import pytest
from jupyter_client.manager import start_new_kernel

import collinf

# No machine finishes this, so only an interruption can end it.
ENDLESS = """
import signal, collinf
signal.signal(signal.SIGINT, signal.default_int_handler)
ring = [(i, (i + step) % 3000) for i in range(3000) for step in (1, 50)]
try:
    collinf.ci_influencers(ring, method="best", effort=1e6)
except KeyboardInterrupt:
    print("interrupted")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_obeys_ctrl_c():
    screen, terminal = os.openpty()
    command = [sys.executable, "-c", ENDLESS]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as child:
        os.close(terminal)
        shown = b""
        while b"% " not in shown:
            shown += os.read(screen, 100)
        child.send_signal(signal.SIGINT)
        assert child.stdout.read() == b"interrupted\n"
    os.close(screen)


@pytest.mark.filterwarnings("ignore")
def test_a_notebook_shows_progress_and_obeys_its_stop_button():
    manager, client = start_new_kernel(startup_timeout=3600)

    def read_until(text):
        while text not in (content := client.get_iopub_msg()["content"]).get("text", ""):
            assert "traceback" not in content

    try:
        client.execute(ENDLESS)
        read_until("% ")
        manager.interrupt_kernel()
        read_until("interrupted")
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def test_other_threads_run_during_a_call(web):
    # A call that held the GIL would keep it from this thread for ever, at this switch interval.
    started, may_end = threading.Event(), threading.Event()
    errors = []

    def progress(stage, done):
        started.set()
        if may_end.is_set():
            raise InterruptedError(stage)

    def work():
        try:
            collinf.ci_influencers(web, method="best", effort=1e6, progress=progress)
        except InterruptedError as error:
            errors.append(error)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread = threading.Thread(target=work)
        thread.start()
        started.wait()
        may_end.set()
        thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert len(errors) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a limit on memory")
def test_a_lack_of_memory_is_said_in_words():
    script = """
import resource, collinf
graph = collinf._network.Network(2**31 - 1, *collinf._network.as_ids([[0], [1]]))
resource.setrlimit(resource.RLIMIT_AS, (2**32, 2**32))
collinf.ci_influencers(graph)
"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "MemoryError: out of memory" in ended.stderr


def test_progress_rises_to_1_and_is_otherwise_silent(web, capfd):
    reports = []
    collinf.ci_influencers(web, method="best", progress=lambda _, done: reports.append(done))
    assert reports == sorted(reports)
    assert reports[-1] == 1
    collinf.ci_influencers(web, method="best", time_limit=0.7)
    assert capfd.readouterr() == ("", "")


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("start", ["fork", "spawn"] if sys.platform == "linux" else ["spawn"])
def test_worker_processes_give_the_parents_answer(start):
    grid = nx.grid_2d_graph(120, 120)
    expected = collinf.ci_influencers(grid)
    with multiprocessing.get_context(start).Pool(2) as pool:
        results = pool.map(collinf.ci_influencers, [grid, grid])
    assert results == [expected, expected]


@pytest.mark.parametrize("options", ["", "method='best', progress=lambda *_: sum(range(10**6))"])
def test_the_interpreter_exits_while_a_daemon_thread_is_in_a_call(options):
    script = f"""
import threading, time, numpy, collinf
edges = numpy.random.default_rng(0).integers(0, 3000, (9000, 2))
started = threading.Event()
class SlowToGo:
    def __del__(self, sleep=time.sleep):
        sleep(0.5)
def work():
    while True:
        started.set()
        collinf.ci_influencers(edges, {options})
threading.Thread(target=work, daemon=True).start()
started.wait()
time.sleep(0.2)
collinf.last = SlowToGo()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
