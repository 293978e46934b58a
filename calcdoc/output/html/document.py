"""Assembles the page: contents, cover, and a sheet with its title block for each section."""

import re
from collections.abc import Sequence
from dataclasses import replace
from importlib.metadata import version
from operator import attrgetter

from calcdoc.model import REVISION_HEADINGS, Book, Chapter, Field
from calcdoc.model.language import Wording
from calcdoc.output.html.blocks import SectionWriter, titled
from calcdoc.output.html.font import font_style
from calcdoc.output.html.inline import Inline, data_address
from calcdoc.output.html.page import Page
from calcdoc.output.layout import cover, phrases
from calcdoc.output.layout.brief import counterparts
from calcdoc.output.layout.characters import printable
from calcdoc.output.layout.items import Section
from calcdoc.output.layout.matter import sections
from calcdoc.output.layout.outline import CONTENTS, COVER, chapters_first, outline
from calcdoc.output.layout.rasters import raster

_FIELDS_IN_A_ROW = 4
_ENGINE = Wording("MathML, by way of {libraries}")
_FAILING, _PAGE_OF = Wording("A check fails"), Wording("Page {page} of {pages}")


class Bodies:
    """The bodies of the last page's chapters, for a preview that writes one page after another."""

    def __init__(self) -> None:
        self._book: Book | None = None
        self.by_anchor: dict[str, str] = {}

    def foresee(self, chapters: Sequence[Chapter]) -> None:
        """Compare the next book's first chapters now, while nobody is waiting."""
        if chapters and (last := self._book):
            pairs = zip(last.chapters, chapters, strict=False)
            first = tuple(new if old == new else old for old, new in pairs)
            self._book = replace(last, chapters=first + last.chapters[len(first) :])

    def turn_to(self, book: Book) -> None:
        """A body rests on its chapter, the steps that it uses, inputs, references and warnings."""
        last, self._book = self._book, book
        same: list[str] = []
        shared = attrgetter("all_inputs", "targets", "warnings", "settings.language")
        if last and not book.is_sheet and shared(last) == shared(book):
            pairs = zip(last.chapters, book.chapters, strict=False)
            kept = {new.anchor: new for old, new in pairs if old is new or old == new}
            before, now = (
                {s.anchor: s for c in b.chapters if c.anchor not in kept for s in c.steps}
                for b in (last, book)
            )
            moved = {anchor for anchor in before | now if before.get(anchor) != now.get(anchor)}
            for new in kept.values():
                used = (getattr(block, "rests_on", ()) for block in new.blocks)
                is_unmoved = all(map(moved.isdisjoint, used))
                if is_unmoved and all(other.anchor in same for other in counterparts(book, new)):
                    same.append(new.anchor)
        self.by_anchor = {anchor: self.by_anchor[anchor] for anchor in self.by_anchor.keys() & same}


_SEAL_BOX = '<p style="width:80mm;height:54mm;margin-left:auto;padding:2mm;border:1px solid">{}</p>'


def html_page(book: Book, *, whole_font: bool = False, bodies: Bodies | None = None) -> Page:
    """The preview takes the whole font, which is quicker than cutting it down on each save."""
    bodies = bodies or Bodies()
    bodies.turn_to(book)
    writer = _PageWriter(book, bodies.by_anchor)
    listed = sections(book, _ENGINE.format(libraries=f"math-core {version('math-core')}"))
    listed = [section for section in listed if section.anchor != "contents"]
    sheets = {section.anchor: writer.section(section) for section in chapters_first(listed)}
    first = () if book.is_sheet else (writer.cover(),)
    parts = writer.contents(listed), *first, *(sheets[s.anchor] for s in listed)
    font = font_style(None if whole_font else "".join(parts))
    title = printable(book.settings.title, cover.setting(book, "title").source)
    draft = cover.control(book).draft_mark
    title = f"{title} ({draft})" if draft else title
    return Page(title, (font, writer.style(), *parts), language=book.settings.language.tag)


def _in_css(text: str) -> str:
    return '"' + re.sub(r"[^\w ,.:]", lambda found: f"\\{ord(found[0]):x} ", text) + '"'


