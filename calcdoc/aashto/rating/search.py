"""Finds each vehicle's factors at every station, and the cases that govern.

This is the arithmetic of `clauses`, on arrays in SI units. The clauses work the cases that it
finds, and refuse any on which the two disagree.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Self

import numpy as np

from calcdoc import value_at
from calcdoc.aashto.rating.girder import Along, Bending, Factors, Girder
from calcdoc.aashto.rating.iteration import Forces, Sections
from calcdoc.aashto.rating.loads import Pattern, RatedLoad
from calcdoc.aashto.shear import concrete_resistance, crushing_limit
from calcdoc.bridge.analysis.envelopes import Kind
from calcdoc.bridge.analysis.influence import NEAR, Floats
from calcdoc.bridge.analysis.traffic import Standing, Traffic
from calcdoc.bridge.measures import length

FLEXURE, SHEAR, SERVICE_III, SERVICE_I = "Flexure", "Shear", "Service III", "Service I"
LONGITUDINAL = "Longitudinal steel"
LIMIT_STATES = (FLEXURE, SHEAR, SERVICE_III, SERVICE_I)

# Effects below this, in newtons or newton metres, are rounding.
_NO_EFFECT = 1e-3
# Slopes of a crack at which the steel beside a bearing is sampled. They span all that can arise.
_SLOPES = np.linspace(0.8, 1.85, 4)


@dataclass(frozen=True, eq=False)
class Loading:
    """A pattern placed for one effect at every station, and its effects on a lane with impact."""

    pattern: Pattern
    kind: Kind
    sense: int
    standing: Standing
    applies: Any
    M: Floats
    V: dict[int, Floats]


@dataclass(frozen=True, eq=False)
class Trial:
    """The factor at each station, infinite where there is none, for one way of failing."""

    RF: Floats
    loading: Loading
    # 1 for sagging and -1 for hogging; and the sign of the shear.
    bending: int
    side: int
    gamma_DC: Floats
    gamma_DW: Floats
    # For the longitudinal steel: the station of the greatest moment, or a bearing's tie.
    peak: "Case | None" = None
    is_capped: Any = None
    is_at_bearing: bool = False


@dataclass(frozen=True, eq=False)
class Case:
    limit: str
    trial: Trial
    station: int

    @property
    def RF(self) -> float:
        return float(self.trial.RF[self.station])


@dataclass(frozen=True, eq=False)
class Rating:
    """Of one girder for one load. A limit state that does not apply is absent."""

    load: RatedLoad
    search: "Search"
    along: dict[str, Floats] = field(default_factory=dict)
    least: dict[str, Case] = field(default_factory=dict)

    def __deepcopy__(self, _: Any) -> Self:
        return self

    @property
    def governing(self) -> Case:
        return min((c for c in self.least.values() if c.limit in LIMIT_STATES), key=lambda c: c.RF)

    def least_for_shear(self, *, at_critical: bool) -> float | None:
        """At the critical sections, or else between them."""
        gaps = [abs(self.search.x - x.value) for x in self.search.girder.web.critical]
        chosen = (np.min(gaps, axis=0) < 10 * NEAR) == at_critical
        found = self.along[SHEAR][chosen] if SHEAR in self.along else []
        return min((float(RF) for RF in found if np.isfinite(RF)), default=None)

    def take(self, limit: str, trials: Sequence[Trial]) -> None:
        factors = np.array([trial.RF for trial in trials])
        if np.isfinite(factors).any():
            # Of factors that are alike, as zeros are, the first that is nearest to midspan.
            away = np.round(abs(self.search.x - self.search.girder.span.middle.value), 6)
            first = np.argmin(np.where(factors <= factors.min() * (1 + 1e-7), away, np.inf))
            trial, station = divmod(int(first), factors.shape[1])
            self.along[limit] = factors.min(axis=0)
            self.least[limit] = Case(limit, trials[trial], station)


def rate(girder: Girder, loads: Sequence[RatedLoad], factors: Factors) -> list[Rating]:
    search = Search(girder, factors)
    return [rating for rating in map(search.rating, loads) if FLEXURE in rating.least]


def _factor(room: Floats, demand: Floats, applies: Any) -> Floats:
    counts = applies & (demand > _NO_EFFECT) & np.isfinite(room)
    return np.where(counts, np.maximum(room, 0) / np.where(counts, demand, 1), np.inf)


class Search:
    def __init__(self, girder: Girder, factors: Factors) -> None:
        self.girder, self.factors, web, span = girder, factors, girder.web, girder.span
        self.x = np.array([x.value for x in girder.stations])
        self.traffic = Traffic(span.beam, self.x)
        self._placed: dict[tuple[Pattern, Kind, int], Standing] = {}
        self._arrays: dict[Any, Floats] = {}
        self._bendings = {1: girder.sagging} | ({-1: girder.hogging} if girder.hogging else {})
        first, last = (x.value for x in web.critical)
        self._is_sheared = (self.x > first - NEAR) & (self.x < last + NEAR)
        self._is_on_girder = list(map(span.is_between_bearings, girder.stations))
        self._is_near_pier = np.array([span.hogs_under_uniform_load(x) for x in girder.stations])
        self._ties = self._ties_at_bearings()
        self._sections = {sign: self._in_shear(sign, one) for sign, one in self._bendings.items()}

    def _of(self, value: Along | None) -> Floats:
        if id(value) not in self._arrays:
            # Over a pier, beyond the bearings, there are only the loads and the deck's bars.
            girder = self.girder
            through = [girder.M_DC, girder.M_DW, girder.V_DC, girder.V_DW]
            through += vars(girder.hogging).values() if girder.hogging else ()
            is_through = any(value is one for one in through)
            found = [
                value_at(0 if value is None else value, x) if is_on or is_through else None
                for x, is_on in zip(girder.stations, self._is_on_girder, strict=True)
            ]
            sizes = [np.nan if one is None else getattr(one, "value", one) for one in found]
            self._arrays[id(value)] = np.array(sizes, float)
        return self._arrays[id(value)]

    def _in_shear(self, sign: int, bending: Bending) -> Sections:
        web, d_v = self.girder.web, self._of(bending.d_v)
        v_c = concrete_resistance(1, web.f_prime_c, web.b_v, length(1)).value
        return Sections(
            sign=sign,
            phi_c=self.factors.phi_c,
            phi_v=web.phi_v,
            phi_f=self._of(bending.phi_f),
            d_v=d_v,
            K_s=np.maximum(self._of(bending.K_s), _NO_EFFECT),
            F_po=self._of(bending.F_po),
            T_r=self._of(bending.T_r),
            V_c1=v_c * d_v * self._of(web.k_beta),
            V_s1=self._of(web.q_s) * d_v,
            V_max=crushing_limit(web.f_prime_c, web.b_v, length(1)).value * d_v,
        )

    def _ties_at_bearings(self) -> dict[int, Floats]:
        """By critical section: what the steel carries where each slope of crack crosses it."""
        girder, ties = self.girder, {}
        for end, x in enumerate(girder.web.critical):
            station = int(np.argmin(abs(self.x - x.value)))
            if not girder.span.piers[end] and abs(self.x[station] - x.value) < 10 * NEAR:
                places = (self.crossing(station, slope) for slope in _SLOPES)
                ties[station] = np.array([value_at(girder.sagging.T_r, at).value for at in places])
        return ties

    def crossing(self, station: int, cot_theta: float) -> Any:
        """Where a crack from the face of the nearer bearing crosses the steel."""
        web, x = self.girder.web, self.girder.stations[station]
        is_right = bool(x > self.girder.span.middle)
        face = web.faces[is_right]
        reach = value_at(web.y_s, face) * float(cot_theta)
        reach = min(reach, value_at(self.girder.sagging.d_v, x))
        return face - reach if is_right else face + reach

    def tie(self, station: int, cot_theta: Any) -> Any:
        return np.interp(cot_theta, _SLOPES, self._ties[station])

    def rating(self, load: RatedLoad) -> Rating:
        rating, loadings = Rating(load, self), list(self._loadings(load))
        bent = [one for one in loadings if one.kind == "moment"]
        flexure = [self._flexure(load, one) for one in bent]
        rating.take(FLEXURE, flexure)
        shear, longitudinal = self._shear(load, loadings, flexure)
        rating.take(SHEAR, shear)
        if self.girder.soffit and load.gamma_III:
            rating.take(SERVICE_III, [self._tension(load, one) for one in bent if one.sense > 0])
        if load.group == "permit":
            rating.take(SERVICE_I, [self._steel_stress(one) for one in bent])
        rating.take(LONGITUDINAL, longitudinal)
        return rating

    def _loadings(self, load: RatedLoad) -> Iterator[Loading]:
        for pattern in load.patterns:
            effects: list[tuple[Kind, int]] = [("moment", -1)] * (-1 in self._bendings)
            if pattern.serves == "all":
                effects = [("moment", 1), *effects, ("shear", 1), ("shear", -1)]
            applies = self._is_near_pier if pattern.serves == "piers" else True
            for kind, sense in effects:
                if (pattern, kind, sense) not in self._placed:
                    self._placed[pattern, kind, sense] = self.traffic.place(
                        pattern.vehicle, kind, sense, keeps_relieving=pattern.keeps_relieving
                    )
                axles, lane = self._placed[pattern, kind, sense], self.traffic.spread(kind, sense)
                w = pattern.lane.value if pattern.lane else 0
                M = (1 + load.IM) * axles.moment + w * lane.moment
                V = {side: (1 + load.IM) * V + w * lane.shear for side, V in axles.shear.items()}
                yield Loading(pattern, kind, sense, axles, applies, M, V)

    def moment_share(self, load: RatedLoad, sign: float) -> float:
        bending = self._bendings.get(-1 if sign < 0 else 1, self.girder.sagging)
        return bending.DFM_alone if load.is_alone else bending.DFM

    def shear_share(self, load: RatedLoad) -> float:
        return self.girder.web.DFV_alone if load.is_alone else self.girder.web.DFV

    def _gammas(self, DC: Along, DW: Along, sense: int) -> tuple[Floats, Floats]:
        """A permanent load that acts against the effect takes its least factor."""
        factors = self.factors
        return (
            np.where(sense * self._of(DC) < -_NO_EFFECT, factors.gamma_DC_min, factors.gamma_DC),
            np.where(sense * self._of(DW) < -_NO_EFFECT, factors.gamma_DW_min, factors.gamma_DW),
        )

    def _moments(self, load: RatedLoad, loading: Loading) -> tuple[Floats, Floats]:
        """Factored, permanent and live, and positive in the sense of the loading."""
        girder, sense = self.girder, loading.sense
        gamma_DC, gamma_DW = self._gammas(girder.M_DC, girder.M_DW, sense)
        M_D = gamma_DC * self._of(girder.M_DC) + gamma_DW * self._of(girder.M_DW)
        return sense * M_D, sense * load.gamma_LL * self.moment_share(load, sense) * loading.M

    def _flexure(self, load: RatedLoad, loading: Loading) -> Trial:
        girder, sense = self.girder, loading.sense
        bending, (M_D, M_L) = self._bendings[sense], self._moments(load, loading)
        M_r, M_min = self._of(bending.M_r), np.minimum(self._of(bending.M_cr_f), 1.33 * (M_D + M_L))
        K = np.where(M_min > M_r, M_r / np.maximum(M_min, _NO_EFFECT), 1)
        RF = _factor(self.factors.phi_cs * K * M_r - M_D, M_L, loading.applies)
        return Trial(RF, loading, sense, sense, *self._gammas(girder.M_DC, girder.M_DW, sense))

    def _tension(self, load: RatedLoad, loading: Loading) -> Trial:
        soffit, ones = self.girder.soffit, np.ones_like(self.x)
        assert soffit and load.gamma_III
        room = (soffit.f_R.value - self._of(soffit.f_D)) * soffit.S_bc.value
        RF = _factor(room, load.gamma_III * self.girder.sagging.DFM * loading.M, loading.applies)
        return Trial(RF, loading, 1, 1, ones, ones)

    def _steel_stress(self, loading: Loading) -> Trial:
        girder, sense, ones = self.girder, loading.sense, np.ones_like(self.x)
        bending, M_D = self._bendings[sense], self._of(girder.M_DC) + self._of(girder.M_DW)
        room = self._of(bending.M_sI) - sense * M_D
        RF = _factor(room, sense * bending.DFM * loading.M, loading.applies)
        return Trial(RF, loading, sense, sense, ones, ones)

    def _shear(
        self, load: RatedLoad, loadings: list[Loading], flexure: list[Trial]
    ) -> tuple[list[Trial], list[Trial]]:
        """The trials of the web, and those of the longitudinal steel."""
        girder, factors = self.girder, self.factors
        greatest = np.full_like(self.x, factors.gamma_DC), np.full_like(self.x, factors.gamma_DW)
        # The least factors lessen the relief in shear, but the greatest add to the strain.
        ways = [
            (loading, side, DC, DW)
            for loading in loadings
            for side in ((1, -1) if loading.kind == "moment" else (loading.sense,))
            for DC, DW in (greatest, self._gammas(girder.V_DC, girder.V_DW, side))
        ]
        sides = np.array([[side] for _, side, _, _ in ways])
        gamma_DC, gamma_DW = (np.array([way[i] for way in ways]) for i in (2, 3))
        M_lane = np.array([loading.M for loading, *_ in ways])
        V_lane = sides * np.array([loading.V[side] for loading, side, _, _ in ways])
        applies = np.array([self._is_sheared & loading.applies for loading, *_ in ways])
        DFM = np.where(M_lane < 0, self.moment_share(load, -1), self.moment_share(load, 1))
        forces = Forces(
            gamma_DC * self._of(girder.M_DC) + gamma_DW * self._of(girder.M_DW),
            load.gamma_LL * DFM * M_lane,
            sides * (gamma_DC * self._of(girder.V_DC) + gamma_DW * self._of(girder.V_DW)),
            load.gamma_LL * self.shear_share(load) * V_lane,
            sides * self._of(girder.web.V_p),
        )
        applies &= forces.V_L > _NO_EFFECT
        webs, steel, at_bearings = {}, {}, np.full(sides.shape[:1] + self.x.shape, np.inf)
        for sign, sections in self._sections.items():
            webs[sign], steel[sign] = sections.factors(forces)
        for station in self._ties:
            tie = partial(self.tie, station)
            at_bearings[:, station] = self._sections[1].factors_at_bearing(forces, station, tie)

        def trials(RF: Floats, sign: int, **more: Any) -> Iterator[Trial]:
            capped = more.pop("is_capped", np.zeros_like(applies))
            for row, (loading, side, DC, DW) in enumerate(ways):
                found = np.where(applies[row], RF[row], np.inf)
                yield Trial(found, loading, sign, side, DC, DW, is_capped=capped[row], **more)

        turn = self._hogs_from(load, flexure)
        shear = [t for sign, RF in forces.in_tension(webs, turn).items() for t in trials(RF, sign)]
        longitudinal = list(trials(at_bearings, 1, is_at_bearing=True))
        for sign, RF in forces.in_tension(steel, turn).items():
            peak, cap = self._cap(load, [trial for trial in flexure if trial.bending == sign])
            longitudinal += trials(np.maximum(RF, cap), sign, peak=peak, is_capped=cap > RF)
        return shear, longitudinal

    def _hogs_from(self, load: RatedLoad, flexure: list[Trial]) -> Floats:
        """The factor at which each station can first hog."""
        turn = np.full_like(self.x, np.inf)
        for loading in (trial.loading for trial in flexure if trial.bending < 0):
            M_D, M_L = self._moments(load, loading)
            turn = np.minimum(turn, _factor(-M_D, M_L, loading.applies))
        return turn

    def _cap(self, load: RatedLoad, flexure: list[Trial]) -> tuple[Case | None, Floats]:
        """The steel need carry no more than the greatest moment alone puts into it."""
        if not flexure:
            return None, np.zeros_like(self.x)
        moments = np.array([self._moments(load, trial.loading) for trial in flexure])
        is_rated = np.isfinite([trial.RF for trial in flexure])
        M_u = np.where(is_rated, moments.sum(axis=1), -np.inf)
        if M_u.max() <= 0:
            return None, np.zeros_like(self.x)
        row, station = divmod(int(np.argmax(M_u >= M_u.max() * (1 - 1e-9))), len(self.x))
        bending, (M_D, M_L) = self._bendings[flexure[row].bending], moments[row, :, station]
        arm = self._of(bending.phi_f)[station] * self._of(bending.z)[station]
        cap = (self.factors.phi_c * np.nan_to_num(self._of(bending.T_r)) * arm - M_D) / M_L
        return Case(FLEXURE, flexure[row], station), cap
