"""The code's tables, from the data files in templates/data."""

from bisect import bisect_right
from types import SimpleNamespace
from typing import Any, NamedTuple

from calcdoc import either, provision
from calcdoc.authoring import code_in_force
from calcdoc.bridge.girders.catalogue import data_rows, entry, typed_cell, untyped
from calcdoc.bridge.measures import moment_per_width
from calcdoc.bridge.sources import cited_as
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity, ft, inch, kcf, kip, ksi

_FACTORS = ("DC_max", "DC_min", "DW_max", "DW_min", "LL", "WS", "WL")
_DECK_KEY = (
    "spacing of the girders",
    "moment between them",
    "moment that far from a girder's centre",
    "the same further out",
)
_DESIGN_SECTIONS = (0, 3, 6, 9, 12, 18, 24)


def require_named_edition() -> None:
    if not code_in_force().is_named:
        raise ScriptError(
            "this chapter needs the project to name its code. Add to calcdoc.toml:  [code]  "
            'name = "aashto-lrfd"  edition = 2020'
        )


class _Factors(dict[str, float | None]):
    cited_as = "Tables 3.4.1-1, 3.4.1-2"


def load_factors(*, elastic_gains: bool = False) -> dict[str, dict[str, float | None]]:
    """Each combination of the project's edition. A load that it leaves out has None."""
    rows = (
        r for r in data_rows("load-combinations") if r["edition"] in ("", code_in_force().edition)
    )
    found: dict[str, dict[str, float | None]] = {
        r["name"]: _Factors({k: float(r[k]) if r[k] else None for k in _FACTORS}) for r in rows
    }
    found["Service III"]["LL"] = provision(
        "service_III_factor", "elastic_gains" if elastic_gains else ""
    )
    return found


@cited_as("The code's table of covers")
def required_cover(exposure: str) -> Quantity:
    return typed_cell(entry("covers", exposure)[either("SI", "US")])


@cited_as("The code's table of unit weights")
def concrete_unit_weight(f_prime_c: Quantity) -> Quantity:
    """Of normal-weight concrete without its steel."""
    least = float(entry("unit-weights", "normal-weight concrete")["kcf"])
    return untyped(max(least, 0.140 + 0.001 * (f_prime_c / ksi)) * kcf)


class RailLoads(NamedTuple):
    force: Quantity
    length: Quantity
    least_height: Quantity

    @property
    def cited_as(self) -> str:
        return "Table A13.2-1"


def rail_loads(level: str) -> RailLoads:
    row, constants = entry("barrier-levels", level), either("SI", "US")
    return RailLoads(*(typed_cell(row[f"{key} {constants}"]) for key in ("F_t", "L_t", "H")))


class DeckMoments(NamedTuple):
    """The part of Table A4-1 around a spacing and a design section: two rows, two columns."""

    spacings: list[Quantity]
    sections: list[Quantity]
    positive: list[Quantity]
    near: list[Quantity]
    far: list[Quantity]

    def extract(self) -> dict[str, Any]:
        near, far = (f"Hogging at {section}" for section in self.sections)
        return {"S": self.spacings, "Sagging": self.positive, near: self.near, far: self.far}

    def key(self) -> dict[str, str]:
        return dict(zip(self.extract(), _DECK_KEY, strict=True))

    def neighbours(self) -> SimpleNamespace:
        """Each entry by name: 1 is the first row or column, and 2 the second."""
        lists = zip(("S", "x", "sag", "near", "far"), self, strict=True)
        entries = {f"{name}_{i}": one for name, pair in lists for i, one in enumerate(pair, 1)}
        return SimpleNamespace(**entries, cited_as="Table A4-1")


def deck_moments(spacing: Quantity, section: Quantity, unit: Any) -> DeckMoments:
    """Lengths are given in `unit`."""
    rows = data_rows("deck-moments")
    spacings = [float(row["spacing"]) for row in rows]
    if spacing > spacings[-1] * ft:
        raise ScriptError(
            f"the spacing S = {spacing} is beyond Table A4-1, which ends at 15 ft (4572 mm). "
            "The deck needs an analysis of its own."
        )
    first = _interval(spacings, spacing / ft)
    column = _interval(_DESIGN_SECTIONS, section / inch)
    sections = _DESIGN_SECTIONS[column : column + 2]

    def moments(heading: str) -> list[Quantity]:
        cells = (float(row[heading]) for row in rows[first : first + 2])
        return [(cell * kip * ft / ft).to(moment_per_width()) for cell in cells]

    return DeckMoments(
        [(each * ft).to(unit) for each in spacings[first : first + 2]],
        [untyped(each * inch) for each in sections],
        moments("positive"),
        *map(moments, map(str, sections)),
    )


def _interval(marks: Any, value: float) -> int:
    return min(max(bisect_right(marks, value + 1e-9) - 1, 0), len(marks) - 2)