class _PageWriter:
    def __init__(self, book: Book, bodies: dict[str, str]) -> None:
        self._bodies = bodies
        self._book, self._inline = book, Inline(book.targets)
        self._control = cover.control(book)

    def style(self) -> str:
        """The stamp changes with every save. Kept here, it leaves unchanged sheets unchanged."""
        book = self._book
        rules = (
            f":root {{ --accent: #{book.office.accent}; --stamp: {_in_css(self._control.stamp)}; }}"
        )
        rules += f" @page {{ size: {book.settings.paper}; }}"
        if book.settings.language.words:
            pieces = enumerate(re.split(r"\{(\w+)\}", str(_PAGE_OF)))
            counted = " ".join(f"counter({p})" if at % 2 else _in_css(p) for at, p in pieces if p)
            rules += f" @page {{ @bottom-left {{ content: {counted}; }} }}"
        if book.logo:
            source = data_address(raster(book.logo, book.sources["logo"]))
            rules += f' .logo {{ content: url("{source}"); }}'
        return f"<style>{rules}</style>"

    def _field(self, field: Field) -> str:
        self._inline.where = field.source
        return self._inline.escaped(field.text)

    def _setting(self, key: str) -> str:
        return self._field(cover.setting(self._book, key))

    def _draft(self, tag: str) -> str:
        mark = self._inline.escaped(self._control.draft_mark)
        return mark and f'<{tag} class="draft">{mark}</{tag}>'

    def _logo(self) -> str:
        return '<img class="logo" alt="">' if self._book.logo else ""

    def contents(self, listed: Sequence[Section]) -> str:
        failing = {c.anchor for c in self._book.chapters if not all(k.ok for k in c.checks)}
        items = []
        for entry in outline(listed):
            self._inline.where = entry.source
            # A link cannot hold another.
            title = re.sub(r"</?a\b[^>]*>", "", self._inline.text(entry.title))
            mark = f' <span class="failing" title="{self._inline.escaped(_FAILING)}">✗</span>' * (
                entry.anchor in failing
            )
            items.append(
                f'<li class="level-{entry.level}{" minor" * entry.is_minor}">'
                f'<a href="#{entry.anchor}">'
                f"<span>{entry.number}</span><span>{title}{mark}</span></a></li>"
            )
        top = listed[0].anchor if self._book.is_sheet else "cover"
        verdict = self._inline.escaped(self._book.verdict)
        return (
            f'<nav aria-label="{self._inline.escaped(CONTENTS)}">'
            f'<p><a class="title" href="#{top}">'
            f"{self._setting('title')}</a></p>{self._draft('p')}"
            f'<p class="{"failing" if failing else "passing"}">{verdict}</p>'
            f"<ol>{''.join(items)}</ol></nav>"
        )

    def section(self, section: Section) -> str:
        if section.anchor not in self._bodies:
            writer = SectionWriter(self._book, self._inline, section.chapter_id)
            self._bodies[section.anchor] = writer.body(section)
        body = self._bodies[section.anchor]
        if (part := section.within) and section.opens_part:
            self._inline.where = part.source
            body = (
                f'<p class="part" id="{part.anchor}">{self._inline.escaped(part.title)}</p>{body}'
            )
        title = titled(self._inline, section.number, section.title)
        return f"<section>{self._sheet(title, section.chapter_id, body)}</section>"

    def _sheet(self, title: str, chapter_id: str, body: str) -> str:
        head = f'<header><div class="title-block">{self._title_block(title, chapter_id)}</div>'
        return f'{head}</header><div class="body">{body}</div><footer></footer>'

    def _title_block(self, title: str, chapter_id: str) -> str:
        def cell(label: str, content: str, kind: str = "") -> str:
            label = self._inline.escaped(label)
            return f'<div class="cell {kind}"><small>{label}</small>{content}</div>'

        book = self._book
        project, job, *fields = cover.title_block(book, chapter_id)
        cells = [cell(field.label, self._field(field)) for field in fields]
        standard = len(cells) - len(book.office.fields)
        office = cells[standard:]
        if book.logo or book.settings.company:
            office.insert(0, cell("", self._logo() + self._setting("company"), "wide company"))
        rows = [
            [
                cell(project.label, f"<strong>{self._field(project)}</strong>", "wide"),
                cell(job.label, self._field(job)),
            ],
            [cell(phrases.CHAPTER, title, "wide"), *cells[:standard]],
            *(office[at : at + _FIELDS_IN_A_ROW] for at in range(0, len(office), _FIELDS_IN_A_ROW)),
        ]
        return "".join(f"<div>{''.join(row)}</div>" for row in rows) + self._draft("div")

    def cover(self) -> str:
        book, inline = self._book, self._inline
        lines = {
            "company": self._setting("company"),
            "kind": inline.escaped(cover.KIND),
            "title": self._setting("title"),
            "subtitle": self._setting("subtitle"),
        }
        body = self._logo() + "".join(f'<p class="{kind}">{t}</p>' for kind, t in lines.items())
        body += "<dl>"
        for fact in cover.cover_facts(book):
            inline.where = fact.source
            body += f"<dt>{inline.escaped(fact.label)}</dt><dd>{inline.text(fact.text)}</dd>"
        headings = "".join(f"<th>{inline.escaped(heading)}</th>" for heading in REVISION_HEADINGS)
        body += "</dl>" + (
            _SEAL_BOX.format(inline.escaped(cover.SEAL)) if book.office.has_seal else ""
        )
        body += f"<table><thead><tr>{headings}</tr></thead><tbody>"
        for row in cover.cover_revisions(book):
            inline.where = row.source
            body += f"<tr>{''.join(f'<td>{inline.escaped(cell)}</td>' for cell in row.cells)}</tr>"
        sheet = self._sheet(inline.escaped(COVER), "", body + "</tbody></table>")
        return f'<section id="cover">{sheet}</section>'
