"""A Python file as calcdoc reads it: its syntax tree, and the comments that become notes."""

import ast
import io
import re
import tokenize
import warnings
from contextlib import nullcontext
from functools import cached_property, lru_cache
from pathlib import Path
from types import CodeType

from calcdoc.errors import BuildError, Location
from calcdoc.files import shipped
from calcdoc.files.text import read_text
from calcdoc.frozen import frozen
from calcdoc.interpreter.reading.syntax import children, parsed
from calcdoc.interpreter.slips.rewriting import Rewriter
from calcdoc.interpreter.slips.script import Script

_PRAGMA = re.compile(r"#\s*(noqa\b|type:|fmt:|pylint:|pyright:|ruff:|pragma:)[^#]*")
# Code with no string but the simplest, then a comment.
_PLAIN_LINE = re.compile(r"""((?:[^#'"]|"(?:[^"\\{]|\{\{|\{[^"'#{}\\]*\})++")*+)(#.*)""")
_REFERENCE = re.compile(r"(?:^|\s)\[([^\[\]]+)\]$")
_MATHS = re.compile(r"\$\$.+?\$\$|\$[^$\n]+\$", re.DOTALL)
_TESTED = (shipped.TEMPLATES / "chapters", shipped.PACKAGE / "aashto")
_NO_HOLDERS = ast.Name | ast.Constant | ast.operator | ast.alias


@frozen
class Remark:
    note: str = ""
    ref: str = ""

    def or_else(self, other: "Remark") -> "Remark":
        return Remark(self.note or other.note, self.ref or other.ref)


@lru_cache(maxsize=256)
def _vet(script: str) -> None:
    """Some mistakes, such as a `return` outside a function, show only on compiling."""
    with warnings.catch_warnings(action="ignore"):
        compile(script, "<script>", "exec", dont_inherit=True)


def _said(comment: str) -> str:
    return _PRAGMA.sub("", comment).lstrip("#").strip()


@lru_cache(maxsize=256)
def _comments_of(script: str) -> tuple[dict[int, str], dict[int, str]]:
    """By line: the text of those that trail code, and those that stand alone."""
    trailing, alone = {}, {}
    for token in tokenize.generate_tokens(io.StringIO(script).readline):
        if token.type == tokenize.COMMENT and token.line[: token.start[1]].strip():
            trailing[token.start[0]] = _said(token.string)
        elif token.type == tokenize.COMMENT:
            alone[token.start[0]] = token.string
    return trailing, alone


