"""Tells marks that look like numbers, such as 007, 1N and 1.10, from numbers."""

import re
from collections import defaultdict

_NAMING = re.compile(
    r"(?i)(?:.*[ _])?(?:marks?|nodes?|id|no\.?|nr\.?|name|label|ref\.?|reference|item|tag|member"
    r"|element|joint|grid|gridline|clause|article)|pile|pier|beam|column|girder|bearing|case"
)
_WITH_A_LETTER = re.compile(r"\d+[A-Z]\d*")
# A few newtons, watts or joules, typed with no space.
_LIKE_A_UNIT = re.compile(r"\d{1,2}[NWJ]")
_DOTTED = re.compile(r"\d+[.,][1-9]\d*")


def are_marks(heading: str, cells: list[str], *, is_first: bool) -> bool:
    """Of a column whose heading has no unit."""
    filled = [cell for cell in cells if cell]
    if any(re.match(r"0\d+$", cell) for cell in filled):
        return True
    if is_naming := bool(_NAMING.fullmatch(heading)):
        dotted = [cell for cell in filled if re.search("[.,]", cell)]
        if all(map(_DOTTED.fullmatch, dotted)) and any(cell.endswith("0") for cell in dotted):
            return True
    if is_naming and any(map(_WITH_A_LETTER.fullmatch, filled)):
        return True
    lettered = [cell for cell in filled if _WITH_A_LETTER.fullmatch(cell)]
    if any(map(_LIKE_A_UNIT.fullmatch, lettered)) and len({c[-1] for c in lettered}) > 1:
        return True
    return is_first and bool(doubt(filled))


def doubt(cells: list[str]) -> str:
    """What reading these cells as numbers would do, if they may well be marks."""
    filled = [cell for cell in cells if cell]
    if filled and all(map(_LIKE_A_UNIT.fullmatch, filled)):
        return f"{filled[0]} is read as {filled[0][:-1]} {filled[0][-1]}"
    spellings = defaultdict(set)
    for cell in filter(_DOTTED.fullmatch, filled):
        spellings[cell.rstrip("0")].add(cell)
    twins = next((sorted(alike) for alike in spellings.values() if len(alike) > 1), None)
    return f"{twins[0]} and {twins[1]} are read as the same number" if twins else ""
