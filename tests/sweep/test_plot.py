import io

from PIL import Image

from calcdoc.sweep.jobs import Outcome
from calcdoc.sweep.plot import figure_of, plot_file
from calcdoc.sweep.table import Column, Table

OUTCOMES = [
    Outcome("NOT OK", utilisation=1.2),
    Outcome("OK", utilisation=0.3),
    Outcome("ERROR"),
    Outcome("OK", utilisation=0.2),
]
SPANS, GRADES = Column("L", [8.0, 4.0, 8.0, 4.0], "m"), Column("grade", ["$A", "$A", "B$", "B$"])


def test_a_line_for_each_series_and_marks_for_trouble():
    results = [Column("M", [80.0, 20.0, None, 10.0], "kN·m"), Column("label", list("abcd"))]
    table = Table([], [GRADES, SPANS], results, OUTCOMES, [])
    figure = figure_of(table, "Beam")
    top, bottom = figure.axes
    first, second, failing = top.lines[:3]
    assert first.get_xydata().tolist() == [[4, 0.3], [8, 1.2]]
    assert failing.get_xydata().tolist() == [[8, 1.2]]
    assert first.get_marker() != second.get_marker()
    assert (bottom.get_xlabel(), bottom.get_ylabel()) == ("L (m)", "M (kN·m)")
    legend = [text.get_text() for text in figure.legends[0].get_texts()]
    assert legend == ["grade = $A", "grade = B$", "A check fails", "A case has an error"]
    red, green, blue = Image.open(io.BytesIO(plot_file(table, "$^$", ""))).convert("RGB").split()
    assert red.tobytes() == green.tobytes() == blue.tobytes()


def test_unrelated_bridges_are_not_joined():
    table = Table([], [SPANS, Column("w", [1.0, 1.0, 3.0, 4.0])], [], OUTCOMES, [])
    (axes,) = figure_of(table, "Inventory", against="L").axes
    assert (axes.get_xlabel(), axes.lines[0].get_linestyle()) == ("L (m)", "None")


def test_cases_with_no_number_are_named():
    (axes,) = figure_of(Table([], [GRADES], [], OUTCOMES, []), "Beam").axes
    assert axes.get_xticklabels()[2].get_text() == "3: B$"
