"""What an engineer should know is still open before a revision is frozen."""

from collections.abc import Iterator

from calcdoc.revisions.standing.standing import Standing
from calcdoc.revisions.standing.status import stale_in


def unfinished(standing: Standing) -> Iterator[str]:
    book, signed = standing.book, {chapter for chapter, _ in standing.sign_offs}
    ids = [chapter.id for chapter in book.chapters]
    if unsigned := [i for i in ids if i not in signed]:
        yield f"these chapters are unsigned: {', '.join(unsigned)}."
    if unchecked := [i for i in ids if i in signed and (i, "checked") not in standing.sign_offs]:
        yield f"these chapters are not signed as checked: {', '.join(unchecked)}."
    if stale := [i for i in ids if stale_in(standing, i)]:
        yield f"the book shows stale sign-offs for {', '.join(stale)}."
    for chapter in book.chapters:
        automatic = [given.name for given in chapter.inputs if given.value.shown == "auto"]
        designs = [other.name for other in chapter.unnumbered if other.kind == "design"]
        if automatic:
            names = ", ".join(automatic)
            yield f'in {chapter.id}, these are still "auto" and not pinned: {names}.'
        elif designs:
            yield f"in {chapter.id}, automatic design still chooses the {', '.join(designs)}."
