"""The design code that a project names: its edition, its constants and the departures from it."""

import re
import tomllib
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from calcdoc.errors import Problem, ScriptError, suggestion
from calcdoc.files import shipped
from calcdoc.model import CodeBasis, Departure
from calcdoc.model.book import Confirmation, Doubt
from calcdoc.model.language import Wording
from calcdoc.project.inputs import LONGEST_NOTE, input_value, require_same_kind, typed_value
from calcdoc.project.toml_file import TomlTable

# What chapters were written to before a project could name its code.
_IMPLIED = ("aashto-lrfd", "2012", "SI")


@cache
def _definition(name: str) -> dict[str, Any]:
    return tomllib.loads(shipped.codes()[name].read_text(encoding="utf-8"))


@dataclass
class Code:
    name: str = _IMPLIED[0]
    edition: str = _IMPLIED[1]
    constants: str = _IMPLIED[2]
    is_named: bool = False
    adopted: dict[str, Any] = field(default_factory=dict)
    departures: dict[str, Departure] = field(default_factory=dict)
    # The provisions and articles that the chapters have asked for.
    consulted: set[str] = field(default_factory=set)
    # The references that they have printed as typed. Each copy of the code starts with none.
    quoted: set[str] = field(default_factory=set, init=False)
    confirmations: dict[str, Confirmation] = field(default_factory=dict)

    @property
    def provisions(self) -> dict[str, dict[str, Any]]:
        return _definition(self.name)["provisions"]

    def value(self, key: str, case: str = "") -> Any:
        if key not in self.provisions:
            advice = suggestion(key, self.provisions)
            raise ScriptError(f"the code has no provision '{key}'.{advice}")
        if case and case not in self.provisions[key].get("cases", {}):
            raise ScriptError(f"the provision '{key}' has no case '{case}'.")
        self.consulted.update((key, f"{key}_{case}") if case else (key,))
        return self.adopted[key] if key in self.adopted else self.standard(key, case)

    def standard(self, key: str, case: str = "") -> Any:
        entry = self.provisions[key]
        return input_value(self.own(entry["cases"][case] if case else entry["value"]))

    def _as_met(self, departure: Departure) -> Departure:
        """It departs from the edition's value for the case that the chapters have asked about."""
        key = departure.provision
        for case in self.provisions[key].get("cases", {}):
            if f"{key}_{case}" in self.consulted:
                return replace(departure, standard=str(self.standard(key, case)))
        return departure

    def own(self, entry: Any) -> Any:
        """This project's part of an entry that may differ by edition and by constants."""
        while isinstance(entry, dict):
            entry = entry[self.edition if self.edition in entry else self.constants]
        return entry

    def article(self, key: str) -> str | None:
        if key in self.provisions:
            return self.own(self.provisions[key]["article"])
        return self.own(_definition(self.name)["articles"].get(key))

    def cited(self, ref: str) -> str:
        """`@key` as this edition's article, or as the departure that replaces it."""
        if not ref.startswith("@") or (article := self.article(ref[1:])) is None:
            self.quoted.add(ref)
            return ref
        self.consulted.add(ref[1:])
        departure = self.departures.get(ref[1:])
        return Wording("Departure {number}", number=departure.number) if departure else article

    def idle_departures(self) -> list[Problem]:
        return [
            Problem(departure.source, f"no chapter uses '{key}', so this departure has no effect.")
            for key, departure in self.departures.items()
            if key not in self.consulted
        ]

    def basis(self) -> CodeBasis | None:
        """None for a book that makes no use of the code."""
        if not (self.consulted or self.departures):
            return None
        definition = _definition(self.name)
        title = f"{definition['title']}, {definition['editions'][self.edition]}"
        departures = tuple(map(self._as_met, self.departures.values()))
        return CodeBasis(title, self.edition, self.constants, departures, self._doubts_met())

    def doubts(self) -> dict[str, list[str]]:
        """What is not confirmed in this edition and these constants, by key or by article."""
        listed = _definition(self.name)["unconfirmed"].items()
        return {key: words for key, entry in listed if (words := self._doubted(entry))}

    def _doubted(self, entry: Any) -> list[str]:
        if isinstance(entry, list):
            return [words for part in entry for words in self._doubted(part)]
        if isinstance(entry, dict):
            return self._doubted(entry.get(self.edition, entry.get(self.constants, [])))
        return [entry]

    def _doubts_met(self) -> tuple[Doubt, ...]:
        used = (self.consulted | self.quoted) - self.departures.keys()
        found: dict[str, list[str]] = {}
        for key, words in self.doubts().items():
            if key in used:
                found.setdefault(self.article(key) or key, []).extend(words)
        return tuple(
            Doubt(article, tuple(dict.fromkeys(found[article])), self.confirmations.get(article))
            for article in sorted(found, key=_in_order_of_articles)
        )


