"""The names of handcalcs work, which prints them by its own rules."""

import re

from calcdoc.errors import BuildError
from calcdoc.interpreter.scope import Scope
from calcdoc.notation.handcalcs_adapter import OPTIONS
from calcdoc.notation.symbols import symbol
from calcdoc.prose.safe_maths import admitted


class HandcalcsScope(Scope):
    """A leading underscore hides nothing, and handcalcs.set_option may change a symbol."""

    def symbol_of(self, name: str) -> str | None:
        if not name.strip("_"):
            return None
        try:
            custom = _custom(name)
            if custom:
                written = admitted(custom, self.recorder.where)
                return f"{{{written}}}" if "^" in written else written
        except BuildError:
            pass  # the usual symbol is as true
        return _usual(name)


def _usual(name: str) -> str:
    return symbol(name, tuple(map(str, OPTIONS["greek_exclusions"])))


def _custom(name: str) -> str:
    """For a whole name, or for the end of a word that is to be raised, as in Mstar_x."""
    symbols = {str(key): str(latex).strip() for key, latex in OPTIONS["custom_symbols"].items()}
    if name in symbols:
        return symbols[name]
    for word, latex in symbols.items():
        rest = re.sub(rf"(?<=.){re.escape(word)}(?=_|$)", "", name)
        if latex.startswith("^") and rest != name and "'" not in _usual(rest):
            return _usual(rest) + latex
    return ""
