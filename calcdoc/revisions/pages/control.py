"""Words a book's standing: its draft mark, revision table, signatures and provenance."""

from calcdoc.files.git import GitError
from calcdoc.model import ROLES, Block, Control, Field, RevisionRow, Styled, Text
from calcdoc.model.building import heading, paragraph, plain_table
from calcdoc.model.wording import counted
from calcdoc.revisions.standing.signing import SignOff, signers
from calcdoc.revisions.standing.sources import fingerprint
from calcdoc.revisions.standing.standing import Standing, versions

_DRAFT = "DRAFT"
_STALE = "stale"
# The keys under [book] that name people until the project signs in that role.
_TYPED = {"prepared": "author", "checked": "checked"}


def control_of(standing: Standing) -> Control:
    project, issued = standing.project, standing.issued
    commit, is_clean = _origin(standing)
    sources = issued.sources if issued else standing.sources
    stamp = f"Sources {fingerprint(sources)[:12]}"
    if commit:
        stamp += f", commit {commit[:12]}{'' if is_clean else ' with uncommitted changes'}"
    mark = "built with trial values" if project.is_trial else "not an issued revision"
    ids = [chapter.id for chapter in standing.book.chapters]
    signatures = {chapter_id: _signatures(standing, [chapter_id]) for chapter_id in ids}
    rows = _revisions(standing)
    return Control(
        draft_mark="" if issued else f"{_DRAFT}: {mark}",
        stamp=stamp,
        revision=Field(rows[-1].source, "Revision", rows[-1].cells[0]),
        revisions=rows,
        signatures=signatures | {"": _signatures(standing, ids)},
        statement=(*_provenance(standing, commit, is_clean), *_sign_offs(standing)),
        fingerprint=fingerprint(sources),
    )


def _origin(standing: Standing) -> tuple[str, bool]:
    """An issued book states the commit that it was issued from, wherever it is built."""
    if standing.issued:
        return standing.issued.commit, True
    try:
        checkout = standing.checkout()
    except GitError:
        return "", False
    return checkout.commit, not checkout.uncommitted


def _revisions(standing: Standing) -> tuple[RevisionRow, ...]:
    project, settings = standing.project, standing.book.settings
    rows = [
        RevisionRow(issue.source(project), (issue.name, issue.date, issue.note, *issue.people))
        for issue in standing.issues
    ]
    if not standing.issued:
        # A revision typed under [book] names the draft, until one of that name is issued.
        is_next = all(issue.name != settings.revision for issue in standing.issues)
        name = f"{settings.revision} {_DRAFT}".strip() if is_next else _DRAFT
        cells = (name, settings.date if is_next else "", "Not issued", *people(standing))
        rows.append(RevisionRow(project.sources.get("revision", project.sources[""]), cells))
    return tuple(rows)


def people(standing: Standing) -> tuple[str, ...]:
    """For each role, those who answer for the whole book."""
    ids = [chapter.id for chapter in standing.book.chapters]
    return tuple(
        ", ".join(signers(standing.sign_offs, ids, role)) or _typed(standing, role)
        for role in ROLES
    )


def _typed(standing: Standing, role: str) -> str:
    is_signed = any(signed_as == role for _, signed_as in standing.sign_offs)
    return "" if is_signed else getattr(standing.book.settings, _TYPED.get(role, ""), "")


def _signatures(standing: Standing, ids: list[str]) -> tuple[Field, ...]:
    sources, fields = standing.project.sources, []
    for role, label in ROLES.items():
        found = [standing.sign_offs[i, role] for i in ids if (i, role) in standing.sign_offs]
        if names := signers(standing.sign_offs, ids, role):
            date = max(sign_off.date for sign_off in found)
            fields.append(Field(found[0].source, f"{label} {date}", ", ".join(names)))
        elif found:
            holding = sum(not sign_off.is_stale for sign_off in found)
            state = f"{holding} of {len(ids)} chapters" if holding else _STALE
            fields.append(Field(found[0].source, label, f"({state})"))
        else:
            where = sources.get(_TYPED.get(role, ""), sources[""])
            fields.append(Field(where, label, _typed(standing, role)))
    return tuple(fields)


def _provenance(standing: Standing, commit: str, is_clean: bool) -> list[Block]:
    where, issued = standing.project.sources[""], standing.issued
    sources = issued.sources if issued else standing.sources
    if issued:
        state = f"This is revision {issued.name}, issued on {issued.date}."
    else:
        state = f"This book is a draft: {standing.why_draft}."
    origin: Text = ("No git commit is known for its sources.",)
    if commit:
        tree = "and the tree was clean" if is_clean else "with changes that were not committed"
        origin = ("Its sources are those of commit ", Styled("code", (commit,)), f", {tree}.")
    return [
        heading(where, "provenance", "Provenance"),
        paragraph(where, state),
        paragraph(where, *origin),
        paragraph(
            where,
            f"The fingerprint of its {counted(len(sources), 'source file')} is ",
            Styled("code", (fingerprint(sources),)),
            ".",
        ),
        paragraph(where, f"Versions: {', '.join(map(' '.join, versions().items()))}."),
    ]


def _sign_offs(standing: Standing) -> list[Block]:
    if not standing.sign_offs:
        return []
    where = standing.project.sources[""]
    words = (
        "A sign-off records a name against all that a chapter shows; it is not a "
        "cryptographic signature. A stale one was given before that last changed, and is void."
    )
    rows = [
        (
            (chapter.target,),
            *(_signed(standing.sign_offs.get((chapter.id, role))) for role in ROLES),
        )
        for chapter in standing.book.chapters
    ]
    return [
        heading(where, "sign-offs", "Sign-offs"),
        paragraph(where, words),
        plain_table(where, ("Chapter", *(role.title() for role in ROLES)), rows),
    ]


def _signed(sign_off: SignOff | None) -> Text:
    if sign_off is None:
        return ("–",)
    words = f"{sign_off.by}, {sign_off.date}"
    return (
        (Styled("strong", (f"{_STALE.title()}:",)), f" {words}") if sign_off.is_stale else (words,)
    )
