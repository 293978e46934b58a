"""Measures every target of docs/speed.md: `python benchmarks/speed.py`.

Each case is timed in turn with what it is compared to, and the medians are given.
The exit status is 1 if a target is missed.
"""

import argparse
import itertools
import os
import platform
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median

from bench import CALCDOC, REPOSITORY, Bench
from equations import write_project
from tables import write_table

Timing = Callable[[], float]
PASS = "one pass"
_MOST_MEGABYTES = 500
# An engineer reads the page before saving again.
_PAUSE_SECONDS = 3


@dataclass(frozen=True)
class Row:
    case: str
    seconds: float
    other: str
    other_seconds: float
    # A ratio of times; or, with `is_gain`, how many times faster it has to be.
    target: float | None = None
    is_gain: bool = False
    megabytes: float = 0

    @property
    def ratio(self) -> float:
        return (self.seconds / self.other_seconds) ** (-1 if self.is_gain else 1)

    @property
    def is_met(self) -> bool:
        if self.target is None:
            return True
        is_quick = self.ratio >= self.target if self.is_gain else self.ratio <= self.target
        return is_quick and self.megabytes < _MOST_MEGABYTES

    def __str__(self) -> str:
        result = f"{self.ratio:.1f} × faster" if self.is_gain else f"{self.ratio:.2f} ×"
        target = f"{'≥' if self.is_gain else '≤'} {self.target:g} ×" if self.target else "none"
        if self.megabytes:
            result, target = f"{result}, {self.megabytes:.0f} MB", f"{target}, {_MOST_MEGABYTES} MB"
        other = f"{self.other}, {self.other_seconds:.2f} s"
        target += "" if self.is_met else ": **missed**"
        return f"| {self.case} | {self.seconds:.2f} s | {other} | {result} | {target} |"


