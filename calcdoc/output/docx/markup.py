"""The few WordprocessingML elements that everything else is made of. Lengths are in twips."""

from html import escape

MILLIMETRE = 1440 / 25.4
POINT = 20
FAIL = "9B1C1C"


def tag(element: str, /, *content: str, **attributes: object) -> str:
    """The attributes take the element's own prefix, which is w: unless it has another."""
    prefix, _, name = element.rpartition(":")
    prefix = prefix or "w"
    written = "".join(
        f' {prefix}:{key}="{escape(str(value))}"' for key, value in attributes.items()
    )
    return f"<{prefix}:{name}{written}>{''.join(content)}</{prefix}:{name}>"


def run(text: str, properties: str = "") -> str:
    return tag("r", tag("rPr", properties), f'<w:t xml:space="preserve">{escape(str(text))}</w:t>')


def styled(name: str) -> str:
    return tag("rStyle", val=name)


TAB = tag("r", tag("tab"))


def field(instruction: str, shown: str = "") -> str:
    """`shown` stands until Word works the field out."""
    begin, middle, end = (tag("fldChar", fldCharType=kind) for kind in ("begin", "separate", "end"))
    code = f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>'
    return tag("r", begin) + tag("r", code) + tag("r", middle) + run(shown) + tag("r", end)


def paragraph(
    style: str,
    *content: str,
    keep: bool = False,
    numbering: str = "",
    changed: bool = False,
    indent: float | None = None,
    align: str = "",
    last: str = "",
) -> str:
    """`keep` holds it on the sheet of what follows. Word insists on this order of properties."""
    properties = (
        tag("pStyle", val=style),
        tag("keepNext") * keep,
        numbering,
        tag("pBdr", CHANGE_BAR) * changed,
        "" if indent is None else tag("ind", left=round(indent)),
        align and tag("jc", val=align),
        last,
    )
    return tag("p", tag("pPr", *properties), *content)


CHANGE_BAR = tag("right", val="single", sz=18, space=4, color="000000")


def cell(content: str, width: float, *, span: int = 1, borders: str = "", align: str = "") -> str:
    properties = (
        tag("tcW", w=round(width), type="dxa"),
        tag("gridSpan", val=span) * (span > 1),
        borders and tag("tcBorders", borders),
        align and tag("vAlign", val=align),
    )
    return tag("tc", tag("tcPr", *properties), content or paragraph("Cell"))


def row(*cells: str, heading: bool = False) -> str:
    return tag("tr", tag("trPr", tag("cantSplit"), tag("tblHeader") * heading), *cells)


def table(style: str, widths: list[float], rows: list[str], indent: float = 0) -> str:
    properties = (
        tag("tblStyle", val=style),
        tag("tblW", w=round(sum(widths)), type="dxa"),
        tag("tblInd", w=round(indent), type="dxa"),
        tag("tblLayout", type="fixed"),
    )
    grid = tag("tblGrid", *(tag("gridCol", w=round(width)) for width in widths))
    return tag("tbl", tag("tblPr", *properties), grid, *rows)


# Word joins two tables that have no paragraph between them.
GAP = paragraph("Gap")
