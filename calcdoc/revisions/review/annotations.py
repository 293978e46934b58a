"""Reads a PDF's annotations as remarks, each with its replies and the spot that it lies on."""

import html
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from calcdoc.files import limits
from calcdoc.frozen import frozen
from calcdoc.revisions.review.marked import Mark, Pdf, Spot

_KINDS = {
    "/Text": "note",
    "/FreeText": "text box",
    "/Highlight": "highlight",
    "/StrikeOut": "strike-out",
    "/Underline": "underline",
    "/Squiggly": "underline",
    "/Caret": "insertion",
    "/Ink": "pen mark",
    "/Stamp": "stamp",
    "/FileAttachment": "attached file",
    "/Sound": "sound",
    "/Redact": "redaction",
    **dict.fromkeys(("/Line", "/PolyLine"), "line"),
    **dict.fromkeys(("/Square", "/Circle", "/Polygon"), "outline"),
}
_LONGEST_QUOTE = 200
# How far a line of type reaches from its baseline, in points.
_ABOVE, _BELOW = 9, 4


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class Said(NamedTuple):
    by: str
    date: str
    text: str


@frozen
class Remark:
    said: Said
    kind: str
    # The words of the book that it marks.
    quote: str
    page: int
    spot: Spot | None
    replies: list[Said]


def remarks_in(pdf: Pdf) -> list[Remark]:
    with pdf.reading(), pdf.opened() as document:
        found = [(page, note) for page in range(len(pdf.pages)) for note in _notes(pdf, page)]
        if len(found) > limits.COMMENTS:
            raise pdf.error(f"it has more than the limit of {limits.COMMENTS} annotations.")
        threads = _threads(found)
        marks = {page: pdf.marks(page) for page in {thread[0][0] for thread in threads}}
        texts = {page: document[page].get_textpage() for page in marks}
        remarks = [
            _remark(pdf, page, [note for _, note in thread], marks[page], texts[page])
            for thread in threads
            for page in [thread[0][0]]
        ]
    for remark in remarks:
        if any(
            len(said.text) > limits.COMMENT_CHARACTERS for said in (remark.said, *remark.replies)
        ):
            raise pdf.error(
                f"a comment on page {remark.page + 1} is over the limit of "
                f"{limits.COMMENT_CHARACTERS} characters."
            )
    return remarks


def _get(owner: Any, key: str, otherwise: Any = None) -> Any:
    """What a key leads to, where a writer has stored a reference or a null."""
    found = owner[key] if key in owner else None  # noqa: SIM401
    return otherwise if found is None or type(found).__name__ == "NullObject" else found


def _notes(pdf: Pdf, page: int) -> Iterator[Any]:
    for reference in _get(pdf.pages[page], "/Annots", ()):
        note = reference.get_object()
        if note is None:
            raise ValueError("an annotation is missing")
        if isinstance(note, dict) and _get(note, "/Subtype") in _KINDS:
            yield note


def _threads(found: list[tuple[int, Any]]) -> list[list[tuple[int, Any]]]:
    """Each annotation that answers none, followed by those that lead back to it."""
    by_name = {str(note["/NM"]): note for _, note in found if "/NM" in note}
    known = {id(note): note for _, note in found}
    threads: dict[int, list[tuple[int, Any]]] = defaultdict(list)
    for page, note in found:
        root, met = note, {id(note)}
        while (parent := _get(root, "/IRT")) is not None:
            name = parent if isinstance(parent, str) else _get(parent, "/NM")
            parent = known.get(id(parent), by_name.get(str(name)))
            if parent is None or id(parent) in met:
                break
            root = parent
            met.add(id(root))
        thread = threads[id(root)]
        thread.insert(0 if root is note else len(thread), (page, note))
    return list(threads.values())


def _remark(pdf: Pdf, page: int, thread: list[Any], marks: list[Mark], text: Any) -> Remark:
    # A cloud with its text box, or a strike-out with its insertion, is one remark.
    first, *later = thread
    group = [first, *(note for note in later if _get(note, "/RT") == "/Group")]
    replies = [_said(note) for note in later if _get(note, "/RT") != "/Group"]
    all_said = list(map(_said, group))
    words = "\n".join(dict.fromkeys(said.text for said in all_said if said.text))
    by = next((said.by for said in all_said if said.by), "")
    mark = min(group, key=lambda note: (note["/Subtype"] == "/FreeText", "/QuadPoints" not in note))
    boxes = _boxes(mark)
    quoted = (text.get_text_bounded(*box) for box in boxes if "/QuadPoints" in mark)
    quote = " ".join(plain(" ".join(quoted)).split())[:_LONGEST_QUOTE]
    is_cloud = _get(_get(mark, "/BE", {}), "/S") == "/C" or _get(mark, "/IT") == "/PolygonCloud"
    kind = "cloud" if is_cloud else _KINDS[mark["/Subtype"]]
    spot = _spot_of(boxes, marks, pdf, page)
    said = Said(by, all_said[0].date, words)
    return Remark(said, kind, quote, page, spot, [reply for reply in replies if reply.text])


