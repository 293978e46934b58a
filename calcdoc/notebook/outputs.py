"""What Jupyter would show under a cell: printed text and displayed values. None is audited."""

import base64
import contextlib
import io
import pprint
import re
import sys
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, TextIO

from calcdoc import model
from calcdoc.errors import ScriptError
from calcdoc.files import limits
from calcdoc.interpreter.maths.foreign import is_pint
from calcdoc.interpreter.recorder import active_recorder
from calcdoc.interpreter.scope import Scope
from calcdoc.model.language import Wording, glued
from calcdoc.notation.values import Unprinted
from calcdoc.notebook import markdown, plots, stock
from calcdoc.notebook.cells import Cell
from calcdoc.notebook.html_tables import is_numeral, read_html_table
from calcdoc.notebook.session import Session

_LEAD = Wording("Output, not audited:")
_LINES_LEFT_OUT = Wording("[{count} lines are left out here]")
_ROWS_LEFT_OUT = Wording("{count} rows are left out, where the dots stand.")
_CUT_SHORT = Wording("[cut short]")
_NO_COLOURS = Wording("The table's colours are not shown.")

_LEFT_OUT = re.escape(_LINES_LEFT_OUT).replace(r"\{count\}", r"(\d+)")
_TERMINAL_CODES = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]|[^\n]*\r(?!\n)| at 0x[0-9a-fA-F]+")
_TABLE = re.compile(r"(<table\b.*?</table>)", re.DOTALL | re.IGNORECASE)
_NEEDS_A_BROWSER = re.compile(
    r"<(script|iframe|svg|canvas|video|audio|object|embed)\b", re.IGNORECASE
)
_METHODS = {
    "text/markdown": "_repr_markdown_",
    "text/latex": "_repr_latex_",
    "text/html": "_repr_html_",
    "image/svg+xml": "_repr_svg_",
    "image/png": "_repr_png_",
    "image/jpeg": "_repr_jpeg_",
    "application/javascript": "_repr_javascript_",
}


class _Stream(io.TextIOBase):
    """A logging handler may keep it, so it writes to the real one when the notebook has ended."""

    encoding = "utf-8"

    def __init__(self, heard: Callable[[str], None], real: TextIO) -> None:
        self.heard: Callable[[str], object] = heard
        self.real = real

    def write(self, text: str) -> int:
        self.heard(text)
        return len(text)


