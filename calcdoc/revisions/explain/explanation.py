"""`calcdoc explain`: how a value arises, and which checks depend on it."""

import re
from collections.abc import Iterator

from calcdoc.model import Book, Check, Departure, Given, Step, Unnumbered, proofs_in
from calcdoc.model.wording import counted
from calcdoc.revisions.content.contents import formula_of
from calcdoc.revisions.content.plain_maths import plain_maths
from calcdoc.revisions.explain.dependencies import Item, ahead, behind, items_of
from calcdoc.revisions.explain.naming import explainable
from calcdoc.units.arithmetic import is_number

_TREE = "It arises from these. A ? marks what is not in the formula, but may bear on it."
_KINDS = {"silent": "not printed", "along": "along the member", "design": "by trial"}


def explanation(book: Book, name: str, depth: int | None = None) -> str:
    """`depth` limits how many steps back the tree goes."""
    subject, items = explainable(book, name), items_of(book)
    item = next(item for item in items if item.subject is subject)
    parts = ["\n".join(_worked(item))]
    if item.rests_on:
        parts.append("\n".join([_TREE, *_tree(items, item, depth)]))
        sure, found = behind(item, through_designs=False), behind(item)
        inputs = [
            f"  {'' if other in sure else '? '}{_stated(other)}"
            for other in items
            if other in found and _is_input(other)
        ]
        if inputs:
            parts.append("\n".join([f"It rests on {counted(len(inputs), 'input')}", *inputs]))
    roots = [item] if "#" in name else _namesakes(items, item)
    return "\n\n".join([*parts, *_dependent_checks(book, items, roots)])


def _is_input(item: Item) -> bool:
    subject = item.subject
    if isinstance(subject, Step | Unnumbered):
        return not (item.rests_on or _formula(subject) or item.is_design)
    return not isinstance(subject, Check)


def _formula(subject: Step | Unnumbered) -> str:
    if isinstance(subject, Step):
        return subject.written or formula_of(subject.line)
    return subject.formula


def _stated(item: Item) -> str:
    if isinstance(item.subject, Departure):
        return f"{item.name} = {item.subject.adopted}"
    return f"{item.name} = {plain_maths(item.value.latex)}" if item.value else item.name


def _worked(item: Item) -> Iterator[str]:
    subject = item.subject
    assert not isinstance(subject, Check)
    if isinstance(subject, Departure):
        yield f"{_stated(item)}   Departure {subject.number}, {subject.source}"
        yield f"  {subject.title} [{subject.ref}]"
        yield f"  The edition has {subject.standard}. Reason: {subject.reason}"
        return
    place = subject.target.label if isinstance(subject, Step) else "an input"
    place = _KINDS[subject.kind] if isinstance(subject, Unnumbered) else place
    yield f"{_stated(item)}   {place}, {subject.source}"
    ref = getattr(subject, "ref", "")
    if said := f"{subject.note} {f'[{ref}]' if ref else ''}".strip():
        yield f"  {said}"
    if isinstance(subject, Step) and len(subject.line.parts) > 1:
        symbol = plain_maths(subject.symbol)
        for index, part in enumerate(subject.line.parts):
            yield f"  {' ' * len(symbol) if index else symbol} = {plain_maths(part)}"
        yield from _proof(item, subject)
    elif python := getattr(subject, "written", getattr(subject, "formula", "")):
        yield f"  from {python}"


def _proof(item: Item, step: Step) -> Iterator[str]:
    for proof in proofs_in(item.chapter.blocks if item.chapter else ()).get(step.anchor, ()):
        yield from [f"  {proof.note}"] if proof.note else []
        for fact in proof.facts:
            first, *rest = (" = ".join(side.parts) for side in fact.sides)
            signed = (f" {sign} {side}" for sign, side in zip(fact.signs, rest, strict=True))
            yield "    " + plain_maths(first + "".join(signed))


def _tree(items: list[Item], root: Item, depth: int | None) -> Iterator[str]:
    """A step's own sources are given once, where it is nearest to the root."""

    def sources(item: Item) -> list[Item]:
        """Behind a design lie whole chapters, of which the inputs are enough to give."""
        if not item.is_design:
            return item.rests_on
        found = behind(item)
        return [other for other in items if other in found and _is_input(other)]

    homes: dict[Item, Item | None] = {root: None}
    level, distance = [root], 0
    while level and (depth is None or distance < depth):
        reached = [(child, parent) for parent in level for child in sources(parent)]
        level = list(dict.fromkeys(child for child, _ in reached if child not in homes))
        homes = dict(reversed(reached)) | homes
        distance += 1
    waiting = [(child, root, 1) for child in reversed(sources(root))]
    while waiting:
        item, parent, indent = waiting.pop()
        is_home = homes[item] is parent
        mark = "? " if _only_decides(item, parent) else ""
        yield "  " * indent + mark + _stated(item) + _how(item, is_home)
        if is_home and indent != depth:
            waiting += [(child, item, indent + 1) for child in reversed(sources(item))]


def _only_decides(item: Item, parent: Item) -> bool:
    if item.is_design or parent.is_design:
        return True
    subject, lines = parent.subject, list(parent.lines)
    if python := getattr(subject, "written", getattr(subject, "formula", "")):
        return getattr(item.subject, "name", item.name) not in re.findall(r"\w+", python)
    if parent.substitutes(item) or any(line.taken for line in lines):
        return False
    # A list or a text is not substituted, but its symbol may stand in the formula.
    is_single = item.value is not None and is_number(item.value.si)
    symbol = getattr(item.subject, "symbol", "")
    return is_single or not (symbol and any(symbol in (line.formula or "") for line in lines))


def _how(item: Item, is_home: bool) -> str:
    subject = item.subject
    if isinstance(subject, Given):
        return "   input"
    if isinstance(subject, Departure):
        return f"   Departure {subject.number}"
    assert not isinstance(subject, Check)
    place = subject.number if isinstance(subject, Step) else _KINDS[subject.kind]
    how = _formula(subject) or ("selected" if item.rests_on else "typed")
    return f"   ({place}) {how}" + ("" if is_home or not item.rests_on else ", expanded elsewhere")


def _namesakes(items: list[Item], root: Item) -> list[Item]:
    """A name stands for every value that its chapter gives it, and for every station."""
    name, found = root.name.partition("#")[0], []
    worked: set[str] = set()
    for item in items:
        if item.name.partition("#")[0] == name or getattr(item.subject, "anchor", "") in worked:
            found.append(item)
            worked |= getattr(item.subject, "worked", set())
    return found


def _dependent_checks(book: Book, items: list[Item], roots: list[Item]) -> Iterator[str]:
    def lines(among: set[Item]) -> list[str]:
        names = {id(item.subject): item.name for item in among}
        return [
            f"  {check.verdict:<6} {check.utilisation_text:>6}  {names[id(check)]}"
            for _, check in book.checks_worst_first()
            if id(check) in names
        ]

    sure, found = (ahead(items, roots, through_designs=flag) for flag in (False, True))
    direct, by_design = lines(sure), lines(found - sure)
    if direct:
        title = f"{counted(len(direct), 'check')} depend{'s' * (len(direct) == 1)} on it"
        yield "\n".join([title, *direct])
    if by_design:
        designs = [f"  ? {item.name}" for item in items if item in found and item.is_design]
        count = counted(len(by_design), "more check" if direct else "check")
        yield "\n".join(["It may decide", *designs, f"and so bear on {count}", *by_design])
    if not (direct or by_design):
        yield "No check depends on it."
