"""The output folder, and the TeX that fills it."""

import os
import shutil
import subprocess
import sys
import threading

import pytest
from filelock import FileLock

from calcdoc.errors import Location
from calcdoc.files import limits
from calcdoc.output.latex import engine


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".lock")
    return {path.relative_to(folder): path.read_bytes() for path in files}


def test_a_build_is_repeatable_and_leaves_the_sources_alone(desk, monkeypatch):
    monkeypatch.setenv("CALCDOC_CACHE", "off")
    desk.project("x = 1")
    sources = contents(desk.folder)
    desk.build()
    first = contents(desk.out)
    desk.build()
    assert contents(desk.out) == first
    assert contents(desk.folder) == sources
    shown = {path.parts[0] for path in first if not path.name.startswith(".")}
    assert shown == {"job.pdf", "job.tex", "results.json", "calcdoc.cls", "calcdoc-figures"}


def test_every_kind_of_failure_leaves_the_last_book_as_it_was(desk, monkeypatch):
    desk.build("x = 1")
    good = contents(desk.out)

    desk.refusal("x = 1 / 0", building=True)
    desk.refusal('"$x^2^3$"', building=True)
    assert "interrupted" in desk.refusal("raise KeyboardInterrupt", building=True)
    with monkeypatch.context() as patch:
        patch.setattr(limits, "TEX_SECONDS", 0.001)
        assert "time limit" in desk.refusal("x = 2", building=True)

    def locked(source, target, replace=os.replace):
        if str(target).endswith(".pdf"):
            raise PermissionError(13, "Permission denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", locked)
    assert (
        "job.pdf: cannot be replaced: Permission denied. If it is open in a viewer"
        in desk.refusal("x = 2", building=True)
    )
    assert contents(desk.out) == good


def test_a_second_build_waits_for_the_first(desk, monkeypatch):
    desk.out.mkdir()
    first = FileLock(desk.out / ".calcdoc.lock", thread_local=False)
    first.acquire()
    with monkeypatch.context() as patch:
        patch.setattr(limits, "LOCK_WAIT_SECONDS", 0.05)
        assert "another build is still writing" in desk.refusal("x = 1", building=True)
    assert not desk.pdf.exists()
    threading.Timer(0.3, first.release).start()
    assert desk.build().status == 0


def test_the_sources_are_no_output_folder(desk):
    desk.project("x = 1")
    assert desk.run("build", desk.folder, "--out", desk.folder).status == 2


def test_spaces_and_accents_in_every_path(desk):
    scratch = desk.root / "témp ~ dir"
    scratch.mkdir()
    desk.folder = desk.root / "Pont d'été 50% #1"
    desk.project("x = 1  # φ\ncheck(x < 2, 'φ')")
    settings = dict.fromkeys(("TMPDIR", "TEMP"), str(scratch)) | {"PYTHONIOENCODING": "cp1252"}
    command = [sys.executable, "-m", "calcdoc", "build", desk.folder.name]
    subprocess.run(
        command, cwd=desk.root, env=os.environ | settings, check=True, capture_output=True
    )
    assert (desk.root / "build" / desk.folder.name / f"{desk.folder.name}.pdf").is_file()


def test_the_tex_file_compiles_by_hand(desk):
    script = "from matplotlib.figure import Figure\n_f = Figure(); _f.subplots()\nfigure(_f, 'F')"
    desk.build(script)
    desk.pdf.unlink()
    program = engine.find_engine("auto", Location("")).program
    command = [program, "-interaction=nonstopmode", "job.tex"]
    subprocess.run(command, cwd=desk.out, check=True, capture_output=True)
    assert desk.pdf.is_file()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs a system TeX")
def test_a_system_tex_stands_in_where_the_embedded_one_cannot_run(desk, monkeypatch, repository):
    monkeypatch.setattr(
        engine, "embedded_program", lambda: str(desk.write("other-cpu", b"\x7fELF"))
    )
    assert engine.find_engine("auto", Location("")).program == shutil.which("pdflatex")
    outcome = desk.run("build", repository / "projects" / "tbeam-bridge", "--out", desk.out)
    assert outcome.status == 0, outcome.err


def test_with_no_tex_the_error_says_what_to_install(desk, monkeypatch):
    monkeypatch.setattr(engine, "embedded_program", lambda: None)
    monkeypatch.setenv("PATH", "")
    assert "texlive-latex-recommended" in desk.refusal("x = 1", building=True)


def test_a_tex_that_tired_of_waiting_for_the_scripts_is_started_again(desk):
    script = """
    from calcdoc.output.latex import pdf
    _early = pdf._warm[0]._passes[0]
    while not (_early._folder / "book.log").exists():
        pass
    _early.cancel()
    said = _early.outcome()
    """
    assert "not called" in "".join(desk.pages(script))
