"""When a build is skipped, and when it must not be. Nothing is typeset here."""

import ast
import json
import os
import subprocess
import sys
import types

import pytest

from calcdoc.build import pipeline
from calcdoc.files import evidence, reads, shipped, store
from calcdoc.interpreter.process.repeatable import why_not


@pytest.fixture
def runs(desk, cache, monkeypatch):
    """Builds, and says whether the scripts ran."""
    made = []
    monkeypatch.setattr(pipeline, "book_files", lambda *_: made.append(True) or {})

    def runs(*options, project=desk.folder):
        made.clear()
        runs.outcome = desk.run("build", project, "--out", desk.out, "--format", "html", *options)
        assert runs.outcome.status in (0, 1), runs.outcome.err
        return bool(made)

    return runs


def value(desk):
    return json.loads((desk.out / "results.json").read_bytes())["chapters"][0]["steps"][-1]["si"]


def rewritten(path, text):
    """With its size and its time as they were."""
    status = path.stat()
    path.write_text(text)
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


def test_a_skipped_build_says_what_the_real_one_said(desk, runs):
    accept = '[[accept]]\nchapter = "main"\ncheck = "Other"\nreason = "None"'
    desk.project('check(2 < 1, "Fails")', more=accept)
    assert runs()
    said = runs.outcome
    assert not runs()
    assert runs.outcome == said and said.status == 1 and "warning" in said.err


@pytest.mark.parametrize(
    "script",
    [
        'x = float(open("../data.txt").read())',
        'import numpy as np\nx = float(np.loadtxt("../data.txt"))',
        'import numpy as np\nx = float(np.fromfile("../data.txt", sep=" ")[0])',
        "from tools.reader import x as y\nx = y",
    ],
)
def test_a_file_is_followed_however_it_is_read(desk, runs, script):
    desk.write("tools/reader.py", 'x = float(open("../data.txt").read())')
    data = desk.write("../data.txt", "1")
    desk.project(script)
    assert runs() and not runs()
    rewritten(data, "2")
    assert runs() and value(desk) == 2


@pytest.mark.parametrize(
    "script",
    [
        "import time",
        "from datetime import date",
        "import random",
        "import numpy as np\n_r = np.random.default_rng()",
        "from numpy import random",
        "import numpy as np\n_day = np.array('today', dtype='M8[D]')",
        "from statistics import *",
        "import os",
        "from pathlib import Path",
        "import sqlite3",
        "import subprocess",
        "import clock",
        "_t = __import__('time')",
        "_t = eval('1')",
        "import statistics\n_t = statistics.sys",
        "_order = list({'a', 'b'})",
        "print('hello')",
        "open('../log.txt', 'a').close()",
        "_fill = open('/dev/zero', 'rb').read(1)",
        "try:\n    _t = read_table('tables/maybe.csv')\nexcept ValueError:\n    pass",
    ],
)
def test_a_run_that_may_differ_is_never_skipped(desk, runs, script):
    if "/dev/" in script and sys.platform == "win32":
        pytest.skip("no such device")
    desk.write("clock.py", "import time")
    desk.project(script)
    assert runs() and runs()


def test_a_notebook_is_never_skipped(desk, runs):
    script = desk.write("cells.py", "# %%\n%%render\nx = 1")
    assert runs(project=script) and runs(project=script)


def test_all_that_ships_is_repeatable():
    scripts = [*shipped.STARTER.parent.rglob("*.py")]
    scripts += [script for folder in shipped.examples().values() for script in folder.glob("*.py")]
    reasons = {p.name: why_not(ast.walk(ast.parse(p.read_bytes())), ()) for p in scripts}
    assert len(reasons) > 40 and not {name: why for name, why in reasons.items() if why}


