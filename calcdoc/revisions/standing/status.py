"""`calcdoc status`: where the book stands, and what needs checking again."""

from collections.abc import Iterator

from calcdoc.files.git import GitError
from calcdoc.model import ROLES
from calcdoc.model.wording import some_of
from calcdoc.revisions.diff.design import cause
from calcdoc.revisions.diff.reports import text_lines, told_by_group
from calcdoc.revisions.review.listing import lines_of
from calcdoc.revisions.review.places import in_order
from calcdoc.revisions.standing.record import changes_since_record, record_file
from calcdoc.revisions.standing.signing import SignOff
from calcdoc.revisions.standing.standing import Standing

_CHANGES_LISTED = 4


def status_text(standing: Standing, *, every: bool) -> str:
    """With `every`, all the changes behind a stale sign-off are listed, and closed comments."""
    parts = (_opening(standing), _table(standing), _to_do(standing, every))
    texts = ("\n".join(part) for part in (*parts, _comments(standing, every)))
    return "\n\n".join(filter(None, texts))


def _opening(standing: Standing) -> Iterator[str]:
    if issued := standing.issued:
        yield f"Revision {issued.name}, issued on {issued.date}."
    else:
        yield f"Draft: {standing.why_draft}."
    try:
        checkout = standing.checkout()
        changed = some_of(checkout.uncommitted)
        tree = f"with uncommitted changes in {changed}" if changed else "with a clean tree"
        yield f"At commit {checkout.commit[:12]}, {tree}."
    except GitError as error:
        yield f"No commit: {error}."
    if not record_file(standing.project).path.is_file():
        yield "There is no record."
    elif changes_since_record(standing.project, standing.entries):
        yield "The record is behind; 'calcdoc check --locked' lists how."
    else:
        yield "The record is up to date."
    yield standing.book.verdict


def _table(standing: Standing) -> Iterator[str]:
    rows = [["Chapter", *(role.title() for role in ROLES)]]
    for chapter in standing.book.chapters:
        signed = (standing.sign_offs.get((chapter.id, role)) for role in ROLES)
        rows.append([chapter.id, *map(_cell, signed)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(map(str.ljust, row, widths)).rstrip()


def _cell(sign_off: SignOff | None) -> str:
    if sign_off is None:
        return "-"
    return f"STALE ({sign_off.by})" if sign_off.is_stale else f"{sign_off.by} {sign_off.date}"


def _to_do(standing: Standing, every: bool) -> Iterator[str]:
    ids = [chapter.id for chapter in standing.book.chapters]
    again = {i: stale for i in ids if (stale := stale_in(standing, i))}
    if again:
        yield f"To be checked again: {', '.join(again)}."
    elif standing.sign_offs:
        yield "No sign-off is stale."
    if unchecked := [i for i in ids if (i, "checked") not in standing.sign_offs]:
        yield f"Not yet checked: {'every chapter' if unchecked == ids else ', '.join(unchecked)}."
    for sign_off in standing.sign_offs.values():
        if sign_off.chapter not in ids:
            yield f"{sign_off.source.file} is for a chapter that the book no longer has."
    read: dict[tuple[str, str, str], list[str]] = {}
    for one in (one for one in standing.sign_offs.values() if one.reviewed and not one.is_stale):
        read.setdefault((one.by, one.role, one.reviewed), []).append(one.chapter)
    for (by, role, pdf), chapters in read.items():
        yield f"{by} {role} {some_of(chapters)} from {pdf}."
    for chapter_id, stale in again.items():
        # The checker's is the one that says what is to be looked at.
        sign_off = next((one for one in stale if one.role == "checked"), stale[0])
        told = [line for group in told_by_group(sign_off.changes).values() for line in group]
        listed = told if every else told[:_CHANGES_LISTED]
        yield f"\n{chapter_id}, since {sign_off.by} {sign_off.role} it on {sign_off.date}"
        script = standing.script_digest(chapter_id)
        yield f"  {cause(sign_off.changes, is_same_script=script == sign_off.script)}"
        yield from text_lines(listed)
        if len(listed) < len(told):
            yield f"  and {len(told) - len(listed)} more, which --all lists"


def _comments(standing: Standing, every: bool) -> Iterator[str]:
    if not standing.comments:
        return
    still_open = [comment for comment in standing.comments if comment.is_open]
    if still_open:
        yield f"Open comments: {len(still_open)} of {len(standing.comments)}."
    else:
        yield "Every comment is closed."
    for comment, place in in_order(standing.comments if every else still_open, standing.manifest):
        yield from (f"  {line}" for line in lines_of(comment, place))


def stale_in(standing: Standing, chapter_id: str) -> list[SignOff]:
    found = (standing.sign_offs.get((chapter_id, role)) for role in ROLES)
    return [sign_off for sign_off in found if sign_off and sign_off.is_stale]
