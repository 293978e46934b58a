"""The table of parts from which a section's properties add up."""

from collections.abc import Mapping

from calcdoc import table
from calcdoc.units import Quantity

_KEY = {
    "A": "area",
    "y": "depth to its centroid",
    "I_o": "its own second moment",
    "d": "from the centroid of the whole",
}


def table_of_parts(
    parts: Mapping[str, tuple[Quantity, Quantity, Quantity]], y_c: Quantity, title: str
) -> None:
    """Each part has an area, a depth to its centroid and a second moment. `y_c` is the whole's."""
    table(
        [[name, *properties] for name, properties in parts.items()],
        title,
        columns=["Part", "A", "y", "I_o"],
        key=_KEY,
        formulas={
            "A·y": lambda A, y: A * y,
            "d": lambda y: abs(y - y_c),
            "A·d²": lambda A, d: A * d**2,
            "I": lambda I_o, A, d: I_o + A * d**2,
        },
        totals=["A", "I_o", "A·y", "A·d²", "I"],
    )
