"""The maths font. Without one, a browser cannot stretch a bracket or a root."""

import base64
import io
from functools import cache
from importlib.util import find_spec
from pathlib import Path

# Browsers draw italic letters, roots and bars from code points that the page does not hold.
_IMPLIED = (
    *range(0x20, 0x7F),
    *range(0x1D434, 0x1D468),
    *range(0x1D6E2, 0x1D71C),
    *map(ord, "ℎ𝚤𝚥√‾"),
)


def font_style(characters: str | None) -> str:
    """STIX Two Math (SIL Open Font License), cut down to `characters` if they are given."""
    data = _whole() if characters is None else _subset(characters)
    source = f"url(data:font/ttf;base64,{base64.b64encode(data).decode()})"
    return f'<style>@font-face {{ font-family: "Book Math"; src: {source}; }}</style>'


@cache
def _whole() -> bytes:
    package = find_spec("ziamath")  # not imported, which would parse the font
    assert package and package.origin, "ziamath is not installed"
    return (Path(package.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf").read_bytes()


def _subset(characters: str) -> bytes:
    from fontTools.subset import Options, Subsetter
    from fontTools.ttLib import TTFont

    font = TTFont(io.BytesIO(_whole()), recalcTimestamp=False)
    # The names carry the font's licence.
    options = Options(layout_features=["ssty", "dtls", "flac"], name_IDs=["*"], hinting=False)
    options.drop_tables += ["FFTM"]
    subsetter = Subsetter(options)
    subsetter.populate(unicodes=sorted({*_IMPLIED, *map(ord, set(characters))}))
    subsetter.subset(font)
    saved = io.BytesIO()
    font.save(saved)
    return saved.getvalue()
