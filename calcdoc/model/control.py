"""What a book says of itself: its revision, who signed it, its origin, and the office's look."""

from __future__ import annotations

from calcdoc.errors import Location
from calcdoc.frozen import frozen
from calcdoc.model.blocks import Block, Picture
from calcdoc.model.language import Wording

# Each role that may sign, with its label in the title block.
ROLES = {"prepared": Wording("By"), "checked": Wording("Checked"), "approved": Wording("Approved")}
REVISION_HEADINGS = (Wording("Revision"), Wording("Date"), Wording("Description"), *ROLES.values())


@frozen
class Field:
    """A cell of the title block."""

    source: Location
    label: str
    text: str


@frozen
class RevisionRow:
    """A row of the cover's table, with a cell for each of REVISION_HEADINGS."""

    source: Location
    cells: tuple[str, ...]


@frozen
class Control:
    """The book's standing, in the words that every format prints."""

    # For every sheet; empty only in an issued revision.
    draft_mark: str
    # The commit and the fingerprint in one short line, for the foot of every sheet.
    stamp: str
    revision: Field
    revisions: tuple[RevisionRow, ...]
    # A cell for each role, by chapter id; the key "" serves the sheets outside the chapters.
    signatures: dict[str, tuple[Field, ...]]
    # For the last part of the book: provenance, versions and the table of sign-offs.
    statement: tuple[Block, ...]
    fingerprint: str = ""


@frozen
class Part:
    """A titled part that is no chapter. The pages of `bound`, a PDF, follow its blocks."""

    source: Location
    anchor: str
    number: str
    title: str
    blocks: tuple[Block, ...]
    bound: Picture | None = None


@frozen
class OwnClass:
    file: str
    text: str


@frozen
class Office:
    """`accent` is six hexadecimal digits. `fields` are further cells of the title block."""

    accent: str = "1B3A5C"
    fields: tuple[Field, ...] = ()
    latex_class: OwnClass | None = None
    # Whether the cover has a box for the engineer's seal, and the book the comment register.
    has_seal: bool = False
    has_register: bool = False


@frozen
class Compared:
    """A value from elsewhere beside the book's, both in `unit`.

    `computed` is None where this run made no such step.
    """

    source: Location
    name: str
    independent: float
    computed: float | None
    unit: str
    tolerance: float
    note: str

    @property
    def agrees(self) -> bool:
        if self.computed is None:
            return False
        noise = 1e-9 * abs(self.independent) or 1e-10
        return abs(self.computed - self.independent) <= self.tolerance + noise


@frozen
class Comparison:
    title: str
    values: tuple[Compared, ...]
