"""Whether a PDF is an issued revision. It goes by what is printed, so 0.1's books are known too."""

import re
from collections.abc import Callable, Sequence

from calcdoc.files.store import digest
from calcdoc.model.wording import some_of
from calcdoc.revisions.review.marked import Pdf
from calcdoc.revisions.standing.issues import Issue
from calcdoc.revisions.standing.sources import fingerprint

_DRAFT = re.compile("DRAFT:(notanissuedrevision|builtwithtrialvalues)")


def _squeezed(pdf: Pdf) -> list[str]:
    return ["".join(text.split()) for text in pdf.texts()]


def sheet_digests(pdf: Pdf) -> tuple[str, ...]:
    return tuple(digest(text)[:12] for text in _squeezed(pdf))


def verdict(
    pdf: Pdf, issues: Sequence[Issue], rebuilt: Callable[[Issue], Pdf | None]
) -> tuple[bool, str]:
    """`rebuilt` gives a revision's PDF as it is built today, if the sources are still its own."""
    pdf.require_text()
    texts = _squeezed(pdf)
    if any(map(_DRAFT.search, texts)):
        return False, "This is a draft, and no issued revision."
    issue = next((i for i in reversed(issues) if any(_stamp(i) in text for text in texts)), None)
    if issue is None:
        known = (
            f"Its revisions are {', '.join(i.name for i in issues)}." if issues else "It has none."
        )
        return False, f"This is no issued revision of this project. {known}"
    named = f"revision {issue.name}, issued on {issue.date}"
    found = sheet_digests(pdf)
    if found == issue.sheets or ((today := rebuilt(issue)) and found == sheet_digests(today)):
        words = f"This is {named}. The text of every sheet is as issued."
    elif faults := _faults(pdf, issue, texts, found):
        return False, f"This is not {named}, though it says so: {faults}."
    else:
        words = f"This is {named}, by the foot of each sheet. Release 0.1 kept no text to compare."
    if issue is not issues[-1]:
        return False, f"{words} It is superseded by revision {issues[-1].name}."
    return True, words


def _stamp(issue: Issue) -> str:
    return f"Sources{fingerprint(issue.sources)[:12]},commit{issue.commit[:12]}"


def _faults(pdf: Pdf, issue: Issue, texts: list[str], found: tuple[str, ...]) -> str:
    if issue.sheets:
        length = len(issue.sheets)
        odd = [n for n, sheet in enumerate(found, 1) if issue.sheets[n - 1 : n] != (sheet,)]
    else:
        last = re.search(r"Sheet \d+ of (\d+)", "".join(pdf.texts()))
        length = int(last[1]) if last else 0
        numbered = enumerate(texts, 1)
        odd = [n for n, t in numbered if _stamp(issue) not in t or f"Sheet{n}of{length}" not in t]
    if len(found) != length:
        return f"it has {len(found)} pages, and the revision has {length}"
    return f"the text differs on page {some_of(list(map(str, odd)), 6)}" if odd else ""
