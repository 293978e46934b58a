"""A copied chapter is the user's own script, so the rules on slips apply to it."""

import shutil

import pytest

from calcdoc.api import load
from calcdoc.errors import BuildError
from calcdoc.files import shipped
from calcdoc.interpreter.reading import source
from tests.projects.books import book


@pytest.mark.parametrize("name", ["bulb-tee", "post-tensioned", "tbeam", "two-span"])
def test_no_shipped_chapter_has_a_slip(name, monkeypatch):
    as_shipped = book(name)
    monkeypatch.setattr(source, "_TESTED", (shipped.PACKAGE / "aashto",))
    results = load(shipped.examples()[f"{name}-bridge"]).run()
    assert (list(results.warnings), results.ok) == ([], as_shipped.ok)


def test_a_renamed_copy_is_told_why_it_has_no_defaults(desk):
    shutil.copytree(shipped.examples()["two-span-bridge"], desk.folder)
    shutil.copy(shipped.chapters()["girder-stirrups"], desk.folder / "own.py")
    settings = (desk.folder / "calcdoc.toml").read_text("utf-8")
    desk.write(
        "calcdoc.toml", settings.replace('template = "girder-stirrups"', 'script = "own.py"')
    )
    with pytest.raises(BuildError, match=r"'bearing_development'.*keeps its file's name"):
        load(desk.folder).run()
