"""A case that the search found, with the words, tables and values that its working needs."""

import inspect
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from calcdoc import value_at
from calcdoc.aashto.rating.loads import RatedLoad
from calcdoc.aashto.rating.search import (
    FLEXURE,
    LIMIT_STATES,
    LONGITUDINAL,
    SERVICE_I,
    SERVICE_III,
    SHEAR,
    Case,
    Rating,
    Trial,
)
from calcdoc.authoring import unit_system
from calcdoc.bridge.drawings.rating import vehicle_on_bridge
from calcdoc.bridge.measures import force, length, long_unit, moment
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity, kip

_CHECK, _PERMIT_CHECK = "Rating factor: {}", "Permit rating factor: {}"
_PLACED_FOR = {
    ("moment", 1): "the greatest sagging",
    ("moment", -1): "the greatest hogging",
    ("shear", 1): "the greatest positive shear",
    ("shear", -1): "the greatest negative shear",
}
_CAPTION = "{loads}, placed for {effect} at {x}, and the influence line"
_KEY = {"P": "load", "a": "its station", "k": "1 + IM", "y_M": "ordinate for moment"}
_GOVERNS = "{limit} governs, at $x$ = {x}."
_LEAST = "The least factor of any vehicle is at $x$ = {x}."
_CAPPED = (
    "The steel there need carry no more tension than the greatest moment alone gives, and that "
    "moment is at $x$ = {x}."
)
_HOGS = "The vehicle can make this section hog, so the steel in tension is that of the deck."
_HOGS_ELSEWHERE = (
    "**Placed as shown, it leaves the section sagging**, so the hogging below is negative. It hogs "
    "the section from another place, with less shear. Taking its greatest shear with the deck's "
    "bars errs on the safe side."
)
_AT_BEARING = "The steel at the bearing is worked with the forces at this critical section."
_DISAGREE = "the working of {title} does not give the factor that was found. Please report this."
_TONNE_FORCE = 9806.65


def ton() -> Quantity:
    """The weight of a US ton, or of a tonne in an SI book."""
    return force(_TONNE_FORCE) if unit_system.get() == "SI" else 2 * kip


def in_tons(heading: str) -> str:
    return f"{heading} ({'t' if unit_system.get() == 'SI' else 'tons'})"


def check_title(load: RatedLoad) -> str:
    return (_PERMIT_CHECK if load.group == "permit" else _CHECK).format(load.title)


def limit_name(case: Case) -> str:
    return "Hogging" if case.limit == FLEXURE and case.trial.bending < 0 else case.limit


def cases_that_govern(ratings: Sequence[Rating]) -> list[dict[str, Any]]:
    return [{"_case": Worked(rating, rating.governing, governs=True)} for rating in ratings]


def other_limit_states(ratings: Sequence[Rating]) -> list[dict[str, Any]]:
    """The least case of each limit state that governs no vehicle, so that every one is worked."""
    worked, found = {rating.governing.limit for rating in ratings}, []
    for limit in (limit for limit in (*LIMIT_STATES, LONGITUDINAL) if limit not in worked):
        if having := [rating for rating in ratings if limit in rating.least]:
            least = min(having, key=lambda rating: rating.least[limit].RF)
            found.append({"_case": Worked(least, least.least[limit], governs=False)})
    return found


