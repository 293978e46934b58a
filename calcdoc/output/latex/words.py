"""Gives the class its words, where they are not the English that it has."""

import re

from calcdoc.model import Check
from calcdoc.model.language import FIELD, Language, Wording
from calcdoc.output.latex.inline import Inline, bookmark_text
from calcdoc.output.layout import cover, phrases
from calcdoc.output.layout.outline import COVER

# By their commands, less the prefix. A template's fields are the command's arguments, in order.
_WORDS = {
    "project": cover.PROJECT,
    "job": cover.JOB,
    "chapter": phrases.CHAPTER,
    "revision": Wording("Revision"),
    "sheet": cover.SHEET_OF,
    "cover": COVER,
    "governs": Wording("governs"),
    "since": phrases.SINCE,
    "utilisation": phrases.UTILISATION,
    "continued": Wording("{table}, continued"),
    "onepage": Wording("It has 1 page."),
    "pages": Wording("It has {count} pages."),
}


def class_words(language: Language, inline: Inline) -> str:
    if not language.words:
        return ""
    written = [_defined(name, words, inline) for name, words in _WORDS.items()]
    whole = {
        "kind": inline.escaped(str(cover.KIND).upper()),
        "bookmark": bookmark_text(COVER),
        "ok": rf"\calcfit{{12.5mm}}{{{inline.escaped(Check.PASSES)}}}",
        "notok": rf"\calcfit{{12.5mm}}{{{inline.escaped(Check.FAILS)}}}",
    }
    return "".join(written) + "".join(f"\\def\\calctext{k}{{{v}}}\n" for k, v in whole.items())


def _defined(name: str, words: Wording, inline: Inline) -> str:
    numbers = {found[1]: f"#{n}" for n, found in enumerate(re.finditer(FIELD, words.template), 1)}
    pieces = re.split(r"\{(\w+)\}", str(words))
    body = (f"{{{numbers[p]}}}" if at % 2 else inline.escaped(p) for at, p in enumerate(pieces))
    return f"\\def\\calctext{name}{''.join(numbers.values())}{{{''.join(body)}}}\n"
