"""The design code that a project names: its edition, its constants and the departures from it."""

import tomllib
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from calcdoc.errors import Problem, ScriptError, suggestion
from calcdoc.files import shipped
from calcdoc.model import CodeBasis, Departure
from calcdoc.project.inputs import LONGEST_NOTE, input_value, require_same_kind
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

    @property
    def provisions(self) -> dict[str, dict[str, Any]]:
        return _definition(self.name)["provisions"]

    def value(self, key: str, case: str = "") -> Any:
        if key not in self.provisions:
            advice = suggestion(key, self.provisions)
            raise ScriptError(f"the code has no provision '{key}'.{advice}")
        if case and case not in self.provisions[key].get("cases", {}):
            raise ScriptError(f"the provision '{key}' has no case '{case}'.")
        self.consulted.update((key, f"{key} {case}") if case else (key,))
        return self.adopted[key] if key in self.adopted else self.standard(key, case)

    def standard(self, key: str, case: str = "") -> Any:
        entry = self.provisions[key]
        return input_value(self.own(entry["cases"][case] if case else entry["value"]))

    def _as_met(self, departure: Departure) -> Departure:
        """It departs from the edition's value for the case that the chapters have asked about."""
        key = departure.provision
        for case in self.provisions[key].get("cases", {}):
            if f"{key} {case}" in self.consulted:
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
            return ref
        self.consulted.add(ref[1:])
        departure = self.departures.get(ref[1:])
        return f"Departure {departure.number}" if departure else article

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
        return CodeBasis(title, self.edition, self.constants, departures)


def read_code(file: TomlTable, units: str) -> Code:
    if "code" not in file.data:
        return Code()
    table = file.table("code")
    table.allow_only(("name", "edition", "constants", "departure"))
    name = table.option("name", tuple(shipped.codes()))
    code = Code(
        name=name,
        edition=table.option("edition", tuple(_definition(name)["editions"])),
        constants=table.option("constants", (units, "US" if units == "SI" else "SI")),
        is_named=True,
    )
    for departure in table.tables("departure"):
        _depart(code, departure)
    return code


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
    value = input_value(written)
    require_same_kind(value, standard)
    least, most = code.own(entry["range"])
    if isinstance(value, str) or not input_value(least) <= value <= input_value(most):
        raise ScriptError(f"it must be from {least} to {most}, not {written}.")
    return value
