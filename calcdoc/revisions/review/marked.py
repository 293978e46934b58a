"""Opens a book's PDF as it comes back from a checker, with the marks that calcdoc left in it.

Each line of a sheet has a mark that names its chapter and item, and every sheet refers to the
manifest. Both are part of the page itself, so they outlast a viewer's saving.
"""

import contextlib
import hashlib
import io
import json
import logging
import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from calcdoc.errors import BuildError, Location
from calcdoc.files import limits
from calcdoc.frozen import frozen
from calcdoc.revisions.review.shown import FORMAT, Item, Manifest, Shown

# A chapter's index, an item's and a row's; or for any other section, "s" and its index.
_SPOT = re.compile(rb"/calcdoc\.(s?)(\d+)(?:\.(\d+))?(?:\.(\d+))?\s+MP")
_SHEET = re.compile(rb"/calcdoc\.sheet\.(\d+)\.(\d+)\s+MP")
_DAMAGED = "this PDF is damaged, and cannot be read. Save it again from the viewer."
_LOCKED = "this PDF is locked. Save a copy with no password or restrictions."
_SCAN = (
    "this PDF has no text, so it may be a scan. calcdoc needs the PDF that it built, "
    "marked in a viewer."
)
_FOREIGN = (
    "calcdoc's marks are not in this PDF. It is no book of calcdoc's, or was built by release "
    "0.1, or has been printed to a new PDF. Build the book again, and mark and save that."
)


class Spot(NamedTuple):
    """`chapter` is None outside the chapters, where `item` is the index of the section."""

    chapter: int | None
    item: int
    row: int


class Mark(NamedTuple):
    spot: Spot
    x: float
    y: float


@frozen(slots=False)
class Pdf:
    path: Path
    data: bytes

    @classmethod
    def read(cls, path: Path) -> "Pdf":
        where = Location(str(path.absolute()))
        if not path.is_file():
            raise BuildError.at(where, "there is no such file.")
        if path.stat().st_size > limits.PDF_BYTES:
            raise BuildError.at(where, f"it is over the limit of {limits.PDF_BYTES // 10**6} MB.")
        pdf = cls(path, path.read_bytes())
        if b"%PDF-" not in pdf.data[:1024]:
            raise pdf.error("this is not a PDF file.")
        # A viewer adds comments at the end, so a file that is cut short may open without them.
        if b"%%EOF" not in pdf.data.rstrip(b"\0\t\n\r \x1a")[-64:]:
            raise pdf.error(_DAMAGED)
        return pdf

    def error(self, message: str) -> BuildError:
        return BuildError.at(Location(str(self.path.absolute())), message)

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()

    @contextlib.contextmanager
    def reading(self) -> Iterator[None]:
        """pypdf reads as it is asked, and meets a fault with any kind of error."""
        from pypdf.errors import DependencyError, FileNotDecryptedError

        logging.getLogger("pypdf").setLevel(logging.CRITICAL)
        try:
            yield
        except BuildError:
            raise
        except (DependencyError, FileNotDecryptedError, NotImplementedError):
            raise self.error(_LOCKED if b"/Encrypt" in self.data else _DAMAGED) from None
        except Exception:
            raise self.error(_DAMAGED) from None

    @cached_property
    def pages(self) -> list[Any]:
        from pypdf import PdfReader

        with self.reading():
            return list(PdfReader(io.BytesIO(self.data)).pages)

    @cached_property
    def _streams(self) -> list[bytes]:
        with self.reading():
            contents = (page.get_contents() for page in self.pages)
            return [b"" if content is None else content.get_data() for content in contents]

    def texts(self) -> list[str]:
        """Of each page, without its annotations."""
        with self.opened() as document:
            return [page.get_textpage().get_text_range() for page in document]

    @contextlib.contextmanager
    def opened(self) -> Iterator[Any]:
        import pypdfium2

        try:
            with contextlib.closing(pypdfium2.PdfDocument(self.data)) as document:
                yield document
        except pypdfium2.PdfiumError as error:
            is_locked = re.search("password|security", str(error), re.IGNORECASE)
            raise self.error(_LOCKED if is_locked else _DAMAGED) from None

    def require_text(self) -> None:
        if not any(text.strip() for text in self.texts()):
            raise self.error(_SCAN)

    @cached_property
    def manifest(self) -> Manifest:
        with self.reading():
            streams = {
                id(found): found for page in self.pages if (found := _carried(page)) is not None
            }
            carried = {stream.get_data() for stream in streams.values()}
            if len(carried) > 1:
                raise self.error("this PDF has sheets of several books. Give each on its own.")
            if not (carried and any(self.sheets)):
                self.require_text()
                raise self.error(_FOREIGN)
            version, *said = json.loads(carried.pop())
            if version > FORMAT:
                raise self.error("a newer calcdoc built this PDF. Upgrade calcdoc.")
            name, title, job, sources, chapters, sections = said
            shown = [
                Shown(str(i), [Item(*map(str, item)) for item in items]) for i, items in chapters
            ]
            return Manifest(
                str(name), str(title), str(job), str(sources), shown, list(map(str, sections))
            )

    @cached_property
    def sheets(self) -> list[tuple[int, int] | None]:
        """Each page's number in the book, and the book's length. None for a page from elsewhere."""
        found = map(_SHEET.search, self._streams)
        return [(int(sheet[1]), int(sheet[2])) if sheet else None for sheet in found]

    def spots(self, page: int) -> list[Spot]:
        return list(map(_spot, _SPOT.finditer(self._streams[page])))

    def marks(self, page: int) -> list[Mark]:
        """In the page's own coordinates, as its annotations are."""
        from pypdf import Transformation

        found, matrices = [], [Transformation()]
        with self.reading():
            contents = self.pages[page].get_contents()
            for operands, operator in () if contents is None else contents.operations:
                if operator == b"q":
                    matrices.append(matrices[-1])
                elif operator == b"Q" and matrices[1:]:
                    matrices.pop()
                elif operator == b"cm":
                    a, b, c, d, e, f = map(float, operands)
                    matrices[-1] = Transformation((a, b, c, d, e, f)).transform(matrices[-1])
                elif operator == b"MP" and (spot := _SPOT.match(f"{operands[0]} MP".encode())):
                    found.append(Mark(_spot(spot), *matrices[-1].ctm[4:]))
        return found

    def has_whole(self, chapter_id: str) -> bool:
        """Whether every sheet of a chapter is here, from its heading to whatever follows it."""
        index = [chapter.id for chapter in self.manifest.chapters].index(chapter_id)
        spots = {sheet: self.spots(page) for page, sheet in enumerate(self.sheets) if sheet}
        own = sorted(
            sheet for sheet, found in spots.items() if any(s.chapter == index for s in found)
        )
        if not own or Spot(index, 0, 0) not in spots[own[0]]:
            return False
        (first, length), last = own[0], own[-1][0]
        has_ended = last == length or spots[own[-1]][-1].chapter != index
        return all((n, length) in spots for n in range(first, last + 1 + (not has_ended)))


def _spot(found: re.Match[bytes]) -> Spot:
    first, item, row = (int(number or 0) for number in found.groups()[1:])
    return Spot(None, first, 0) if found[1] else Spot(first, item, row)


def _carried(page: Any) -> Any:
    found = page
    for key in ("/Resources", "/Properties", "/calcdoc", "/Manifest"):
        if key not in found:
            return None
        found = found[key]
    return found
