"""Each number in the example books has its working or its source, and the chapters read plainly."""

import io
import tokenize

import pytest

from calcdoc import model
from calcdoc.build import pipeline
from calcdoc.files import shipped


def is_bare(step):
    if step.origin == ("Assumed",):  # a constant of the code needs its article
        return True
    is_cited = step.ref and (not step.line.taken or step.ref.startswith("Table"))
    return not (step.line.formula or step.origin or step.choice or is_cited)


def unexplained(chapter):
    for place, block in enumerate(chapter.blocks):
        if isinstance(block, model.Step) and is_bare(block):
            yield f"{block.source}: {block.name} has no formula and no source"
        elif isinstance(block, model.Table) and block.number:
            following = chapter.blocks[place + 1 : place + 3]
            if not any(getattr(each, "is_key", False) for each in following):
                yield f"{block.source}: '{block.title}' has no key"


def unexplained_in(folder):
    book, _ = pipeline.checked(pipeline.load(folder))
    return sorted({fault for chapter in book.chapters for fault in unexplained(chapter)})


@pytest.mark.parametrize("example", shipped.examples())
def test_no_step_is_bare_and_every_table_has_a_key(example):
    assert unexplained_in(shipped.examples()[example]) == []


def test_a_bare_step_and_a_table_without_a_key_are_found(desk):
    desk.project('from calcdoc import table\nn = {"a": 2}.get("a")\ntable({"x": [1, 2]}, "Few")\n')
    assert [fault.split(": ")[-1] for fault in unexplained_in(desk.folder)] == [
        "n has no formula and no source",
        "'Few' has no key",
    ]


def test_under_eight_per_cent_of_the_chapters_lines_hold_a_hidden_name():
    hidden = total = 0
    for path in (shipped.TEMPLATES / "chapters").glob("*.py"):
        text = path.read_text("utf-8")
        tokens = tokenize.generate_tokens(io.StringIO(text).readline)
        names = (token for token in tokens if token.type == tokenize.NAME)
        hidden += len({name.start[0] for name in names if name.string.startswith("_")})
        total += sum(bool(line.strip()) for line in text.splitlines())
    assert hidden / total < 0.08
