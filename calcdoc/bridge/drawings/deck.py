"""A deck's steel, to scale. Each function returns what `figure` takes."""

from collections.abc import Callable
from typing import Any, NamedTuple

from calcdoc.bridge.drawings.sketch import QUIET, Sketch
from calcdoc.bridge.girders.catalogue import Bar
from calcdoc.units import Quantity


class Layer(NamedTuple):
    bar: Bar
    spacing: Quantity

    def __str__(self) -> str:
        return f"{self.bar} at {self.spacing}"


def four_layers(
    thickness: Quantity,
    covers: tuple[Quantity, Quantity],
    transverse: tuple[Layer, Layer],
    longitudinal: tuple[Layer, Layer],
) -> Callable[[], Any]:
    """Each pair is the top and then the bottom. The view is along the bridge."""

    def draw() -> Any:
        h = thickness.value
        width = 2.2 * max(2 * h, *(layer.spacing.value for layer in longitudinal))
        sketch = Sketch((-0.14 * width, -0.45 * h), (1.2 * width, 1.45 * h), height=2)
        point = sketch.point
        sketch.axes.fill((0, width, width, 0), (0, 0, h, h), fc="#e4e4e4", ec="none")
        for face, inward, cover, across, along in zip(
            (h, 0), (-1, 1), covers, transverse, longitudinal, strict=True
        ):
            sketch.line([(0, face), (width, face)], 0.7)
            d_across, d_along = across.bar.diameter.value, along.bar.diameter.value
            y = face + inward * (cover.value + d_across / 2)
            sketch.line([(0, y), (width, y)], d_across / point, "#7b8da1", solid_capstyle="butt")
            inner, step = y + inward * (d_across + d_along) / 2, along.spacing.value
            places = [step * (index + 0.5) for index in range(int(width / step + 0.45))]
            for z in places:
                sketch.bar((z, inner), d_along)
            outside = face - inward * 12 * point
            sketch.callout((0.04 * width, y), (0.06 * width, outside), f"{across}, across")
            tip = min(places, key=lambda z: abs(z - 0.55 * width))
            sketch.callout((tip, inner), (tip + 0.02 * width, outside), f"{along}, along")
            low, high = sorted((face, face + inward * cover.value))
            sketch.upright(width + 8 * point, low, high, f"{cover} cover", side=1)
        sketch.upright(-8 * point, 0, h, thickness)
        return sketch.figure

    return draw


def overhang_sections(
    overhang: Quantity, thickness: Quantity, barrier: tuple[Quantity, Quantity], to_B: Quantity
) -> Callable[[], Any]:
    """`barrier` is its base's width and its height. `to_B` is from the girder's centre."""

    def draw() -> Any:
        reach, h = overhang.value, thickness.value
        base, top = barrier[0].value, h + barrier[1].value
        sketch = Sketch((-0.35 * reach, -0.55 * top), (1.35 * reach, 1.05 * top), height=1.9)
        point, end = sketch.point, 1.2 * reach
        sketch.shape([(0, 0), (end, 0), (end, h), (0, h)])
        sketch.shape([(0, h), (base, h), (base / 2, top), (0, top)], "white")
        sketch.arrow((base / 2 + 30 * point, 0.95 * top), (base / 2 + 2 * point, 0.95 * top))
        for x, name in ((base, "A"), (max(reach - to_B.value, base), "B")):
            sketch.line([(x, -4 * point), (x, h + 10 * point)], 0.8, ls="--")
            sketch.text((x + (4 if name == "B" else -4) * point, -5 * point), name, up="top")
        sketch.line([(reach, -30 * point), (reach, h + 16 * point)], 0.6, QUIET, ls="-.")
        sketch.text((reach, h + 18 * point), "girder")
        sketch.across(0, reach, -28 * point, overhang)
        sketch.upright(-8 * point, h, top, barrier[1])
        return sketch.figure

    return draw
