"""Turns the text of a code cell into Python, line for line, and reads its cell magic."""

import ast
import re
import textwrap
import warnings
from dataclasses import replace

from calcdoc.errors import BuildError, Location
from calcdoc.frozen import frozen
from calcdoc.notebook.cells import Cell

_CELL_MAGIC = re.compile(r"\s*%%(\w+)(.*)")
_LINE_MAGIC = re.compile(r"(\s*)((?:[\w., ]+=\s*)?)([%!])(.*)")
_HELP = re.compile(r"(\s*)(?:\?+[\w.]+|[\w.]+\?+)\s*")
_RUN_AS_THEY_ARE = ("time", "prun")
# Stands among a cell's tags for %%capture.
CAPTURED = "captured"
# Jupyter runs these without their %. Python could read those of the second kind too.
_BARE = re.compile(r"^(\s*)(?=(?:pip|conda|mamba|cd|ls|run|matplotlib|load_ext|env|reset) +[^\s=])")
_BARE_ALONE = re.compile(r"\s*(ls|pwd|whos?|ls -\w+)\s*")
_PROSE = ("markdown", "latex", "html", "HTML")
_WITHOUT_EFFECT = ("javascript", "js", "timeit", "svg")
_LAYOUTS = ("params", "long", "short", "symbolic")


@frozen
class Rendering:
    """What follows %%render, or is given to @handcalc."""

    layout: str = ""
    precision: int | None = None
    sympy: bool = False


@frozen
class Code:
    """`rendering` is None for a cell that runs silently."""

    cell: Cell
    python: str
    rendering: Rendering | None


def understood(cell: Cell) -> Code | Cell:
    """A code cell as Python, or a cell of prose."""
    if not cell.is_code:
        return cell
    lines, rendering = cell.text.split("\n"), None
    for index, line in enumerate(lines):
        if not (magic := _CELL_MAGIC.match(line)):
            if line.strip()[:1] in ("", "#"):
                continue
            break
        name, lines[index] = magic[1], ""
        if name in ("render", "tex"):
            rendering = _rendering(magic[2], "".join(lines[index + 1 : index + 2]))
        elif name in _PROSE:
            return replace(cell, text="\n".join(lines), is_code=False)
        elif name in _WITHOUT_EFFECT or (name == "script" and "false" in magic[2]):
            return Code(cell, "\n" * (len(lines) - 1), None)
        elif name == "capture":
            cell = replace(cell, tags=(*cell.tags, CAPTURED))
        elif name not in _RUN_AS_THEY_ARE:
            raise BuildError.at(
                cell.start.below(index),
                f"%%{name} needs Jupyter. Write the cell in Python, or tag it skip-execution.",
            )
    return Code(cell, _python(lines, cell.start), rendering)


def _rendering(arguments: str, first_line: str) -> Rendering:
    words = arguments.partition("#")[0].lower().split()
    layouts = [name for word in words for name in _LAYOUTS if name.startswith(word[:5])]
    if not layouts and first_line.lstrip().startswith("#"):
        named = (("parameter", "params"), ("symbolic", "symbolic"))
        layouts = [layout for word, layout in named if word in first_line.lower()][:1]
    numbers = [int(word) for word in words if word.isdecimal()]
    return Rendering("".join(layouts[-1:]), numbers[-1] if numbers else None, "sympy" in words)


def _python(lines: list[str], start: Location) -> str:
    """A line is a magic only where Python cannot read it: % also continues a formula."""
    lines = textwrap.dedent("\n".join(lines)).split("\n")
    if _BARE_ALONE.fullmatch("\n".join(lines)):
        lines = [f"%{line}" if line.strip() else line for line in lines]
    while True:
        text = "\n".join(lines)
        try:
            with warnings.catch_warnings(action="ignore"):
                compile(ast.parse(text), start.file, "exec", dont_inherit=True)
            return text
        except SyntaxError as error:
            index = min(error.lineno or 1, len(lines)) - 1
            if (rewritten := _as_python(lines[index])) is None:
                message = re.sub(r" \(detected at line \d+\)", "", error.msg)
                raise BuildError.at(
                    start.below(index), f"this is not valid Python: {message}."
                ) from None
            lines[index] = rewritten
        except (RecursionError, MemoryError, ValueError):
            raise BuildError.at(start, "this cell is too deeply nested, or is not text.") from None


def _as_python(line: str) -> str | None:
    if asked := _HELP.fullmatch(line):
        return f"{asked[1]}pass"
    magic = _LINE_MAGIC.fullmatch(_BARE.sub(r"\1%", line))
    if not magic or magic[4].startswith("%"):
        return None
    indent, target, sign, command = magic.groups()
    name, _, arguments = command.strip().partition(" ")
    if sign == "!":
        call = f"{'getoutput' if target else 'system'}({command!r})"
    elif name == "time":
        return f"{indent}{target}{arguments.strip()}"
    else:
        call = f"run_line_magic({name!r}, {arguments!r})"
    return f"{indent}{target}get_ipython().{call}"
