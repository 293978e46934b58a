"""What a table's key says of its columns, in the script's own words."""

from collections.abc import Collection, Mapping

from calcdoc.errors import ScriptError, suggestion
from calcdoc.interpreter.recorder import title_text
from calcdoc.model import Text


def meanings_of(key: Mapping[str, str] | None, columns: Collection[str]) -> dict[str, Text]:
    for name in key or ():
        if name not in columns:
            advice = suggestion(name, map(str, columns))
            raise ScriptError(f"the table has no column '{name}'.{advice}")
    return {name: (title_text(words, "a column's meaning"),) for name, words in (key or {}).items()}
