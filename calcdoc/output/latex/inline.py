"""Text and mathematics within a line. Whatever a user typed stays text."""

import re
import unicodedata
from collections.abc import Mapping

from calcdoc import model
from calcdoc.errors import BuildError, Location
from calcdoc.model import Target, Text
from calcdoc.notation.characters import latex_for

SOURCE_MARK = "%@ "

_ESCAPES = {
    **{char: "\\" + char for char in "{}$&#%_"},
    **{char: f"{{{char}}}" for char in "[]*"},  # after \\ or \item they would be arguments
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "'": r"\textquotesingle{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    **dict.fromkeys("\n\t\f", " "),
}
_LIGATURES = ("--", "<<", ">>", ",,")
_LONGEST_WORD = 14
_NEEDS_NOTHING = re.compile(r"[A-Za-z0-9 .,:;()/=+-]*")
_NEEDS_A_GAP = re.compile(rf"\S{{{_LONGEST_WORD + 1}}}|{'|'.join(_LIGATURES)}")
_NUMBER = re.compile(r"-?[0-9.]+(?:\{,\}[0-9]+)?")
_STYLES = {"emphasis": r"\em", "strong": r"\bfseries", "code": r"\ttfamily"}
_MATHS_TOKEN = re.compile(
    r"\\mathrm\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|\\.|[A-Za-z0-9]+|.", re.DOTALL
)
_OPERATORS = {"+": 100, "-": 100, r"\times": 500, r"\cdot": 500, "/": 400, "=": 50}


def source_mark(where: Location) -> str:
    """A comment by which a line of the TeX log is traced back to a line of the sources."""
    cell = f"/{where.cell}" if where.cell else ""
    return f"{SOURCE_MARK}{' '.join(where.file.splitlines())}:{where.line}{cell}\n"


