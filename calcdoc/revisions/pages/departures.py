"""Words the part of the design basis that states the code's edition and the departures from it.

It also says how far the provisions can be relied on.
"""

from calcdoc.errors import Location
from calcdoc.model import Block, Lead, Listing, Styled
from calcdoc.model.book import CodeBasis, Departure, Doubt
from calcdoc.model.building import heading, paragraph, plain_table
from calcdoc.model.language import Wording
from calcdoc.model.wording import counted
from calcdoc.project.loader import Project

_SOURCES_TITLE = Wording("Sources of the provisions")
_SECONDARY = Wording(
    "The provisions built into the program were taken from secondary sources: open software, its "
    "manuals and teaching notes. They were not compared with the specifications themselves."
)
_IN_DOUBT = Wording(
    " In the articles below, which this book uses, those sources left something not confirmed. "
    "Check it against the specifications."
)
_HEADINGS = (Wording("Article"), Wording("Not confirmed by those sources"), Wording("Standing"))
_OPEN = Wording("Not confirmed")
_CHECKED = Wording("Checked against the office's copy by {by}")
_CHECKED_ON = Wording("Checked against the office's copy by {by}, {date}")


def code_statement(project: Project, code: CodeBasis | None) -> list[Block]:
    if code is None:
        return []
    where = project.sources[""]
    words: str = Wording(
        "The provisions are those of {code}, with {units} constants.",
        code=code.title,
        units=code.constants,
    )
    if code.departures:
        count = counted(len(code.departures), "departure")
        words += Wording(
            " The project makes {departures} from them, cited by number in the margin.",
            departures=count,
        )
    elif project.code.is_named:
        words += Wording(" There are no departures from them.")
    title = Wording("Edition and departures") if project.code.is_named else Wording("Edition")
    stated = (block for departure in code.departures for block in _stated(departure))
    return [
        heading(where, "departures", title),
        paragraph(where, words),
        *stated,
        *_sources(where, code),
    ]


def _sources(where: Location, code: CodeBasis) -> list[Block]:
    title = heading(where, "provision-sources", _SOURCES_TITLE)
    if not code.doubts:
        return [title, paragraph(where, _SECONDARY)]
    rows = ([doubt.article, ". ".join(doubt.what), _standing(doubt)] for doubt in code.doubts)
    return [title, paragraph(where, _SECONDARY + _IN_DOUBT), plain_table(where, _HEADINGS, rows)]


def _standing(doubt: Doubt) -> str:
    if (checked := doubt.confirmation) is None:
        return _OPEN
    return (_CHECKED_ON if checked.date else _CHECKED).format(by=checked.by, date=checked.date)


def _stated(departure: Departure) -> list[Block]:
    where = departure.source
    name = Styled(
        "strong", (Wording("Departure {number}", number=departure.number) + f": {departure.title}",)
    )
    facts = {
        Wording("The edition has: "): departure.standard,
        Wording("This book uses: "): departure.adopted,
        Wording("Reason: "): departure.reason,
    }
    items = tuple((paragraph(where, Styled("emphasis", (k,)), v),) for k, v in facts.items())
    return [
        Lead(where, (name,), departure.ref),
        Listing(where, "bulleted", items),
    ]