class Outputs:
    def __init__(self, scope: Scope, session: Session) -> None:
        self._scope, self._session, self._recorder = scope, session, scope.recorder
        # As a cell's tag asks.
        self.is_hidden = False
        # The printed text that is being gathered, and the place of its block.
        self._text: list[str] = []
        self._size, self._place = 0, -1
        # How many blocks there were after the last output, which a lead has introduced.
        self._end = -1

    @contextlib.contextmanager
    def listening(self) -> Iterator[None]:
        out, err = (_Stream(self.write, real) for real in (sys.stdout, sys.stderr))
        streams: Any = out, err
        shown = warnings.showwarning
        # Python's warnings name files of this machine, and stay in the terminal.
        warnings.showwarning = lambda *said: err.real.write(warnings.formatwarning(*said[:4]))  # type: ignore[assignment]
        try:
            with contextlib.redirect_stdout(streams[0]), contextlib.redirect_stderr(streams[1]):
                yield
        finally:
            warnings.showwarning = shown
            out.heard, err.heard = out.real.write, err.real.write

    @property
    def _is_wanted(self) -> bool:
        return self._session.shows_output and not self.is_hidden and active_recorder() is not None

    def write(self, text: str) -> None:
        if not self._is_wanted:
            return
        if self._place != len(self._recorder.blocks) - 1 or not self._text:
            if not text.strip():
                return
            self.flush()
            self._add(lambda: self._recorder.add(model.Verbatim(self._recorder.where, "")))
            self._place = len(self._recorder.blocks) - 1
        self._text.append(text)
        self._size += len(text)
        if self._size > limits.OUTPUT_CHARACTERS:  # an endless loop must not fill the memory
            self._text = [_abridged("".join(self._text))]
            self._size = 0

    def begin(self, *, is_hidden: bool) -> None:
        """Each cell's output has a lead of its own."""
        self.is_hidden, self._end = is_hidden, -1

    def flush(self) -> None:
        if self._text:
            text, block = _abridged("".join(self._text)), self._recorder.blocks[self._place]
            assert isinstance(block, model.Verbatim)
            self._text, self._size = [], 0
            self._recorder.blocks[self._place] = replace(
                block, text=_marked(self._settable(text.strip("\n")))
            )

    def _add(self, adding: Callable[[], object]) -> None:
        blocks = self._recorder.blocks
        count = len(blocks)
        if count != self._end:
            self._recorder.add(
                model.Lead(
                    self._recorder.where, (model.Styled("emphasis", (model.Phrase(_LEAD),)),)
                )
            )
        had_heading, self._recorder.has_heading = self._recorder.has_heading, True  # it is no title
        adding()
        self._recorder.has_heading = had_heading
        blocks[count:] = map(model.as_revealed, blocks[count:])
        self._end = len(blocks)

    def _settable(self, text: str) -> str:
        return markdown.settable(text, self._session, self._recorder.where)

    def _warn(self, message: str) -> None:
        self._session.warn(self._recorder.where, message)

    def display(self, value: Any) -> None:
        if plots.is_plot(value):
            plots.add_plot(self._recorder, value, is_hidden=self.is_hidden)
        elif self._is_wanted and not self._says_nothing_new(value):
            if shown := _method(value, "_ipython_display_"):
                shown()
            else:
                self._forms(value, _forms_of(value))

    def _says_nothing_new(self, value: Any) -> bool:
        """As the parts of a plot do, and the LaTeX of working that has been printed."""
        items = value if isinstance(value, list | tuple) and value else [value]
        text = getattr(value, "__dict__", {}).get("data", value)
        if isinstance(text, str) and any(latex in text for latex in self._session.latex):
            return True
        is_of_a_plot = any(type(item).__module__.startswith("matplotlib") for item in items)
        return value is None or is_of_a_plot or Unprinted in map(type, items)

    def _forms(self, value: Any, forms: dict[str, Any]) -> None:
        kind = next((kind for kind in _METHODS if kind in forms), "")
        if kind == "text/latex" and "<table" in str(forms.get("text/html")):
            kind = "text/html"
        data = forms.get(kind, "")
        if any(kind.startswith("application/") for kind in forms) and not kind.startswith("image"):
            self._warn(f"a {type(value).__name__} needs a browser, so the book goes without it.")
        elif kind.startswith("image"):
            self._image(kind, data)
        elif kind == "text/html":
            self._html(str(data))
        elif kind:
            self.prose(_as_displayed(str(data)) if kind == "text/latex" else str(data))
        else:
            self.write(f"{forms.get('text/plain') or _plain(value)}\n")

    def _image(self, kind: str, data: Any) -> None:
        if isinstance(data, str):
            data = data.encode() if "svg" in kind else base64.b64decode(data)
        try:
            self._recorder.add(
                model.as_revealed(plots.pasted(self._recorder, self._recorder.where, data, ""))
            )
        except ScriptError as error:
            self._warn(f"{error} The book goes without it.")

    def prose(self, text: str) -> None:
        if len(text) > limits.OUTPUT_CHARACTERS:
            self.write(text)
        elif text.strip():
            cell = Cell(self._recorder.where, self._settable(text), is_code=False)
            self._add(lambda: markdown.add_cell(self._scope, self._session, cell))

    def _html(self, html: str) -> None:
        if found := _NEEDS_A_BROWSER.search(html):
            self._warn(f"HTML's <{found[1]}> needs a browser, so the book goes without that part.")
        has_colours = re.search(r"<style.*?(?<![-\w])(background[-\w]*|color):", html, re.DOTALL)
        html = re.sub(
            r"(?is)<(style|script|svg|iframe|object)\b.*?</\1>|</?div\b[^>]*>", "\n", html
        )
        for part in _TABLE.split(html):
            if _TABLE.fullmatch(part):
                self._table(part, _NO_COLOURS if has_colours else "")
            else:
                self.prose(re.sub(r"(?m)^[ \t]+", "", part))

    def _table(self, html: str, note: str) -> None:
        table, where = read_html_table(html), self._recorder.where
        rows, half = table.rows, limits.OUTPUT_LINES // 2
        if len(rows) > limits.OUTPUT_LINES:
            note += " " * bool(note) + _ROWS_LEFT_OUT.format(count=len(rows) - 2 * half)
            rows = [*rows[:half], ["…"] * len(table.headings), *rows[-half:]]

        def text(cell: str) -> model.Text:
            short = (
                cell
                if len(cell) <= limits.TITLE_CHARACTERS
                else f"{cell[: limits.TITLE_CHARACTERS]} {_CUT_SHORT}"
            )
            return markdown.text_with_maths(self._scope, self._session, self._settable(short))

        columns = tuple(
            model.Column(
                "",
                text(heading),
                align="right" if all(is_numeral(row[i]) for row in table.rows) else "left",
            )
            for i, heading in enumerate(table.headings)
        )
        cells = tuple(tuple(map(text, row)) for row in rows or [[""] * len(columns)])
        blocks: list[model.Block] = [model.Paragraph(where, text(table.caption))] * bool(
            table.caption
        )
        blocks += [model.Table(where, columns, cells)] if columns else []
        blocks += [model.Paragraph(where, (model.Phrase(note),), is_key=True)] if note else []
        self._add(lambda: list(map(self._recorder.add, blocks)))


