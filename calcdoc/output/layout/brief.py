"""A chapter of a repeated part, without what would print exactly as in its counterpart."""

from collections import deque
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import compress, groupby, takewhile

from calcdoc import model
from calcdoc.model import Block, Book, Chapter, Condition, Heading, Lead, Step, Table, Target, Text
from calcdoc.model.language import Wording
from calcdoc.output.layout import phrases
from calcdoc.output.layout.items import LeftOut

_BRIEF = Wording("This chapter is brief: it shows all its checks, and what differs from ")
_ALSO = Wording(". Explanations are not repeated, and a formula that is given there is cited.")
_SAME = Wording(" Left out, because they are the same there: ")
_OTHER_ROWS = Wording(" (rows that are as in {table} are left out)")
_FEWEST_HIDDEN = 6
_BY = Wording("by ")
_EQUATIONS, _TO, _AS = model.EQUATION, Wording(" to "), Wording(" as ")

# A block, and its index in the chapter unless it is the mark of a warning.
Placed = tuple[int | None, Block]


def counterparts(book: Book, chapter: Chapter) -> list[Chapter]:
    """The one that it repeats, then any that that one repeats. None unless it is to be brief."""
    is_brief = chapter.part is not None and chapter.part.is_brief
    found = next((c for c in book.chapters if c.id == chapter.repeats), None) if is_brief else None
    return [found, *counterparts(book, found)] if found else []


def abridged(
    chapter: Chapter, placed: Sequence[Placed], earlier: Sequence[Chapter]
) -> tuple[LeftOut, list[Placed]]:
    first, blocks = earlier[0], [block for _, block in placed]
    twins = _twins(blocks, first)
    kept = [
        twin is None or index is None or index in chapter.changed
        for (index, _), twin in zip(placed, twins, strict=True)
    ]
    for at in range(1, len(placed)):
        is_warned = placed[at - 1][0] is None
        follows = kept[at - 1] and _awaits_a_conclusion(blocks, at - 1)
        kept[at] = kept[at] or is_warned or follows
    _keep_keys_with_tables(blocks, kept)
    _keep_introductions(blocks, kept)
    dropped = [(blocks[at], twin) for at, twin in enumerate(twins) if not kept[at]]
    text: Text = _BRIEF, first.target, _ALSO
    if same := phrases.joined(_named(dropped), "; "):
        text += (_SAME, *same, ".")
    anchors = tuple(filter(None, (getattr(block, "anchor", "") for block, _ in dropped)))
    # A brief counterpart may not print a formula either, so the earliest to have it is cited.
    formulas = {(s.symbol, s.line.formula): s for other in earlier for s in reversed(other.steps)}
    shown = [
        (index, _with_own_rows(_shortened(block, formulas), first))
        for index, block in compress(placed, kept)
    ]
    return LeftOut(chapter.source, text, anchors), shown


def _awaits_a_conclusion(blocks: Sequence[Block], at: int) -> bool:
    """A condition does, and so does a lead-in that stands straight after one."""
    block = blocks[at]
    if isinstance(block, Lead):
        return at > 0 and _awaits_a_conclusion(blocks, at - 1)
    return isinstance(block, Condition) and block.leads


def _keep_keys_with_tables(blocks: Sequence[Block], kept: list[bool]) -> None:
    """A key that differs brings its table, and a table the key that says where values are from."""
    table = 0
    for at, block in enumerate(blocks):
        if isinstance(block, model.Paragraph) and block.is_key:
            cites = any(isinstance(part, Target | model.Reference) for part in block.text)
            kept[table] = kept[table] or kept[at]
            kept[at] = kept[at] or (cites and kept[table])
        else:
            table = at


def _with_own_rows(block: Block, first: Chapter) -> Block:
    """A long table that has most of its rows from the counterpart's prints only the others."""
    if not isinstance(block, Table) or not block.number or block.governing_row is not None:
        return block
    alike = (b for b in first.blocks if isinstance(b, Table) and _head(b) == _head(block))
    for twin in alike:
        there = set(map(_cells, twin.rows))
        same = {number for number, row in enumerate(block.rows) if _cells(row) in there}
        # Rows are known by their first cells, and none of the twin's may be taken for one here.
        labels = {_words(row[0]) for row in block.rows}
        is_clear = len(labels) == len(block.rows) >= len(twin.rows)
        hidden = frozenset(same - block.changed_rows - block.failing_rows)
        if is_clear and max(_FEWEST_HIDDEN, len(labels) / 2) <= len(hidden) < len(labels):
            title = block.title + _OTHER_ROWS.format(table=phrases.name(twin))
            return replace(block, title=title, hidden_rows=hidden)
    return block


def _head(table: Table) -> Hashable:
    return table.title, tuple((_words(column.heading), column.unit) for column in table.columns)


def _cells(row: Sequence[Text]) -> Hashable:
    return tuple(map(_words, row))


