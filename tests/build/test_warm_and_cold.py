"""Whatever the cache holds, a build gives the bytes that it gives without one."""

import io
import os
import shutil
import subprocess
import sys

import pytest
from PIL import Image

from calcdoc.drawing.drawings import Drawing
from calcdoc.files import shipped
from calcdoc.output.latex.press import Press

SCRIPT = """
from book.inputs import L, rows
from helper import k
from calcdoc.bridge.diagrams import diagram
_w = read_table("data/loads.csv")["w"][0]
M = k * _w * L**2 / 8
table([{"n": 10**n, "M": M} for _ in range(rows) for n in range(3)], "Moments")
figure(diagram([0 * L, L], "Moment", {"Applied": M}, {}), "Moment")
figure("site.png", "Site")
check(M <= 900 * kN * m, "Flexure")
"""


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".lock")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def png(colour):
    Image.new("RGB", (30, 20), colour).save(saved := io.BytesIO(), "PNG")
    return saved.getvalue()


def edit(path, old, new):
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


@pytest.fixture
def job(desk, cache, monkeypatch):
    """With a copy of the shipped templates, so that they can be edited."""
    templates = desk.root / "installed" / "templates"
    shutil.copytree(shipped.TEMPLATES, templates)
    desk.write(templates / "chapters" / "closing.py", "from book.main import M\nM_u = 1.25 * M")
    monkeypatch.setattr(shipped, "TEMPLATES", templates)
    monkeypatch.setattr(shipped, "chapters", shipped.chapters.__wrapped__)
    monkeypatch.setattr(shipped, "LATEX_CLASS", templates / "latex" / "calcdoc.cls")
    desk.write("helper.py", "k = 1.1")
    desk.write("data/loads.csv", "w (kN/m)\n8\n")
    desk.write("site.png", png("red"))
    desk.project(SCRIPT, inputs='L = "10 m"\nrows = 1', more='[[chapter]]\ntemplate = "closing"')
    return desk


@pytest.fixture
def work(monkeypatch):
    """The passes of TeX and the drawings that are made."""
    done = []
    for owner, name in ((Press, "run"), (Drawing, "drawn")):
        real = getattr(owner, name)

        def counted(*arguments, name=name, real=real, **keywords):
            done.append(name)
            return real(*arguments, **keywords)

        monkeypatch.setattr(owner, name, counted)
    return done


def built(desk):
    outcome = desk.build()
    assert (outcome.status, outcome.err) == (0, "")
    return contents(desk.out)


def test_after_each_kind_of_change(job, monkeypatch):
    folder, templates = job.folder, shipped.LATEX_CLASS.parents[1]
    changes = {
        "an input that adds sheets": lambda: edit(folder / "calcdoc.toml", "rows = 1", "rows = 80"),
        "a script that narrows a column": lambda: edit(folder / "main.py", "10**n", "n"),
        "a helper module": lambda: edit(folder / "helper.py", "1.1", "1.2"),
        "a data file": lambda: edit(folder / "data/loads.csv", "8", "9"),
        "an image": lambda: job.write("site.png", png("blue")),
        "a shipped chapter": lambda: edit(templates / "chapters/closing.py", "1.25", "1.35"),
        "the class": lambda: edit(shipped.LATEX_CLASS, "bottom=13mm", "bottom=95mm"),
    }
    before = built(job)
    for number, (what, change) in enumerate(changes.items()):
        change()
        warm = built(job)
        with monkeypatch.context() as patch:
            patch.setenv("CALCDOC_CACHE", "off")
            patch.setattr(job, "out", job.root / f"cold{number}")
            assert warm == built(job), what
        assert warm["job.pdf"] != before["job.pdf"], what
        before = warm


def test_what_is_kept_is_not_done_again_and_what_is_damaged_is(job, cache, work):
    import matplotlib  # noqa: F401 (so that the drawing is made in this process, and counted)

    def done_by_a_build():
        work.clear()
        assert built(job) == good
        return sorted(work)

    built(job)
    edit(job.folder.parent / "installed/templates/chapters/closing.py", "1.25", "1.35")
    work.clear()
    good = built(job)
    assert work == ["run"]
    (job.out / "job.pdf").unlink()
    assert done_by_a_build() == []

    def swapped(path):
        return max(cache.iterdir(), key=lambda other: other != path).read_bytes()

    for damage in (
        lambda path: path.read_bytes()[:-9],
        lambda path: path.read_bytes().replace(b"1", b"7"),
        swapped,
    ):
        for path, data in {path: damage(path) for path in cache.iterdir()}.items():
            path.write_bytes(data)
        assert done_by_a_build() == ["drawn", "run", "run"]
    assert done_by_a_build() == []


def test_a_style_is_never_drawn_from_the_cache(job):
    def drawing():
        assert job.build(None, "--format", "html").status == 0
        return (job.out / "job.html").read_text("utf-8").partition('alt="Moment"')[2][:3000]

    plain = drawing()
    job.write("helper.py", "k = 1.1\nimport matplotlib\nmatplotlib.rcParams['axes.grid'] = True")
    assert drawing() != plain


def test_other_processes_draw_the_same_and_their_faults_have_a_place(job, repository):
    def in_a_new_process():
        command = [sys.executable, "-P", "-m", "calcdoc", "build", job.folder, "--out", job.out]
        environment = os.environ | {"PYTHONPATH": str(repository), "CALCDOC_CACHE": "off"}
        return subprocess.run(command, env=environment, capture_output=True, text=True)

    job.project(SCRIPT, inputs='L = "10 m"\nrows = 1')
    here = built(job)
    shutil.rmtree(job.out)
    assert in_a_new_process().returncode == 0 and contents(job.out) == here
    edit(job.folder / "main.py", "Applied", "橋")
    assert "main.py:8: the figure's font has no" in in_a_new_process().stderr
