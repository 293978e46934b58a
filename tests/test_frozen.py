import pickle
from dataclasses import field, replace

from calcdoc.frozen import frozen


@frozen
class Point:
    x: int
    note: str = field(default="", compare=False)
    words: dict = field(default_factory=dict, hash=False, repr=False)


@frozen
class Other(Point):
    pass


def test_equal_fields_make_equal_values():
    assert Point(1, "a") == Point(1, "b") != Point(2)
    assert Point(1) != Point(1, words={"a": "b"})
    assert Point(1) != Other(1)
    assert len({Point(1), Point(1, "b"), Point(2)}) == 2


def test_it_is_still_a_dataclass():
    point = pickle.loads(pickle.dumps(replace(Point(1), note="a")))
    assert repr(point) == "Point(x=1, note='a')"
