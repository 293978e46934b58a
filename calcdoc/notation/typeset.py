"""Writes an expression tree as LaTeX, with the brackets that its meaning needs and no others."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from calcdoc.model.language import Wording
from calcdoc.notation import handcalcs_adapter, tree
from calcdoc.notation.numbers import ALL_TYPED, DIGITS, number_latex, with_unit
from calcdoc.notation.tree import Node
from calcdoc.notation.values import value_of
from calcdoc.notation.widths import maths_width
from calcdoc.units.quantity import is_angle

# In ems. A fraction, root or tall bracket cannot break, so a wider one is written in line.
_WIDEST_UNBREAKABLE = 28
_POWER_OF_TEN = re.compile(r"1 \\times 10\S+")
_FENCES = {"abs": ("|", "|"), "floor": (r"\lfloor", r"\rfloor"), "ceil": (r"\lceil", r"\rceil")}
_COMMANDS = {"max": r"\max", "min": r"\min", "cot": r"\cot", "ln": r"\ln", "log10": r"\log_{10}"}

_IN_RADIANS = r"\text{plain angles}", Wording("radians")

# How tightly a piece holds together. An enum's members are slow to look up.
_Binding = int
_SUM, _NEGATIVE, _SLASH, _PRODUCT, _POWER, _ATOM = range(6)


@dataclass(slots=True, eq=False, repr=False)
class _Piece:
    """Pieces are shared, so nothing may change one."""

    latex: str
    width: float
    binding: _Binding
    tall: bool = False
    # What it starts and ends with ("digit", "word", "unit" or ""), which decides the times sign.
    first: str = ""
    last: str = ""
    is_one_token: bool = False


def formula_latex(node: Node) -> str:
    return _Writer(None, hide_units=bool(_unsaid_units(tree.walk(node)))).latex(node)


def numbers_latex(node: Node, digits: Mapping[float, int]) -> str:
    """`digits` gives more figures to the numbers that need them."""
    return _Writer(digits, hide_units=False).latex(node)


def entered_in(node: Node) -> tuple[tuple[str, str], ...]:
    """What a formula leaves unsaid, as when it writes √f′c for sqrt(f_c / MPa)."""
    parts = tree.walk(node)
    radians = [_IN_RADIANS] if any(map(_has_radians, parts)) else []
    return (*_unsaid_units(parts).items(), *radians)


def _unsaid_units(among: list[Node]) -> dict[str, str]:
    """None go unsaid where one symbol is taken in two units."""
    if tree.InUnit not in map(type, among):
        return {}
    parts: Any = filter(_is_entered_in_unit, among)
    pairs = list(dict.fromkeys((part.operands[0].symbol, part.unit.text) for part in parts))
    return dict(pairs) if len(dict(pairs)) == len(pairs) else {}


def _has_radians(node: Node) -> bool:
    """Whether a checker's calculator must be in radians, with no degree sign to say so."""
    if isinstance(node, tree.Call):
        if node.name in ("sin", "cos", "tan", "cot"):
            return not is_angle(node.operands[0].value)
        return node.name in ("asin", "acos", "atan") and not is_angle(node.value)
    return isinstance(node, tree.Leaf) and is_angle(node.value) and str(node.value.unit) == "rad"


def _is_entered_in_unit(node: Node) -> bool:
    return isinstance(node, tree.InUnit) and getattr(node.operands[0], "symbol", None) is not None


@lru_cache(maxsize=20_000)
def _atom(latex: str, binding: _Binding = _ATOM, first: str = "", last: str = "") -> _Piece:
    return _Piece(
        handcalcs_adapter.sign(latex), maths_width(latex), binding, False, first, last, True
    )


@lru_cache(maxsize=20_000)
def _symbol(symbol: str) -> _Piece:
    word = "word" if symbol.startswith((r"\mathrm", r"\operatorname")) else ""
    binding = _POWER if "'" in symbol or "^" in symbol else _ATOM
    return _atom(symbol, binding, word, word)


