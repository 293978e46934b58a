"""The bars in the top flange serve transfer, lifting and hauling, and one number is built."""

import pytest

from calcdoc.build import pipeline
from calcdoc.files import shipped
from calcdoc.model import plain_text
from calcdoc.output.layout import opening
from calcdoc.output.layout.runs import runs

STAGES = ("transfer", "lifting", "hauling")
STRANDS = {"n_strands": "[12, 12, 8, 2]", "n_harped": "6", "y_harped": "70 in", "n_debonded": "[0]"}


@pytest.mark.parametrize(("l_lift", "l_haul"), [("14 ft", "9 ft"), ("9 ft", "14 ft")])
def test_the_summary_has_the_one_number_that_every_stage_needs(l_lift, l_haul):
    folder = shipped.examples()["bulb-tee-bridge"]
    changes = {"l_lift": l_lift, "l_haul": l_haul} | STRANDS
    book = pipeline.compiled(pipeline.load(folder, changes))
    found = {
        (chapter.id.split("-")[-1], step.name): step.line.result.si
        for chapter in book.chapters
        for step in chapter.steps
    }
    needed = [found.get((stage, "N_req"), 0) for stage in STAGES]
    built = found["hauling", "N_top"]
    assert min(needed[1:]) > 0 and abs(needed[1] - needed[2]) > 1
    assert max(needed) <= built < max(needed) + 1
    tables = [item for item in opening.design(book, runs(book)) if hasattr(item, "groups")]
    rows = [row for table in tables for _, rows in table.groups for row in rows]
    _, row = (row for row in rows if plain_text(row.cells[0]).startswith("Top bars"))  # two girders
    assert plain_text(row.cells[1]).startswith(f"{built} bars") and ";" not in plain_text(
        row.cells[1]
    )
    assert row.check.title == f"Top steel for {STAGES[needed.index(max(needed))]}"
