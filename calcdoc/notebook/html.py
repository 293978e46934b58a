"""Rewrites as Markdown the HTML that notebooks put in their Markdown cells."""

import re

from calcdoc.notation.symbols import text_in_maths

_ATTRIBUTE = r"""([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))"""
_KEPT = r"```.*?```|`[^`\n]+`|\$\$.+?\$\$|\$[^$\n<]*<[^$\n>]*\$"
_TAG = rf"<(?P<closing>/?)(?P<tag>\w+)(?P<attributes>(?:\s+{_ATTRIBUTE})*)\s*/?>"
_MARKS = {
    **dict.fromkeys(("b", "strong"), "**"),
    **dict.fromkeys(("i", "em"), "*"),
    **dict.fromkeys(("s", "del", "strike"), "~~"),
    **dict.fromkeys(("code", "tt"), "`"),
}
_BLOCKS = ("p", "div", "center", "ul", "ol", "figure", "figcaption", "details", "summary", "hr")
_LAYOUT = ("span", "font", "u", "a", "small", "big", "mark", "ins", "left", "right", "blockquote")
_FLAGS = re.DOTALL | re.IGNORECASE


def as_markdown(text: str) -> str:
    """Code and maths are left alone, and so is what only looks like a tag."""
    for pattern, rewritten in (
        (r"<!--.*?-->|<(?P<hidden>style|script)\b.*?</(?P=hidden)>", _blank),
        (r"<(?P<level>su[bp])>(?P<content>[^<>\n$]*)</(?P=level)>", _raised_or_lowered),
        (r"<table\b.*?</table>", _table),
        (rf"{_TAG}(?P<after>[ \t]*\n?)", _tag),
    ):
        text = re.sub(
            f"(?P<kept>{_KEPT})|{pattern}",
            lambda found: found["kept"] or rewritten(found),  # noqa: B023
            text,
            flags=_FLAGS,
        )
    return text


def _blank(found: re.Match[str]) -> str:
    return "\n" * found[0].count("\n")


def _raised_or_lowered(found: re.Match[str]) -> str:
    sign = "_" if found["level"].lower() == "sub" else "^"
    return f"${{}}{sign}{{{text_in_maths(found['content'])}}}$"


def _table(found: re.Match[str]) -> str:
    rows = [
        [" ".join(cell.replace("|", r"\|").split()) for cell in cells]
        for row in re.findall(r"<tr\b.*?</tr>", found[0], _FLAGS)
        if (cells := re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", row, _FLAGS))
    ]
    # Merged cells would put values under the wrong headings, and pictures need a paragraph.
    if not rows or re.search(r"(?:col|row)span|<img", found[0], _FLAGS):
        return "\n\n" + "\n\n".join("; ".join(row) for row in rows) + "\n\n"
    width = max(map(len, rows))
    rows = [rows[0] + [""] * (width - len(rows[0])), ["---"] * width, *rows[1:]]
    return "\n\n" + "\n".join(f"| {' | '.join(row)} |" for row in rows) + "\n\n"


def _tag(found: re.Match[str]) -> str:
    tag, after = found["tag"].lower(), found["after"]
    line = found.string[found.string.rfind("\n", 0, found.start()) + 1 : found.start()]
    if tag == "img":
        pairs = re.findall(_ATTRIBUTE, found["attributes"])
        given = {name.lower(): "".join(value) for name, *value in pairs}
        return f"![{given.get('alt', '')}](<{given.get('src', '')}>){after}"
    if tag in _MARKS:
        return _MARKS[tag] + (after if found["closing"] else "")
    if tag in _LAYOUT or (tag in ("br", *_BLOCKS) and line.lstrip().startswith(("|", "#"))):
        return (" " if tag == "br" else "") + after
    if tag == "br":
        return "  \n"
    if tag in _BLOCKS:
        return after if "\n" in after and not line.strip() else "\n\n"
    if tag == "li" or re.fullmatch("h[1-6]", tag):
        opening = "- " if tag == "li" else "#" * int(tag[1]) + " "
        return "\n" if found["closing"] else ("\n" if line.strip() else "") + opening
    return found[0]
