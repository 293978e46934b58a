"""Splits a .ipynb file or a percent-format script into its cells."""

import json
import re
from dataclasses import field
from pathlib import Path
from typing import Any

from calcdoc.errors import BuildError, Location
from calcdoc.files import limits
from calcdoc.files.text import read_text
from calcdoc.frozen import frozen

RENDER_LINE = re.compile(r"^(?:# ?)?%%(?:render|tex)\b", re.MULTILINE)
_CELL_MARK = re.compile(r"#\s*%%+(?:\s|\[|$)")
_COMMENTED_MAGIC = re.compile(
    r"^(\s*)# ?(?=%%(?:render|tex|time|capture)\b|%(?:run|reset|time|cd|env)\s)"
)
_QUOTED = re.compile(r"""(\s*)[rR]?("{3}|'{3})(.*)\2\s*""", re.DOTALL)


@frozen
class Cell:
    """`start` is where the first line of `text` stands."""

    start: Location
    text: str
    is_code: bool = True
    tags: tuple[str, ...] = ()
    # Pasted images: base64 data by name and media type.
    attachments: dict[str, Any] = field(default_factory=dict)
    is_raw: bool = False

    @property
    def hides_output(self) -> bool:
        return any(re.fullmatch("(hide|remove)[-_](output|cell)", tag) for tag in self.tags)


def notebook_cells(path: Path, name: str) -> list[Cell]:
    """Saved outputs are not read: every value is computed afresh."""
    where = Location(name, 1)
    try:
        notebook = json.loads(read_text(path, name, limit=limits.IMAGE_BYTES))
    except json.JSONDecodeError as error:
        message = f"this is not a notebook: its JSON is damaged ({error.msg})."
        raise BuildError.at(Location(name, error.lineno), message) from None
    except RecursionError:
        raise BuildError.at(where, "this is not a notebook: it is nested too deeply.") from None
    if not isinstance(notebook, dict) or not isinstance(notebook.get("cells"), list):
        raise BuildError.at(where, "this is not a notebook of format 4. Save it again in Jupyter.")
    language = _within(notebook, "metadata", "kernelspec").get("language") or "python"
    if not str(language).lower().startswith("python"):
        raise BuildError.at(where, f"this notebook is in {language}, and calcdoc runs Python.")
    return [_cell(cell, Location(name, 1, n)) for n, cell in enumerate(notebook["cells"], 1)]


def _within(data: Any, *keys: str) -> dict[str, Any]:
    for key in keys:
        data = data.get(key) if isinstance(data, dict) else None
    return data if isinstance(data, dict) else {}


def _cell(data: Any, start: Location) -> Cell:
    kind, lines = _within(data).get("cell_type"), _within(data).get("source")
    lines = [lines] if isinstance(lines, str) else lines
    is_text = isinstance(lines, list) and all(isinstance(line, str) for line in lines)
    if kind not in ("code", "markdown", "raw") or not is_text:
        raise BuildError.at(start, "this cell is damaged. Save the notebook again in Jupyter.")
    text = re.sub(r"\r\n?", "\n", "".join(lines or ()))
    tags = _within(data, "metadata").get("tags")
    tags = tuple(map(str, tags)) if isinstance(tags, list) else ()
    return Cell(start, text, kind == "code", tags, _within(data, "attachments"), kind == "raw")


def percent_cells(text: str, name: str) -> list[Cell]:
    """A script without marks is one cell, which has no number."""
    parts: list[tuple[str, int, list[str]]] = [("", 1, [])]
    for number, line in enumerate(text.split("\n"), 1):
        if _CELL_MARK.match(line):
            parts.append((line, number + 1, []))
        elif RENDER_LINE.match(line) and _has_begun(*parts[-1]):
            parts.append(("# %%", number, [line]))
        else:
            parts[-1][2].append(line)
    if len(parts) == 1 and not RENDER_LINE.search(text):
        return [Cell(Location(name, 1), text)]
    if not _has_begun(*parts[0]) and not RENDER_LINE.search("\n".join(parts[0][2])):
        del parts[0]  # Jupytext's header
    cells = []
    for number, (mark, first, lines) in enumerate(parts, 1):
        start = Location(name, first, number)
        tags = tuple(re.findall(r'"([\w-]+)"', "".join(re.findall(r"tags=\[(.*?)\]", mark))))
        if re.search(r"\[(markdown|md|raw)\]", mark):
            cells.append(Cell(start, _uncommented(lines), False, tags, is_raw="[raw]" in mark))
        else:
            code = "\n".join(_COMMENTED_MAGIC.sub(r"\1", line) for line in lines)
            cells.append(Cell(start, code, tags=tags))
    return cells


def _has_begun(mark: str, first: int, lines: list[str]) -> bool:
    return "[m" in mark or any(line.strip()[:1] not in ("", "#", "%") for line in lines)


def _uncommented(lines: list[str]) -> str:
    if quoted := _QUOTED.fullmatch("\n".join(lines)):
        return quoted[1] + quoted[3]
    return "\n".join(re.sub(r"^# ?", "", line) for line in lines)
