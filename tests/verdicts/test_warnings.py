"""Warnings are part of the book."""

import json
import zipfile

WARNED = """
from calcdoc.interpreter.recorder import active_recorder
a = 2 * m
b = active_recorder().warn("look at \U0001f600 this & that.") or 3 * a
check(a <= b, "Length")
"""
IDLE = '[[accept]]\nchapter = "main"\ncheck = "Width"\nreason = "Agreed"'


def test_a_warning_is_listed_and_marked_in_every_format(desk):
    pages = desk.pages(WARNED, "--format", "pdf", "--format", "html", "--format", "docx", more=IDLE)
    summary = next(page for page in pages if "There are 2 warnings" in page)
    assert "nothing is accepted" in summary
    assert "(main.py:4)" in summary and "Eq. (1.2)" in summary
    working = next(page for page in pages if "on what follows" in page)
    assert working.index("(1.1)") < working.index("Warning 2") < working.index("(1.2)")
    word = zipfile.ZipFile(desk.out / "job.docx").read("word/document.xml").decode()
    for text in (word, (desk.out / "job.html").read_text(encoding="utf-8")):
        assert text.count("this &amp; that") == 2 and "Warning 2" in text
    stored = json.loads((desk.out / "results.json").read_text(encoding="utf-8"))["warnings"]
    assert stored[1] == {"source": "main.py:4", "message": "look at \U0001f600 this & that."}


def test_strict_fails_on_a_warning_alone(desk):
    assert desk.results(WARNED)["status"] == 0
    assert desk.results(WARNED, "--strict")["status"] == 1
    assert desk.build(WARNED, "--strict", "--format", "html").status == 1
    assert desk.results("check(1 <= 2, 'Count')", "--strict")["status"] == 0


def test_a_strict_sweep_fails_on_a_warning(desk):
    desk.project("from book.inputs import L\n" + WARNED, inputs='L = "2 m"')
    sweep = "sweep", desk.folder, "--vary", "L=1 m", "--jobs", 1, "--out", desk.out
    assert (desk.run(*sweep).status, desk.run(*sweep, "--strict").status) == (0, 1)