def _said(note: Any) -> Said:
    text = _text(_get(note, "/Contents"))
    if not text:
        rich = re.sub(r"</p>|<br\s*/?>", "\n", _text(_get(note, "/RC")))
        text = plain(html.unescape(re.sub(r"<[^<>]*>", "", rich)))
    if not text and (state := _text(_get(note, "/State"))):
        text = f"Status set to {state}."
    made = _text(_get(note, "/CreationDate")) or _text(_get(note, "/M"))
    day = re.match(r"(?:D:)?(\d{4})(\d\d)(\d\d)", made)
    by = " ".join(_text(_get(note, "/T")).split())[: limits.TITLE_CHARACTERS]
    return Said(by, "-".join(day.groups()) if day else "", text)


def _text(value: Any) -> str:
    if hasattr(value, "get_data"):
        data = value.get_data()
    elif isinstance(value, bytes | str):
        data = getattr(value, "original_bytes", value)
    else:
        return ""
    if isinstance(data, str):
        return plain(data)
    if data.startswith((b"\xfe\xff", b"\xff\xfe")):
        return plain(data.decode("utf-16", "replace"))
    try:  # PDF 2.0 allows UTF-8, and some viewers write it without saying so
        return plain(data.decode("utf-8-sig"))
    except UnicodeDecodeError:
        return plain(value if isinstance(value, str) else data.decode("cp1252", "replace"))


def plain(text: str) -> str:
    """Lines of text, with nothing that could command a terminal."""
    lines = (" ".join(line.split()) for line in text.splitlines())
    kept = (c for c in "\n".join(filter(None, lines)) if c == "\n" or not _is_control(c))
    return unicodedata.normalize("NFC", "".join(kept)).strip()


def _is_control(char: str) -> bool:
    is_direction = unicodedata.bidirectional(char) in ("LRO", "RLO", "LRE", "RLE", "PDF")
    return is_direction or char in "\ufffe\uffff" or unicodedata.category(char) in ("Cc", "Cs")


def _around(numbers: Sequence[Any]) -> Box:
    xs, ys = ([float(n.get_object()) for n in numbers[start::2]] for start in (0, 1))
    return Box(min(xs), min(ys), max(xs), max(ys))


def _boxes(note: Any) -> list[Box]:
    """What it marks, or the point that its arrow is aimed at."""
    if corners := _get(note, "/QuadPoints"):
        return [_around(corners[at : at + 8]) for at in range(0, len(corners) - 1, 8)]
    if leader := _get(note, "/CL"):
        return [_around(leader[:2])]
    points = _get(note, "/L") or _get(note, "/Vertices")
    heads = ["Arrow" in str(end) for end in _get(note, "/LE", ())]
    if points and heads in ([True, False], [False, True]):
        return [_around(points[:2] if heads[0] else points[-2:])]
    return [_around(points or _get(note, "/Rect"))]


def _spot_of(boxes: list[Box], marks: list[Mark], pdf: Pdf, page: int) -> Spot | None:
    """A section that is no chapter is marked only where it starts."""
    if not pdf.sheets[page]:
        return None
    above = [mark for mark in marks if mark.y + _ABOVE > min(box.bottom for box in boxes)]
    last = min(above, key=lambda mark: mark.y).spot if above else _spot_before(pdf, page)
    if not marks or (last and last.chapter is None):
        return last and last._replace(row=0)
    return _spot_under(boxes, marks, pdf)


def _spot_under(boxes: list[Box], marks: list[Mark], pdf: Pdf) -> Spot:
    """The item that it overlaps most, or else the nearest; and in a table, the row."""
    bottom, top = min(box.bottom for box in boxes), max(box.top for box in boxes)
    middle = (boxes[0].left + boxes[0].right) / 2

    def fit(own: list[Mark]) -> tuple[float, float]:
        low, high = min(m.y for m in own) - _BELOW, max(m.y for m in own) + _ABOVE
        chapter, item, _ = own[0].spot
        if chapter is not None and pdf.manifest.chapters[chapter].items[item].kind == "figure":
            # Its marks are in its caption, and the picture stands above that.
            high = min((m.y - _BELOW for m in marks if m.y > high), default=max(top, high))
        overlap = min(high, top) - max(low, bottom)
        if overlap >= top - bottom:  # items that share a line are told apart across it
            return overlap, -max(min(m.x for m in own) - middle, middle - max(m.x for m in own), 0)
        return overlap, -abs(high + low - top - bottom)

    # A chapter's own marks may stand both above and below its items, so each run is apart.
    best = max((list(run) for _, run in groupby(marks, lambda mark: mark.spot[:2])), key=fit)
    rows = {m.spot for m in best if bottom - _ABOVE < m.y < top + _BELOW and m.spot.row}
    nearest = min(best, key=lambda m: abs(m.y + _BELOW - (top + bottom) / 2)).spot
    return nearest if nearest in rows and len(rows) <= 3 else nearest._replace(row=0)


def _spot_before(pdf: Pdf, page: int) -> Spot | None:
    earlier = (pdf.spots(index) for index in reversed(range(page)))
    return next((spots[-1] for spots in earlier if spots), None)
