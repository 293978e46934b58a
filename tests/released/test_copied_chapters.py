"""Users hold the projects of release 0.1, and copies of its chapters. The zip has both."""

import ast
import re
import zipfile
from pathlib import Path

import pytest

from calcdoc.api import load

BRIDGES = ("bulb-tee", "post-tensioned", "pretensioned", "tbeam", "two-span")


@pytest.fixture
def release(tmp_path):
    with zipfile.ZipFile(Path(__file__).with_name("release-0.1.zip")) as archive:
        archive.extractall(tmp_path)
    return tmp_path


def test_every_import_of_a_released_chapter_works(release):
    trees = (ast.parse(path.read_bytes()) for path in release.glob("templates/chapters/*.py"))
    imports = (node for tree in trees for node in ast.walk(tree) if type(node) is ast.ImportFrom)
    ours = {ast.unparse(node) for node in imports if node.module.startswith("calcdoc")}
    assert "from calcdoc.script.profiles import value_at" in ours
    for statement in ours:
        exec(statement, {})


def test_an_old_path_gives_the_same_objects():
    import calcdoc.bridge.spans
    from calcdoc.bridge.analysis.spans import Span

    assert calcdoc.bridge.spans.Span is Span
    with pytest.raises(ModuleNotFoundError):
        __import__("calcdoc.script.nothing")


@pytest.mark.parametrize("bridge", BRIDGES)
def test_a_released_project_runs_with_its_chapters_copied(release, bridge):
    file = release / "projects" / f"{bridge}-bridge" / "calcdoc.toml"
    copy = r'script = "../../templates/chapters/\1.py"'
    file.write_text(re.sub(r'template = "(.+?)"', copy, file.read_text("utf-8")), "utf-8")
    results = load(file.parent).run()
    assert len(results.checks) >= 73
    assert all(check.source.startswith(("../../templates", "calcdoc/")) for check in results.checks)
