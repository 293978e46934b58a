"""`language`, `decimal` and `words` under [book]: calcdoc's wording, and the project's."""

import re
import tomllib
import unicodedata
from pathlib import Path

from calcdoc.errors import suggestion
from calcdoc.files import limits, shipped
from calcdoc.files.text import read_text
from calcdoc.model.language import ENGLISH, FIELD, Language
from calcdoc.notation.characters import latex_for
from calcdoc.project.toml_file import TomlTable, read_toml

KEYS = ("language", "decimal", "words")
_TAG = r"[a-z]{2,3}(-[A-Za-z0-9]{2,8}){0,2}"


def read_language(book: TomlTable, root: Path) -> Language:
    if not book.data.keys() & KEYS:
        return ENGLISH
    tag, decimal = book.text("language", "en"), book.text("decimal", ".")
    if decimal not in (".", ","):
        book.complain("decimal", f"""'decimal' must be "." or ",", not '{decimal}'.""")
    known, family = shipped.languages(), tag.partition("-")[0]
    if not re.fullmatch(_TAG, tag):
        book.complain("language", f"""'language' must be a code such as "de", not '{tag}'.""")
    elif family not in known and "words" not in book.data:
        book.complain(
            "language",
            f"calcdoc has the languages {', '.join(known)}. For '{tag}', name a file of your own "
            f'wording with words = "{tag}.toml".',
        )
    words = _shipped(family) if family in known and family != "en" else {}
    if "words" in book.data:
        words |= _own(book, root)
    return Language(tag, decimal, {key: _spaced(key, text) for key, text in words.items()})


def _shipped(name: str) -> dict[str, str]:
    return tomllib.loads(read_text(shipped.languages()[name], f"{name}.toml"))


def _spaced(key: str, text: str) -> str:
    """A piece of a sentence keeps the spaces that the English has around it."""
    return " " * key.startswith(" ") + text.strip(" ") + " " * key.endswith(" ")


def _own(book: TomlTable, root: Path) -> dict[str, str]:
    name = book.path_at("words")
    if not (name and (root / name).is_file()):
        book.complain("words", f"the file of wording '{name}' is missing.")
        return {}
    read_text(root / name, name, limit=limits.WORDING_BYTES)
    file, english = read_toml(root / name, name), _shipped("en")
    has_all_letters = str(book.data.get("tex")).lower() == "lualatex"
    for key, text in file.data.items():
        if key not in english:
            advice = suggestion(key, english) or " The keys are calcdoc's English words."
            file.complain(key, f"calcdoc never prints '{key}'.{advice}")
        elif fault := _fault(key, text, has_all_letters=has_all_letters):
            file.complain(key, fault)
    book.problems.extend(file.problems)
    return {} if file.problems else file.data


def _fault(key: str, text: object, *, has_all_letters: bool) -> str:
    if not (isinstance(text, str) and text.strip()):
        return "the wording must be text in quotes, and not blank."
    if len(text) > limits.WORDING_CHARACTERS:
        return f"the wording is longer than the limit of {limits.WORDING_CHARACTERS} characters."
    wanted = {found[0] for found in re.finditer(FIELD, key)}
    if {found[0] for found in re.finditer(FIELD, text)} != wanted:
        listed = " and ".join(sorted(wanted))
        return f"the wording must have {listed or 'nothing'} in braces, as the English has."
    for char in unicodedata.normalize("NFC", text):
        if unicodedata.category(char) in ("Cc", "Cs"):
            return f"U+{ord(char):04X} is a control character. Remove it."
        if not (char.isascii() or has_all_letters or latex_for(char)):
            return f"""the built-in fonts have no '{char}'. Set tex = "lualatex" under [book]."""
    return ""
