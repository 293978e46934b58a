"""`calcdoc explain`: how a value arises, and which checks depend on it."""

from collections.abc import Iterator

from calcdoc.model import Book, Check, Given, Step
from calcdoc.revisions.contents import formula_of
from calcdoc.revisions.dependencies import Item, items_of
from calcdoc.revisions.entries import is_number
from calcdoc.revisions.naming import named
from calcdoc.revisions.plain_maths import plain_maths
from calcdoc.revisions.wording import counted

_TREE = "It arises from these. A ? marks what is not in the formula, but may bear on it."


def explanation(book: Book, name: str, depth: int | None = None) -> str:
    """`depth` limits how many steps back the tree goes."""
    subject, items = named(book, name)[1], items_of(book)
    item = next(item for item in items if item.subject is subject)
    parts = ["\n".join(_worked(item))]
    if item.rests_on:
        parts.append("\n".join([_TREE, *_tree(item, depth)]))
        behind = _behind(item)
        inputs = [f"  {_stated(other)}" for other in items if other in behind and _is_input(other)]
        parts += ["\n".join([f"It rests on {counted(len(inputs), 'input')}", *inputs])] * bool(
            inputs
        )
    return "\n\n".join([*parts, "\n".join(_dependent_checks(book, items, item))])


def _is_input(item: Item) -> bool:
    return not (item.rests_on or isinstance(item.subject, Step) and formula_of(item.subject.line))


def _stated(item: Item) -> str:
    return f"{item.name} = {plain_maths(item.value.latex)}" if item.value else item.name


def _worked(item: Item) -> Iterator[str]:
    subject = item.subject
    assert not isinstance(subject, Check)
    place = subject.target.label if isinstance(subject, Step) else "an input"
    yield f"{_stated(item)}   {place}, {subject.source}"
    if said := f"{subject.note} {f'[{subject.ref}]' if subject.ref else ''}".strip():
        yield f"  {said}"
    if isinstance(subject, Step) and len(subject.line.parts) > 1:
        symbol = plain_maths(subject.symbol)
        for index, part in enumerate(subject.line.parts):
            yield f"  {' ' * len(symbol) if index else symbol} = {plain_maths(part)}"


def _tree(root: Item, depth: int | None) -> Iterator[str]:
    """A step's own sources are given once, where it is nearest to the root."""
    homes, level, distance = {root: root}, [root], 0
    while level and (depth is None or distance < depth):
        reached = [(child, parent) for parent in level for child in parent.rests_on]
        level = list(dict.fromkeys(child for child, _ in reached if child not in homes))
        homes = dict(reversed(reached)) | homes
        distance += 1
    waiting = [(child, root, 1) for child in reversed(root.rests_on)]
    while waiting:
        item, parent, indent = waiting.pop()
        is_home = homes[item] is parent
        mark = "? " if _only_decides(item, parent) else ""
        yield "  " * indent + mark + _stated(item) + _how(item, is_home)
        if is_home and indent != depth:
            waiting += [(child, item, indent + 1) for child in reversed(item.rests_on)]


def _only_decides(item: Item, parent: Item) -> bool:
    lines = list(parent.lines)
    if parent.substitutes(item) or any(line.taken for line in lines):
        return False
    # A list or a text is not substituted, but its symbol may stand in the formula.
    is_single = item.value is not None and is_number(item.value.si)
    symbol = getattr(item.subject, "symbol", "")
    return is_single or not any(symbol in (line.formula or "") for line in lines)


def _how(item: Item, is_home: bool) -> str:
    subject = item.subject
    if isinstance(subject, Given):
        return "   input"
    assert isinstance(subject, Step)
    how = formula_of(subject.line) or ("selected" if item.rests_on else "typed")
    return f"   ({subject.number}) {how}" + (
        "" if is_home or not item.rests_on else ", expanded elsewhere"
    )


def _behind(root: Item) -> set[Item]:
    found: set[Item] = set()
    waiting = [root]
    while waiting:
        fresh = set(waiting.pop().rests_on) - found
        found |= fresh
        waiting += fresh
    return found


def _dependent_checks(book: Book, items: list[Item], root: Item) -> Iterator[str]:
    ahead = {root}
    for item in items:
        if not ahead.isdisjoint(item.rests_on):
            ahead.add(item)
    names = {id(item.subject): item.name for item in ahead}
    checks = [check for _, check in book.checks_worst_first() if id(check) in names]
    if not checks:
        yield "No check depends on it."
        return
    yield f"{counted(len(checks), 'check')} depend{'s' * (len(checks) == 1)} on it"
    for check in checks:
        yield f"  {check.verdict:<6} {check.utilisation_text:>6}  {names[id(check)]}"
