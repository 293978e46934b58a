"""All that a chapter shows beside its working: prose, notes, references, captions and pictures."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

from calcdoc import model
from calcdoc.files.store import digest
from calcdoc.model import Book, Chapter, Check, Condition, Figure, Given, Step, Table
from calcdoc.revisions.content.entries import VALUE, Entry, Reading, since_of, texts
from calcdoc.revisions.content.plain_maths import plain_maths
from calcdoc.revisions.content.printed import counts, own, printed, unmarked

_STYLES = {"emphasis": "*", "strong": "**", "code": "`"}
_SENTENCE_END = re.compile(r"(?<=[.!?]) (?![^⟦⟧]*⟧)")
_LATEX_TOKEN = re.compile(r"\\text\w*\{[^{}]*\}|\\[A-Za-z]+|\\.|\S", re.DOTALL)
_WORKING = (Step, Check, Condition, Figure)


def name_of(block: Any) -> str:
    """What a numbered thing is known by, however the book is numbered."""
    if isinstance(block, Step | Given):
        return block.name
    if isinstance(block, model.Heading):
        return model.plain_text(tuple(p for p in block.text if not isinstance(p, model.Target)))
    return said(getattr(block, "title", ""))


def said(words: str) -> str:
    """With calcdoc's own words marked."""
    text = " ".join(words.split())
    if not isinstance(words, model.Phrase):
        return text
    quoted = " ".join(words.quoting.split())
    before, _, after = text.partition(quoted) if quoted else (text, "", "")
    return own(before) + quoted + own(after)


class Words:
    """`maths` writes the LaTeX that calcdoc made."""

    def __init__(self, book: Book, maths: Callable[[str], str] = plain_maths) -> None:
        self._book, self._maths = book, maths

    @cached_property
    def _names(self) -> dict[str, str]:
        names = {}
        for chapter in self._book.chapters:
            names[chapter.anchor], met = chapter.id, dict[tuple[type, str, int], int]()
            for block in chapter.blocks:
                if anchor := getattr(block, "anchor", ""):
                    name = name_of(block)
                    key = (type(block), name, since_of(block))
                    count = met[key] = met.get(key, 0) + 1
                    kind = "" if isinstance(block, Step) else f" {anchor.partition('.')[0]} "
                    names[anchor] = f"{chapter.id}{kind or '.'}{name}" + f"#{count}" * (count > 1)
        return names

    def line(self, text: Sequence[Any]) -> str:
        return " ".join("".join(map(self._part, text)).split())

    def _part(self, part: Any) -> str:
        match part:
            case model.Phrase():
                return " " * part[:1].isspace() + said(part) + " " * part[-1:].isspace()
            case str():
                return part
            case model.Maths() if part.source and not part.is_live:
                return f"${_typed(part.latex)}$"
            case model.Maths():
                return printed(self._maths(part.latex))
            case model.Styled():
                return _STYLES[part.style] + self.line(part.content) + _STYLES[part.style]
            case model.Link():
                return f"[{self.line(part.content)}]({part.url})"
            case model.Reference():
                return self._part(self._book.targets[part.key])
            case model.Target():
                return f"{{@{self._names.get(part.anchor, part.anchor)}}}"
        return " "

    def passages(self, block: Any) -> list[str]:
        """A sentence to each, so that neither lines nor paragraphs count."""
        match block:
            case model.Heading():
                return [f"{'#' * (block.level + 1)} {self.line(block.text)}"]
            case model.Lead() if block.stated:
                parts = (p for p in block.text if not isinstance(p, model.Target))
                return [own(self.line(tuple(parts)))]
            case model.Paragraph() | model.Lead():
                ref = getattr(block, "ref", "")
                return _SENTENCE_END.split(self.line(block.text) + (f" [{ref}]" if ref else ""))
            case model.DisplayMaths():
                return [f"$${_typed(block.latex)}$$"]
            case model.Verbatim() if not block.is_pin:
                return [line.rstrip().replace(" ", "\xa0") for line in block.text.split("\n")]
            case model.Rule():
                return ["---"]
            case model.Listing():
                return list(self._items(block))
            case Table() if not block.number:
                rows = (tuple(column.heading for column in block.columns), *block.rows)
                return [" | ".join(map(self.line, row)) for row in rows]
            case Figure():  # within a list
                return [f"![{block.title}] {dict(likeness_of(block)).get('image', '')}"]
        return []

    def _items(self, listing: model.Listing) -> Iterator[str]:
        for number, item in enumerate(listing.items, listing.start):
            mark = {"numbered": f"{number}.", "bulleted": "-", "quotation": ">"}[listing.kind]
            first, *rest = [line for block in item for line in self.passages(block)] or [""]
            yield from (f"{mark} {first}", *(f"… {line}" for line in rest))

    def remarks(self, part: Step | Check | Condition | Given) -> dict[str, str]:
        origin = getattr(part, "origin", None) or ()
        if not (origin or part.note or part.ref):
            return {}
        source = self.line((origin,) if isinstance(origin, model.Target) else origin)
        source = "" if source == "{@inputs}" else source
        if getattr(part, "note_is_shipped", False):
            return {"from": source}
        remarks = {VALUE: said(part.note), "reference": said(part.ref), "from": source}
        return {label: text for label, text in remarks.items() if counts(text)}

    def caption(self, table: Table) -> dict[str, str]:
        marked = {
            "governing row": () if table.governing_row is None else (table.governing_row,),
            "failing rows": sorted(table.failing_rows),
        }
        return {
            "columns": ", ".join(said(column.name) for column in table.columns),
            "reference": table.ref,
            **{label: " ".join(str(row + 1) for row in rows) for label, rows in marked.items()},
        }


