"""Words a book's standing: its draft mark, revision table, signatures and provenance."""

from calcdoc.files.git import GitError
from calcdoc.model import ROLES, Block, Control, Field, RevisionRow, Styled, Text
from calcdoc.model.building import heading, paragraph, plain_table
from calcdoc.model.language import Wording
from calcdoc.model.wording import counted
from calcdoc.revisions.standing.signing import SignOff, signers
from calcdoc.revisions.standing.sources import fingerprint
from calcdoc.revisions.standing.standing import Standing, versions

_DRAFT = Wording("DRAFT")
_STALE = Wording("stale")
_SIGN_OFF_HEADINGS = (
    Wording("Chapter"),
    Wording("Prepared"),
    Wording("Checked"),
    Wording("Approved"),
)
# The keys under [book] that name people until the project signs in that role.
_TYPED = {"prepared": "author", "checked": "checked"}


def control_of(standing: Standing) -> Control:
    project, issued = standing.project, standing.issued
    commit, is_clean = _origin(standing)
    sources = issued.sources if issued else standing.sources
    stamp: str = Wording("Sources {fingerprint}", fingerprint=fingerprint(sources)[:12])
    if commit:
        stamp += ", " + Wording("commit {commit}", commit=commit[:12])
        stamp += "" if is_clean else Wording(" with uncommitted changes")
    mark = (
        Wording("built with trial values")
        if project.is_trial
        else Wording("not an issued revision")
    )
    ids = [chapter.id for chapter in standing.book.chapters]
    signatures = {chapter_id: _signatures(standing, [chapter_id]) for chapter_id in ids}
    rows = _revisions(standing)
    return Control(
        draft_mark="" if issued else _DRAFT + ": " + mark,
        stamp=stamp,
        revision=Field(rows[-1].source, Wording("Revision"), rows[-1].cells[0]),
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
        name = f"{settings.revision} ".lstrip() + _DRAFT if is_next else _DRAFT
        cells = (name, settings.date if is_next else "", Wording("Not issued"), *people(standing))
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
            fields.append(Field(found[0].source, label + f" {date}", ", ".join(names)))
        elif found:
            holding = sum(not sign_off.is_stale for sign_off in found)
            state = (
                Wording("{count} of {total} chapters", count=holding, total=len(ids))
                if holding
                else _STALE
            )
            fields.append(Field(found[0].source, label, "(" + state + ")"))
        else:
            where = sources.get(_TYPED.get(role, ""), sources[""])
            fields.append(Field(where, label, _typed(standing, role)))
    return tuple(fields)


def _provenance(standing: Standing, commit: str, is_clean: bool) -> list[Block]:
    where, issued = standing.project.sources[""], standing.issued
    sources = issued.sources if issued else standing.sources
    if issued:
        state = Wording(
            "This is revision {name}, issued on {date}.", name=issued.name, date=issued.date
        )
    else:
        state = Wording("This book is a draft: {why}.", why=standing.why_draft)
    origin: Text = (Wording("No git commit is known for its sources."),)
    if commit:
        tree = (
            Wording("and the tree was clean")
            if is_clean
            else Wording("with changes that were not committed")
        )
        origin = (
            Wording("Its sources are those of commit "),
            Styled("code", (commit,)),
            ", " + tree + ".",
        )
    return [
        heading(where, "provenance", Wording("Provenance")),
        paragraph(where, state),
        paragraph(where, *origin),
        paragraph(
            where,
            Wording(
                "The fingerprint of its {files} is ", files=counted(len(sources), "source file")
            ),
            Styled("code", (fingerprint(sources),)),
            ".",
        ),
        paragraph(
            where,
            Wording("Versions: {versions}.", versions=", ".join(map(" ".join, versions().items()))),
        ),
    ]


def _sign_offs(standing: Standing) -> list[Block]:
    if not standing.sign_offs:
        return []
    where = standing.project.sources[""]
    words = Wording(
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
        heading(where, "sign-offs", Wording("Sign-offs")),
        paragraph(where, words),
        plain_table(where, _SIGN_OFF_HEADINGS, rows),
    ]


def _signed(sign_off: SignOff | None) -> Text:
    if sign_off is None:
        return ("–",)
    words = f"{sign_off.by}, {sign_off.date}"
    return (Styled("strong", (Wording("Stale:"),)), f" {words}") if sign_off.is_stale else (words,)
