"""The design code that a run is under, and the articles that its references stand for."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from calcdoc.model import Block, Choice, Step
from calcdoc.project.code import Code

# Not a context variable, which a script's threads would not see.
_in_force: list[Code] = [Code()]


def code_in_force() -> Code:
    return _in_force[-1]


@contextmanager
def under(code: Code) -> Iterator[None]:
    _in_force.append(code)
    try:
        yield
    finally:
        _in_force.pop()


def with_articles(block: Block) -> Block:
    """The block with each `@key` reference replaced by its article."""
    if isinstance(block, Step) and block.choice and block.choice.check:
        choice: Choice = block.choice
        block = replace(block, choice=replace(choice, check=_cited(choice.check)))
    return _cited(block)


def _cited(block: Any) -> Any:
    ref = getattr(block, "ref", "")
    if not ref or (article := code_in_force().cited(ref)) == ref:
        return block
    return replace(block, ref=article)
