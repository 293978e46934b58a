"""A chapter may keep its flags and its Python names off the page."""

from library.test_cell_formulas import blocks_of, keys

from calcdoc.model import Condition, Step

FLAGS = """
from types import SimpleNamespace
bar = SimpleNamespace(area=200 * mm**2, is_coated=True, cited_as="Catalogue: 15M")
method, n = "general", 3
is_general = method == "general"
if is_general and bar.is_coated and n > 2:
    A = bar.area
if method == "general":
    A_s = n * A
"""


def test_only_comparisons_of_numbers_print(desk):
    blocks = blocks_of(desk, "\n__shows_python__ = False" + FLAGS)
    assert [block.test for block in blocks if isinstance(block, Condition)] == ["n > 2"]
    steps = {block.name: block for block in blocks if isinstance(block, Step)}
    assert list(steps) == ["method", "n", "A", "A_s"]
    assert (steps["A"].line.formula, steps["A"].origin) == (None, ("Catalogue: 15M",))


def test_other_scripts_print_their_flags(desk):
    assert sum(isinstance(block, Condition) for block in blocks_of(desk, FLAGS)) == 3


def test_tables_may_share_the_stations_of_a_value(desk):
    script = """
    @along
    def y(x):
        return 2 * x * len(str(x.value * 1.1))
    @along
    def z(x):
        return 3 * y
    _some, _others = [n * m for n in (1, 3, 10)], [n * m for n in (2, 7, 30, 9)]
    table_along(_some, "Some", y)
    table_along(_others, "Others", y)
    table_along(_some + _others, "All", z)
    """
    assert keys(blocks_of(desk, script)) == [
        "y from the same working as Table 1.1.",
        "z = 3 y. y from Table 1.1; y from Table 1.2.",
    ]
    assert desk.results(script)["audit"]["cells"] == 7