def _joined(binding: _Binding, *parts: _Piece | str) -> _Piece:
    written, width, is_tall, first = "", 0.0, False, ""
    for part in parts:
        piece = _atom(part) if isinstance(part, str) else part
        latex = piece.latex
        if not written:
            written, first = latex, piece.first
        else:
            written += latex if written[-1] in "{( " or latex[0] in "})^," else " " + latex
        width += piece.width
        is_tall = is_tall or piece.tall
    return _Piece(written, width, binding, is_tall, first, piece.last)


def _fenced(piece: _Piece, left: str = "(", right: str = ")") -> _Piece:
    if piece.width > _WIDEST_UNBREAKABLE:
        if piece.tall or left == "|":
            size = r"\bigg" if piece.tall else r"\big"
            left, right = f"{size}l{left}", f"{size}r{right}"
    elif piece.tall or left == "|":
        left, right = r"\left" + left, r"\right" + right
    return _joined(_ATOM, left, piece, right)


def _at_least(binding: _Binding, piece: _Piece) -> _Piece:
    return piece if piece.binding >= binding else _fenced(piece)


@lru_cache(maxsize=20_000)
def _value(latex: str) -> _Piece:
    has_unit = r"\mathrm" in latex
    if latex.startswith("-"):
        binding = _NEGATIVE
    elif has_unit or r"\times" in latex:
        binding = _PRODUCT
    else:
        binding = _POWER if "^" in latex else _ATOM
    return _atom(latex, binding, "digit", "unit" if has_unit else "")


@lru_cache(maxsize=20_000)
def _bare_number(value: float, digits: int) -> _Piece:
    return _value(_ten_alone(number_latex(value, digits)))


def _ten_alone(latex: str) -> str:
    return latex.removeprefix(r"1 \times ") if _POWER_OF_TEN.fullmatch(latex) else latex


