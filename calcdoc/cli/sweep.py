"""`calcdoc sweep`."""

import math
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcdoc.build import pipeline
from calcdoc.cli.terminal import count, progress_line, report_problems, say
from calcdoc.errors import BuildError, Location, suggestion
from calcdoc.output.formats import FORMATS
from calcdoc.project.inputs import python_name

if TYPE_CHECKING:
    from calcdoc.data.tables import FileTable
    from calcdoc.sweep.run import Plan


def add_command(commands: Any, project: ArgumentParser) -> None:
    command = commands.add_parser(
        "sweep",
        parents=[project],
        help="run it over ranges of inputs, or the rows of a table",
        epilog="Exit status: 0 all cases pass; 1 a check fails; 2 there is an error.",
    )
    add = command.add_argument

    def add_repeated(flag: str, metavar: str, help: str, **more: Any) -> None:
        add(flag, action="append", default=[], metavar=metavar, help=help, **more)

    add_repeated("--vary", "NAME=VALUES", 'as in "L=85 ft to 120 ft step 5 ft" or "N_g=4, 5, 6"')
    add("--cases", type=Path, action="append", metavar="FILE", help="CSV or .xlsx; a case a row")
    add("--sheet", default="", metavar="NAME", help="of the workbook; default: the first")
    add("--range", default="", metavar="CELLS", help="of the workbook, as in B3:F40")
    add("--encoding", default="", metavar="NAME", help="of the CSV file, as in cp1250")
    add_repeated("--keep", "COLUMN", 'copy a column that is no input to the results; "*" for all')
    add(
        "--decimal", choices=(".", ","), default="", metavar="MARK", help="where the CSV is unclear"
    )
    add_repeated(
        "--result", "NAME", 'CHAPTER.NAME, "CHAPTER.NAME (UNIT)", NAME.label or "CHAPTER: CHECK"'
    )
    add("--against", default="", metavar="NAME", help="the input along the plot's x axis")
    add("--xlsx", action="store_true", help="write sweep.xlsx beside sweep.csv")
    add("--books", action="store_true", help="make a book for each case")
    add("--format", choices=FORMATS, action="append", help="of the books; default: pdf")
    add("--out", type=Path, metavar="DIR", help="default: build/<name>-sweep")
    add("--timeout", type=_seconds, default=600, metavar="SECONDS", help="for a case; default: 600")
    add("--fresh", action="store_true", help="run every case again")
    place = command.add_mutually_exclusive_group()
    place.add_argument("--jobs", type=count, metavar="N", help="processes; default: one per core")
    place.add_argument("--scheduler", default="", metavar="ADDRESS", help="of a Dask cluster")
    add_repeated("--send", "PATH", "a further file or folder that the cluster needs", type=Path)
    command.set_defaults(run=sweep)


def _seconds(text: str) -> float:
    if not (text.replace(".", "", 1).isdecimal() and math.isfinite(float(text))):
        raise ArgumentTypeError(f"'{text}' is not a number of seconds, or 0 for no limit")
    return float(text)


def sweep(arguments: Namespace) -> int:
    # Imported here so that `check` does not pay for them.
    from calcdoc.build.folder import reserved
    from calcdoc.files.machine import cores
    from calcdoc.sweep import jobs, progress, run

    plan = _plan(arguments)
    with reserved(plan.folder, say), progress_line() as show:
        running = run.Sweep(plan, resumes=not arguments.fresh)
        outcomes = running.outcomes
        if running.journal.was_outdated:
            print("The sources or options have changed, so every case is run.", file=sys.stderr)
        if done := sum(o.status not in (jobs.NOT_RUN, jobs.ERROR) for o in outcomes):
            print(f"Resuming: {done} of {len(outcomes)} cases are done.", file=sys.stderr)
        told = progress.Progress(plan, outcomes, show)
        try:
            running.run(arguments.jobs or cores(), arguments.scheduler, told.finished, told.say)
        except KeyboardInterrupt:
            left = f"{len(running.waiting)} of {len(outcomes)} cases"
            told.say(f"calcdoc: interrupted with {left} to run. The same command goes on.")
            return 2
    progress.report(plan, outcomes)
    for name in (*plan.tables, run.PLOT, *([run.BOOKS] if plan.formats else [])):
        print(plan.folder / name)
    report_problems(missing := progress.never_found(plan, outcomes), arguments.project)
    statuses = {outcome.status for outcome in outcomes}
    is_refused = arguments.strict and any(outcome.is_warned for outcome in outcomes)
    return 2 if missing or jobs.ERROR in statuses else int(jobs.FAILS in statuses or is_refused)


def _plan(arguments: Namespace) -> "Plan":
    """Everything that can be refused is, before anything is run or written."""
    from calcdoc.sweep import cases, inventory, ranges, readings, run, sources

    fixed, tables = dict(arguments.set), arguments.cases or []
    project = pipeline.load(arguments.project, fixed)
    if project.input_problems:
        raise BuildError(*project.input_problems)
    folder: Path = arguments.out or Path("build", f"{project.name}-sweep")
    targets = {(folder / name).resolve() for name in (run.TABLE, run.WORKBOOK)}
    target = next((path for path in map(Path.resolve, tables) if path in targets), None)
    for is_wrong, where, message in (
        (not (arguments.vary or tables), "calcdoc", "say what to sweep, with --vary or --cases."),
        (len(tables) > 1, "--cases", "give one file. Cross it with others' values by --vary."),
        (
            arguments.keep and not tables,
            "--keep",
            "it names a column of --cases, which is missing.",
        ),
        (
            (arguments.sheet or arguments.range or arguments.encoding) and not tables,
            "--cases",
            "it is missing, and --sheet, --range and --encoding describe its file.",
        ),
        (
            folder.resolve() == project.root and not project.single_file,
            folder,
            "a sweep never writes among the sources. Choose another --out.",
        ),
        (
            target,
            target,
            "the results would replace this table of cases. Choose another --out.",
        ),
    ):
        if is_wrong:
            raise BuildError.at(Location(str(where)), message)
    inputs = cases.Inputs(project)
    axes = [inventory.listed(_table(path, arguments), inputs, arguments.keep) for path in tables]
    axes += [ranges.varied(option, inputs) for option in arguments.vary]
    every = cases.crossed(axes, fixed)
    against = python_name(arguments.against)
    if against and against not in every[0].inputs:
        advice = suggestion(against, every[0].inputs)
        raise BuildError.at(Location("--against"), f"'{against}' is not varied.{advice}")
    return run.Plan(
        project=project,
        inputs=inputs,
        cases=every,
        fixed=fixed,
        wanted=tuple(dict.fromkeys(readings.wanted(text, project) for text in arguments.result)),
        formats=tuple(dict.fromkeys(arguments.format or (["pdf"] if arguments.books else []))),
        files=sources.project_files(project, arguments.send, tables),
        folder=folder,
        against=against,
        timeout=arguments.timeout or None,
        tables=(run.TABLE, run.WORKBOOK) if arguments.xlsx else (run.TABLE,),
    )


def _table(path: Path, arguments: Namespace) -> "FileTable":
    from calcdoc.data.tables import Options, read_rows

    given = (arguments.sheet, arguments.range, arguments.encoding, arguments.decimal)
    table = read_rows(path, str(path), Options('--{} "{}"', *given))
    if table.notes or not table.separator:
        print(f"The cases are from {table.place}.", *table.notes, file=sys.stderr)
    if doubt := table.warning:
        print(f"{doubt.where}: warning: {doubt.message}", file=sys.stderr)
    return table
