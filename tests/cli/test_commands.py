import json
import sys

from calcdoc.files import shipped


def test_a_new_project_builds(desk):
    assert desk.run("new", desk.folder).status == 0
    outcome = desk.build()
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.out.endswith(f"All 2 checks pass.\n{desk.pdf}\n")
    printed = desk.run("check", desk.folder, "--json").out
    assert printed == (desk.out / "results.json").read_text()
    assert json.loads(printed)["format"] == 1


def test_a_failing_check_still_gives_a_book(desk):
    outcome = desk.build("check(3 < 2, 'Too small')")
    assert outcome.status == 1
    assert "NOT OK   1.50  main  Too small" in outcome.out
    assert desk.pdf.is_file()


def test_progress_shows_on_a_terminal(desk, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    shown = desk.build("x = 1").err
    assert "Chapter 1 of 1: main" in shown
    assert "Typesetting" in shown


def test_new_overwrites_nothing(desk):
    desk.write("loads.py", "mine")
    assert desk.run("new", desk.folder).status == 2
    assert [path.read_text() for path in desk.folder.iterdir()] == ["mine"]


def test_an_unknown_example_or_project(desk):
    assert "Did you mean 'tbeam-bridge'?" in desk.run("new", desk.folder, "--from", "tbeam").err
    assert "no such folder or file" in desk.refusal()


def test_a_copied_chapter_is_the_one_that_runs(desk):
    desk.run("new", desk.folder, "--from", "tbeam-bridge")
    assert desk.run("copy", "rc-flexure", desk.folder).status == 0
    copied = desk.folder / "rc-flexure.py"
    copied.write_bytes(copied.read_bytes() + b"mine = 2 * M_r\n")
    assert desk.results().step("mine")["source"].startswith("rc-flexure.py:")
    assert "# Materials" in (desk.folder / "calcdoc.toml").read_text()
    assert desk.run("copy", "rc-flexure", desk.folder).status == 2
    assert b"mine" in copied.read_bytes()


def test_copy_lists_the_shipped_chapters(desk):
    listed = [line.split()[0] for line in desk.run("copy").out.splitlines()]
    assert listed == [*shipped.chapters(), *shipped.parts()]


def test_a_fault_of_our_own_is_not_mistaken_for_a_failed_check(desk, monkeypatch):
    monkeypatch.delenv("CALCDOC_DEBUG")
    monkeypatch.setattr("calcdoc.cli.build.report_checks", None)
    assert "internal fault" in desk.refusal("x = 1")
