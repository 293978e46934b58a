"""Tables at the foot of a sheet, and the words in the summary's tables."""

from pathlib import Path

from calcdoc.output.latex.tables import long_table

CLASS = Path(__file__).parents[2] / "templates" / "latex" / "calcdoc.cls"
TWICE = '''
    """# Beam: hauling"""
    from calcdoc import calc, check, tabulate

    @calc
    def tilt(gamma, alpha):
        theta = gamma * alpha
        check(gamma <= 2, "Section is tension-controlled")
        return theta

    tabulate(tilt, "Tilts", over={"gamma": [1.2, 1.0], "alpha": [0.02, 0.06]})
'''


def test_rows_never_reach_a_new_sheet_without_their_headings(desk):
    """The table is set ever lower, a point at a time, until its last rows no longer fit."""
    table = long_table("ll", ["Station & Moment"], [f"row{n} & {n}" for n in range(8)], "Table 9")
    tries = "".join(
        rf"\clearpage\hrule height0pt\vspace*{{\dimexpr\textheight-{room}pt}}" + f"{table}After.\n"
        for room in range(125, 95, -1)
    )
    desk.write("office.cls", CLASS.read_text("utf-8") + rf"\AtEndDocument{{{tries}}}")
    sheets = [text for text in desk.pages("x = 1", book='class = "office.cls"') if "row7" in text]
    assert len(sheets) == 30 and 0 < sum("row0" in text for text in sheets) < 30
    assert all("Station" in text for text in sheets)


def test_a_check_made_in_two_rows_is_told_apart_in_plain_words(desk):
    text = "\n".join(desk.pages(TWICE))
    summary = text.partition("governing checks come first")[2].partition("Results are in")[0]
    assert "Section is tension-controlled: at its worst where γ" in summary
    assert "(Beam)" not in summary and "gamma" not in text
