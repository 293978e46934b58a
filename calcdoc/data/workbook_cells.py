"""A workbook's cell as text, with all its figures and with what its format says of it."""

import datetime
import re
from decimal import Decimal
from functools import lru_cache
from typing import Any

from calcdoc.data.cells import Dated, Stored, Unusable
from calcdoc.units.parse import parse_unit, resembles_unit
from calcdoc.units.quantity import UnitError

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^]]*\]|(°)')


def unusable(text: str, why: str) -> Unusable:
    cell = Unusable(text)
    cell.why = why
    return cell


def cell_text(cell: dict[str, Any], number_format: str, address: str) -> str:
    value = cell["value"]
    if cell["data_type"] == "e":
        return unusable(str(value), f"cell {address} holds the error {value}.")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Dated(str(value).removesuffix(" 00:00:00"))
    if not isinstance(value, int | float):
        return " ".join(str(value or "").replace("_x000D_", " ").split())
    digits, unit = _read_format(number_format)
    number = Decimal(f"{value:.15g}")  # as many figures as a spreadsheet shows
    if re.search(r"[0#],+(?![0#,])", digits):
        why = f"cell {address} is formatted to show thousands of its value. Use a plain format."
        return unusable(str(value), why)
    if "%" in digits:
        return Stored(f"{(number * 100).normalize():f} %")
    text = f"{number:f}" if abs(number.adjusted()) < 16 else str(number)
    if zeros := re.fullmatch(r"(0+)(?:\.(0+))?", digits):  # 007 and 1.10 may be marks
        places = len(zeros[2] or "")
        padded = f"{number:0{len(digits)}.{places}f}"
        text = padded if Decimal(padded) == number and (places or len(digits) > 1) else text
    return Stored(f"{text} {unit}".strip())


@lru_cache(maxsize=256)
def _read_format(number_format: str) -> tuple[str, str]:
    """Its digits, and the unit that it shows after them, as 0.0 "kN" does."""
    first = number_format.split(";")[0]
    after = re.split(r"General|[0#?](?![^\"]*\"(?:[^\"]*\"[^\"]*\")*[^\"]*$)", first)[-1]
    words = "".join(part for found in _LITERAL.findall(after) for part in found).strip()
    try:
        is_unit = words == "%" or bool(words and parse_unit(words))
    except UnitError:
        is_unit = resembles_unit(words)  # and is refused as misspelt
    return _LITERAL.sub("", first).strip(), words if is_unit else ""