def test_everything_else_that_a_book_rests_on(desk, runs, monkeypatch):
    def git(*words):
        who = ("-c", "user.name=T", "-c", "user.email=t@example.org", "-c", "commit.gpgsign=false")
        subprocess.run(["git", *who, *words], cwd=desk.root, check=True, capture_output=True)

    library = types.ModuleType("a_library")
    library.__file__ = str(desk.write("../site/a_library.py", "k = 1"))
    monkeypatch.setitem(sys.modules, "a_library", library)
    monkeypatch.syspath_prepend(desk.root / "site")
    desk.project("from book.inputs import L\nx = L", inputs="L = 1")
    assert runs()
    changes = {
        "git's coming": lambda: (git("init"), git("add", "job"), git("commit", "-m", "a")),
        "a commit": lambda: git("commit", "--allow-empty", "-m", "b"),
        "a record": lambda: desk.run("record", desk.folder),
        "a sign-off": lambda: desk.run("sign", desk.folder, "main", "--as", "checked", "--by", "A"),
        "another": lambda: desk.run("sign", desk.folder, "main", "--as", "prepared", "--by", "B"),
        "a module that hides a library": lambda: desk.write("numpy.py", ""),
        "the environment": lambda: monkeypatch.setenv("OFFICE", "north"),
        "a module of calcdoc or a library": lambda: desk.write("../site/a_library.py", "k = 22"),
        "an installation": lambda: (desk.root / "site" / "new-1.0.dist-info").mkdir(),
        "a damaged output": lambda: (desk.out / "results.json").write_text("{}"),
        "a missing output": lambda: (desk.out / "results.json").unlink(),
        "a build with --set": lambda: runs("--set", "L=1"),
    }
    for what, change in changes.items():
        assert not runs(), f"before {what}"
        change()
        assert runs(), what
    assert runs("--set", "L=3") and value(desk) == 3
    assert runs("--set", "L=4") and value(desk) == 4


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege")
def test_a_link_that_is_turned_to_another_project(desk, runs):
    desk.project("x = 1")
    desk.folder.rename(desk.root / "first")
    desk.project("x = 2")
    link = desk.root / "current"
    link.symlink_to("first")
    assert runs(project=link) and not runs(project=link)
    link.unlink()
    link.symlink_to("job")
    assert runs(project=link) and value(desk) == 2


def test_a_file_that_changes_during_the_build(desk, runs, monkeypatch):
    data = desk.write("data.txt", "1")
    desk.project('x = float(open("data.txt").read())')

    def saved_meanwhile(*_):
        with reads.unheard():
            data.write_text("22")
        return {}

    with monkeypatch.context() as patch:
        patch.setattr(pipeline, "book_files", saved_meanwhile)
        runs()
    assert runs() and value(desk) == 22


def test_a_module_that_changed_as_it_was_loaded(desk, runs, monkeypatch):
    monkeypatch.setattr(evidence, "_LOADED_AT", os.stat(evidence.__file__).st_ctime_ns)
    desk.project("x = 1")
    assert runs() and runs()


@pytest.mark.parametrize("setting", ["off", "relative", "{root}/job/main.py/below-a-file"])
def test_without_a_cache(desk, runs, monkeypatch, setting):
    desk.project("x = 1")
    monkeypatch.chdir(desk.folder)
    monkeypatch.setenv("CALCDOC_CACHE", setting.format(root=desk.root))
    assert runs() and runs() and not runs.outcome.err
    assert {path.name for path in desk.folder.iterdir()} == {"calcdoc.toml", "main.py"}


def test_the_least_recently_used_entries_go_and_no_other_file(cache, monkeypatch):
    monkeypatch.setattr(store, "_LARGEST_BYTES", 2500)
    monkeypatch.setattr(store, "_PRUNED_EVERY_BYTES", 1)
    first, second, third = (store.Entry("figure", key) for key in "abc")
    first.write(bytes(1000))
    second.write(bytes(1000))
    (cache / "notes.txt").write_bytes(bytes(5000))
    for path in cache.iterdir():
        os.utime(path, (1, 1))
    first.read()
    third.write(bytes(1000))
    assert [bool(entry.read()) for entry in (first, second, third)] == [True, False, True]
    assert (cache / "notes.txt").exists()
