"""Worker processes, seen from outside. One that dies or hangs costs only its own case.

Each is a new interpreter, on every system. They are not multiprocessing's, which a Dask worker
may not start, and whose pools break when one member dies.
"""

import contextlib
import json
import math
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Generator, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from typing import Any

from calcdoc.errors import BuildError, Location
from calcdoc.sweep.jobs import ERROR, Answer, Job, Outcome

_START = (
    "import json, sys; sys.path[:] = json.loads(sys.argv.pop()); "
    "from calcdoc.sweep.worker import serve; serve()"
)
_ONE_THREAD = dict.fromkeys(
    (
        "OMP_NUM_THREADS",
        "OPENBLAS_NUM_THREADS",
        "MKL_NUM_THREADS",
        "BLIS_NUM_THREADS",
        "VECLIB_MAXIMUM_THREADS",
        "NUMEXPR_NUM_THREADS",
    ),
    "1",
)
_SECONDS_TO_START = 300


def require_same_calcdoc(theirs: str, ours: str, worker: str) -> None:
    if theirs != ours:
        message = f"it has calcdoc {theirs}, but the sweep began with {ours}. Install the same one."
        raise BuildError.at(Location(worker), message)


class _Process:
    def __init__(self) -> None:
        settings = _ONE_THREAD | {"MPLBACKEND": "Agg", "MATPLOTLIBRC": os.devnull}
        self._popen = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, json.dumps(list(map(os.path.abspath, sys.path)))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | settings,
            # Ctrl+C is for the sweep, which then stops its workers.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._messages: queue.SimpleQueue[Any] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self._popen.stdout
        with contextlib.suppress(Exception), self._popen.stdout as stream:
            while True:
                self._messages.put(pickle.load(stream))

    @property
    def status(self) -> int | None:
        return self._popen.poll()

    def send(self, job: Job) -> None:
        assert self._popen.stdin
        with contextlib.suppress(OSError, ValueError):  # `receive` finds that it has died
            pickle.dump(job, self._popen.stdin)
            self._popen.stdin.flush()

    def receive(self, seconds: float | None) -> Any:
        """None if it dies first, or takes longer."""
        deadline = time.monotonic() + (seconds or math.inf)
        while self.status is None and time.monotonic() < deadline:
            with contextlib.suppress(queue.Empty):
                return self._messages.get(timeout=0.1)
        return None

    def stop(self) -> None:
        if sys.platform != "win32" and self.status is None:
            with contextlib.suppress(OSError):
                os.killpg(self._popen.pid, signal.SIGKILL)  # with any program that it started
        self._popen.kill()
        self._popen.wait()
        assert self._popen.stdin
        with contextlib.suppress(OSError):
            self._popen.stdin.close()


class Worker:
    """Runs jobs in a process of its own, and starts another when that one is lost."""

    def __init__(self, identity: str) -> None:
        self._identity = identity
        self._process: _Process | None = None
        self._is_closed, self._lock = False, threading.Lock()

    def run(self, job: Job) -> Answer:
        process = self._ready()
        process.send(job)
        if answer := process.receive(job.timeout):
            return answer
        status = process.status
        process.stop()
        if status is None:
            reason = f"It was stopped at the time limit of {job.timeout:g} s."
        elif status < 0:
            reason = f"Python was killed by signal {-status} while it ran this case."
        else:
            reason = f"Python ended with status {status} while it ran this case."
        return Answer(Outcome(ERROR, reason))

    def _ready(self) -> _Process:
        with self._lock:
            if self._is_closed:
                raise BuildError.at(Location("calcdoc"), "the sweep has been stopped.")
            if self._process and self._process.status is None:
                return self._process
            process = self._process = _Process()
        identity = process.receive(_SECONDS_TO_START)
        if identity is None:
            raise BuildError.at(Location("calcdoc"), "a worker process could not be started.")
        require_same_calcdoc(identity, self._identity, "a worker")
        return process

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            if self._process:
                self._process.stop()


def run_here(
    jobs: Mapping[int, Job], identity: str, processes: int
) -> Generator[tuple[int, Answer], None, None]:
    """Answers as they come. Whichever worker is free takes the next job."""
    workers = [Worker(identity) for _ in range(min(processes, len(jobs)))]
    idle = list(workers)

    def run(number: int) -> tuple[int, Answer]:
        worker = idle.pop()
        try:
            return number, worker.run(replace(jobs[number], shares_folder=len(workers) > 1))
        finally:
            idle.append(worker)

    threads = ThreadPoolExecutor(len(workers) or 1)
    try:
        # No list of the futures is kept, since each holds its books.
        for future in as_completed(threads.submit(run, number) for number in jobs):
            yield future.result()
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.close()