def _shortened(block: Block, formulas: dict[tuple[str, str | None], Step]) -> Block:
    """A formula that the counterpart has is cited, and only its numbers are printed."""
    if not isinstance(block, Step) or block.candidates or block.origin:
        return block
    line = block.line
    twin = formulas.get((block.symbol, line.formula))
    if not (twin and line.formula and line.substitution):
        return block
    origin = _BY, phrases.by_number(twin.target)
    return replace(block, line=replace(line, formula=None, working=None), origin=origin)


def _printed(block: Block) -> Hashable:
    """Equal for blocks that read alike but for their numbers. None for what is always shown."""
    if model.check_in(block) or (isinstance(block, Step) and block.choice):
        return None
    lines = tuple(tuple(line.parts) for line in model.lines_of(block))
    match block:
        case Step():
            return block.symbol, lines, block.ref, _words(phrases.note(block))
        case Condition():
            return lines, tuple(fact.signs for fact in block.facts), block.note, block.ref
        case Table():
            return None if block.failing_rows else (_head(block), *map(_cells, block.rows))
        case model.Figure():
            return block.picture and (block.title, block.picture.data)
        case Heading() | Lead() | model.Paragraph():
            return type(block).__name__, _words(block.text)
    return block


def _words(text: Text) -> Hashable:
    """Without the references, whose numbers are each chapter's own."""
    return tuple(
        _words(part.content) if isinstance(part, model.Styled) else getattr(part, "latex", part)
        for part in text
        if not isinstance(part, Target | model.Reference)
    )


def _twins(blocks: Sequence[Block], first: Chapter) -> list[Block | None]:
    """What is printed several times is matched in order, but a condition matches any like it."""
    waiting: dict[Hashable, deque[Block]] = {}
    for block in first.blocks:
        waiting.setdefault(_printed(block), deque()).append(block)
    waiting.pop(None, None)
    found = ((waiting.get(_printed(block)), isinstance(block, Condition)) for block in blocks)
    return [
        (queue[0] if is_condition else queue.popleft()) if queue else None
        for queue, is_condition in found
    ]


def _keep_introductions(blocks: Sequence[Block], kept: list[bool]) -> None:
    """A heading, a lead-in or a condition stays if anything that it introduces does."""
    in_headings: set[int] = set()
    is_led = False
    for at, block in reversed(list(enumerate(blocks))):
        if isinstance(block, Heading):
            kept[at] = kept[at] or block.level in in_headings
            in_headings -= set(range(block.level, 4))
            in_headings |= set(range(1, block.level)) if kept[at] else set()
            is_led = False
            continue
        if isinstance(block, Lead):
            kept[at] = kept[at] or (is_led and _leads_to_kept(blocks, kept, at))
            is_led = is_led and at > 0 and isinstance(blocks[at - 1], Lead | Condition)
        elif isinstance(block, Condition):
            kept[at] = kept[at] or (block.leads and any(kept[at + 1 : at + 2]))
        is_led = is_led or (kept[at] and not isinstance(block, Lead))
        in_headings |= {1, 2, 3} if kept[at] else set()


def _leads_to_kept(blocks: Sequence[Block], kept: Sequence[bool], at: int) -> bool:
    """A station holds until the next lead-in, and a clause's name only over the clause's steps.

    A table's governing row goes with its table.
    """
    if any(isinstance(part, model.Maths) for part in getattr(blocks[at], "text", ())):
        return True
    if at and isinstance(before := blocks[at - 1], model.Paragraph) and before.is_key:
        table_is_its_own = before.source == blocks[at].source
        if table_is_its_own and not kept[at - 2]:
            return False
    file = blocks[at + 1].source.file
    following = takewhile(lambda n: blocks[n].source.file == file, range(at + 1, len(blocks)))
    return any(kept[n] for n in following)


def _named(dropped: Sequence[tuple[Block, Block | None]]) -> Iterator[Text]:
    """Each stretch of equations, then each table and figure, with its number in the counterpart."""
    steps = [(a, b) for a, b in dropped if isinstance(a, Step) and isinstance(b, Step)]

    def offsets(entry: tuple[int, tuple[Step, Step]]) -> list[int]:
        return [int(step.number.rpartition(".")[2]) - entry[0] for step in entry[1]]

    for count, (_, stretch) in enumerate(groupby(enumerate(steps), offsets)):
        here, there = zip(*(pair for _, pair in stretch), strict=True)
        numbers = str(_TO).join(dict.fromkeys(f"({step.number})" for step in (here[0], here[-1])))
        ends = dict.fromkeys((phrases.by_number(step.target),) for step in (there[0], there[-1]))
        yield str(_EQUATIONS) * (not count) + numbers + _AS, *phrases.joined(ends, _TO)
    for block, twin in dropped:
        if isinstance(block, Table | model.Figure) and block.number:
            assert isinstance(twin, Table | model.Figure)
            yield phrases.name(block) + _AS, Target(twin.anchor, phrases.name(twin))
