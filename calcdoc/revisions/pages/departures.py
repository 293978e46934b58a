"""Words the part of the design basis that states the code's edition and the departures from it."""

from calcdoc.model import Block, Lead, Listing, Styled
from calcdoc.model.book import CodeBasis, Departure
from calcdoc.model.building import heading, paragraph
from calcdoc.model.wording import counted
from calcdoc.project.loader import Project


def code_statement(project: Project, code: CodeBasis | None) -> list[Block]:
    if code is None:
        return []
    where = project.sources[""]
    words = f"The provisions are those of {code.title}, with {code.constants} constants."
    if code.departures:
        count = counted(len(code.departures), "departure")
        words += f" The project makes {count} from them, cited by number in the margin."
    elif project.code.is_named:
        words += " There are no departures from them."
    title = "Edition and departures" if project.code.is_named else "Edition"
    stated = (block for departure in code.departures for block in _stated(departure))
    return [heading(where, "departures", title), paragraph(where, words), *stated]


def _stated(departure: Departure) -> list[Block]:
    where = departure.source
    name = Styled("strong", (f"Departure {departure.number}: {departure.title}",))
    facts = {
        "The edition has: ": departure.standard,
        "This book uses: ": departure.adopted,
        "Reason: ": departure.reason,
    }
    items = tuple((paragraph(where, Styled("emphasis", (k,)), v),) for k, v in facts.items())
    return [
        Lead(where, (name,), departure.ref),
        Listing(where, "bulleted", items),
    ]