@dataclass(frozen=True, eq=False)
class Worked:
    rating: Rating
    case: Case
    governs: bool

    @property
    def load(self) -> RatedLoad:
        return self.rating.load

    @property
    def limit(self) -> str:
        return self.case.limit

    @property
    def RF(self) -> float:
        return self.case.RF

    @property
    def is_capped(self) -> bool:
        capped = self.case.trial.is_capped
        return bool(self.case.trial.peak and capped[self.case.station])

    @property
    def _loaded(self) -> Case:
        """The case whose axles are shown."""
        return self.case.trial.peak if self.is_capped and self.case.trial.peak else self.case

    @property
    def trial(self) -> Trial:
        return self._loaded.trial

    def _place(self, case: Case) -> Quantity:
        return self.rating.search.girder.stations[case.station]

    @property
    def _has_shear(self) -> bool:
        return self.limit in (SHEAR, LONGITUDINAL) and not self.is_capped

    @property
    def heading(self) -> str:
        title = self.load.title if self.governs else f"{self.limit}: {self.load.title}"
        return re.sub(r"([\\`*_{}\[\]<>$&!#|~])", r"\\\1", title)

    @property
    def introduction(self) -> str:
        opening = _GOVERNS if self.governs else _LEAST
        said = [opening.format(limit=limit_name(self.case), x=self._place(self.case))]
        said += [_CAPPED.format(x=self._place(self._loaded))] * self.is_capped
        if self._has_shear and self.trial.bending < 0:
            said += [_HOGS, *[_HOGS_ELSEWHERE] * self._sags()]
        return " ".join([*said, *[_AT_BEARING] * self.trial.is_at_bearing])

    def _sags(self) -> bool:
        """Under the factored loads, with the vehicle as it is placed and at its factor."""
        values, x = self._values(), self._place(self._loaded)
        M_D = sum(values[f"gamma_{D}"] * _there(values[f"M_{D}"], x).value for D in ("DC", "DW"))
        return bool(M_D + self.RF * self.load.gamma_LL * values["DFM"] * values["M_1"].value > 0)

    @property
    def caption(self) -> str:
        loading = self.trial.loading
        effect = _PLACED_FOR[loading.kind, loading.sense]
        x = self._place(self._loaded)
        return _CAPTION.format(loads=loading.pattern.words, effect=effect, x=x)

    @property
    def table_caption(self) -> str:
        return f"{self.load.title} on one lane"

    @property
    def check_title(self) -> str:
        """A factor that is not checked here is no less than one that is."""
        if self.governs:
            return check_title(self.load)
        return f"Longitudinal steel: {self.load.title}" if self.limit == LONGITUDINAL else ""

    @property
    def tons(self) -> float:
        return float(self.load.weight / ton())

    @property
    def weight_source(self) -> str:
        return f"{self.load.weight}, at {ton()} to the ton"

    @cached_property
    def _axles(self) -> list[tuple[int, float, float]]:
        """Each that counts: its number from the front, its load and its place."""
        standing, at = self.trial.loading.standing, self._loaded.station
        every = enumerate(zip(standing.loads[at], standing.places[at], strict=True), 1)
        return [(number, float(P), float(a)) for number, (P, a) in every if P]

    @cached_property
    def _stretches(self) -> list[tuple[float, float, float, float]]:
        loading, traffic = self.trial.loading, self.rating.search.traffic
        spread = traffic.spread(loading.kind, loading.sense)
        return traffic.stretches(spread, self._loaded.station) if loading.pattern.lane else []

    def drawing(self) -> Callable[[], Any]:
        beam, loading = self.rating.search.traffic.beam, self.trial.loading
        lanes = [stretch[:2] for stretch in self._stretches]
        return vehicle_on_bridge(beam, self._place(self._loaded), loading.kind, self._axles, lanes)

    def loads(self) -> list[dict[str, Any]]:
        """A stretch of lane load is given by its weight and its mean ordinates."""
        beam, x = self.rating.search.traffic.beam, self._place(self._loaded).value
        lane = self.trial.loading.pattern.lane
        rows: list[tuple[Any, ...]] = []
        for number, P, a in self._axles:
            at = np.array(a)
            ordinates = float(beam.moment(x, at)), float(beam.shear(x, at, self.trial.side))
            rows.append((f"Axle {number}", P, _long(a), 1 + self.load.IM, *ordinates))
        for start, end, *areas in self._stretches:
            name, weight = f"Lane, {_long(start)} to {_long(end)}", (lane or force(0)).value
            rows.append(
                (name, weight * (end - start), None, 1, *(A / (end - start) for A in areas))
            )
        return [
            {"Load": name, "P": force(P), "a": a, "k": k, "y_M": _long(y_M)}
            | ({"y_V": round(y_V, 9)} if self._has_shear else {})
            for name, P, a, k, y_M, y_V in rows
        ]

    @property
    def key(self) -> dict[str, str]:
        return _KEY | ({"y_V": "for shear"} if self._has_shear else {})

    @property
    def formulas(self) -> dict[str, Callable[..., Any]]:
        return {"M_1": _moment} | ({"V_1": _shear} if self._has_shear else {})

    def arguments_of(self, clause: Callable[..., Any]) -> dict[str, Any]:
        values, x = self._values(), self._place(self._loaded)
        return {name: _there(values[name], x) for name in inspect.signature(clause).parameters}

    def _values(self) -> dict[str, Any]:
        search, trial, at = self.rating.search, self.trial, self._loaded.station
        girder, web, load, x = (
            search.girder,
            search.girder.web,
            self.load,
            self._place(self._loaded),
        )
        bending = girder.hogging if girder.hogging and trial.bending < 0 else girder.sagging
        M_1 = float(trial.loading.M[at])
        is_service = self.limit in (SERVICE_I, SERVICE_III)
        has_lift, is_steel = self._has_shear and web.V_p is not None, self.limit == LONGITUDINAL
        fixed: dict[str, Any] = {
            "_case": self,
            "M_1": moment(M_1),
            "V_1": force(float(trial.loading.V[trial.side][at])),
            "DFM": bending.DFM if is_service else search.moment_share(load, M_1),
            "DFV": search.shear_share(load),
            "gamma_LL": load.gamma_LL,
            "gamma_III": load.gamma_III,
            "gamma_DC": float(trial.gamma_DC[at]),
            "gamma_DW": float(trial.gamma_DW[at]),
            "phi_cs": search.factors.phi_cs,
            "phi_c": search.factors.phi_c,
            "phi_v": web.phi_v,
            "f_prime_c": web.f_prime_c,
            "b_v": web.b_v,
            "F_po": force(0) if bending.F_po is None else bending.F_po,
            "V_p": trial.side * _there(web.V_p, x) if has_lift else force(0),
            # Where the greatest moment caps the tension, the steel is still that of the station.
            "T_r": _there(bending.T_r, self._place(self.case)) if is_steel else None,
        }
        along = {name: getattr(girder, name) for name in ("M_DC", "M_DW", "V_DC", "V_DW")}
        along |= {name: getattr(bending, name) for name in _BENDING}
        along |= {"q_s": web.q_s, "k_beta": web.k_beta}
        if soffit := girder.soffit:
            fixed |= {"f_R": soffit.f_R, "S_bc": soffit.S_bc}
            along["f_D"] = soffit.f_D
        return fixed | along

    def tie(self, cot_theta: float) -> Quantity:
        return force(float(self.rating.search.tie(self.case.station, cot_theta)))

    def where_crossed(self, cot_theta: float) -> str:
        place = self.rating.search.crossing(self.case.station, cot_theta).to(long_unit())
        return f"Developed at x = {place}, where a crack from the bearing's face crosses it"

    def confirm(self, RF: float) -> None:
        if not math.isclose(RF, self.RF, rel_tol=1e-4, abs_tol=1e-4):
            raise ScriptError(_DISAGREE.format(title=self.load.title))

    def confirm_balance(self, demand: Quantity, capacity: Quantity) -> None:
        if self.RF and not math.isclose(demand.value, capacity.value, rel_tol=1e-4, abs_tol=1):
            raise ScriptError(_DISAGREE.format(title=self.load.title))


_BENDING = ("M_r", "M_cr_f", "M_sI", "phi_f", "z", "d_v", "K_s")


def _there(value: Any, x: Quantity) -> Any:
    found = value_at(value, x)
    return Quantity(found.value, found.dimensions) if isinstance(found, Quantity) else found


def _long(metres: float) -> Quantity:
    return length(round(metres, 9) + 0.0).to(long_unit())


def _moment(k: float, P: Quantity, y_M: Quantity) -> Quantity:
    return k * P * y_M


def _shear(k: float, P: Quantity, y_V: float) -> Quantity:
    return k * P * y_V
