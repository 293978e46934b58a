"""A scratch folder with a cache of its own, and the ways of timing a command in it."""

import contextlib
import http.client
import json
import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from calcdoc.errors import Location
from calcdoc.output.latex.engine import find_engine

REPOSITORY = Path(__file__).resolve().parents[1]
RELEASE = "1dcaa97"
CALCDOC = (sys.executable, "-P", "-m", "calcdoc")


@dataclass(frozen=True)
class Cost:
    seconds: float
    # Of the largest process. Zero where the system does not say.
    megabytes: float


class Bench:
    def __init__(self, folder: Path) -> None:
        self.folder, self.engine = folder, find_engine("auto", Location("benchmark"))
        self._cache = folder / "cache"
        self.environment = os.environ | {
            "CALCDOC_CACHE": str(self._cache),
            "PYTHONPATH": str(REPOSITORY),
        }
        self.environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has bytecode
        self.work = folder / "work"
        self.work.mkdir()

    def timed(
        self,
        command: Sequence[object],
        folder: Path | None = None,
        environment: Mapping[str, str] | None = None,
        status: int = 0,
    ) -> Cost:
        """From the start of a new process to its end."""
        with (self.folder / "said.txt").open("w+") as said:
            began = time.perf_counter()
            process = subprocess.Popen(
                list(map(str, command)),
                cwd=folder or self.work,
                env=environment or self.environment,
                stdout=said,
                stderr=said,
            )
            megabytes = 0.0
            if hasattr(os, "wait4"):
                _, ended, usage = os.wait4(process.pid, 0)
                process.returncode = os.waitstatus_to_exitcode(ended)
                megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
            failed, seconds = process.wait(), time.perf_counter() - began
            if failed != status:
                said.seek(0)
                raise SystemExit(f"{command} ended with status {failed}:\n{said.read()[-2000:]}")
        return Cost(seconds, megabytes)

    def release(self) -> Path:
        """The sources of release 0.1, from the repository's history."""
        folder = self.folder / "release"
        archive = folder.with_suffix(".zip")
        self.timed(["git", "archive", "--output", archive, RELEASE], REPOSITORY)
        shutil.unpack_archive(archive, folder)
        return folder

    def out(self, project: Path) -> Path:
        return self.work / "build" / project.name

    def build(self, project: Path, *options: str) -> Cost:
        return self.timed([*CALCDOC, "build", project, *options])

    def cold_build(self, project: Path, *options: str) -> Cost:
        for folder in (self._cache, self.out(project)):
            shutil.rmtree(folder, ignore_errors=True)
        return self.build(project, *options)

    def plain_pass(self, project: Path) -> float:
        """One pass over the last build's .tex file, in a copy where a pass has left references."""
        copy = self.folder / f"by-hand-{project.name}"
        shutil.copytree(self.out(project), copy, dirs_exist_ok=True)
        command = [self.engine.program, "-interaction=batchmode", f"{project.name}.tex"]
        if not (copy / f"{project.name}.aux").exists():
            self.timed(command, copy, self.engine.environment())
        return self.timed(command, copy, self.engine.environment()).seconds

    @contextlib.contextmanager
    def watching(self, project: Path) -> Iterator["Watcher"]:
        command = [*CALCDOC, "watch", str(project), "--port", "0"]
        with subprocess.Popen(
            command, cwd=self.work, env=self.environment, stdout=subprocess.PIPE, text=True
        ) as process:
            try:
                assert process.stdout
                port = re.findall(r":(\d+)/", process.stdout.readline())[0]
                process.stdout.readline()  # the first verdict
                yield Watcher(int(port))
            finally:
                process.terminate()


class Watcher:
    """Follows the preview's stream of changes, as its page does."""

    def __init__(self, port: int) -> None:
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=120)
        connection.request("GET", "/changes")
        self._events = connection.getresponse()
        self._events.readline()

    def seconds_to_show(self, script: Path, text: str, sign: str) -> float:
        """From a save until a page has come that holds `sign`, with no figure left to redraw."""
        began, has_sign = time.perf_counter(), False
        script.write_text(text, encoding="utf-8")
        for line in filter(bytes.strip, self._events):
            parts = [part or "" for _, part in json.loads(line.removeprefix(b"data: "))["parts"]]
            has_sign = has_sign or any(sign in part for part in parts)
            if has_sign and "notice busy" not in parts[0]:
                return time.perf_counter() - began
        raise SystemExit("The preview stopped.")