class Inline:
    """`where` is the source of what is being written, for errors."""

    def __init__(self, targets: Mapping[str, Target], *, unicode_engine: bool) -> None:
        self._targets = targets
        self._unicode_engine = unicode_engine
        self.where = Location("")
        self._escaped: dict[str, str] = {}
        self._maths: dict[tuple[str, bool], str] = {}

    def at(self, where: Location) -> str:
        self.where = where
        return source_mark(where)

    def escaped(self, text: str) -> str:
        text = str(text)
        if _NEEDS_NOTHING.fullmatch(text) and not _NEEDS_A_GAP.search(text):
            return text
        if text not in self._escaped:
            self._escaped[text] = self._with_escapes(unicodedata.normalize("NFC", text))
        return self._escaped[text]

    def _with_escapes(self, text: str) -> str:
        written, run = [], 0
        for index, char in enumerate(text):
            run = 0 if char.isspace() else run + 1
            if run > _LONGEST_WORD and not unicodedata.combining(char):
                written.append(r"\penalty9000 ")  # a path or an address may have to break
            elif text[index - 1 : index + 1] in _LIGATURES:
                written.append(r"\kern0pt ")
            if char.isascii() and (char.isprintable() or char in _ESCAPES):
                written.append(_ESCAPES.get(char, char))
            else:
                latex, is_maths = self._character(char)
                written.append(rf"\ensuremath{{{{{latex}}}}}" if is_maths else latex)
        return "".join(written)

    def _character(self, char: str) -> tuple[str, bool]:
        if known := latex_for(char):
            return known
        if unicodedata.category(char) in ("Cc", "Cs"):
            raise BuildError.at(self.where, f"U+{ord(char):04X} is a control character. Remove it.")
        if self._unicode_engine:
            # Chinese and Japanese break between any two characters.
            return char + (
                r"\hskip0pt{}" if unicodedata.east_asian_width(char) == "W" else ""
            ), False
        raise BuildError.at(
            self.where,
            f"the built-in fonts have no '{char}' (U+{ord(char):04X} "
            f'{unicodedata.name(char, "unnamed")}). For other scripts, set tex = "lualatex" '
            "under [book] in calcdoc.toml.",
        )

    def text(self, text: Text, *, breaks: bool = False) -> str:
        """`breaks` is for maths that calcdoc wrote, where it knows where a line may turn."""
        return "".join([self._part(part, breaks) for part in text])

    def _part(self, part: object, breaks: bool) -> str:
        if type(part) is model.Maths and part.source is None:  # as every cell of a table is
            return f"${self.maths(part.latex, breaks=breaks)}$"
        match part:
            case "\n":
                return " " + self.at(self.where.below(1))
            case model.Maths(latex, source):
                mark = self.at(source) if source and source != self.where else ""
                return f"{mark}${self.maths(latex, breaks=breaks)}$"
            case model.Styled(style, content):
                return f"{{{_STYLES[style]}{{}}{self.text(content)}}}"
            case model.Link(url, content) if re.match(r"(https?|mailto):", url):
                address = re.sub(r"[^\w:/.?=@+,;~-]", _url_character, url, flags=re.ASCII)
                return rf"\href{{{address}}}{{\textcolor{{calcaccent}}{{{self.text(content)}}}}}"
            case model.Link(_, content):
                return self.text(content)
            case model.Reference(key):
                return self.link(self._targets[key])
            case Target():
                return self.link(part)
            case model.LineBreak():
                return r"\newline{}" + self.at(self.where.below(1))
        return self.escaped(str(part))

    def link(self, target: Target) -> str:
        label = self.escaped(str(target.label).replace(" ", "\u00a0"))
        return rf"\calclink{{{target.anchor}}}{{{label}}}"

    def maths(self, latex: str, *, breaks: bool = True) -> str:
        """With `breaks`, a line may turn before an operator, the less bracketed the better."""
        if _NUMBER.fullmatch(latex):
            return latex
        if (latex, breaks) not in self._maths:
            self._maths[latex, breaks] = self._with_breaks(latex, breaks)
        return self._maths[latex, breaks]

    def _with_breaks(self, latex: str, breaks: bool) -> str:
        written: list[str] = []
        braces = brackets = 0
        previous, in_text = "(", False
        for token in _MATHS_TOKEN.findall(unicodedata.normalize("NFC", latex)):
            if token.isalnum() and token.isascii() or token == " " and not in_text:
                written.append(token)  # most tokens are these, and nothing below concerns them
                in_text = in_text and braces != 0
                previous = previous if token == " " else token[-1]
                continue
            free = braces == 0
            if token.startswith(r"\mathrm{"):
                token = token.replace(r" \cdot ", r"{\cdot}")
            elif breaks and free and token in _OPERATORS and previous not in "(,;[=<>":
                written.append(rf"\calcwrap{{{min(_OPERATORS[token] + 600 * brackets, 9000)}}}")
            elif breaks and free and token == r"\," and not previous.isdigit():
                token = r"\discretionary{\hbox{$\,\times$}}{}{}\,"
            elif free and token == r"\ " and previous in (",", ";"):
                token = rf"\ \calcbreak{{{min(600 * brackets, 9000)}}}"
            elif breaks and in_text and braces == 1 and token == " ":
                token = r" }\calcbreak{100}\text{"
            elif in_text and token in "'\"`-<>,":
                token = _ESCAPES.get(token, token + r"\kern0pt ")
            in_text = previous == r"\text" if free and token == "{" else in_text and not free
            braces += (token in ("{", r"\left")) - (token in ("}", r"\right"))
            brackets = max(0, brackets + (token == "(") - (token == ")"))
            previous = previous if token == " " else token
            written.append(token if token.isascii() else "".join(map(self._in_maths, token)))
        return "".join(written)

    def _in_maths(self, char: str) -> str:
        if char.isascii():
            return char
        latex, is_maths = self._character(char)
        return rf"\ensuremath{{{latex}}}" if is_maths else rf"\text{{{latex}}}"


def _url_character(found: re.Match[str]) -> str:
    char = found[0]
    return "\\" + char if char in "%#&" else "".join(rf"\%{byte:02X}" for byte in char.encode())


def bookmark_text(text: str) -> str:
    """Text for the PDF's outline and properties, where any character may stand."""
    return "".join(
        char if char.isascii() and (char.isalnum() or char in " .") else rf"\unichar{{{ord(char)}}}"
        for char in " ".join(str(text).split())
    )
