"""Where the bars of a beam lie."""

from collections.abc import Sequence

from calcdoc.errors import ScriptError
from calcdoc.units import Quantity


def layer_heights(counts: Sequence[int], y_1: Quantity, pitch: Quantity) -> list[Quantity]:
    """Heights above the soffit, for layers that are listed from the bottom up."""
    if list(counts) != sorted(counts, reverse=True) or counts[0] < 2:
        raise ScriptError(
            f"the layers {list(counts)} cannot be built. List them from the bottom up: the first "
            "needs two bars or more, and none may have more than the one below it."
        )
    return [y_1 + index * pitch for index in range(len(counts))]


def columns_used(count: int, columns: int) -> list[int]:
    """Which of the bottom layer's bars an upper layer stands over: the outermost first."""
    by_distance = sorted(range(columns), key=lambda column: -abs(column - (columns - 1) / 2))
    if count % 2 and columns // 2 not in by_distance[: count - 1]:
        return sorted([*by_distance[: count - 1], columns // 2])
    return sorted(by_distance[:count])


def bar_layouts(room: Quantity, d_b: Quantity, gap: Quantity, most_layers: int) -> list[list[int]]:
    """From the fewest bars up, each in as few layers as fit. No layer has a lone bar."""
    across = max(int((room + gap) / (d_b + gap) + 1e-9), 2)
    layouts = []
    for total in range(2, across * max(most_layers, 1) + 1):
        layers = [across] * (total // across) + [total % across] * bool(total % across)
        if layers[-1] == 1 and across > 2:
            layers[-2:] = [across - 1, 2]
        if layers[-1] > 1:
            layouts.append(layers)
    return layouts
