"""Principal tension in the web of a prestressed girder, in Service III."""

import inspect
from collections.abc import Callable, Sequence

from calcdoc import calc, either
from calcdoc.bridge.girders.layers import within
from calcdoc.bridge.girders.outline import Outline
from calcdoc.bridge.measures import length
from calcdoc.units import MPa, Quantity, ksi, sqrt


def web_levels(outline: Outline, y_b: Quantity, y_bc: Quantity) -> dict[str, list[Quantity]]:
    """The web's ends and the centroids within it, each with the area and centroid below it."""
    low, high = outline.web_bottom, outline.web_top
    levels: dict[str, list[Quantity]] = {"y": [], "A_y": [], "y_A": []}
    for y in sorted({low, high, *(y.value for y in (y_b, y_bc) if low < y.value < high)}):
        below = within(outline.bands, 0, y)
        size = sum(band.moment(0, 0) for band in below)
        levels["y"].append(length(y))
        levels["A_y"].append(size * length(1) ** 2)
        levels["y_A"].append(length(sum(band.moment(1, 0) for band in below) / size))
    return levels


@calc(ref="@principal_tension")
def principal_tension_limit(f_prime_c: Quantity) -> Quantity:
    """Limit on the principal tension."""
    _unit = either(MPa, ksi)
    return either(0.289, 0.110) * sqrt(f_prime_c / _unit) * _unit


@calc(ref="@principal_tension")
def principal_tension(
    y: Quantity,
    A_y: Quantity,
    y_A: Quantity,
    V_w: Quantity,
    f_b: Quantity,
    f_cen: Quantity,
    f_t: Quantity,
    b_pw: Quantity,
    I_c: Quantity,
    y_bc: Quantity,
    h_g: Quantity,
) -> Quantity:
    Q = A_y * (y_bc - y_A)  # First moment of the area below the level
    tau = V_w * Q / (I_c * b_pw)  # Shear stress
    if y <= y_bc:
        f_x = f_cen + (f_b - f_cen) * (y_bc - y) / y_bc  # Stress along the girder
    else:
        f_x = f_cen + (f_t - f_cen) * (y - y_bc) / (h_g - y_bc)  # Stress along the girder
    f_1 = f_x / 2 + sqrt(f_x**2 / 4 + tau**2)  # Principal tension
    return f_1


def worst_station(
    stations: Sequence[Quantity],
    levels: dict[str, list[Quantity]],
    effects: Sequence[Callable[[Quantity], Quantity]],
    section: Sequence[Quantity],
) -> Quantity:
    """`effects` and `section` are the later arguments of `principal_tension`, in its order."""
    plain = inspect.unwrap(principal_tension)  # only the worst station's working is printed

    def greatest(x: Quantity) -> Quantity:
        there = [effect(x) for effect in effects]
        each = zip(*levels.values(), strict=True)
        return max(plain(*level, *there, *section) for level in each)

    return max(stations, key=greatest) if len(stations) > 1 else stations[0]


worst_station.cited_as = "The worst of the stations checked"  # type: ignore[attr-defined]