def _typed(latex: str) -> str:
    """Without the spaces that TeX ignores."""
    tokens = (" ".join(token.split()) or token for token in _LATEX_TOKEN.findall(latex))
    return re.sub(r" (?![A-Za-z])", "", "".join(t + " " * t[1:].isalpha() for t in tokens))


def likeness_of(figure: Figure) -> tuple[tuple[str, str], ...]:
    return figure.picture.likeness if figure.picture else ()


def of_basis(words: Words, book: Book) -> Iterator[Entry]:
    return _entries(words, "", (*book.basis, *book.inputs))


def of_chapter(words: Words, chapter: Chapter) -> Iterator[Entry]:
    yield Entry("prose", chapter.id, "title", {VALUE: Reading(words.line(chapter.title))})
    parts = (*chapter.inputs, *chapter.borrowed, *chapter.blocks, *chapter.summary)
    yield from _entries(words, chapter.id, parts)
    yield Entry("order", chapter.id, "digest", {VALUE: Reading(_order(words, chapter))})


def _entries(words: Words, chapter_id: str, parts: Iterable[Any]) -> Iterator[Entry]:
    for part in parts:
        for kind, name, fields in _shown_by(words, part):
            if fields:
                yield Entry(kind, chapter_id, name, fields, part)


def _shown_by(words: Words, part: Any) -> Iterator[tuple[str, str, dict[str, Reading]]]:
    if isinstance(part, Step | Check | Condition | Given):
        yield "note", name_of(part) or "a condition", texts(words.remarks(part))
    elif isinstance(part, Table) and part.number:
        yield "caption", name_of(part), texts(words.caption(part))
    elif isinstance(part, Figure):
        width = f"{part.width:g}" if part.width else "its own"
        yield "figure", name_of(part), texts({"width": width, **dict(likeness_of(part))})
    elif isinstance(part, model.Summarised):
        value = name_of(part.table) if part.table else printed(plain_maths(part.value.latex))
        yield "summary", part.what, texts({VALUE: value, "checks": "; ".join(part.governed_by)})
    elif isinstance(part, model.Omission):
        yield "summary", part.what, texts({VALUE: "not checked", "unless": "; ".join(part.unless)})
    else:
        kind = "stated" if getattr(part, "stated", ()) else "prose"
        kind = "key" if getattr(part, "is_key", False) else kind
        name = "station" if kind == "stated" else "text"
        passages = filter(counts, words.passages(part))
        yield from ((kind, name, texts({VALUE: passage})) for passage in passages)


def _order(words: Words, chapter: Chapter) -> str:
    """Which lines stand under which words. Lines may change places between two passages."""
    groups: list[list[str]] = [[]]
    for block in (block for block in chapter.blocks if since_of(block) == 1):
        if isinstance(block, _WORKING) or (isinstance(block, Table) and block.number):
            title = re.split(r"[-\d⟦]", name_of(block))[0]  # short of any value in it
            groups[-1].append(block.name if isinstance(block, Step) else title)
        elif not (isinstance(block, model.Lead) or getattr(block, "is_key", False)):
            groups += ([] for passage in words.passages(block) if "⟦" not in passage)
    return digest(*(unmarked(" ".join(sorted(group))) for group in groups))[:8]
