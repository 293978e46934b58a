"""A notebook's maths that cannot be set is printed as it was typed, and does not cost the book."""

from collections.abc import Iterable
from dataclasses import fields, replace
from typing import Any

from calcdoc import model
from calcdoc.errors import Location, Problem

_PROSE = (
    model.Heading,
    model.Paragraph,
    model.Listing,
    model.Table,
    model.Styled,
    model.Link,
    model.Column,
)


def with_maths_as_typed(book: model.Book, problems: Iterable[Problem]) -> model.Book | None:
    """None unless each problem lies in a cell that has maths of its author's."""
    for problem in problems:
        if not problem.where.cell:
            return None
        for is_exact in (True, False):  # TeX may notice a fault some lines on
            chapters = tuple(
                replace(
                    c,
                    title=_typed(c.title, problem.where, is_exact),
                    blocks=_typed(c.blocks, problem.where, is_exact),
                )
                for c in book.chapters
            )
            if chapters != book.chapters:
                break
        else:
            return None
        warning = Problem(problem.where, f"{problem.message} The maths is printed as it was typed.")
        book = replace(book, chapters=chapters, warnings=(*book.warnings, warning))
    return book


def _typed(part: Any, where: Location, is_exact: bool) -> Any:
    if isinstance(part, tuple):
        return tuple(_typed(item, where, is_exact) for item in part)
    if isinstance(part, model.Maths | model.DisplayMaths):
        at = part.source
        if at and (at == where if is_exact else (at.file, at.cell) == (where.file, where.cell)):
            text = part.latex.encode("ascii", "namereplace").decode()
            is_inline = isinstance(part, model.Maths)
            return model.Styled("code", (text,)) if is_inline else model.Verbatim(at, text)
    elif isinstance(part, _PROSE) and not getattr(part, "si", None):
        whole: Any = part
        return replace(
            whole, **{f.name: _typed(getattr(part, f.name), where, is_exact) for f in fields(whole)}
        )
    return part
