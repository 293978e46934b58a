"""Finds every template of calcdoc's own words in its source."""

import ast
import re

from calcdoc.files import shipped
from calcdoc.model.language import FIELD, key_of


def templates():
    found = {}
    for path in sorted(shipped.PACKAGE.rglob("*.py")):
        text = path.read_text(encoding="utf-8")
        for node in ast.walk(ast.parse(text)) if re.search(r"(Wording|Phrase)\(", text) else ():
            if isinstance(node, ast.Call) and re.search(
                "(Wording|Phrase)$", ast.unparse(node.func)
            ):
                first = node.args[0]
                assert not isinstance(first, ast.JoinedStr), f"{path}:{node.lineno} has no template"
                if isinstance(first, ast.Constant) and re.search(
                    r"\w", re.sub(FIELD, "", first.value)
                ):
                    found[key_of(first.value)] = None
    return list(found)
