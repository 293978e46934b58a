"""What the preview lays over the book."""

from collections.abc import Sequence
from html import escape

from calcdoc.errors import Problem

RUNNING = '<aside class="notice busy" role="status">Running the scripts…</aside>'
REDRAWING = '<aside class="notice busy" role="status">Redrawing the figures…</aside>'


def over_old_figures(notice: str) -> str:
    """The style blurs every figure while this shows, since the old ones may hold old numbers."""
    return notice.replace("<aside", "<aside data-old-figures", 1)


def errors(problems: Sequence[Problem], *, over_a_book: bool) -> str:
    below = " The book below is from the last good save." if over_a_book else ""
    return _listed("error", "alert", f"The book could not be made.{below}", problems)


def warnings(problems: Sequence[Problem]) -> str:
    return _listed("warning", "status", "Warnings", problems) if problems else ""


def _listed(kind: str, role: str, heading: str, problems: Sequence[Problem]) -> str:
    items = "".join(
        f"<li><code>{escape(str(problem.where))}</code>: {escape(problem.message)}</li>"
        for problem in problems
    )
    return (
        f'<aside class="notice {kind}" role="{role}"><details open><summary>{heading}</summary>'
        f"<ul>{items}</ul></details></aside>"
    )
