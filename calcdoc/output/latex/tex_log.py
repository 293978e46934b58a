"""Reads TeX's log and tells each fault at the line of the sources that caused it."""

import re
import unicodedata

from calcdoc.errors import Location, Problem
from calcdoc.output.latex.blocks import PICTURE_FOLDER
from calcdoc.output.latex.inline import SOURCE_MARK
from calcdoc.output.latex.opening import OWN_CLASS

_ERROR = re.compile(r"^(?:! ?|\S+:(?P<line>\d+): )(?P<message>.+)", re.MULTILINE)
_TOO_WIDE = re.compile(
    r"^Overfull \\hbox \(([\d.]+)pt too wide\) (?:.*?lines? (\d+))?", re.MULTILINE
)
_TOO_TALL = re.compile(r"^Overfull \\vbox \(([\d.]+)pt too high\)", re.MULTILINE)
_UNRESOLVED = re.compile(r"Reference `[^']*' on page \d+ undefined on input line (\d+)")
_LATER_LINE = re.compile(r"^(?:l\.|calcdoc: sheet ends at line )(\d+)", re.MULTILINE)
_LACKING = re.compile(r"Undefined control sequence.*\n.*(\\calc\w+) ?$", re.MULTILINE)
_MM_PER_POINT = 25.4 / 72.27


class TexLog:
    def __init__(self, log: str, tex: str, default: Location) -> None:
        self._log, self._lines, self._default = log, tex.split("\n"), default

    def _source(self, line: str | None, position: int) -> Location:
        """The source of a line of the .tex file, or of the next one that the log names."""
        if line is None:
            later = _LATER_LINE.search(self._log, position)
            line = later[1] if later else "0"
        for index in range(min(int(line), len(self._lines)) - 1, -1, -1):
            text = self._lines[index]
            # A mark at the end of the very line speaks for the next one.
            found = re.search(rf"(?<!\\){SOURCE_MARK}(.*):(\d+)(?:/(\d+))?$", text)
            if found and (index < int(line) - 1 or text.startswith(SOURCE_MARK)):
                return Location(found[1], int(found[2]), int(found[3] or 0))
        return self._default

    def _source_of_text(self, text: str) -> Location:
        """For faults that TeX notices only as it finishes a sheet."""
        lines = (str(number) for number, line in enumerate(self._lines, 1) if text in line)
        return self._source(next(lines, "0"), 0)

    def failure(self, class_file: str) -> Problem:
        if missing := re.search(r"Missing character: There is no (.) \(U\+", self._log):
            char = missing[1]
            return Problem(
                self._source_of_text(char),
                f"no font in use has '{char}' (U+{ord(char):04X} {unicodedata.name(char, '')}). "
                'Name one that has it with font = "..." under [book] in calcdoc.toml.',
            )
        if picture := re.search(rf"TeX error.*\(file (?:\./)?({PICTURE_FOLDER}/\S+)\)", self._log):
            message = (
                "an image file is damaged, or is a PDF that TeX cannot read, such as a locked one."
            )
            return Problem(self._source_of_text(picture[1]), message)
        if font := re.search(
            r'luaotfload.*Font "(.+?)" not found[\s\S]*(fallback|fontspec Error)', self._log
        ):
            return Problem(self._source_of_text(font[1]), f"no font '{font[1]}' is installed.")
        found = _ERROR.search(self._log)
        if found is None:
            return Problem(self._default, "TeX stopped without saying why.")
        if found[0].startswith(f"./{OWN_CLASS}:"):
            cause = found["message"].rstrip(". ")
            return Problem(Location(class_file, int(found["line"])), f"TeX stopped here: {cause}.")
        if class_file and (lacking := _LACKING.search(self._log, found.start())):
            return Problem(
                Location(class_file, 1),
                f"the class does not define {lacking[1]}. If it is a copy from an earlier calcdoc, "
                "take a new one with 'calcdoc copy class'.",
            )
        in_book = found[0].startswith("./book.tex:")
        where = self._source(found["line"] if in_book else None, found.end())
        return Problem(where, _plain(found["message"]))

    def layout_problems(self) -> list[Problem]:
        problems = []
        for found in _TOO_WIDE.finditer(self._log):
            message = (
                f"this passes the right margin by {float(found[1]) * _MM_PER_POINT:.1f} mm and "
                "cannot be broken. Shorten it or split it."
            )
            problems.append(Problem(self._source(found[2], found.end()), message))
        for found in _TOO_TALL.finditer(self._log):
            message = "something at or just before this line is taller than a sheet. Split it."
            problems.append(Problem(self._source(None, found.end()), message))
        for found in _UNRESOLVED.finditer(self._log):
            problems.append(Problem(self._source(found[1], 0), "a reference was not resolved."))
        return list({problem.where: problem for problem in problems}.values())


def _plain(message: str) -> str:
    if found := re.search(r"File `(.+?)' not found", message):
        return f"this TeX lacks {found[1]}. Install texlive-latex-recommended and lmodern."
    cause = re.sub(r"^(LaTeX|Package \w+) Error: ", "", message).rstrip(". ")
    return f"this cannot be typeset ({cause}). Check its maths."
