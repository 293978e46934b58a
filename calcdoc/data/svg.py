"""Draws an SVG file as pixels, so that nothing of it but its looks gets into a book."""

import io
import re
import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from calcdoc.data.svg_cleaning import SVG, cleaned, local_name
from calcdoc.errors import ScriptError
from calcdoc.files import limits
from calcdoc.files.store import digest
from calcdoc.model import Picture

# Pixels along the longer side, which is about 450 to the inch across a sheet.
_MOST_PIXELS = 2800
_FINEST = 600
_INCHES = {"": 1 / 96, "px": 1 / 96, "pt": 1 / 72, "pc": 1 / 6, "in": 1, "cm": 1 / 2.54}
_INCHES |= {"mm": 1 / 25.4, "em": 1 / 6, "ex": 1 / 12}
_FAMILIES = ("DejaVuSans*.ttf", "DejaVuSerif*.ttf", "STIXGeneral*.ttf")


def svg_picture(data: bytes, name: str) -> Picture:
    if len(data) > limits.SVG_BYTES:
        raise ScriptError(f"'{name}' is over the limit of {limits.SVG_BYTES // 10**6} MB for SVG.")
    try:
        png = _drawn(data)
    except ScriptError as error:
        raise ScriptError(f"'{name}' {error}") from None
    # Git may change a text's line ends.
    return Picture(png, ".png", (("image", digest(data.replace(b"\r\n", b"\n"))[:12]),))


@lru_cache(maxsize=32)
def _drawn(data: bytes) -> bytes:
    import resvg_py
    from PIL import Image

    root = cleaned(data)
    _require_letters(root)
    width, height = _inches(root)
    longest = max(width, height)
    # A drawing larger than any sheet is reduced anyway, and TeX cannot measure the largest.
    resolution = round(min(_FINEST, _MOST_PIXELS / min(longest, 12)))
    pixels = resolution * min(longest, 12) / longest
    if not root.get("viewBox"):
        root.set("viewBox", f"0 0 {width * 96} {height * 96}")
    root.set("width", str(max(round(width * pixels), 1)))
    root.set("height", str(max(round(height * pixels), 1)))
    ElementTree.register_namespace("", SVG)
    try:
        png = resvg_py.svg_to_bytes(
            svg_string=ElementTree.tostring(root, "unicode"),
            background="white",
            dpi=96,
            # The machine's own fonts would make the book differ from one machine to the next.
            skip_system_fonts=True,
            font_files=_fonts(),
            font_family="DejaVu Sans",
            sans_serif_family="DejaVu Sans",
            serif_family="STIXGeneral",
            cursive_family="DejaVu Sans",
            fantasy_family="DejaVu Sans",
            monospace_family="DejaVu Sans Mono",
        )
    except (ValueError, RuntimeError, RecursionError) as error:
        raise ScriptError(f"cannot be drawn: {error}.") from None
    saved = io.BytesIO()
    with Image.open(io.BytesIO(png)) as image:
        image.convert("RGB").save(saved, "PNG", dpi=(resolution, resolution))
    return saved.getvalue()


def _inches(root: Element) -> tuple[float, float]:
    """Its own size, or else that of its view."""
    number = r"\+?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?"
    sides = []
    for side in ("width", "height"):
        found = re.fullmatch(rf"\s*({number})\s*([a-z]*)\s*", root.get(side, ""))
        sides.append(float(found[1]) * _INCHES.get(found[2], 0) if found else 0)
    width, height = sides
    view = [float(each) / 96 for each in re.findall(number, root.get("viewBox", ""))][2:]
    if len(view) == 2 and all(view) and not (width and height):
        scale = width / view[0] or height / view[1] or 1
        width, height = view[0] * scale, view[1] * scale
    if not (1e-3 < width < 1e9 and 1e-3 < height < 1e9):
        raise ScriptError("has no size. Give its <svg> a viewBox, or a width and a height.")
    return width, height


@cache
def _fonts() -> list[str]:
    """Those that matplotlib carries, found without importing it."""
    package = find_spec("matplotlib")
    assert package and package.origin
    folder = Path(package.origin).parent / "mpl-data" / "fonts" / "ttf"
    files = (file for family in _FAMILIES for file in sorted(folder.glob(family), reverse=True))
    return [str(file) for file in files if "Display" not in file.name]


def _require_letters(root: Element) -> None:
    texts = ("".join(each.itertext()) for each in root.iter() if local_name(each.tag) == "text")
    letters = {c for text in texts for c in text if unicodedata.category(c)[0] not in "CZ"}
    missing = {ord(letter) for letter in letters if not letter.isascii()}
    for file in _fonts() if missing else ():
        from fontTools.ttLib import TTFont

        with TTFont(file, lazy=True) as font:
            if not (missing := missing - font.getBestCmap().keys()):
                return
    if missing:
        raise ScriptError(
            f"has the character '{chr(min(missing))}', which calcdoc's fonts lack. Export it with "
            "its text as outlines, or as PDF."
        )