class Cases:
    def __init__(self, bench: Bench, repeats: int) -> None:
        self._bench, self._repeats = bench, repeats
        self._long = write_project(bench.folder / "equations", 700)
        self._bridge = self._example("two-span-bridge")
        bench.build(self._example("tbeam-bridge"))  # Python compiles, and matplotlib finds fonts

    def _example(self, name: str) -> Path:
        copy = Path(shutil.copytree(REPOSITORY / "projects" / name, self._bench.folder / name))
        self._commit(copy)
        return copy

    def _commit(self, project: Path) -> None:
        """A build asks git about its sources, and that is part of its time."""
        who = "-c user.name=benchmark -c user.email=benchmark@localhost -c commit.gpgsign=false"
        for words in ("init", "add .", f"{who} commit -m copy") if shutil.which("git") else ():
            self._bench.timed(["git", *words.split()], project)

    def _in_turn(self, one: Timing, other: Timing, most: int = 99) -> tuple[float, float]:
        pairs = [(one(), other()) for _ in range(min(self._repeats, most))]
        return median(a for a, _ in pairs), median(b for _, b in pairs)

    def _by_pass(self, case: str, project: Path, timing: Timing, target: float | None) -> Row:
        seconds, plain = self._in_turn(timing, lambda: self._bench.plain_pass(project))
        return Row(case, seconds, PASS, plain, target)

    def cold(self) -> Iterator[Row]:
        bench = self._bench

        def stock() -> float:
            script = REPOSITORY / "benchmarks" / "stock.py"
            folder = Path(tempfile.mkdtemp(dir=bench.folder))
            return bench.timed([sys.executable, script, 700, bench.engine.program], folder).seconds

        ours, theirs = self._in_turn(lambda: bench.cold_build(self._long).seconds, stock)
        yield Row("700 equations, cache empty", ours, "stock tools", theirs, 8, is_gain=True)
        case = "Two-span bridge, cache empty"
        yield self._by_pass(
            case, self._bridge, lambda: bench.cold_build(self._bridge).seconds, None
        )

    def _after_an_edit(self, project: Path, name: str, step: float, *, redraws: bool) -> Timing:
        """Each time, the input goes up by `step`."""
        bench, file = self._bench, project / "calcdoc.toml"

        def figures() -> set[Path]:
            return set(bench.out(project).glob("calcdoc-figures/*.pdf"))

        def timing() -> float:
            before, results = figures(), bench.out(project) / "results.json"
            old, text = results.read_bytes(), file.read_text(encoding="utf-8")
            raised = re.sub(
                rf"(?m)^({name} = \D*)([\d.]+)", lambda m: f"{m[1]}{float(m[2]) + step:g}", text
            )
            file.write_text(raised, encoding="utf-8")
            seconds = bench.build(project).seconds
            if results.read_bytes() == old or (figures() != before) != redraws:
                raise SystemExit(f"Changing {name} did not have the effect that this case needs.")
            return seconds

        return timing

    def rebuild(self) -> Iterator[Row]:
        bench = self._bench
        for case, project, name, step in (
            ("700 equations", self._long, "w_D", 0.1),
            ("Two-span bridge", self._bridge, "E_s", 10),
        ):
            bench.build(project)
            edit = self._after_an_edit(project, name, step, redraws=False)
            yield self._by_pass(f"{case}, one input changed", project, edit, 2)
            unchanged = lambda project=project: bench.build(project).seconds  # noqa: E731
            yield self._by_pass(f"{case}, nothing changed", project, unchanged, 0.3)
        edit = self._after_an_edit(self._bridge, "q_DW", -0.001, redraws=True)
        yield self._by_pass(
            "Two-span bridge, an input that moves figures", self._bridge, edit, None
        )

    def check(self) -> Iterator[Row]:
        self._bench.build(self._bridge)
        timing = lambda: self._bench.timed([*CALCDOC, "check", self._bridge]).seconds  # noqa: E731
        yield self._by_pass("`check` of the two-span bridge", self._bridge, timing, 1)

    def design(self) -> Iterator[Row]:
        """Each version checks its own bulb-tee example."""
        bench, release = self._bench, self._bench.release()

        def timing(root: Path, changes: list[str], status: int) -> Timing:
            command = [*CALCDOC, "check", root / "projects" / "bulb-tee-bridge", *changes]
            environment = bench.environment | {"PYTHONPATH": str(root)}
            return lambda: bench.timed(command, None, environment, status).seconds

        timing(release, [], 0)()  # Python compiles it
        for case, changes, status, target in (
            ("`check` of the bulb-tee, with automatic design", [], 0, 0.8),
            ("The same at 165 ft, where no design passes", ["--set", "L=165 ft"], 1, 0.6),
        ):
            ours, theirs = self._in_turn(
                *(timing(r, changes, status) for r in (REPOSITORY, release))
            )
            yield Row(case, ours, "release 0.1", theirs, target)

    def watch(self) -> Iterator[Row]:
        yield self._watched("`watch` of it, last chapter saved", is_shared=False)
        yield self._watched("The same, if chapter 17 of 29 has that script too", is_shared=True)

    def _watched(self, case: str, *, is_shared: bool) -> Row:
        """The last chapter is a shipped one, so it is copied into the project to be edited."""
        bench, counter = self._bench, itertools.count(1)
        project = bench.folder / ("shared" if is_shared else "watched")
        shutil.copytree(REPOSITORY / "projects" / self._bridge.name, project)
        file = project / "calcdoc.toml"
        settings = file.read_text(encoding="utf-8")
        line, name = re.findall(r'(?m)^(template = "(.+)")', settings)[-1]
        script = project / f"{name}.py"  # under its own name, a copy keeps its defaults
        file.write_text(
            f'script = "{script.name}"'.join(settings.rsplit(line, -1 if is_shared else 1)),
            encoding="utf-8",
        )
        text = (REPOSITORY / "templates" / "chapters" / f"{name}.py").read_text(encoding="utf-8")
        script.write_text(text, encoding="utf-8")
        self._commit(project)
        bench.build(project)
        with bench.watching(project) as watcher:

            def save() -> float:
                time.sleep(_PAUSE_SECONDS)
                sign = f"Saved {next(counter)} times"
                return watcher.seconds_to_show(script, f"{text}n = 2 * 3  # {sign}\n", sign)

            def plain_pass() -> float:
                time.sleep(_PAUSE_SECONDS)  # the preview gets ready for the next save meanwhile
                return bench.plain_pass(project)

            seconds, plain = self._in_turn(save, plain_pass)
        return Row(case, seconds, PASS, plain, 0.5)

    def scale(self) -> Iterator[Row]:
        bench, sizes = self._bench, []
        longer = write_project(bench.folder / "more-equations", 7000)

        def timing() -> float:
            sizes.append((cost := bench.cold_build(longer)).megabytes)
            return cost.seconds

        more, fewer = self._in_turn(timing, lambda: bench.cold_build(self._long).seconds, most=3)
        yield Row("7000 equations, cache empty", more, "700", fewer, 11, megabytes=max(sizes))

    def formats(self) -> Iterator[Row]:
        """Ten times the usual size, in each format. `scale` has the equations as PDF."""
        bench = self._bench
        tables = [write_table(bench.folder / f"{rows}-rows", rows) for rows in (10_000, 1000)]
        equations = [write_project(bench.folder / "7000-equations", 7000), self._long]
        for case, usual, projects, formats in (
            ("A table of 10,000 rows", "1000", tables, ("pdf", "html", "docx")),
            ("7000 equations", "700", equations, ("html", "docx")),
        ):
            for name in formats:
                large, small = (partial(self._cold, project, name) for project in projects)
                more, fewer = self._in_turn(large, small, most=3)
                yield Row(f"{case}, as `{name}`", more, usual, fewer, 11)

    def _cold(self, project: Path, format_name: str) -> float:
        return self._bench.cold_build(project, "--format", format_name).seconds

    def sweep(self) -> Iterator[Row]:
        project, spans = self._example("bulb-tee-bridge"), "L=85 ft to 116.5 ft step 0.5 ft"
        command = [*CALCDOC, "sweep", project, "--fresh", "--vary", spans, "--jobs"]
        two, one = self._in_turn(
            lambda: self._bench.timed([*command, 2]).seconds,
            lambda: self._bench.timed([*command, 1]).seconds,
            most=3,
        )
        yield Row("`sweep` of 64 bridges, two cores", two, "one core", one, 1.7, is_gain=True)

    def rating(self) -> Iterator[Row]:
        """The design book has the same girder, and no deck or handling chapters."""
        rated, designed = self._example("girder-rating"), REPOSITORY / "tests/projects/pci-bt72"

        def checked(project: Path, *options: str) -> Timing:
            return lambda: self._bench.timed([*CALCDOC, "check", project, *options]).seconds

        def with_permits(count: int) -> Timing:
            listed = ", ".join(
                f"P{n}: 12 20 20 20 20 kip at 14 4.5 {20 + n / 10} 4.5 ft" for n in range(count)
            )
            return checked(rated, "--set", "rated_levels=permit", "--set", f"permits={listed}")

        rating, design = self._in_turn(
            checked(rated), checked(designed, "--set", "bearing_development=crack")
        )
        yield Row("`check` of a girder's rating", rating, "its design", design, 1.5)
        more, fewer = self._in_turn(with_permits(200), with_permits(50), most=3)
        yield Row("A rating for 200 vehicles", more, "50", fewer, 4.4)


def _processor() -> str:
    about = Path("/proc/cpuinfo")
    named = re.findall(r"model name\s*: (.+)", about.read_text()) if about.exists() else []
    return named[0] if named else platform.processor()


def main() -> int:
    names = ("cold", "rebuild", "check", "design", "watch", "scale", "formats", "sweep", "rating")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=names, action="append", help="default: every case")
    parser.add_argument("--repeats", type=int, default=7, help="the slow cases take at most 3")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="calcdoc-benchmark-") as scratch:
        bench = Bench(Path(scratch))
        print(
            f"{_processor()}, {os.cpu_count()} cores; {platform.system()}; "
            f"Python {platform.python_version()}; {bench.engine.description}; "
            f"{'with' if shutil.which('latexmk') else 'without'} latexmk\n\n"
            "| Case | Time | Against | Result | Target |\n|---|---|---|---|---|"
        )
        cases, missed = Cases(bench, arguments.repeats), False
        for name in arguments.only or names:
            for row in getattr(cases, name)():
                print(row, flush=True)
                missed |= not row.is_met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
