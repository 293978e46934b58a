"""Compiles the book in a scratch folder, so that a failure touches nothing."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from calcdoc import limits
from calcdoc.errors import BuildError, Location
from calcdoc.model import Book
from calcdoc.output import tex_pass
from calcdoc.output.engine import find_engine
from calcdoc.output.latex.document import Manuscript, manuscript
from calcdoc.output.tex_log import TexLog

# TeX always sees this name, whatever spaces or accents the project's own has.
_JOB = "book"
_OPTIONS = ["-interaction=nonstopmode", "-halt-on-error", "-file-line-error", "-no-shell-escape"]


def pdf_files(book: Book, progress: Callable[[str], None]) -> dict[str, bytes]:
    """The PDF, its .tex file and all that the latter needs, by their names in the output folder."""
    where = book.sources.get("tex", book.sources[""])
    engine = find_engine(book.settings.tex, where)
    written = manuscript(book, engine.description)
    with tempfile.TemporaryDirectory(prefix="calcdoc-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        job = {
            "command": [engine.program, *_OPTIONS, f"{_JOB}.tex"],
            "environment": engine.environment(),
            "seconds": limits.TEX_SECONDS,
        }
        for name, data in {**written.files, tex_pass.JOB_FILE: json.dumps(job).encode()}.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_bytes(data)
        _compile_until_stable(written, folder, where, progress)
        pdf = (folder / f"{_JOB}.pdf").read_bytes()
    tex = written.document.dumps().encode()
    return {f"{book.name}.pdf": pdf, f"{book.name}.tex": tex, **written.files}


def _compile_until_stable(
    written: Manuscript, folder: Path, where: Location, progress: Callable[[str], None]
) -> None:
    references = None
    for number in range(1, limits.TEX_PASSES + 1):
        progress(f"Typesetting, pass {number}")
        log = _one_pass(written, folder, where)
        references, before = (folder / f"{_JOB}.aux").read_bytes(), references
        if references == before:
            if problems := log.layout_problems():
                raise BuildError(*problems)
            return
    raise BuildError.at(
        where, f"sheet numbers did not settle in {limits.TEX_PASSES} passes of TeX."
    )


def _one_pass(written: Manuscript, folder: Path, where: Location) -> TexLog:
    outcome_file, log_file = folder / tex_pass.OUTCOME_FILE, folder / f"{_JOB}.log"
    outcome_file.unlink(missing_ok=True)
    try:
        written.document.generate_pdf(
            str(folder / _JOB),
            clean=False,
            clean_tex=False,
            compiler=sys.executable,
            compiler_args=["-I", "-S", tex_pass.__file__],
        )
        outcome = outcome_file.read_text()
    except (OSError, subprocess.CalledProcessError):
        raise BuildError.at(where, "TeX could not be started, or was stopped.") from None
    if outcome == tex_pass.TIMED_OUT:
        raise BuildError.at(where, f"TeX was stopped at its time limit of {limits.TEX_SECONDS} s.")
    text = log_file.read_text(encoding="utf-8", errors="replace") if log_file.exists() else ""
    log = TexLog(text, (folder / f"{_JOB}.tex").read_text(encoding="utf-8"), where)
    if outcome != "0":
        raise BuildError(log.failure(written.class_file))
    return log