class _Writer:
    def __init__(self, digits: Mapping[float, int] | None, *, hide_units: bool) -> None:
        self._digits = digits
        self._hide_units = hide_units
        self._in_exponent = False

    def latex(self, node: Node) -> str:
        return self._write(node).latex

    def _write(self, node: Node) -> _Piece:
        if type(node) is tree.Number:
            return self._number(node)
        if isinstance(node, tree.Leaf):
            if node.symbol is not None:
                return _symbol(node.symbol)
            digits = ALL_TYPED if node.kind == "literal" else DIGITS
            return _value(_ten_alone(value_of(node.value, digits).latex))
        if type(node) is tree.Product:
            return self._product([self._write(factor) for factor in node.operands])
        if type(node) is tree.Sum:
            return self._sum(node)
        match node:
            case tree.Quotient():
                return self._quotient(*map(self._write, node.operands))
            case tree.Revealed(symbol=""):
                return self._write(node.operands[0])
            case tree.Revealed(is_atom=True):
                word = "word" if node.symbol.startswith((r"\operatorname", r"\m")) else ""
                return _atom(node.symbol, _POWER if word else _ATOM, word, word)
            case tree.Abbreviation():
                return _atom(node.symbol, _SLASH)
            case tree.Power():
                return self._power(node)
            case tree.Negative():
                operand = _at_least(_PRODUCT, self._write(node.operands[0]))
                return _joined(_NEGATIVE, "-", operand)
            case tree.Call():
                return self._call(node)
            case tree.InUnit():
                operand = self._write(node.operands[0])
                if self._hide_units and _is_entered_in_unit(node):
                    return operand
                return self._quotient(operand, _atom(node.unit.latex, _PRODUCT))
            case tree.WithUnit():
                return self._with_unit(node)
            case tree.Comparison():
                parts: list[_Piece | str] = [self._write(node.operands[0])]
                for operator, operand_node in zip(node.operators, node.operands[1:], strict=True):
                    parts += [operator, self._write(operand_node)]
                return _joined(_PRODUCT, *parts)
            case tree.Logic():
                return self._logic(node)
        return _atom(r"\ldots")

    def _number(self, node: tree.Number) -> _Piece:
        digits = max(node.digits, self._digits.get(node.value, 0)) if self._digits else node.digits
        if node.unit is None:
            return _bare_number(node.value, digits)
        return _value(with_unit(number_latex(node.value, digits), node.unit))

    def _sum(self, node: tree.Sum) -> _Piece:
        parts: list[_Piece | str] = []
        for sign, term in zip(node.signs, node.operands, strict=True):
            piece = self._write(term)
            if parts or sign < 0:
                parts += ["+" if sign > 0 else "-", _at_least(_SLASH, piece)]
            else:
                parts.append(piece)
        return _joined(_SUM, *parts)

    def _product(self, pieces: list[_Piece]) -> _Piece:
        leading_minus = pieces[0].binding == _NEGATIVE
        previous = pieces[0] if leading_minus else _at_least(_PRODUCT, pieces[0])
        parts: list[_Piece | str] = [previous]
        for piece in pieces[1:]:
            piece = _at_least(_PRODUCT, piece)
            if self._digits is not None or piece.first == "digit" or previous.last == "unit":
                sign = r"\times"
            else:
                sign = "*" if "word" in (previous.last, piece.first) else r"\,"
            parts += [sign, piece]
            previous = piece
        return _joined(_NEGATIVE if leading_minus else _PRODUCT, *parts)

    def _quotient(self, above: _Piece, below: _Piece) -> _Piece:
        width = max(above.width, below.width) + 0.4
        if self._in_exponent or width > _WIDEST_UNBREAKABLE:
            above, below = _at_least(_PRODUCT, above), _at_least(_POWER, below)
            return _joined(_SLASH, above, "/ ", below)
        latex = handcalcs_adapter.fraction(above.latex, below.latex)
        return _Piece(latex, width, _POWER, True, above.first)

    def _power(self, node: tree.Power) -> _Piece:
        base = self._write(node.operands[0])
        if base.first == "word" and base.is_one_token and r"}\," in base.latex:
            base = replace(_fenced(base), first="word")  # (cot θ)²
        outer, self._in_exponent = self._in_exponent, True
        exponent = self._write(node.operands[1])
        self._in_exponent = outer
        if exponent.width > _WIDEST_UNBREAKABLE:
            return self._applied(r"\operatorname{pow}", [base, exponent])
        return _joined(_POWER, _at_least(_ATOM, base), "^{", exponent, "}")

    def _call(self, node: tree.Call) -> _Piece:
        arguments = [self._write(operand) for operand in node.operands]
        if node.name == "sqrt":
            if arguments[0].width > _WIDEST_UNBREAKABLE - 1:
                return _joined(_POWER, _fenced(arguments[0]), "^{0.5}")
            return _joined(_POWER, r"\sqrt{", arguments[0], "}")
        if node.name in _FENCES:
            return _fenced(arguments[0], *_FENCES[node.name])
        if self._digits is not None and node.governing is not None:
            winner = arguments[node.governing]
            if winner.width <= _WIDEST_UNBREAKABLE:
                arguments[node.governing] = _joined(_ATOM, r"\underline{", winner, "}")
        name = _COMMANDS.get(node.name) or handcalcs_adapter.function_name(node.name)
        return self._applied(name, arguments)

    def _applied(self, name: str, arguments: list[_Piece]) -> _Piece:
        parts: list[_Piece | str] = [part for argument in arguments for part in (",", argument)]
        return _joined(_POWER, name, _fenced(_joined(_SUM, *parts[1:])))

    def _with_unit(self, node: tree.WithUnit) -> _Piece:
        operand = self._write(node.operands[0])
        if self._hide_units:
            return operand
        if node.unit.text == "°":
            return _joined(_POWER, _at_least(_ATOM, operand), r"^{\circ}")
        unit = _atom(r"\ " + node.unit.latex, last="unit")
        return _joined(_PRODUCT, _at_least(_PRODUCT, operand), unit)

    def _logic(self, node: tree.Logic) -> _Piece:
        pieces = [self._write(operand) for operand in node.operands]
        if node.word == "not":
            return _joined(_PRODUCT, r"\text{not }", _fenced(pieces[0]))
        word = rf"\ \text{{ {node.word} }}\ "
        parts = [part for piece in pieces for part in (word, _at_least(_PRODUCT, piece))]
        return _joined(_SUM, *parts[1:])
