"""What a section of the book holds beside the blocks of scripts, in no format's own terms."""

from calcdoc.errors import Location
from calcdoc.frozen import frozen
from calcdoc.model import Block, Check, Given, Maths, Picture, Styled, Target, Text
from calcdoc.model.language import Wording
from calcdoc.model.wording import TRIAL_VALUE
from calcdoc.output.layout.phrases import COMMA, RATING_HEADINGS, by_number, joined, name_of, strong

_VALUE_HEADINGS = (Wording("Symbol"), Wording("Value"), Wording("Meaning"))
_INPUTS_USED = Target("inputs", Wording("Inputs")), Wording(" used: ")
_BORROWED = Wording("From earlier chapters: ")
_DEFAULT = Wording("(default)")
_UNPRINTED = Wording("not worked on the page")


@frozen
class Rated:
    """A row that ends with the utilisation and verdict of `check`, if it has one."""

    source: Location
    cells: tuple[Text, ...]
    check: Check | None
    ref: str = ""


@frozen
class Verdicts:
    """A table of the design or of checks. Each group of rows may have a title."""

    source: Location
    headings: tuple[str, ...]
    groups: tuple[tuple[str, tuple[Rated, ...]], ...]
    is_design: bool = False

    @property
    def rating_headings(self) -> tuple[str, str]:
        utilisation, verdict = RATING_HEADINGS
        return Wording("Util.") if self.is_design else utilisation, verdict


@frozen
class Values:
    """A table of inputs. `lead` may introduce it."""

    source: Location
    givens: tuple[Given, ...]
    lead: Text = ()
    headings: tuple[str, ...] = _VALUE_HEADINGS

    def cells(self, given: Given) -> tuple[Text, ...]:
        trial: Text = (" ", strong(TRIAL_VALUE)) if given.overridden else ()
        trial += (" ", Styled("emphasis", (_DEFAULT,))) if given.is_default else ()
        return (Maths(name_of(given)),), (Maths(given.value.latex),), (given.note, *trial)


@frozen
class ValuesUsed:
    """Small print at the head of a chapter: its inputs, or what it takes from other chapters."""

    source: Location
    givens: tuple[Given, ...]
    are_inputs: bool

    @property
    def text(self) -> Text:
        values = joined(
            ((Maths(f"{name_of(g)} = {g.value.latex}"), *self._from(g)) for g in self.givens), COMMA
        )
        return *(_INPUTS_USED if self.are_inputs else (_BORROWED,)), *values, "."

    def _from(self, given: Given) -> Text:
        if self.are_inputs:
            return ()
        if given.origin is None:
            return (f" ({_UNPRINTED})",)
        place = by_number(given.origin)
        return "\u00a0", Target(place.anchor, f"({place.label.strip('()')})")


@frozen
class LeftOut:
    """Says what a brief chapter does not print, and takes the links that would lead there."""

    source: Location
    text: Text
    anchors: tuple[str, ...]


@frozen
class Symbol:
    source: Location
    name: str
    symbol: str
    meaning: str
    unit: str
    origin: Target | None


@frozen
class SymbolList:
    source: Location
    symbols: tuple[Symbol, ...]
    headings: tuple[str, ...] = (
        Wording("Symbol"),
        Wording("Meaning"),
        Wording("Unit"),
        Wording("Defined in"),
    )


@frozen
class BoundPdf:
    source: Location
    document: Picture


@frozen
class Entry:
    """A line of the contents. It is at level 0 unless it is within a part or a chapter."""

    source: Location
    level: int
    anchor: str
    number: str
    title: Text
    is_minor: bool = False


@frozen
class Contents:
    source: Location
    entries: tuple[Entry, ...]


Item = Block | Verdicts | Values | ValuesUsed | LeftOut | SymbolList | BoundPdf | Contents


@frozen
class PartHeading:
    source: Location
    anchor: str
    title: str


@frozen
class Section:
    """`changed` holds the indices of the items that have a change bar.

    Within a table the bars go by row: see `Given.changed` and `Table.changed_rows`.
    """

    source: Location
    anchor: str
    number: str
    title: Text
    parts: tuple[Item, ...]
    chapter_id: str = ""
    changed: frozenset[int] = frozenset()
    # The part of the book that it is in, and whether it is the first there.
    within: PartHeading | None = None
    opens_part: bool = False
    # It starts a sheet, unless that would leave the one before it less than half full.
    starts_afresh: bool = False