def _method(value: Any, name: str) -> Any:
    """Looked for on its class, since some objects answer to any name."""
    return getattr(value, name) if callable(getattr(type(value), name, None)) else None


def _forms_of(value: Any) -> dict[str, Any]:
    """By their media types."""
    if stock.is_stock(value) or is_pint(value):
        return {"text/plain": f"{value:~P}" if is_pint(value) else str(value)}
    items = (
        list(value.values())
        if type(value) is dict
        else value
        if type(value) in (list, tuple)
        else []
    )
    if any(type(item).__module__.startswith("sympy.") for item in items):
        return {"text/latex": sys.modules["sympy"].latex(value)}
    if type(value).__name__ == "Series" and _method(value, "to_frame"):
        value = value.to_frame("" if value.name is None else value.name)
    forms: dict[str, Any] = {}
    if bundle := _method(value, "_repr_mimebundle_"):
        given = bundle(include=None, exclude=None) or {}
        forms |= given[0] if isinstance(given, tuple) else given
    for kind, name in _METHODS.items():
        if kind not in forms and (form := _method(value, name)) and (given := form()):
            forms[kind] = given[0] if isinstance(given, tuple) else given
    return forms


def _plain(value: Any) -> str:
    return (
        pprint.pformat(value, width=79, sort_dicts=False) if type(value) is not str else repr(value)
    )


def _as_displayed(latex: str) -> str:
    """A formula alone stands on its own line. LaTeX with words in it is prose."""
    latex = latex.strip()
    whole = re.fullmatch(r"\$+([^$]*)\$+|\\\[(.*)\\\]", latex, re.DOTALL)
    if whole or ("$" not in latex and re.search(r"[\\^_=]", latex)):
        maths = (whole[1] or whole[2] or "") if whole else latex
        return f"$${' '.join(maths.replace(_DISPLAY_STYLE, ' ').split())}$$"
    return latex


_DISPLAY_STYLE = r"\displaystyle"


def _marked(text: str) -> str:
    """With the notes that `_abridged` left in it as calcdoc's words again."""

    def marked(line: str) -> str:
        if found := re.fullmatch(_LEFT_OUT, line):
            return _LINES_LEFT_OUT.format(count=found[1])
        return line.removesuffix(_CUT_SHORT) + _CUT_SHORT if line.endswith(_CUT_SHORT) else line

    return glued(map(marked, text.split("\n")), "\n")


def _abridged(text: str) -> str:
    lines = _TERMINAL_CODES.sub("", text).replace("\r\n", "\n").split("\n")
    half, most = limits.OUTPUT_LINES // 2, limits.TITLE_CHARACTERS
    if len(lines) > limits.OUTPUT_LINES + 2:
        earlier = (re.fullmatch(_LEFT_OUT, line) for line in lines[half : half + 1])
        count = len(lines) - 2 * half - 1 + sum(int(found[1]) - 1 for found in earlier if found)
        lines[half : -half - 1] = [_LINES_LEFT_OUT.format(count=count)]
    return "\n".join(line if len(line) <= most else f"{line[:most]} {_CUT_SHORT}" for line in lines)
