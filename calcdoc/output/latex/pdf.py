"""Compiles the book until its references settle, starting from those of the last build."""

import contextlib
import json
import re
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from calcdoc.errors import BuildError, Location
from calcdoc.files import evidence, limits, store
from calcdoc.model import Book, Office, Settings
from calcdoc.output.latex.engine import find_engine
from calcdoc.output.latex.opening import OWN_CLASS, Opening
from calcdoc.output.latex.press import JOB, Press, Proof

if TYPE_CHECKING:
    from calcdoc.output.latex.document import Manuscript

Progress = Callable[[str], None]

_warm: list[Press] = []


@contextlib.contextmanager
def warming_up(settings: Settings, office: Office) -> Iterator[None]:
    """Starts TeX now, for a `pdf_files` that is to come."""
    with contextlib.ExitStack() as stack:
        with contextlib.suppress(BuildError):  # the lack of a TeX is reported in its turn
            press = Press(Opening.of(settings, office), find_engine(settings.tex, Location("")))
            stack.callback(press.close)
            press.warm_up()
            _warm.append(press)
            stack.callback(_warm.clear)
        yield


def pdf_files(
    book: Book, progress: Progress, meanwhile: Callable[[], object] = lambda: None
) -> dict[str, bytes]:
    """The PDF, its .tex file and all that the latter needs, by their names in the output folder."""
    from calcdoc.output.latex.document import manuscript  # not before TeX has been started

    where = book.sources.get("tex", book.sources[""])
    opening = Opening.of(book.settings, book.office)
    if _warm and _warm[-1].opening == opening:
        press = _warm.pop()
    else:
        press = Press(opening, find_engine(book.settings.tex, where))
    press.meanwhile = meanwhile
    with contextlib.closing(press):
        written = manuscript(book, press.engine.description, opening)
        pdf = _Typesetting(book, written, press, where, progress).pdf()
    return {f"{book.name}.pdf": pdf, f"{book.name}.tex": written.tex.encode(), **written.files}


class _Typesetting:
    def __init__(
        self, book: Book, written: "Manuscript", press: Press, where: Location, progress: Progress
    ) -> None:
        self._written, self._press, self._where, self._progress = written, press, where, progress
        self._passes = 0
        program = press.engine.program
        self._last = store.Entry("pdf", book.name, book.settings.title, program, "1")
        self._files = {f"{JOB}.tex": written.tex.encode(), **written.files}
        # Nothing is known of what an office's class, or LuaTeX's search for fonts, depends on.
        self._is_known = OWN_CLASS not in written.files and book.settings.tex != "lualatex"

    def pdf(self) -> bytes:
        if not self._is_known:
            evidence.doubt("TeX may read anything for this book")
            return self._settled({}).pdf
        settings = [f"{k}={v}" for k, v in self._press.engine.environment().items() if "TEX" in k]
        source = store.digest(*settings, *(part for file in self._files.items() for part in file))
        about, _, pdf = (self._last.read() or b"{}").partition(b"\n")
        last = json.loads(about)
        if last.get("source") != source or not evidence.still_hold(last["facts"]):
            proof = self._from_last(last.get("references", "").encode("latin-1"))
            read = evidence.Evidence()
            read.installed([self._press.engine.program, *proof.installed])
            evidence.doubt(read.doubt)
            last = {
                "source": "" if read.doubt else source,
                "facts": list(read.facts.items()),
                "references": proof.notes[".aux"].decode("latin-1"),
            }
            pdf = proof.pdf
            self._last.write(json.dumps(last).encode() + b"\n" + pdf)
        for question, answer in last["facts"]:
            evidence.learned(tuple(question), answer)
        return pdf

    def _from_last(self, references: bytes) -> Proof:
        """The last build's references are only a guess, which each pass puts to the test."""
        if references:
            with contextlib.suppress(_BadGuessError):
                return self._settled({".aux": references}, is_guess=True)
        return self._settled({})

    def _settled(self, notes: dict[str, bytes], *, is_guess: bool = False) -> Proof:
        from calcdoc.output.latex.tex_log import TexLog

        self._press.load(self._files)
        for _ in range(limits.TEX_PASSES):
            self._passes += 1
            self._progress(f"Typesetting, pass {self._passes}")
            # With no references to go on, a pass cannot be the last.
            proof = self._press.run(notes, self._where, makes_pdf=bool(notes))
            if not proof.succeeded or _bearing(proof.notes) == _bearing(notes):
                log = TexLog(proof.log, self._written.tex, self._where)
                if not proof.succeeded:
                    problems = [log.failure(self._written.class_file)]
                elif not (problems := log.layout_problems()):
                    return proof
                break
            notes = proof.notes
        else:
            message = f"sheet numbers did not settle in {limits.TEX_PASSES} passes of TeX."
            problems = list(BuildError.at(self._where, message).problems)
        raise _BadGuessError if is_guess else BuildError(*problems)


def _bearing(notes: dict[str, bytes]) -> dict[str, bytes]:
    """Less the line of the .tex file that each bookmark came from, which nothing prints."""
    return {kind: re.sub(rb",srcline=\{\d+\}", b"", text) for kind, text in notes.items()}


class _BadGuessError(Exception):
    """A fault is reported only from a start with no references, so it is always the same one."""