class Source:
    """`authored` is false for calcdoc's own clauses, whose faults belong to their caller.

    `script` is given for a notebook, which holds Python but is not run as a script is.
    """

    def __init__(
        self, path: Path, name: str, *, authored: bool = True, script: str | None = None
    ) -> None:
        self.path, self.name, self.authored = path, name, authored
        self.text = read_text(path, name) if script is None else script
        self._lines = self.text.split("\n")
        self._code: dict[ast.AST, CodeType] = {}
        self._is_tested = any(map(path.is_relative_to, _TESTED))
        self.is_python = script is None and path.suffix.lower() == ".py"
        script = self.text if self.is_python else script or ""  # Markdown has no statements
        self.tree, self.nodes = self._parse(script)
        self._script = script
        self._last_on_line = {
            node.end_lineno: node.col_offset
            for node in self.nodes
            if isinstance(node, ast.stmt) and not hasattr(node, "body")
        }
        # None for calcdoc's own chapters and clauses, which their tests vouch for.
        self.slips: Script | None = None
        self._rewriter: Rewriter | None = None
        if authored and self.nodes[1:] and not self._is_tested:
            self._guard(is_notebook=not self.is_python)

    def _guard(self, *, is_notebook: bool) -> None:
        from calcdoc.interpreter.slips.rules import apply_rules

        self.slips = Script(self.nodes, self._lines, self.at, lambda: self.parents, is_notebook)
        apply_rules(self.slips)
        if self.slips.refusals:
            raise BuildError(*dict.fromkeys(self.slips.refusals))
        self._rewriter = Rewriter(self.slips.watches) if self.slips.watches else None

    def _parse(self, script: str) -> tuple[ast.Module, list[ast.AST]]:
        try:
            if not self._is_tested:
                _vet(script)
            return parsed(script)
        except SyntaxError as error:
            advice = ' Start prose that holds LaTeX with r""".' if "escape" in error.msg else ""
            if "leading zeros" in error.msg and re.search(r"\d,0\d", error.text or ""):
                advice = " Write a number without a comma, as in 1050 or 1.05."
            where = Location(self.name, error.lineno or 1)
            raise BuildError.at(where, f"this is not valid Python: {error.msg}.{advice}") from None
        except (RecursionError, MemoryError, ValueError):
            longest = max(range(len(self._lines)), key=lambda index: len(self._lines[index]))
            raise BuildError.at(
                Location(self.name, longest + 1), "a formula is too long or too deeply nested."
            ) from None

    def where(self, node: ast.stmt | ast.expr) -> Location:
        return self.at(node.lineno)

    def at(self, line: int) -> Location:
        return Location(self.name, line)

    def call_at(self, position: tuple[int | None, ...]) -> ast.Call | None:
        """The call at a code position: first and last line, first and last column."""
        return self._calls.get(position)

    @cached_property
    def _calls(self) -> dict[tuple[int | None, ...], ast.Call]:
        calls = (node for node in self.nodes if isinstance(node, ast.Call))
        return {(c.lineno, c.end_lineno, c.col_offset, c.end_col_offset): c for c in calls}

    @cached_property
    def definitions(self) -> dict[int, ast.FunctionDef]:
        """By their first lines, which may be those of decorators."""
        found = (node for node in self.nodes if isinstance(node, ast.FunctionDef))
        return {min([n.lineno, *(d.lineno for d in n.decorator_list)]): n for n in found}

    @cached_property
    def parents(self) -> dict[ast.AST, ast.AST]:
        holders = (node for node in self.nodes if not isinstance(node, _NO_HOLDERS))
        return {child: node for node in holders for child in children(node)}

    def statement_at(self, where: Location) -> ast.stmt | None:
        """The outermost that starts there."""
        return self._statements.get(where)

    @cached_property
    def _statements(self) -> dict[Location, ast.stmt]:
        return {self.where(n): n for n in reversed(self.nodes) if isinstance(n, ast.stmt)}

    def comment(self, node: ast.stmt | ast.expr) -> str:
        """The comments that trail the lines of a statement. Of `a; b`, they belong to `b`."""
        last, column = node.end_lineno or node.lineno, node.col_offset
        if isinstance(node, ast.stmt) and self._last_on_line.get(last, column) != column:
            return ""
        return " ".join(filter(None, map(self.comment_on, range(node.lineno, last + 1))))

    def comment_on(self, line: int) -> str:
        text = self._lines[line - 1] if 0 < line <= len(self._lines) else ""
        if "#" not in text:
            return ""
        if line in self._in_long_strings or not (plain := _PLAIN_LINE.fullmatch(text)):
            return _comments_of(self._script)[0].get(line, "")  # the tokenizer is sure, and slow
        return _said(plain[2]) if plain[1].strip() else ""

    @cached_property
    def _in_long_strings(self) -> set[int]:
        strings = (n for n in self.nodes if isinstance(n, (ast.Constant, ast.JoinedStr)))
        long = (n for n in strings if n.end_lineno != n.lineno)
        return {line for n in long for line in range(n.lineno, (n.end_lineno or 0) + 1)}

    def comments_above(self, line: int) -> list[tuple[int, str]]:
        """The lines of comment between a line and the code before it, with their numbers."""
        first, alone = line, _comments_of(self._script)[1]
        while first > 1 and (first - 1 in alone or not self._lines[first - 2].strip()):
            first -= 1
        return [(n, alone[n]) for n in range(first, line) if n in alone]

    def remark(self, node: ast.stmt | ast.expr) -> Remark:
        note = self.comment(node)
        if note.endswith("]") and (found := _REFERENCE.search(note)):
            return Remark(note[: found.start()].strip(), found[1].strip())
        return Remark(note)

    def prose(self, node: ast.Constant) -> str:
        r"""A string's text, with the \b of $\beta$ left as typed even if the string is not raw."""
        lines = [line.encode() for line in self._lines[node.lineno - 1 : node.end_lineno]]
        lines[-1] = lines[-1][: node.end_col_offset]
        typed = b"\n".join(lines)[node.col_offset :].decode()
        if "\\" not in typed or typed[0] in "rR":
            return str(node.value)

        def doubled(maths: re.Match[str]) -> str:
            return re.sub(r"\\\\|\\(?=[A-Za-z])", r"\\\\", maths[0])

        with warnings.catch_warnings(action="ignore"):
            return str(ast.literal_eval(f"({_MATHS.sub(doubled, typed)})"))

    def code(self, node: ast.stmt | ast.expr) -> CodeType:
        if node not in self._code:
            self._code[node] = self.compiled(node if isinstance(node, ast.expr) else [node])
        return self._code[node]

    def compiled(self, part: ast.expr | list[ast.stmt]) -> CodeType:
        """With the watches in it. All of a user's code that Python runs comes through here."""
        whole = ast.Module(part, []) if isinstance(part, list) else ast.Expression(part)
        if self._rewriter is None:
            return self._compiled(whole)
        return self._rewriter.compiled(whole, self._compiled)

    def _compiled(self, whole: ast.Module | ast.Expression) -> CodeType:
        mode = "exec" if isinstance(whole, ast.Module) else "eval"
        with nullcontext() if self._is_tested else warnings.catch_warnings(action="ignore"):
            return compile(whole, str(self.path), mode, self._future_flags, dont_inherit=True)

    @cached_property
    def _future_flags(self) -> int:
        import __future__

        postponed = "from __future__ import annotations" in self.text
        return __future__.annotations.compiler_flag if postponed else 0


class Sources:
    """Every Python file that a build has read, by the name that its code objects carry."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._by_path: dict[str, Source] = {}

    def known(self, filename: str) -> Source | None:
        return self._by_path.get(filename)

    def all(self) -> list[Source]:
        return list(self._by_path.values())

    def add(self, source: Source) -> Source:
        self._by_path[str(source.path)] = source
        return source

    def load(self, path: Path, name: str = "") -> Source:
        if str(path) not in self._by_path:
            package = shipped.PACKAGE
            installed = path.is_relative_to(package) or "site-packages" in path.parts
            authored = bool(name) or (path.is_relative_to(self._root) and not installed)
            if not name and authored:
                name = path.relative_to(self._root).as_posix()
            elif not name and path.is_relative_to(package):
                name = path.relative_to(package.parent).as_posix()
            self._by_path[str(path)] = Source(path, name or path.name, authored=authored)
        return self._by_path[str(path)]
