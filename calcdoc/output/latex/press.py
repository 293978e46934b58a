"""Runs passes of TeX in a scratch folder, each one started before it is needed.

Loading the class takes TeX as long as setting thirty sheets, and needs nothing of the book. So it
is done on another core, while the scripts or the pass before are running.
"""

import contextlib
import json
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping
from pathlib import Path

from pylatex import NoEscape

from calcdoc.errors import BuildError, Location
from calcdoc.files import limits
from calcdoc.files.reads import unheard
from calcdoc.files.windows import patiently
from calcdoc.frozen import frozen
from calcdoc.output.latex import tex_pass
from calcdoc.output.latex.engine import Engine
from calcdoc.output.latex.opening import Opening

# TeX always sees this name, whatever spaces or accents the project's own has.
JOB = "book"
_OPTIONS = ["-interaction=nonstopmode", "-halt-on-error", "-file-line-error", "-no-shell-escape"]
# The book's own \documentclass has then been obeyed already.
_WAIT_FOR_THE_BOOK = (
    r"\scrollmode{\endlinechar=-1 \global\read-1 to\calcgo}\nonstopmode\calcgo"
    rf"\def\documentclass[#1]#2{{}}\csname @@input\endcsname {JOB}.tex "
)
# For a pass that only finds the references. Frames, links and colours have no bearing on them.
_NO_PDF = (
    r"\ifdefined\pdfdraftmode\pdfdraftmode=1 \fi"
    r"\expandafter\def\csname calc@sheetframe\endcsname{}"
    r"\expandafter\def\csname calc@number\endcsname#1{\small(}"  # it bears on the line's depth
    r"\def\calcanchor#1{\leavevmode\hbox{}}"
    r"\def\hyperlink#1#2{\leavevmode{#2}}\def\textcolor#1#2{\leavevmode{#2}}"
)


@frozen
class Proof:
    """What a pass leaves. `notes` are the files that it wrote for the next, by their suffixes."""

    succeeded: bool
    log: str
    notes: dict[str, bytes]
    pdf: bytes
    # TeX's own files, as far as it read them.
    installed: list[str]


class _Pass:
    def __init__(self, folder: Path, opening: Opening, engine: Engine) -> None:
        self._folder, self._engine = folder, engine
        folder.mkdir()
        own = [f"-jobname={JOB}", f"-output-directory={folder.name}", "-recorder"]
        job = {
            "command": [engine.program, *_OPTIONS, *own, f"{folder.name}/start.tex"],
            "environment": engine.environment(),
            "seconds": limits.TEX_SECONDS,
        }
        (folder / tex_pass.JOB_FILE).write_text(json.dumps(job), encoding="utf-8")
        self._start = opening.document()
        self._start.preamble.append(NoEscape(_WAIT_FOR_THE_BOOK))
        self._thread = threading.Thread(target=self._compile, daemon=True)
        self._thread.start()
        self._thread.join(0.004)  # it would be slow to get going beside a busy thread

    def _compile(self) -> None:
        with unheard(), contextlib.suppress(OSError, subprocess.CalledProcessError):
            self._start.generate_pdf(
                str(self._folder / "start"),
                clean=False,
                clean_tex=False,
                compiler=sys.executable,
                compiler_args=["-I", "-S", tex_pass.__file__],
            )

    def go(self, notes: Mapping[str, bytes], first_words: str) -> None:
        for suffix, data in notes.items():
            (self._folder / f"{JOB}{suffix}").write_bytes(data)
        (part := self._folder / "part").write_text(first_words + "\n")
        patiently(part.replace, self._folder / tex_pass.GO_FILE)

    def outcome(self) -> str:
        while self._thread.is_alive():
            self._thread.join(0.2)  # on Windows, Ctrl+C does not end an endless wait
        file = self._folder / tex_pass.OUTCOME_FILE
        return file.read_text(encoding="utf-8") if file.exists() else ""

    def proof(self, *, succeeded: bool) -> Proof:
        files = {path.suffix: path.read_bytes() for path in self._folder.glob(f"{JOB}.*")}
        log, read = (files.pop(kind, b"").decode(errors="replace") for kind in (".log", ".fls"))
        inputs = {
            self._engine.installed(line[6:]) for line in read.splitlines() if line[:6] == "INPUT "
        }
        scratch = self._folder.parent.name
        installed = sorted(p for p in inputs if Path(p).is_absolute() and scratch not in p)
        pdf = files.pop(".pdf", b"")
        return Proof(succeeded, log.replace("\r\n", "\n"), files, pdf, installed)

    def cancel(self) -> None:
        with contextlib.suppress(OSError):
            (self._folder / tex_pass.JOB_FILE).unlink()


class Press:
    def __init__(self, opening: Opening, engine: Engine) -> None:
        self.opening, self.engine = opening, engine
        self.meanwhile: Callable[[], object] = lambda: None
        self._passes: list[_Pass] = []
        self._waiting: _Pass | None = None
        with unheard():
            self._scratch = tempfile.TemporaryDirectory(
                prefix="calcdoc-", ignore_cleanup_errors=True
            )
            engine.prepare(Path(self._scratch.name))
        self.load(opening.files)

    def load(self, files: Mapping[str, bytes]) -> None:
        with unheard():
            for name, data in files.items():
                path = Path(self._scratch.name, name)
                if not path.exists():  # TeX may be reading the class at this moment
                    path.parent.mkdir(exist_ok=True)
                    path.write_bytes(data)

    def warm_up(self) -> None:
        if self._waiting is None:
            with unheard():
                folder = Path(self._scratch.name, f"pass{len(self._passes) + 1}")
                self._waiting = _Pass(folder, self.opening, self.engine)
            self._passes.append(self._waiting)

    def run(self, notes: Mapping[str, bytes], where: Location, *, makes_pdf: bool) -> Proof:
        outcome = tex_pass.NOT_CALLED
        with unheard():
            for _ in range(2):  # the one that was waiting may have given up
                if outcome == tex_pass.NOT_CALLED:
                    self.warm_up()
                    running, self._waiting = self._passes[-1], None
                    running.go(notes, "" if makes_pdf else _NO_PDF)
                    if not makes_pdf:  # so another is sure to follow
                        self.warm_up()
                    self.meanwhile()
                    outcome = running.outcome()
            if outcome == tex_pass.TIMED_OUT:
                message = f"TeX was stopped at its time limit of {limits.TEX_SECONDS} s."
                raise BuildError.at(where, message)
            if outcome in ("", tex_pass.NOT_CALLED):
                raise BuildError.at(where, "TeX could not be started, or was stopped.")
            return running.proof(succeeded=outcome == "0")

    def close(self) -> None:
        with unheard():
            for each in self._passes:
                each.cancel()
            for each in self._passes:
                each.outcome()
            self._scratch.cleanup()
