"""Users hold the projects of release 0.1, and copies of its chapters. The zip has both."""

import ast
import json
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


LISTING = """import json, pathlib, book
_names = {chapter: dir(getattr(book, chapter)) for chapter in dir(book)}
pathlib.Path("names.json").write_text(json.dumps(_names))
"# Names"
"""


def run_and_list_names(file, settings):
    """The results, and the names that each chapter offers to a last one."""
    (file.parent / "names.py").write_text(LISTING, "utf-8")
    file.write_text(settings + '\n[[chapter]]\nid = "names"\nscript = "names.py"\n', "utf-8")
    return load(file.parent).run(), json.loads((file.parent / "names.json").read_text("utf-8"))


def defined_in(script):
    nodes = list(ast.walk(ast.parse(script.read_bytes())))
    stored = {node.id for node in nodes if type(node) is ast.Name and type(node.ctx) is ast.Store}
    return stored | {node.name for node in nodes if type(node) is ast.FunctionDef}


@pytest.mark.parametrize("bridge", BRIDGES)
def test_a_released_project_runs_with_its_chapters_copied_and_no_name_is_lost(release, bridge):
    file = release / "projects" / f"{bridge}-bridge" / "calcdoc.toml"
    settings = file.read_text("utf-8")
    copy = r'script = "../../templates/chapters/\1.py"'
    results, released = run_and_list_names(file, re.sub(r'template = "(.+?)"', copy, settings))
    _, offered = run_and_list_names(file, settings)
    lost = {}
    for chapter, template in re.findall(r'id = "(.+)"\ntemplate = "(.+)"', settings):
        name = chapter.replace("-", "_")
        own = defined_in(release / "templates" / "chapters" / f"{template}.py")
        lost[chapter] = own.intersection(released[name]) - set(offered[name])
    assert len(lost) > 8
    assert {chapter: names for chapter, names in lost.items() if names} == {}
    assert len(results.checks) >= 73
    assert all(check.source.startswith(("../../templates", "calcdoc/")) for check in results.checks)
