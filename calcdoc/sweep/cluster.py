"""Runs a sweep's jobs on a Dask cluster, whose workers are sent the project's files."""

import contextlib
import logging
import os
import secrets
import threading
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from calcdoc.errors import BuildError, Location, Problem
from calcdoc.files import limits
from calcdoc.frozen import frozen
from calcdoc.sweep.jobs import ERROR, Answer, Job, Outcome
from calcdoc.sweep.processes import Worker, require_same_calcdoc
from calcdoc.sweep.sources import calcdoc_identity


@frozen
class Parcel:
    """Files by their names from a folder above the project, so that ../loads.csv is found."""

    sweep: str
    identity: str
    project: str
    files: dict[str, bytes]


@contextlib.contextmanager
def connected(address: str, identity: str, notify: Callable[[str], None]) -> Iterator[Any]:
    """A client of a cluster whose workers all have this calcdoc."""
    where = Location("--scheduler")
    try:
        import distributed
    except ImportError:
        raise BuildError.at(where, 'this needs Dask: pip install "calcdoc[cluster]"') from None
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # its tracebacks
    connect: Any = distributed.Client
    try:
        client = connect(address, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise BuildError.at(where, f"cannot reach a scheduler at {address}: {error}") from None
    with client:
        identities = client.run(_identity_asker(), on_error="return")
        for worker, theirs in identities.items():
            require_same_calcdoc(str(theirs), identity, f"the worker at {worker}")
        if not identities:
            notify("The cluster has no workers yet; waiting for one.")
        yield client


def _identity_asker() -> Callable[[], str]:
    """Dask sends a nested function whole, so a worker without calcdoc can answer it."""

    def ask() -> str:
        try:
            from calcdoc.sweep import sources
        except ImportError:
            return "in no version that can sweep"
        return sources.calcdoc_identity()

    return ask


def run_there(
    jobs: Mapping[int, Job], client: Any, project: Path, files: Iterable[str]
) -> Generator[tuple[int, Answer], None, None]:
    import distributed

    base, parcel = _packed(project, [Path(name) for name in files if os.path.isfile(name)])
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        # As a task, not scattered, so that it outlives the loss of the workers that hold it.
        sent = client.submit(replace, parcel, key=f"project-{parcel.sweep}")
    numbers = {f"case-{parcel.sweep}-{number}": number for number in jobs}
    finishing: Any = distributed.as_completed
    futures = finishing(
        client.map(_run, list(jobs.values()), key=list(numbers), parcel=sent), loop=client.loop
    )
    try:
        for future in futures:
            try:
                answer = future.result()
            except distributed.KilledWorker:
                answer = Answer(Outcome(ERROR, "The cluster lost each worker that ran this case."))
            except Exception as error:
                message = f"the cluster could not go on ({type(error).__name__}: {error})."
                raise BuildError.at(Location("--scheduler"), message) from None
            future.release()
            if isinstance(answer, Problem):
                raise BuildError(answer)
            read = {os.path.normpath(base / name): was for name, was in answer.read.items()}
            yield numbers[future.key], replace(answer, read=read)
    finally:
        with contextlib.suppress(Exception):  # the cluster may be what has failed
            if client.status == "running":
                client.cancel([sent])
                client.run(_clear, parcel.sweep, on_error="ignore")


def _packed(project: Path, files: list[Path]) -> tuple[Path, Parcel]:
    files = [path for path in files if path.anchor == project.anchor]
    if sum(path.stat().st_size for path in files) > limits.STORED_FILE_BYTES:
        raise BuildError.at(
            Location(str(max(files, key=lambda path: path.stat().st_size))),
            f"the files to send come to more than {limits.STORED_FILE_BYTES // 10**6} MB, and "
            "this is the largest. Move what the scripts do not need out of the project.",
        )
    base = Path(os.path.commonpath([project.parent, *files]))
    contents = {path.relative_to(base).as_posix(): path.read_bytes() for path in files}
    name = project.relative_to(base).as_posix()
    return base, Parcel(secrets.token_hex(8), calcdoc_identity(), name, contents)


# The rest runs on the cluster's workers.


class _Bench:
    """A copy of the project, and a process that runs it. Each of Dask's threads takes one."""

    def __init__(self, parcel: Parcel) -> None:
        self.sweep, self.is_busy = parcel.sweep, True
        self.worker = Worker(parcel.identity)
        self._scratch = TemporaryDirectory(prefix="calcdoc-", ignore_cleanup_errors=True)
        self.base = Path(self._scratch.name).resolve()
        for name, data in parcel.files.items():
            (self.base / name).parent.mkdir(parents=True, exist_ok=True)
            (self.base / name).write_bytes(data)

    def close(self) -> None:
        self.worker.close()
        self._scratch.cleanup()


_benches: list[_Bench] = []
_ended: set[str] = set()
_benches_lock = threading.Lock()


def _take_bench(parcel: Parcel) -> _Bench:
    with _benches_lock:
        if parcel.sweep in _ended:  # a task may start before its cancellation arrives
            raise BuildError.at(Location("calcdoc"), "the sweep has been stopped.")
        for bench in [bench for bench in _benches if not bench.is_busy]:
            if bench.sweep == parcel.sweep:
                bench.is_busy = True
                return bench
            _benches.remove(bench)  # its sweep may have been killed before it could clear up
            bench.close()
        _benches.append(_Bench(parcel))
        return _benches[-1]


def _run(job: Job, parcel: Parcel) -> Answer | Problem:
    try:
        return _run_on(_take_bench(parcel), job, parcel)
    except BuildError as error:  # a worker that joined late may have another calcdoc
        return error.problems[0]


def _run_on(bench: _Bench, job: Job, parcel: Parcel) -> Answer:
    try:
        answer = bench.worker.run(replace(job, project=str(bench.base / parcel.project)))
    finally:
        bench.is_busy = False
    prefix = f"{bench.base}{os.sep}"
    read = {Path(name.removeprefix(prefix)).as_posix(): was for name, was in answer.read.items()}
    outcome = replace(answer.outcome, message=answer.outcome.message.replace(prefix, ""))
    return Answer(outcome, read, answer.books)


def _clear(sweep: str) -> None:
    with _benches_lock:
        _ended.add(sweep)
        for bench in [bench for bench in _benches if bench.sweep == sweep]:
            _benches.remove(bench)
            bench.close()
