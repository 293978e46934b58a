"""What --result asks of each case, and values in a form that can be stored and sent."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

from calcdoc.build.results import Results
from calcdoc.errors import BuildError, Location, ScriptError, suggestion
from calcdoc.frozen import frozen
from calcdoc.model import Book
from calcdoc.notation.values import as_list, in_one_unit
from calcdoc.project.inputs import python_name
from calcdoc.project.loader import Project
from calcdoc.project.typed import typed_input
from calcdoc.units.arithmetic import is_number, is_truth
from calcdoc.units.display import shown_unit
from calcdoc.units.parse import parse_unit
from calcdoc.units.quantity import Quantity

_VALUE = re.compile(
    r"(?:(?P<chapter>.+?)\.)??(?P<name>\w+)(?:(?P<label>\.label)|\s*\((?P<unit>.+)\))?"
)


@frozen
class Reading:
    """Text, or a number of `unit`s, each of which is `size` in base SI units of `kind`."""

    value: str | float
    unit: str = ""
    size: float = 1.0
    kind: str = ""


def reading_of(value: Any) -> Reading:
    if isinstance(value, Quantity) and math.isfinite(value.value):
        unit = shown_unit(value)
        return Reading(value.value / unit.value, unit.text, unit.value, repr(value.dimensions))
    if is_number(value) and not is_truth(value) and math.isfinite(value):
        return Reading(float(value))
    if (items := as_list(value)) is not None:
        items, _ = in_one_unit(items)
        return Reading(f"[{', '.join(as_text(reading_of(item)) for item in items)}]")
    return Reading(typed_input("", value) if is_truth(value) else str(value))


def offered_by(chapters: Iterable[Mapping[str, Any]]) -> dict[str, Reading]:
    """From each chapter's `sweep_results`. Of two with one heading, the later is kept."""
    offers = (names.get("sweep_results") for names in chapters)
    merged = {k: v for offer in offers if isinstance(offer, Mapping) for k, v in offer.items()}
    return {str(name): reading_of(value) for name, value in merged.items() if value is not None}


def as_text(reading: Reading) -> str:
    if isinstance(reading.value, str):
        return reading.value
    return f"{reading.value:.12g} {reading.unit}".rstrip()


@frozen
class Wanted:
    """A value, the label of a choice, or the utilisation of a check."""

    heading: str
    chapter: str
    name: str
    unit: str = ""
    is_label: bool = False
    is_check: bool = False

    def read(self, results: Results, book: Book) -> Reading:
        """Raises KeyError or ScriptError where this case has no such thing."""
        chapter = results[self.chapter or self._only_chapter(book)]
        if self.is_check:
            utilisation = chapter.check(self.name).utilisation
            if utilisation is None:
                raise ScriptError("that check has no utilisation.")
            return reading_of(utilisation)
        value = chapter.choices[self.name] if self.is_label else chapter[self.name]
        if not self.unit or isinstance(value, str):
            return reading_of(value)
        items = as_list(value)
        if not all(isinstance(item, Quantity) for item in items or [value]):
            raise ScriptError(f"it has no unit, so it cannot be shown in {self.unit}.")
        return reading_of([q.to(self.unit) for q in items] if items else value.to(self.unit))

    def _only_chapter(self, book: Book) -> str:
        printed = {(step.name, c.id): None for c in book.chapters for step in c.steps}
        owners = [chapter for name, chapter in printed if name == self.name]
        if not owners:
            advice = suggestion(self.name, (name for name, _ in printed))
            raise ScriptError(f"no chapter prints '{self.name}'.{advice}")
        if len(owners) > 1:
            choices = " or ".join(f"{chapter}.{self.name}" for chapter in owners)
            raise ScriptError(f"several chapters print it. Ask for {choices}.")
        return owners[0]


def wanted(option: str, project: Project) -> Wanted:
    option, ids = option.strip(), [chapter.id for chapter in project.chapters]
    chapter, colon, title = map(str.strip, option.partition(":"))
    try:
        if colon and title:
            found = Wanted(f"{chapter}: {title}", chapter, title, is_check=True)
        elif parts := _VALUE.fullmatch(option):
            found = Wanted(
                option.partition("(")[0].strip() if parts["unit"] else option,
                parts["chapter"] or (ids[0] if len(ids) == 1 else ""),
                python_name(parts["name"]),
                parts["unit"] or "",
                is_label=bool(parts["label"]),
            )
        else:
            raise ScriptError(
                "write CHAPTER.NAME, 'CHAPTER.NAME (UNIT)', CHAPTER.NAME.label or 'CHAPTER: CHECK'."
            )
        if found.unit:
            parse_unit(found.unit)
        if (found.chapter or found.is_check) and found.chapter not in ids:
            advice = suggestion(found.chapter, ids)
            raise ScriptError(f"there is no chapter '{found.chapter}'.{advice}")
    except ScriptError as error:
        raise BuildError.at(Location("--result"), f"in '{option}': {error}") from None
    return found
