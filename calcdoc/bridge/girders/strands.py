"""The strands of a pretensioned girder: where they lie, and how many act at a station."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, Self

from calcdoc.bridge.analysis.influence import NEAR
from calcdoc.bridge.analysis.spans import Span
from calcdoc.bridge.girders.outline import Outline
from calcdoc.bridge.measures import length, long_unit, short_unit
from calcdoc.errors import ScriptError
from calcdoc.units import Quantity


class Debond(NamedTuple):
    """`count` strands of a row, numbered from 1 at the bottom, sleeved from each end."""

    row: int
    number: int
    length: Quantity


@dataclass(frozen=True)
class Pattern:
    """The harped strands are the middle pairs of the top rows. They all rise by one amount.

    A row may be empty. `upper` strands run straight in the top flange, apart from the rows.
    """

    rows: tuple[int, ...]
    harped: int = 0
    harped_top: Quantity | None = None
    debonded: tuple[Debond, ...] = ()
    upper: int = 0
    upper_height: Quantity | None = None

    cited_as = "Strand pattern"

    @property
    def count(self) -> int:
        return sum(self.rows) + self.upper

    @cached_property
    def filled_rows(self) -> list[int]:
        return [row for row, count in enumerate(self.rows, 1) if count]

    @cached_property
    def harped_rows(self) -> list[int]:
        return self.filled_rows[::-1][: self.harped // 2][::-1]

    def fault(self) -> str:
        """Why it cannot be built, or nothing."""
        pairs = self.harped // 2
        if not self.filled_rows:
            return "every row of strands is empty."
        if self.upper % 2:
            return "the strands in the top flange lie in pairs, so their number must be even."
        if self.harped % 2 or pairs > len(self.filled_rows):
            return f"{self.harped} strands cannot be harped: each of the top rows gives one pair."
        if any(self.rows[row - 1] % 2 for row in self.harped_rows):
            return "a row with a harped pair needs an even number of strands."
        for row in {debond.row for debond in self.debonded}:
            if row > len(self.rows) or self.debonded_in(row) > self.straight_in(row):
                return (
                    f"row {row} does not have {self.debonded_in(row)} straight strands to debond."
                )
        return ""

    def straight_in(self, row: int) -> int:
        return self.rows[row - 1] - 2 * (row in self.harped_rows)

    def debonded_in(self, row: int) -> int:
        return sum(debond.number for debond in self.debonded if debond.row == row)

    @property
    def debonded_count(self) -> int:
        return sum(debond.number for debond in self.debonded)

    @property
    def debond_lengths(self) -> list[Quantity]:
        return sorted({debond.length for debond in self.debonded})

    def debonding_in_words(self) -> str:
        counts = (
            f"{sum(d.number for d in self.debonded if d.length == each)} for {each}"
            for each in self.debond_lengths
        )
        return f"{' and '.join(counts)} from each end"

    @property
    def most_ending_together(self) -> int:
        lengths = self.debond_lengths
        return max(sum(d.number for d in self.debonded if d.length == each) for each in lengths)

    @property
    def worst_row_share(self) -> float:
        return max(self.debonded_in(row) / self.rows[row - 1] for row in self.filled_rows)

    @property
    def least_stagger(self) -> Quantity:
        return min(b - a for a, b in pairwise(self.debond_lengths))


class Acting(NamedTuple):
    """A number of strands, which may be fractional, and the height of their centroid."""

    number: float
    height: Quantity

    @property
    def cited_as(self) -> str:
        return "Layout of the strands"


class Layer(NamedTuple):
    """Strands at one height in metres, and the share of their stress that they can develop."""

    number: float
    height: float
    share: float = 1.0


class Development(NamedTuple):
    """`lengths` are those of a bonded and of a debonded strand. None above `below` counts."""

    below: Quantity
    share_at_transfer: float
    lengths: Sequence[Quantity]


class Group(NamedTuple):
    """Strands that lie and act alike. Lengths are in metres."""

    number: int
    height: float
    sleeve: float = 0.0
    rise: float = 0.0


def acting(shares: Iterable[tuple[float, float]], otherwise: float) -> Acting:
    """From pairs of a number of strands and their height. `otherwise` is the height of none."""
    listed = list(shares)
    total = sum(number for number, _ in listed)
    height = sum(number * y for number, y in listed) / total if total else otherwise
    return Acting(round(total) if abs(total - round(total)) < 1e-9 else total, length(height))


@dataclass(frozen=True)
class Strands:
    pattern: Pattern
    span: Span
    outline: Outline
    first_row: Quantity
    pitch: Quantity
    transfer_length: Quantity
    # From each end of the girder to its hold-down.
    harp_point: Quantity

    cited_as = "Strand pattern"
    is_symmetric = True
    is_post_tensioned = False

    def __post_init__(self) -> None:
        if fault := self.pattern.fault():
            raise ScriptError(fault)
        if any(2 * each >= self.span.girder_length for each in self.pattern.debond_lengths):
            raise ScriptError("a debonded length reaches midspan. Shorten it.")
        if self.pattern.harped and self.rise < 0:
            raise ScriptError("the harped strands would fall towards the ends. Raise them.")
        upper, highest = self.pattern.upper_height, self.row_height(self.pattern.filled_rows[-1])
        if upper and upper.value < max(highest + self.pitch.value - NEAR, self.outline.web_top):
            raise ScriptError(
                "the top strands must lie in the top flange, above the other rows. "
                "Their height is measured from the soffit."
            )

    def __deepcopy__(self, _: Any) -> Self:
        return self

    def count(self) -> int:
        return self.pattern.count

    def first_moment(self) -> Quantity:
        """Σ N y at midspan."""
        return length(sum(group.number * group.height for group in self.groups)).to(short_unit())

    def longest_sleeve(self) -> Quantity:
        return self.pattern.debond_lengths[-1]

    def row_height(self, row: int) -> float:
        return self.first_row.value + (row - 1) * self.pitch.value

    @cached_property
    def rise(self) -> Quantity:
        top = self.pattern.harped_top
        return length(top.value - self.row_height(self.pattern.filled_rows[-1]) if top else 0)

    @cached_property
    def groups(self) -> list[Group]:
        pattern, found = self.pattern, []
        for row, count in enumerate(pattern.rows, 1):
            y, straight = self.row_height(row), pattern.straight_in(row)
            found.append(Group(straight - pattern.debonded_in(row), y))
            found += [Group(d.number, y, d.length.value) for d in pattern.debonded if d.row == row]
            found.append(Group(count - straight, y, rise=self.rise.value))
        if pattern.upper_height:
            found.append(Group(pattern.upper, pattern.upper_height.value))
        return [group for group in found if group.number]

    @cached_property
    def _known(self) -> dict[tuple[str, float, float], Acting]:
        """The chapters ask for the number and for the height apart, at every station."""
        return {}

    def _at(self, x: Quantity) -> list[tuple[Group, float, float]]:
        """Each group, with how far it has been bonded and its height."""
        z = self.span.from_nearer_end(x)
        lifted = max(1 - z / self.harp_point.value, 0) if self.pattern.harped else 0
        return [(g, z - g.sleeve, g.height + g.rise * lifted) for g in self.groups]

    def _transferred(self, bond: float) -> float:
        return min(max(bond / self.transfer_length.value, 0), 1)

    def stressing(self, x: Quantity, *, at_once: bool = False) -> Acting:
        """The strands that load the concrete, each in proportion to the force that it has."""
        if (key := ("stressing", x.value, at_once)) not in self._known:
            share = (lambda bond: float(bond > -NEAR)) if at_once else self._transferred
            found = self._at(x)
            shares = ((g.number * share(bond), y) for g, bond, y in found)
            self._known[key] = acting(shares, found[0][2])
        return self._known[key]

    def bonded(self, x: Quantity, below: Quantity) -> Acting:
        if (key := ("bonded", x.value, below.value)) not in self._known:
            found = [(g.number * (bond > NEAR or not g.sleeve), y) for g, bond, y in self._at(x)]
            shares = ((n, y) for n, y in found if y <= below.value)
            self._known[key] = acting(shares, self.first_row.value)
        return self._known[key]

    def first_in_full(self, *, at_once: bool) -> Quantity:
        """The station at which the strands that are bonded at the end have all their force."""
        reach = min(self.transfer_length, self.span.girder_length / 2)
        return self.span.girder_start + (0 * reach if at_once else reach)

    def _developing(
        self, x: Quantity, rule: Development
    ) -> Iterator[tuple[int, float, float, float]]:
        """Each group that counts: its number, height, bonded length and share developed."""
        l_t, at_transfer = self.transfer_length.value, rule.share_at_transfer
        for group, bond, y in self._at(x):
            l_d = rule.lengths[group.sleeve > 0].value
            beyond = min(max((bond - l_t) / max(l_d - l_t, NEAR), 0), 1)
            share = at_transfer * self._transferred(bond) + (1 - at_transfer) * beyond
            if y <= rule.below.value:
                yield group.number, y, max(bond, 0), share

    def developed(self, x: Quantity, rule: Development) -> Acting:
        """The fully developed strands that those at the station are worth."""
        shares = ((number * share, y) for number, y, _, share in self._developing(x, rule))
        return acting(shares, self.first_row.value)

    def layers(self, x: Quantity, rule: Development | None = None) -> list[Layer]:
        """Every group, however high it lies. With no `rule` they are all fully developed."""
        if rule is None:
            return [Layer(group.number, y) for group, _, y in self._at(x)]
        every = self._developing(x, rule._replace(below=self.outline.depth))
        return [Layer(number, y, share) for number, y, _, share in every]

    def lowest(self, x: Quantity) -> Quantity:
        return length(min(layer.height for layer in self.layers(x)))

    def bends_sharply(self, x: Quantity) -> bool:
        """Whether the station is at a hold-down."""
        away = abs(self.span.from_nearer_end(x) - self.harp_point.value)
        return bool(self.pattern.harped) and away < 10 * NEAR

    def development_table(self, x: Quantity, rule: Development) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = [
            {"N": N, "y": length(y), "l_b": length(bond).to(long_unit()), "r": r, "N·r": N * r}
            for N, y, bond, r in self._developing(x, rule)
        ]
        return [*rows, {key: sum(row[key] for row in rows) for key in ("N", "N·r")}]

    def lifting(self, x: Quantity) -> float:
        """The number of sloping strands times the sine of their slope."""
        z, run, rise = self.span.from_nearer_end(x), self.harp_point.value, self.rise.value
        if not self.pattern.harped or z > run - NEAR:
            return 0.0
        return self.pattern.harped * self._transferred(z) * rise / (run**2 + rise**2) ** 0.5

    def points(self) -> list[tuple[Quantity, str]]:
        marks = [(self.transfer_length, "transfer")]
        for each in self.pattern.debond_lengths:
            marks += [(each, "debond"), (each + self.transfer_length, "transfer")]
        marks += [(self.harp_point, "harp")] if self.pattern.harped else []
        within = [mark for mark in marks if 2 * mark[0] <= self.span.girder_length]
        return [point for mark in within for point in self.span.from_both_ends(*mark)]

    def columns(self, row: int) -> list[float]:
        count = self.pattern.rows[row - 1]
        return [(index - (count - 1) / 2) * self.pitch.value for index in range(count)]

    def upper_columns(self) -> list[float]:
        """The top strands leave the middle free for any harped ones."""
        first = 1.5 if self.pattern.harped else 0.5
        right = [(first + index) * self.pitch.value for index in range(self.pattern.upper // 2)]
        return [*(-z for z in reversed(right)), *right]

    def least_clearance(self) -> Quantity:
        """From the centre of any strand to the nearest face, at midspan or on the way up."""
        rows = self.pattern.filled_rows
        places = [(self.columns(row)[-1], self.row_height(row)) for row in rows]
        if self.pattern.harped:
            lowest = self.row_height(self.pattern.harped_rows[0])
            top = self.row_height(rows[-1]) + self.rise.value
            in_web = min(max(self.outline.web_bottom, lowest), top)
            places += [(self.pitch.value / 2, y) for y in (in_web, top)]
        if upper := self.pattern.upper_height:
            places += [(z, upper.value) for z in self.upper_columns()]
        return length(min(self.outline.clearance(z, y) for z, y in places))

    def least_side_clearance(self) -> Quantity:
        """From the outer strand of the bottom row to the side of the flange."""
        outer = self.columns(self.pattern.filled_rows[0])[-1]
        return length(self.outline.bottom_width.value / 2 - outer)

    def sleeves(self, *, apart: bool, clear_of_web: bool = False) -> dict[Any, Quantity] | None:
        """The debonded length at each (row, column), or None if the rules leave too few places.

        The layout is symmetric, and keeps the outermost strand of each row bonded.
        """
        placed: dict[Any, Quantity] = {}
        web = self.outline.web.value / 2 if clear_of_web else -1
        for row, count in enumerate(self.pattern.rows, 1):
            columns = self.columns(row)
            inner = self.pitch.value * 0.75 if self.pattern.straight_in(row) < count else -1
            free = [i for i in range(1, (count + 1) // 2) if abs(columns[i]) > max(web, inner)]
            for debond in (debond for debond in self.pattern.debonded if debond.row == row):
                wanted = debond.number
                for index in sorted(free, key=lambda i: self._touches(placed, row, i)):
                    pair = {index, count - 1 - index}
                    crowded = self._touches(placed, row, index) or count - 1 - 2 * index == 1
                    is_wanted = len(pair) <= wanted and wanted % 2 >= len(pair) % 2
                    if is_wanted and (row, index) not in placed and not (apart and crowded):
                        placed |= {(row, i): debond.length for i in pair}
                        wanted -= len(pair)
                if wanted:
                    return None
        return placed

    def _touches(self, placed: dict[Any, Quantity], row: int, index: int) -> bool:
        z, pitch = self.columns(row)[index], self.pitch.value
        apart = (abs(self.columns(r)[i] - z) / pitch + abs(r - row) for r, i in placed)
        return any(distance < 1.01 for distance in apart)

    def in_words(self) -> str:
        """The pattern, to follow its number of strands."""
        pattern = self.pattern
        kinds = {"harped": pattern.harped, "debonded": pattern.debonded_count}
        of_them = "".join(f" ({count} {kind})" for kind, count in kinds.items() if count)
        upper = f", and {pattern.upper} in the top flange" if pattern.upper else ""
        return f"in rows of {' + '.join(map(str, pattern.rows))}{of_them}{upper}"

    def schedule(self) -> list[dict[str, Any]]:
        """A row for each group of strands."""
        rows: list[dict[str, Any]] = []
        for group in self.groups:
            kind = "debonded" if group.sleeve else "harped" if group.rise else "straight"
            row = {"Strands": kind, "N": group.number, "y": length(group.height)}
            row["N·y"] = length(group.number * group.height)
            if self.pattern.harped:
                row["y_end"] = length(group.height + group.rise)
            if self.pattern.debonded:
                row["Debonded for"] = length(group.sleeve).to(long_unit()) if group.sleeve else None
            rows.append(row)
        return rows

    def schedule_key(self) -> dict[str, str]:
        key = {"N": "number of strands", "y": "their height at midspan"}
        key |= {"y_end": "at the girder's ends"} if self.pattern.harped else {}
        return key | ({"Debonded for": "from each end"} if self.pattern.debonded else {})

    def sleeve_terms(self, centroid: Quantity) -> Quantity:
        """Σ N e l² over the debonded strands: what their sleeves take from the camber."""
        terms = (g.number * (centroid.value - g.height) * g.sleeve**2 for g in self.groups)
        return sum(terms) * length(1) ** 3
