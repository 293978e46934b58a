"""Tells handcalcs work from a design script, and reads it as one Python text."""

import ast
import warnings
from bisect import bisect_right
from collections.abc import Iterator
from pathlib import Path

from calcdoc.errors import BuildError, Location
from calcdoc.files.text import read_text
from calcdoc.interpreter.reading.source import Source, Sources
from calcdoc.interpreter.reading.syntax import parsed, walk
from calcdoc.notebook.cells import RENDER_LINE, Cell, notebook_cells, percent_cells
from calcdoc.notebook.magics import Code, understood


class Notebook(Source):
    """`text` is the code cells one after another. In a script they keep their own lines."""

    def __init__(self, path: Path, name: str, cells: list[Cell]) -> None:
        self.cells = [understood(cell) for cell in cells if "skip-execution" not in cell.tags]
        self._code_cells = [cell for cell in self.cells if isinstance(cell, Code)]
        self._first_lines: list[int] = []
        lines: list[str] = []
        for code in self._code_cells:
            lines += [""] * (code.cell.start.line - 1 - len(lines))
            self._first_lines.append(len(lines) + 1)
            lines += code.python.split("\n")
        super().__init__(path, name, script="\n".join(lines) + "\n")

    def _parse(self, script: str) -> tuple[ast.Module, list[ast.AST]]:
        """Each cell has been compiled already, and may have its own `from __future__`."""
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(script, str(self.path))
        return tree, walk(tree)

    def at(self, line: int) -> Location:
        if not self._code_cells:
            return Location(self.name, line)
        index = max(bisect_right(self._first_lines, line) - 1, 0)
        return self._code_cells[index].cell.start.below(line - self._first_lines[index])

    def lines_of(self, code: Code) -> range:
        first = self._first_lines[self._code_cells.index(code)]
        return range(first, first + code.python.count("\n") + 1)


def load_chapter(sources: Sources, path: Path, name: str) -> Source:
    """A Notebook for handcalcs work, and otherwise the script or Markdown file."""
    if isinstance(known := sources.known(str(path)), Notebook):
        return known
    suffix = path.suffix.lower()
    if suffix == ".ipynb":
        return sources.add(Notebook(path, name, notebook_cells(path, name)))
    if suffix == ".py" and _is_handcalcs_work(text := read_text(path, name), path.parent):
        return sources.add(Notebook(path, name, percent_cells(text, name)))
    return sources.load(path, name)


def _is_handcalcs_work(text: str, folder: Path) -> bool:
    """A script that is plainly written for calcdoc stays one, whatever marks it holds."""
    tree = _nodes(text)
    if tree is None:
        return bool(RENDER_LINE.search(text))
    packages = _packages(tree)
    strings = (node for node in tree if isinstance(node, ast.Constant))
    quoted = {line for s in strings for line in range(s.lineno + 1, (s.end_lineno or 0) + 1)}
    lines = (line for number, line in enumerate(text.split("\n"), 1) if number not in quoted)
    if any(map(RENDER_LINE.match, lines)):
        return "calcdoc" not in packages or bool(packages & {"handcalcs", "forallpeople"})
    if packages & {"calcdoc", "book"}:
        return "forallpeople" in packages and _decorates(tree)
    if _decorates(tree):
        return True
    paths = (folder / f"{module.replace('.', '/')}.py" for module in _imported(tree))
    helpers = [helper for path in paths if path.is_file() and (helper := _nodes_of(path))]
    has_units = any("forallpeople" in _packages(module) for module in (tree, *helpers))
    return has_units and any(map(_decorates, helpers))


def _packages(tree: list[ast.AST]) -> set[str]:
    return {module.partition(".")[0] for module in _imported(tree)}


def _nodes(text: str) -> list[ast.AST] | None:
    try:
        return parsed(text)[1]
    except (SyntaxError, RecursionError, MemoryError, ValueError):
        return None


def _nodes_of(path: Path) -> list[ast.AST] | None:
    try:
        return _nodes(read_text(path, path.name))
    except BuildError:  # reported if it is imported
        return None


def _imported(tree: list[ast.AST]) -> Iterator[str]:
    for node in tree:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def _decorates(tree: list[ast.AST]) -> bool:
    """Whether it calls handcalc, under whatever name."""
    aliases = (node for node in tree if isinstance(node, ast.alias) and node.name == "handcalc")
    names = {"handcalc", *(alias.asname for alias in aliases if alias.asname)}
    used = [node.func for node in tree if isinstance(node, ast.Call)]
    return any(getattr(node, "id", getattr(node, "attr", "")) in names for node in used)
