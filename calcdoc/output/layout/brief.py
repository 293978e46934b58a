"""A chapter of a repeated part, without what would print exactly as in its counterpart."""

from collections import deque
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import compress, groupby, takewhile

from calcdoc import model
from calcdoc.model import Block, Book, Chapter, Condition, Heading, Lead, Step, Target, Text
from calcdoc.model.language import Wording
from calcdoc.output.layout import phrases
from calcdoc.output.layout.items import LeftOut

_BRIEF = Wording("This chapter is brief: it shows all its checks, and what differs from ")
_ALSO = Wording(". Explanations are not repeated, and a formula that is given there is cited.")
_SAME = Wording(" Left out, because they are the same there: ")
_BY = Wording("by ")
_EQUATIONS, _TO, _AS = model.EQUATION, Wording(" to "), Wording(" as ")

# A block, and its index in the chapter unless it is the mark of a warning.
Placed = tuple[int | None, Block]


def counterpart(book: Book, chapter: Chapter) -> Chapter | None:
    """None unless the chapter is to be brief."""
    is_brief = chapter.part is not None and chapter.part.is_brief
    return next((c for c in book.chapters if c.id == chapter.repeats), None) if is_brief else None


def abridged(
    chapter: Chapter, placed: Sequence[Placed], first: Chapter
) -> tuple[LeftOut, list[Placed]]:
    twins = _twins([block for _, block in placed], first)
    kept = [
        twin is None or index is None or index in chapter.changed
        for (index, _), twin in zip(placed, twins, strict=True)
    ]
    for at in range(1, len(placed)):
        is_warned = placed[at - 1][0] is None
        kept[at] = kept[at] or is_warned or _cites_for_table(placed, kept, at)
    _keep_introductions([block for _, block in placed], kept)
    dropped = [(placed[at][1], twin) for at, twin in enumerate(twins) if not kept[at]]
    text: Text = _BRIEF, first.target, _ALSO
    if same := phrases.joined(_named(dropped), "; "):
        text += (_SAME, *same, ".")
    anchors = tuple(filter(None, (getattr(block, "anchor", "") for block, _ in dropped)))
    formulas = {(step.symbol, step.line.formula): step for step in reversed(first.steps)}
    shown = [(index, _shortened(block, formulas)) for index, block in compress(placed, kept)]
    return LeftOut(chapter.source, text, anchors), shown


def _cites_for_table(placed: Sequence[Placed], kept: Sequence[bool], at: int) -> bool:
    """Whether it is the key to a table that is shown, and says where that one's values are from."""
    block = placed[at][1]
    if not (isinstance(block, model.Paragraph) and block.is_key):
        return False
    above = (n for n in range(at - 1, -1, -1) if not getattr(placed[n][1], "is_key", False))
    cites = any(isinstance(part, Target | model.Reference) for part in block.text)
    return cites and kept[next(above, at)]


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
    if model.check_in(block):
        return None
    lines = tuple(tuple(line.parts) for line in model.lines_of(block))
    match block:
        case Step():
            chosen = block.choice and block.choice.label
            return block.symbol, lines, block.ref, chosen, _words(phrases.note(block))
        case Condition():
            return lines, tuple(fact.signs for fact in block.facts), block.note, block.ref
        case model.Table():
            rows = tuple(tuple(map(_words, row)) for row in block.rows)
            headings = tuple((_words(column.heading), column.unit) for column in block.columns)
            return None if block.failing_rows else (block.title, headings, rows)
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
    """What is printed several times is matched in order."""
    waiting: dict[Hashable, deque[Block]] = {}
    for block in first.blocks:
        waiting.setdefault(_printed(block), deque()).append(block)
    waiting.pop(None, None)
    found = (waiting.get(_printed(block)) for block in blocks)
    return [queue.popleft() if queue else None for queue in found]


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
    """A station holds until the next lead-in, and a clause's name only over the clause's steps."""
    if any(isinstance(part, model.Maths) for part in getattr(blocks[at], "text", ())):
        return True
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
        if isinstance(block, model.Table | model.Figure) and block.number:
            assert isinstance(twin, model.Table | model.Figure)
            yield phrases.name(block) + _AS, Target(twin.anchor, phrases.name(twin))
