"""Paths and names that TeX or Windows cannot take as they are."""

import os
from pathlib import Path

import pytest

from calcdoc.files import reads, windows
from calcdoc.output.latex import engine


@pytest.mark.parametrize("has_links", [True, False])
def test_tex_is_installed_under_any_name(desk, monkeypatch, has_links):
    monkeypatch.setenv("CALCDOC_CACHE", "off")
    real = Path(engine.embedded_program())
    if not engine._tried(str(real), embedded=True):
        pytest.skip("the embedded TeX does not run here")
    desk.build("x = 2 * 3", book='tex = "embedded"')
    usual = desk.pdf.read_bytes()

    tree = desk.root / "Søren {1} $HOME" / "OneDrive - Firm, Ltd" / "TinyTeX"
    program = tree / real.relative_to(real.parents[2])
    program.parent.mkdir(parents=True)
    for file in real.parent.iterdir():  # copies, since TeX follows links to find itself
        (program.parent / file.name).write_bytes(file.read_bytes())
    program.chmod(0o755)
    for part in ("texmf-dist", "texmf-var"):
        windows.link_folder(tree / part, real.parents[2] / part)
    monkeypatch.setattr(engine, "embedded_program", lambda: str(program))
    if not has_links:
        monkeypatch.setattr(engine, "link_folder", lambda *_: None)
    desk.pdf.unlink()
    assert desk.build().status == 0
    assert desk.pdf.read_bytes() == usual


def test_a_file_that_a_scanner_holds_for_a_moment(desk, monkeypatch):
    replace, held = os.replace, set()

    def once_refused(part, path):
        if Path(path).is_relative_to(desk.root) and path not in held:
            held.add(path)
            raise PermissionError(13, "The file is being used by another process")
        replace(part, path)

    desk.project("x = 2 * 3")
    monkeypatch.setattr(os, "replace", once_refused)
    assert desk.build(None, "--format", "html").status == 0
    assert desk.run("record", desk.folder).status == 0
    assert {Path(path).name for path in held} >= {"job.html", "results.json", "record.txt"}


def test_sign_offs_have_names_that_windows_can_tell_apart(desk):
    ids = ("aux", "A", "a")
    desk.project(
        "x = 1", more="".join(f'[[chapter]]\nid = "{i}"\nscript = "main.py"\n' for i in ids)
    )
    assert desk.run("sign", desk.folder, "--all", "--as", "checked", "--by", "C").status == 0
    names = [path.name for path in (desk.folder / "revisions" / "signed").iterdir()]
    assert len({name.lower() for name in names}) == 4 and "main.checked.txt" in names
    assert not any(map(windows.DEVICE.fullmatch, names))
    assert desk.run("status", desk.folder, "--require", "checked").status == 0


def test_the_null_device_is_no_source(monkeypatch):
    monkeypatch.setattr(os, "devnull", "nul")
    with reads.recording() as seen:
        reads._on_event("open", ("NUL", "r", os.O_RDONLY))
    assert not seen.paths("read")
