"""A page as a list of parts, which the preview replaces one by one."""

import base64
import hashlib
from functools import cached_property
from html import escape

from calcdoc.files import shipped
from calcdoc.frozen import frozen
from calcdoc.version import __version__

_TEMPLATES = shipped.TEMPLATES / "html"


@frozen(slots=False)
class Page:
    """Each part is one element. `notice` is the preview's."""

    title: str
    parts: tuple[str, ...]
    notice: str = ""
    language: str = "en"

    @cached_property
    def keyed(self) -> dict[str, str]:
        """The parts by their digests."""
        return {_digest(part): part for part in (self.notice, *self.parts) if part}

    @property
    def version(self) -> str:
        return _digest("".join(self.keyed))

    def html(self, *, live: bool = False) -> str:
        script = _template("book.js") + (_template("preview.js") if live else "")
        style = _template("book.css") + (_template("preview.css") if live else "")
        signature = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
        # Should any text ever escape its escaping, it could still neither run nor fetch.
        policy = (
            f"default-src 'none'; script-src 'sha256-{signature}'; style-src 'unsafe-inline'; "
            "img-src data:; font-src data:; base-uri 'none'; form-action 'none'"
        ) + ("; connect-src 'self'" if live else "")
        state = f' data-version="{self.version}" data-parts="{" ".join(self.keyed)}"' * live
        parts = "\n".join((self.notice, *self.parts))
        return (
            f'<!DOCTYPE html>\n<html lang="{self.language}">\n<head>\n<meta charset="utf-8">\n'
            f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f'<meta name="generator" content="calcdoc {__version__}">\n'
            f'<link rel="icon" href="data:,">\n<title>{escape(self.title)}</title>\n'
            f'<style>\n{style}</style>\n</head>\n<body>\n<div id="book"{state}>\n{parts}</div>\n'
            f"<script>{script}</script>\n</body>\n</html>\n"
        )


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:20]


def _template(name: str) -> str:
    return (_TEMPLATES / name).read_text(encoding="utf-8")
