"""What a chapter prints, one block after another."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, ClassVar, Literal, TypeGuard

from calcdoc.errors import Location
from calcdoc.frozen import frozen
from calcdoc.model.language import Digits, Wording
from calcdoc.model.text import EQUATION, Reminders, Target, Text

# What a value rests on directly: the anchors of steps, `input_key`s, `departure_key`s, and the keys
# of what is `Unnumbered`.
RestsOn = frozenset[str]
ProofKind = Literal["substitution", "sign change", "estimate", "item"]


def input_key(chapter_id: str, name: str) -> str:
    """An input as one chapter reads it, which may be that chapter's own."""
    return f"input {chapter_id} {name}"


def departure_key(provision: str) -> str:
    return f"departure {provision}"


@frozen
class Value:
    """A value as printed, and as stored in the results."""

    latex: str
    si: Any
    shown: Any
    unit: str


@frozen
class Line:
    """formula = substitution = working = result, with None for a part that is not printed."""

    formula: str | None
    substitution: str | None
    working: str | None
    result: Value
    # How many of its numbers come from calls or unprinted working, which no reader can rework.
    taken: int = 0
    # For empirical formulas: pairs of a symbol and the unit that it is entered in.
    entered_in: tuple[tuple[str, str], ...] = ()
    # The symbols in the formula, each with the SI value that it had here.
    uses: tuple[tuple[str, float], ...] = ()
    # True where release 0.1 printed this line with no formula, or with another for the same script.
    revealed: bool = False
    # The unit that a notebook's comment gives a plain number, as LaTeX.
    beside: str = ""

    @property
    def parts(self) -> list[str]:
        written = (self.formula, self.substitution, self.working, self.result.latex + self.beside)
        return [part for part in written if part is not None]


@frozen
class Fact:
    """Values with the signs that truly hold between them, whether or not they were wanted."""

    sides: tuple[Line, ...]
    signs: tuple[str, ...]


@frozen
class Candidates:
    function: Literal["max", "min"]
    lines: tuple[Line, ...]
    governing: int


@frozen
class Check:
    source: Location
    anchor: str
    title: str
    ref: str
    ok: bool
    utilisation: float | None
    facts: tuple[Fact, ...]
    requirement: str | None
    note: str = ""
    accepted: str | None = None
    reminders: Reminders = ()
    # The comparison as it was written, whatever its outcome.
    test: str = ""
    rests_on: RestsOn = frozenset()
    # Along a member: how many stations were checked; the least, the greatest and their RMS.
    stations: tuple[int, Value] | None = None
    # Of a check over many items, rows or stations: those that fail, in words.
    failing: tuple[str, ...] = ()
    # False where the title is only the Python of the comparison, which the page does not print.
    is_titled: bool = True

    PASSES: ClassVar[str] = Wording("OK")
    FAILS: ClassVar[str] = Wording("NOT OK")

    @property
    def blocks_the_build(self) -> bool:
        return not self.ok and self.accepted is None

    @property
    def verdict(self) -> str:
        return self.PASSES if self.ok else self.FAILS

    @property
    def utilisation_text(self) -> str:
        """Two decimals, or as many as it takes for a failure not to read as 1.00."""
        if self.utilisation is None:
            return ""
        if self.utilisation >= 1000:
            return ">999"
        texts = [f"{self.utilisation:.{decimals}f}" for decimals in range(2, 11)]
        return str(Digits(next((text for text in texts if self.ok or float(text) > 1), texts[0])))


@frozen
class Choice:
    label: str
    estimate: Line | None
    check: Check | None


@frozen
class Step:
    source: Location
    anchor: str
    number: str
    name: str
    symbol: str
    line: Line
    note: str = ""
    ref: str = ""
    candidates: Candidates | None = None
    choice: Choice | None = None
    reminders: Reminders = ()
    rests_on: RestsOn = frozenset()
    # The Python of a notebook's line that prints its result alone.
    written: str = ""
    # Where a value with no formula is from, in the words printed.
    origin: Text = ()
    # True where release 0.1 printed nothing for it, so that its sign-offs cannot have held it.
    revealed: bool = False

    @property
    def target(self) -> Target:
        return Target(self.anchor, EQUATION + f"({self.number})")


@frozen
class Condition:
    source: Location
    facts: tuple[Fact, ...]
    note: str = ""
    ref: str = ""
    reminders: Reminders = ()
    # The tests as they were written, whatever their outcome.
    test: str = ""
    # False for a comparison on a line of its own, from which nothing follows.
    leads: bool = True
    revealed: bool = False
    # Where it confirms the step above: how, and which of that step's items.
    proves: tuple[ProofKind, int] | None = None


@frozen
class Unnumbered:
    """What the working rests on that is no step, and no block of the book.

    That is a value from a notebook's silent code, an @along value or an automatic design.
    """

    source: Location
    kind: Literal["silent", "along", "design"]
    name: str
    symbol: str = ""
    value: Value | None = None
    # As Python, and nothing for a value that was typed.
    formula: str = ""
    note: str = ""
    rests_on: RestsOn = frozenset()
    key: str = ""
    # How many of the chapter's blocks come before it.
    place: int = 0
    # For an @along value, the anchors of the steps that work it at a station.
    worked: frozenset[str] = frozenset()
    # For a design, the ids of the chapters whose checks judge it.
    judges: tuple[str, ...] = ()