def _in_order_of_articles(article: str) -> tuple[bool, list[int], str]:
    numbers = [int(number) for number in re.findall(r"\d+", article)]
    return not article.removeprefix("Table ")[0].isdigit(), numbers, article


def read_code(file: TomlTable, units: str) -> Code:
    if "code" not in file.data:
        return Code()
    table = file.table("code")
    table.allow_only(("name", "edition", "constants", "departure", "confirmed"))
    name = table.option("name", tuple(shipped.codes()))
    code = Code(
        name=name,
        edition=table.option("edition", tuple(_definition(name)["editions"])),
        constants=table.option("constants", (units, "US" if units == "SI" else "SI")),
        is_named=True,
    )
    for departure in table.tables("departure"):
        _depart(code, departure)
    for confirmation in table.tables("confirmed"):
        _confirm(code, confirmation)
    return code


def _confirm(code: Code, table: TomlTable) -> None:
    """An office's record may hold other editions than this project's, which it leaves in doubt."""
    table.allow_only(("article", "edition", "constants", "by", "date"))
    article, by = table.text("article").strip(), table.text("by").strip()
    if not (article and by and "edition" in table.data):
        table.complain(None, "a confirmation needs its 'article', the 'edition' and 'by' whom.")
        return
    edition = table.option("edition", tuple(_definition(code.name)["editions"]))
    constants = table.option("constants", (code.constants, *{"SI", "US"} - {code.constants}))
    copies = (Code(code.name, edition, each) for each in ("SI", "US"))
    doubted = {copy.article(key) or key for copy in copies for key in copy.doubts()}
    if article not in doubted:
        advice = suggestion(article, sorted(doubted)) or " Write it as the design basis does."
        table.complain("article", f"nothing in '{article}' of {edition} is in doubt.{advice}")
    elif (edition, constants) == (code.edition, code.constants):
        code.confirmations[article] = Confirmation(by, table.text("date"))


def _depart(code: Code, table: TomlTable) -> None:
    table.allow_only(("provision", "use", "reason"))
    key, reason = table.text("provision"), table.text("reason", longest=LONGEST_NOTE).strip()
    if not (key and reason and "use" in table.data):
        table.complain(None, "a departure needs its 'provision', what to 'use' and a 'reason'.")
        return
    if key not in code.provisions:
        advice = suggestion(key, code.provisions) or f" They are {', '.join(code.provisions)}."
        table.complain("provision", f"no provision is called '{key}'.{advice}")
        return
    if key in code.adopted:
        table.complain("provision", f"there are two departures from '{key}'.")
        return
    entry, standard = code.provisions[key], code.standard(key)
    try:
        value = _allowed(table.data["use"], standard, entry, code)
    except ScriptError as error:
        table.complain("use", f"{key}: {error}")
        return
    words = entry.get("options", {})
    code.adopted[key] = value
    code.departures[key] = Departure(
        source=table.where(),
        number=len(code.departures) + 1,
        provision=key,
        title=entry["title"],
        ref=code.article(key) or "",
        standard=words[standard] if words else str(code.own(entry["value"])),
        adopted=words[value] if words else str(table.data["use"]),
        reason=reason,
    )


def _allowed(written: Any, standard: Any, entry: dict[str, Any], code: Code) -> Any:
    if options := entry.get("options"):
        if not isinstance(written, str) or written not in options:
            raise ScriptError(f"use one of {', '.join(options)}, not {written!r}.")
        return written
    value = typed_value(written)
    require_same_kind(value, standard)
    least, most = code.own(entry["range"])
    if isinstance(value, str) or not input_value(least) <= value <= input_value(most):
        raise ScriptError(f"it must be from {least} to {most}, not {written}.")
    return value
