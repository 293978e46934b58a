import hashlib
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from calcdoc.model import plain_text
from calcdoc.output.layout.cover import cover_revisions

ISSUED = "revisions/issued/A.txt"


def statement(job, **trials):
    blocks = job.book(**trials).control.statement
    return " ".join(plain_text(getattr(block, "text", ())) for block in blocks)


def with_windows_line_ends(folder):
    for path in (path for path in folder.rglob("*") if path.is_file()):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))


def test_the_archive_builds_the_same_book_anywhere(job):
    job.desk.write("../common/loads.csv", "P (kN)\n5\n")
    job.desk.write("note.txt", "7")
    job.append("loads.py", "from calcdoc import figure, read_table")
    job.append("loads.py", "P = read_table('../common/loads.csv')['P'][0]")
    job.append(
        "loads.py",
        "def _plot():\n    from matplotlib.figure import Figure\n    _f = Figure()\n"
        "    _f.subplots().plot([0, 1000.5 * int(open('note.txt').read())])\n    return _f\n"
        "figure(_plot, 'Plot')",
    )
    job("sign", "--all", "--as", "checked", "--by", "Ada")
    commit = job.commit()
    archive, far = job.desk.out / "a.zip", job.desk.out / "far é away"
    job("issue", "A", "--note", "For tender & review", "--archive", archive)
    job.commit()
    assert job("status").startswith("Revision A")

    pages = job.desk.pages()
    assert "For tender & review" in pages[0]
    assert commit in pages[-1] + pages[-2]
    assert not any("DRAFT" in page for page in pages)

    zipfile.ZipFile(archive).extractall(far)
    top = far / "job-A"
    sums = dict(
        reversed(line.split("  ")) for line in (top / "SHA256SUMS").read_text().splitlines()
    )
    files = {p.relative_to(top).as_posix(): p for p in top.rglob("*.*") if p.is_file()}
    assert sums == {name: hashlib.sha256(p.read_bytes()).hexdigest() for name, p in files.items()}
    assert (top / "job.pdf").read_bytes() == job.desk.pdf.read_bytes()

    with_windows_line_ends(top / "sources")
    (top / "sources/job/stray.txt").write_text("Not read, so no source.")
    (far / "matplotlibrc").write_text("lines.linewidth: 9")
    elsewhere = {"TZ": "Pacific/Chatham", "LC_ALL": "C", "PYTHONUTF8": "1", "PATH": ""}
    elsewhere |= {"SOURCE_DATE_EPOCH": "99", "PYTHONHASHSEED": "7", "MATPLOTLIBRC": str(far)}
    command = [sys.executable, "-m", "calcdoc", "build", "sources/job"]
    subprocess.run(command, cwd=top, env=os.environ | elsewhere, check=True, capture_output=True)
    assert (top / "build/job/job.pdf").read_bytes() == job.desk.pdf.read_bytes()


def test_a_draft_is_marked_on_every_sheet_and_is_the_same_in_a_clone(job):
    commit = job.commit()
    pages = job.desk.pages()
    assert all("DRAFT: not an issued revision" in p and commit[:12] in p for p in pages)
    first, clone = job.desk.pdf.read_bytes(), job.desk.out / "clone"
    job.git("clone", "-q", "-c", "core.autocrlf=true", ".", clone)
    assert b"\r\n" in (clone / "job/loads.py").read_bytes()
    assert job.desk.run("build", clone / "job", "--out", job.desk.out).status == 0
    assert job.desk.pdf.read_bytes() == first


def test_what_a_draft_states(job, monkeypatch):
    assert "No git commit is known" in statement(job)
    fingerprint = job.book().control.stamp
    job.git("init", "-q")
    job.git("commit", "-qm", "Something else", "--allow-empty")
    assert "No git commit is known" in statement(job)
    commit = job.commit()
    job.desk.write("../another job/notes.txt", "Not this project's.")
    job.desk.write("scratch.txt", "Neither tracked nor read.")
    assert f"commit {commit}, and the tree was clean" in statement(job)
    assert job.book().control.stamp.startswith(fingerprint)
    job.append("loads.py", "# A comment")
    assert f"commit {commit}, with changes that were not committed" in statement(job)
    assert not job.book().control.stamp.startswith(fingerprint)
    monkeypatch.setenv("PATH", "")
    assert "No git commit is known" in statement(job)


def test_what_makes_an_issued_book_a_draft(job, untypeset, monkeypatch):
    job.append("cover.py", "import os\nk = float(os.environ.get('K', 1))")
    job.issue("A")
    job("record")
    job("sign", "--all", "--as", "approved", "--by", "Cy")
    job.commit()
    control = job.book().control
    assert (control.draft_mark, control.revision.text) == ("", "A")
    assert job.book(L="10 m").control.draft_mark == "DRAFT: built with trial values"
    with monkeypatch.context() as patch:
        patch.setenv("K", "2")
        assert "no longer give the results that were issued" in statement(job)
    job.edit("loads.py", "simply", "firmly")
    assert "draft: loads.py changed after revision A" in statement(job)
    assert [row.cells[:3] for row in job.book().control.revisions] == [
        ("A", "2031-04-05", "Note on A"),
        ("DRAFT", "", "Not issued"),
    ]


