"""The names of handcalcs work, which prints them by its own rules."""

from typing import Any

from calcdoc.errors import BuildError
from calcdoc.notation import handcalcs_adapter
from calcdoc.notation.symbols import symbol
from calcdoc.script.safe_maths import admitted
from calcdoc.script.scope import Scope


class HandcalcsScope(Scope):
    """A leading underscore hides nothing, and handcalcs.set_option may change a symbol."""

    def symbol_of(self, name: str) -> str | None:
        options: dict[str, Any] = handcalcs_adapter.OPTIONS
        if isinstance(custom := options["custom_symbols"].get(name), str) and custom.strip():
            try:
                written = admitted(custom, self.recorder.where)
                return f"{{{written}}}" if "^" in written else written
            except BuildError:
                pass  # the usual symbol is as true
        if not name.strip("_"):
            return None
        return symbol(name, tuple(map(str, options["greek_exclusions"])))
