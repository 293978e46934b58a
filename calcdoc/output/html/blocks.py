"""Writes the body of one section, and the definitions that its symbols point to."""

from collections.abc import Iterable
from html import escape

from calcdoc import model
from calcdoc.model import Book, Check, Condition, Step, Text
from calcdoc.output.html.definitions import Definition, Definitions
from calcdoc.output.html.inline import Inline, Symbols
from calcdoc.output.html.tables import grid_html, margin, verdict
from calcdoc.output.layout import items, phrases
from calcdoc.output.layout.grids import grids
from calcdoc.output.layout.rasters import page_count, pdf_pages, raster
from calcdoc.output.layout.working import Equation, Words, working_rows

# A sheet's text is about this much wider on a screen than on paper.
_ENLARGED = 1.25


def titled(inline: Inline, number: str, title: Text) -> str:
    return (number and f'<span class="numeral">{number}</span> ') + inline.text(title)


class SectionWriter:
    def __init__(self, book: Book, inline: Inline, chapter_id: str) -> None:
        self._book, self._inline = book, inline
        self._definitions = Definitions(book, chapter_id)
        self._keys: dict[Definition, str] = {}
        self._tips: list[str] = []

    def body(self, section: items.Section) -> str:
        self._inline.where = section.source
        title = titled(self._inline, section.number, section.title)
        parts = (self._item(part, at in section.changed) for at, part in enumerate(section.parts))
        written = "\n".join((f'<h1 id="{section.anchor}">{title}</h1>', *parts))
        return f"{written}<template>{''.join(self._tips)}</template>"

    def _item(self, item: items.Item, changed: bool = False) -> str:
        self._inline.where = item.source
        leads = isinstance(item, Condition) and item.leads
        kinds = "block" + " condition" * leads + " changed" * changed
        anchor = getattr(item, "anchor", "")
        reference = margin(self._inline, getattr(item, "ref", ""))
        opening = f'<div class="{kinds}"' + (anchor and f' id="{anchor}"')
        return f"{opening}>{reference}{self._content(item)}</div>"

    def _content(self, item: items.Item) -> str:
        inline = self._inline
        match item:
            case Step() | Check() | Condition():
                return self._working(item)
            case model.Lead():
                symbols = self._marked(self._definitions.add_lead(item))
                return f'<p class="lead">{inline.text(item.text, symbols)}</p>'
            case model.Heading(level=level):
                return f"<h{level + 1}>{titled(inline, item.number, item.text)}</h{level + 1}>"
            case model.Paragraph(is_key=True):
                return f'<p class="key">{inline.text(item.text)}</p>'
            case model.Paragraph():
                return f"<p>{inline.text(item.text)}</p>"
            case model.DisplayMaths():
                return self._equation(Equation("", item.latex), "", ())
            case model.Verbatim():
                lines = "\n".join(map(inline.escaped, item.text.expandtabs(4).split("\n")))
                return f"<pre><code>{lines}</code></pre>"
            case model.Rule():
                return "<hr>"
            case model.Listing():
                return self._listing(item)
            case model.Figure():
                return f"<figure>{self._picture(item)}{self._caption(item, 'figcaption')}</figure>"
            case items.ValuesUsed():
                symbols = self._marked(map(self._definitions.of_given, item.givens))
                return f'<p class="givens">{inline.text(item.text, symbols)}</p>'
            case items.LeftOut():
                anchors = "".join(f'<span id="{anchor}"></span>' for anchor in item.anchors)
                return f'<p class="givens">{anchors}{inline.text(item.text)}</p>'
            case items.Contents():
                raise AssertionError("the contents stand beside the sheets")
            case items.BoundPdf():
                pages = pdf_pages(item.document.data, item.source)
                images = (
                    inline.image(page, phrases.PAGE.format(number=n), "")
                    for n, page in enumerate(pages, 1)
                )
                bound = "".join(f'<div class="bound">{image}</div>' for image in images)
                return f"<p>{page_count(pages)}</p>{bound}"
        caption = self._caption(item, "p") if isinstance(item, model.Table) and item.number else ""
        return caption + "".join(grid_html(self._book, inline, grid) for grid in grids(item))

    def _listing(self, listing: model.Listing) -> str:
        written = ["".join(map(self._item, item)) for item in listing.items]
        if listing.kind == "quotation":
            return f"<blockquote>{written[0]}</blockquote>"
        body = "".join(f"<li>{item}</li>" for item in written)
        is_numbered = listing.kind == "numbered"
        return f'<ol start="{listing.start}">{body}</ol>' if is_numbered else f"<ul>{body}</ul>"

    def _caption(self, block: model.Table | model.Figure, tag: str) -> str:
        words = self._inline.escaped(phrases.caption(block))
        name = block.number and f"<strong>{self._inline.escaped(phrases.name(block))}</strong> "
        return f'<{tag} class="caption">{name}{words}</{tag}>'

    def _picture(self, figure: model.Figure) -> str:
        if figure.picture is None:  # only while the preview draws it
            return ""
        picture = raster(figure.picture, figure.source)
        size = f"{figure.width:.1%}" if figure.width else f"{picture.width * _ENLARGED / 12:.2f}rem"
        return self._inline.image(picture, figure.title, f"width:{size}")

    def _working(self, block: Step | Check | Condition) -> str:
        used = self._marked(self._definitions.used_in(block))
        own = self._marked([self._definitions.add_step(block)]) if isinstance(block, Step) else ()
        written = []
        for row in working_rows(block):
            if isinstance(row, Words):
                kind = "remark" if row.is_remark else "note"
                written.append(f'<p class="{kind}">{self._inline.text(row.text, used)}</p>')
            else:
                symbol = row.symbol and self._inline.maths(row.symbol, own, display=True)
                # The check that comes with a choice has an anchor of its own.
                anchor = row.check.anchor if row.check and row.check is not block else ""
                written.append(self._equation(row, symbol, used + own * bool(anchor), anchor))
        return f'<div class="working">{"".join(written)}</div>'

    def _equation(self, row: Equation, symbol: str, symbols: Symbols, anchor: str = "") -> str:
        written = symbol and f'<div class="symbol">{symbol}</div>'
        written += (
            f'<div class="maths">{self._inline.maths(row.latex, symbols, display=True)}</div>'
        )
        if row.number:
            written += f'<span class="number">({row.number})</span>'
        if check := row.check:
            rating = self._inline.escaped(check.utilisation_text)
            rating = rating and f"<small>{escape(str(phrases.UTILISATION))}</small> {rating}"
            written += f'<span class="outcome">∴ {verdict(check)}'
            written += f'<span class="utilisation">{rating}</span></span>'
        kinds = "equation" + " listed" * row.is_listed
        return f'<div class="{kinds}"' + (anchor and f' id="{anchor}"') + f">{written}</div>"

    def _marked(self, definitions: Iterable[Definition]) -> Symbols:
        """Where two definitions have one symbol, the page could not say which is meant."""
        listed = list(dict.fromkeys(definitions))
        symbols = [definition.symbol for definition in listed]
        return tuple((d.symbol, self._key(d)) for d in listed if symbols.count(d.symbol) == 1)

    def _key(self, definition: Definition) -> str:
        if definition not in self._keys:
            self._keys[definition] = str(len(self._tips))
            inline, origin = self._inline, definition.origin
            tip = inline.maths(f"{definition.symbol} = {definition.value}")
            tip += definition.meaning and f"<p>{inline.escaped(definition.meaning)}</p>"
            tip += f'<p class="origin">{inline.escaped(origin.label)}</p>' if origin else ""
            self._tips.append(f'<div data-origin="{origin.anchor if origin else ""}">{tip}</div>')
        return self._keys[definition]