def test_revisions_keep_their_order_and_need_no_git_afterwards(job, untypeset):
    for name in ("P2", "P10", "A"):
        job.issue(name)
    job.span(10.5)
    job.issue("0")
    shutil.rmtree(job.desk.root / ".git", ignore_errors=True)
    with_windows_line_ends(job.folder)
    book = job.book()
    assert [row.cells[0] for row in book.control.revisions] == ["P2", "P10", "A", "0"]
    assert book.control.draft_mark == ""
    assert job.diff("A", "0")["inputs"] == [("L", 10, 10.5)]


def test_long_notes_leave_the_cover_to_the_latest(job, untypeset):
    for name in "ABC":
        job.commit()
        job("issue", name, "--note", "Words and more words. " * 18)
    assert [row.cells[0] for row in cover_revisions(job.book())] == ["C"]
    pages = job.desk.pages()
    assert "Contents" in pages[1]
    assert "All revisions" in "".join(pages[-2:])


def test_refusals_write_nothing(job, untypeset):
    def refusal(name="A", *options):
        before = job.files()
        said = job("issue", name, "--note", "N", *options, status=2)
        assert job.files() == before
        return said

    assert "not in a git repository" in refusal()
    job.desk.write("README.md", "Tracked, though no source.")
    job.desk.write(".gitignore", "ignored.py")
    job.commit()
    for name in ("../A", "HEAD", "nul", "A.", "Revision B"):
        assert "a revision's name is" in refusal(name)
    assert "is left as it is" in refusal("A", "--archive", job.desk.write("old.zip", "mine"))
    assert "--note" in job("issue", "A", status=2)
    job.append("README.md", "More.")
    assert "uncommitted changes in README.md" in refusal()
    job.desk.write("ignored.py", "")
    job.append("cover.py", "import ignored")
    job.commit()
    assert "uncommitted changes in ignored.py" in refusal()
    job.edit("cover.py", "import ignored", "")
    job.span(12)
    job.commit()
    assert refusal().startswith("flexure.py:5: 'Flexure' fails")
    job.append("calcdoc.toml", '[[accept]]\nchapter = "flexure"\ncheck = "Flexure"\nreason = "R"')
    job.issue("A")
    job.commit()
    assert "never overwritten" in refusal("A")
    assert "never overwritten" in refusal("a")
    job("sign", "cover", "--as", "checked", "--by", "Ada")
    assert "uncommitted changes in revisions/signed/cover.checked.txt" in refusal("B")


def test_a_revision_that_cannot_be_typeset_is_not_issued(job):
    job.commit()
    assert "\n--note: the built-in fonts" in job("issue", "A", "--note", "Мост", status=2)
    assert not (job.folder / "revisions").exists()


def test_an_archive_that_would_not_build_is_refused(job, untypeset):
    outside = job.desk.write("../outside.txt", "1")
    job.append("cover.py", f"import os\nk = os.path.getsize('../{outside.name}')")
    job.commit()
    said = job("issue", "A", "--note", "N", "--archive", job.desk.out, status=2)
    assert "would not build this revision on its own" in said
    assert not (job.folder / "revisions").exists()


def test_an_archive_can_be_made_later(job, untypeset):
    job.issue("A", "--archive", job.desk.out / "first.zip")
    job.commit()
    job("issue", "A", "--archive", job.desk.out)
    assert (job.desk.out / "job-A.zip").read_bytes() == (job.desk.out / "first.zip").read_bytes()
    job.span(9)
    assert "not this revision's" in job("issue", "A", "--archive", job.desk.out / "b.zip", status=2)


def test_a_single_script_is_issued_too(job, untypeset):
    script = job.desk.write("beam.py", "x = 1")
    job.commit()
    job.append("loads.py", "# No concern of that script's.")
    options = ("A", "--note", "N", "--archive", job.desk.out)
    assert job.desk.run("issue", script, *options).status == 0
    assert job.desk.run("status", script).out.startswith("Revision A")
    assert "beam-A/sources/beam.py" in zipfile.ZipFile(job.desk.out / "beam-A.zip").namelist()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("100 kN·m", "101 kN·m", "changed after it was written. Restore it from git."),
        ("\nend ", "\n<<<<<<< ours\nend ", "merge conflict"),
        ("format 2", "format 12", "a newer calcdoc wrote this"),
    ],
)
def test_a_damaged_revision_stops_the_build(job, untypeset, old, new, message):
    job.issue("A")
    job.edit(ISSUED, old, new)
    assert message in job.desk.refusal(building=True)


def test_a_revision_is_not_dated_before_the_last(job, untypeset):
    job.issue("A", "--date", "2020-05-05")
    job.commit()
    said = job("issue", "B", "--note", "Next", "--date", "2020-05-04", status=2)
    assert said == "--date: 2020-05-04 is before revision A, which was issued on 2020-05-05.\n"
    slip = job.desk.run("issue", job.folder, "B", "--note", "Next", "--date", "2999-01-01")
    assert "2999-01-01 is in the future" in slip.err
    job.commit()
    after = job.desk.run("issue", job.folder, "C", "--note", "Today")
    assert (after.status, "revision B has a later date" in after.err) == (0, True)


def test_a_stray_file_among_the_revisions(job, untypeset):
    job.issue("A")
    copy = job.desk.write("revisions/issued/A - Copy.txt", job.text("revisions/issued/A.txt"))
    assert job("status", status=2).endswith("this is a copy of revision A. Delete it.\n")
    (job.folder / "revisions/issued/A.txt").unlink()
    assert "Rename it to A.txt" in job("status", status=2)
    copy.write_text("Sent to the client on Monday.")
    assert "move it away" in job("status", status=2)