@frozen
class Stated:
    """A value that a lead-in gives, and the table that it is read from."""

    name: str
    symbol: str
    value: Value
    note: str = ""
    origin: Target | None = None


@frozen
class Lead:
    """A line that introduces the steps of a clause."""

    source: Location
    text: Text
    ref: str = ""
    stated: tuple[Stated, ...] = ()
    revealed: bool = False


@frozen
class Heading:
    source: Location
    anchor: str
    level: int
    number: str
    text: Text
    revealed: bool = False


@frozen
class Paragraph:
    source: Location
    text: Text
    revealed: bool = False
    # The key to the table above, in small print.
    is_key: bool = False


@frozen
class DisplayMaths:
    source: Location
    latex: str
    revealed: bool = False


@frozen
class Verbatim:
    source: Location
    text: str
    # The inputs that would fix an automatic design. They are told to the user, and not printed.
    is_pin: bool = False
    revealed: bool = False


@frozen
class Rule:
    source: Location
    revealed: bool = False


@frozen
class Listing:
    """A numbered list from `start`, a bulleted one, or a quotation of one item."""

    source: Location
    kind: Literal["numbered", "bulleted", "quotation"]
    items: tuple[tuple[Block, ...], ...]
    start: int = 1
    revealed: bool = False


@frozen
class Column:
    name: str
    heading: Text
    unit: str = ""
    align: Literal["left", "centre", "right"] = "left"


@frozen
class Cells:
    """Some of a column. Without a `table` they are in the one at hand."""

    table: Table | None
    column: int
    rows: tuple[int, ...]


@frozen
class CellRule:
    r"""How cells follow from the page. In `arithmetic`, `\slot{n}` stands for the nth operand.

    That is a value stated with the table, or a printed cell for each of `rows`.
    """

    column: int
    rows: tuple[int, ...]
    formula: str
    arithmetic: str
    operands: tuple[Cells | str, ...]


@frozen
class Table:
    """A table in prose has no number, title or SI values."""

    source: Location
    columns: tuple[Column, ...]
    rows: tuple[tuple[Text, ...], ...]
    anchor: str = ""
    number: str = ""
    title: str = ""
    ref: str = ""
    si: tuple[tuple[Any, ...], ...] = ()
    governing_row: int | None = None
    # For rows that were written elsewhere than `source`.
    row_sources: tuple[Location, ...] = ()
    # The rows that have a change bar.
    changed_rows: frozenset[int] = frozenset()
    # The rows at which a check fails.
    failing_rows: frozenset[int] = frozenset()
    rules: tuple[CellRule, ...] = ()
    revealed: bool = False
    # The rows that a brief chapter leaves out. The others keep their numbers, for comments.
    hidden_rows: frozenset[int] = frozenset()

    @property
    def shown_rows(self) -> list[int]:
        return [number for number in range(len(self.rows)) if number not in self.hidden_rows]


@frozen
class Picture:
    data: bytes
    suffix: str
    # Labelled digests of what it shows, for a sign-off to hold.
    likeness: tuple[tuple[str, str], ...] = ()


@frozen
class Figure:
    """`picture` is None where nothing is typeset. `width` is a share of the text's width."""

    source: Location
    anchor: str
    number: str
    title: str
    picture: Picture | None
    width: float | None = None
    revealed: bool = False


Block = (
    Step
    | Check
    | Condition
    | Lead
    | Heading
    | Paragraph
    | DisplayMaths
    | Verbatim
    | Rule
    | Listing
    | Table
    | Figure
)


def lines_of(block: Block) -> Iterator[Line]:
    """Every worked line that a block prints."""
    if isinstance(block, Step):
        yield block.line
        yield from block.candidates.lines if block.candidates else ()
        if block.choice and block.choice.estimate:
            yield block.choice.estimate
    for fact in facts_of(block):
        yield from fact.sides


def facts_of(block: Block) -> tuple[Fact, ...]:
    stated = block if isinstance(block, Condition) else check_in(block)
    return stated.facts if stated else ()


def is_pin(block: Block) -> TypeGuard[Verbatim]:
    return isinstance(block, Verbatim) and block.is_pin


def severity(check: Check) -> tuple[bool, bool, float]:
    """Sorts the worst first."""
    without = -1.0 if check.ok else float("inf")
    utilisation = without if check.utilisation is None else check.utilisation
    return not check.blocks_the_build, check.ok, -utilisation


def check_in(block: object) -> Check | None:
    check = block.choice.check if isinstance(block, Step) and block.choice else block
    return check if isinstance(check, Check) else None


def proofs_in(blocks: Iterable[Block]) -> dict[str, list[Condition]]:
    """The lines that confirm a step, by its anchor."""
    found: dict[str, list[Condition]] = {}
    anchor = ""
    for block in blocks:
        if isinstance(block, Step):
            anchor = block.anchor
        elif isinstance(block, Condition) and block.proves:
            found.setdefault(anchor, []).append(block)
    return found


def as_revealed(block: Any) -> Any:
    return replace(block, revealed=True) if hasattr(block, "revealed") else block
