"""Text and mathematics within a line. Whatever a user typed stays text."""

import base64
from collections.abc import Mapping
from functools import lru_cache
from html import escape

from calcdoc import model
from calcdoc.errors import Location
from calcdoc.model import Target, Text
from calcdoc.output.html.mathml import maths_html
from calcdoc.output.layout.characters import is_followed, printable
from calcdoc.output.layout.rasters import Raster
from calcdoc.output.maths.convert import mathml

_TAGS = {"emphasis": "em", "strong": "strong", "code": "code"}
_NOWHERE = Location("")

# The LaTeX of symbols, each with the key of its definition.
Symbols = tuple[tuple[str, str], ...]


class Inline:
    """`where` is the source of what is being written, for errors."""

    def __init__(self, targets: Mapping[str, Target]) -> None:
        self._targets = targets
        self.where = _NOWHERE

    def escaped(self, text: str) -> str:
        return escape(printable(text, self.where))

    def text(self, text: Text, symbols: Symbols = ()) -> str:
        return "".join(self._part(part, symbols) for part in text)

    def _part(self, part: object, symbols: Symbols) -> str:
        match part:
            case model.Maths(latex, source):
                self.where = source or self.where
                return self.maths(latex, symbols)
            case model.Styled(style, content):
                return f"<{_TAGS[style]}>{self.text(content, symbols)}</{_TAGS[style]}>"
            case model.Link(url, content) if is_followed(url):
                return f'<a href="{self.escaped(url)}" rel="noreferrer">{self.text(content)}</a>'
            case model.Link(_, content):
                return self.text(content)
            case model.Reference(key):
                return self._part(self._targets[key], ())
            case Target(anchor, label):
                return f'<a class="place" href="#{escape(anchor)}">{self.escaped(label)}</a>'
            case model.LineBreak():
                return "<br>"
        return self.escaped(str(part))

    def maths(self, latex: str, symbols: Symbols = (), *, display: bool = False) -> str:
        mathml(printable(latex, self.where), self.where)  # a fault is raised here, with its place
        return _written(latex, symbols, display)

    def image(self, picture: Raster, description: str, style: str) -> str:
        source = data_address(picture)
        size = f'width="{picture.width * 4 / 3:.0f}" height="{picture.height * 4 / 3:.0f}"'
        return f'<img alt="{self.escaped(description)}" {size} style="{style}" src="{source}">'


def data_address(picture: Raster) -> str:
    return f"data:{picture.media_type};base64,{base64.b64encode(picture.data).decode()}"


@lru_cache(maxsize=30_000)
def _written(latex: str, symbols: Symbols, display: bool) -> str:
    marks = tuple((mathml(symbol, _NOWHERE), key) for symbol, key in symbols)
    return maths_html(mathml(latex, _NOWHERE), marks, display=display)
