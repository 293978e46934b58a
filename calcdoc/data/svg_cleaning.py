"""Reads an SVG file, and leaves in it only what can be drawn without anything outside it."""

import base64
import binascii
import io
import re
from urllib.parse import unquote_to_bytes
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from calcdoc.errors import ScriptError
from calcdoc.files import limits

SVG = "http://www.w3.org/2000/svg"
_LINKS = ("href", "{http://www.w3.org/1999/xlink}href")
_DEEPEST = 200
_FONT = re.compile(r"(?i)(\bfont(?:-family)?\s*:[^;}!]*[^;}!\s])")
_NOT_AN_IMAGE = "cannot be read as an image: {}. Use a PNG, JPEG, SVG or PDF file."


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def cleaned(data: bytes) -> Element:
    """Messages follow the file's name."""
    # Illustrator names its namespaces by entities. Any other kind can grow, or read a file.
    declared = re.findall(rb"<!ENTITY([^>]*)>", data.replace(b"\0", b""))
    if not all(re.fullmatch(rb"""\s+\w+\s+["'][^&%<]{0,200}["']\s*""", each) for each in declared):
        raise ScriptError("declares XML entities that are not plain text. Export it as plain SVG.")
    if declared and 200 * data.count(b"&") > limits.SVG_BYTES:
        raise ScriptError("uses too many XML entities. Export it as plain SVG.")
    try:
        root = ElementTree.fromstring(data.lstrip())
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise ScriptError(_NOT_AN_IMAGE.format(error)) from None
    if local_name(root.tag) != "svg":
        raise ScriptError(_NOT_AN_IMAGE.format("it is not SVG"))
    _require_bounded(root)
    for element in list(root.iter()):
        if "}" not in element.tag:
            element.tag = f"{{{SVG}}}{element.tag}"
        _clean(element)
    return root


def _link(element: Element) -> str:
    return next(filter(None, map(element.get, _LINKS)), "").strip()


def _require_bounded(root: Element) -> None:
    """Each <use> counts for all that it repeats."""
    named = {f"#{each.get('id')}": each for each in root.iter() if each.get("id")}
    counts: dict[Element, int] = {}

    def count(element: Element, depth: int) -> int:
        if depth > _DEEPEST:
            raise ScriptError(f"is nested more than {_DEEPEST} deep, or repeats itself for ever.")
        if element not in counts:
            used = named.get(_link(element)) if local_name(element.tag) == "use" else None
            parts = [*element, *([] if used is None else [used])]
            counts[element] = 1 + sum(count(part, depth + 1) for part in parts)
        return counts[element]

    if count(root, 0) > limits.SVG_ELEMENTS:
        raise ScriptError(f"has more than the limit of {limits.SVG_ELEMENTS} elements.")


def _clean(element: Element) -> None:
    kind, link = local_name(element.tag), _link(element)
    for name in [name for name in element.attrib if local_name(name) == "href"]:
        del element.attrib[name]
    if link.startswith("#") and kind != "image":
        element.set("href", link)
    elif link.startswith("data:") and kind in ("image", "feImage"):
        element.set("href", _embedded(link))
    elif link and kind in ("image", "feImage", "use"):
        raise ScriptError(
            f"takes a part from outside itself, '{link[:60]}'. Embed that part in it."
        )
    if kind == "feImage" and link.startswith("#"):
        del element.attrib["href"]  # resvg takes it for a file's name if nothing has that id
    for child in list(element):
        name = local_name(child.tag)
        is_lost = name == "flowRoot" or (name == "foreignObject" and kind != "switch")
        if is_lost and "".join(child.itertext()).strip():
            raise ScriptError(
                f"has text in a <{name}>, which cannot be drawn. Export it with plain text, or as "
                "PDF."
            )
        if name in ("script", "foreignObject"):
            element.remove(child)
    _name_a_known_font(element, kind)


def _embedded(link: str) -> str:
    """Pixels alone, since another SVG within it could name files in its turn."""
    from PIL import Image

    header, _, content = link.partition(",")
    try:
        data = unquote_to_bytes(content)
        data = base64.b64decode(data) if header.endswith("base64") else data
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "WEBP")) as image:
            kind = "jpeg" if image.format == "MPO" else str(image.format).lower()
    except (OSError, binascii.Error, Image.DecompressionBombError):
        raise ScriptError("holds an image that is not a readable PNG, JPEG, GIF or WebP.") from None
    return f"data:image/{kind};base64,{base64.b64encode(data).decode()}"


def _name_a_known_font(element: Element, kind: str) -> None:
    """Text in a font that is not at hand is set in the like of it."""

    def with_fallback(fonts: str) -> str:
        is_mono = re.search(r"(?i)mono|courier|consol", fonts)
        is_serif = re.search(r"(?i)times|roman|georgia|cambria|(?<!sans.)serif", fonts)
        generic = "monospace" if is_mono else "serif" if is_serif else "sans-serif"
        return fonts if fonts.endswith("inherit") else f"{fonts}, {generic}"

    def in_css(css: str) -> str:
        return _FONT.sub(lambda found: with_fallback(found[0]), css)

    if fonts := element.get("font-family"):
        element.set("font-family", with_fallback(fonts))
    if style := element.get("style"):
        element.set("style", in_css(style))
    if kind == "style" and element.text:
        element.text = in_css(element.text)
