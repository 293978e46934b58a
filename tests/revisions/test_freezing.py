"""What `issue` makes sure of before it freezes, and what a kill leaves."""

import os
import subprocess
import sys
import time

import pytest

from calcdoc.files.together import write_together

pytestmark = pytest.mark.usefixtures("untypeset")


@pytest.mark.parametrize("flag", ["--assume-unchanged", "--skip-worktree"])
def test_an_edit_that_git_ignores_is_not_issued(job, flag):
    job.commit()
    job.git("update-index", flag, "job/loads.py")
    job.edit("loads.py", "/ 8", "/ 9")
    assert not job.git("status", "--porcelain")
    assert "uncommitted changes in loads.py" in job("issue", "A", "--note", "N", status=2)


def test_an_edit_that_a_filter_hides_is_not_issued(job):
    job.commit()
    job.git("config", "filter.local.clean", "sed /LOCAL/d")
    job.desk.write(".gitattributes", "*.py filter=local")
    job.append("loads.py", "M = M / 2  # LOCAL")
    job.commit()
    assert "uncommitted changes in loads.py" in job("issue", "A", "--note", "N", status=2)


def test_other_line_ends_are_no_change(job):
    job.commit()
    job.git("update-index", "--assume-unchanged", "job/loads.py")
    job.edit("loads.py", "\n", "\r\n")
    job("issue", "A", "--note", "N")


def test_a_dirty_submodule_is_not_issued(job):
    job.desk.write("office/factors.py", "gamma = 1.25\n")
    job.edit("flexure.py", "M_u = 1.25", "from office.factors import gamma\nM_u = gamma")
    for command in (("init", "-q"), ("add", "."), ("commit", "-qm", "Factors")):
        job.git("-C", "job/office", *command)
    job.commit()
    job.git("config", "diff.ignoreSubmodules", "all")
    job.edit("office/factors.py", "1.25", "1.05")
    assert "office/factors.py" in job("issue", "A", "--note", "N", status=2)
    job.git("-C", "job/office", "commit", "-qam", "Less")
    assert "office/factors.py" in job("issue", "A", "--note", "N", status=2)
    job.git("config", "--unset", "diff.ignoreSubmodules")
    job.issue("A")


def test_unfinished_work_is_said_first(job):
    job.edit("calcdoc.toml", "[inputs]", '[inputs]\nbars = "auto"')
    job.append("cover.py", "from book.inputs import bars")
    job("sign", "loads", "--as", "checked", "--by", "Ada")
    job("sign", "flexure", "--as", "prepared", "--by", "Ben")
    job.commit()
    said = job("issue", "A", "--note", "N", "--strict", status=2)
    assert "unsigned: cover." in said and "not signed as checked: flexure." in said
    assert 'in cover, these are still "auto" and not pinned: bars.' in said
    assert not (job.folder / "revisions/issued").exists()
    assert "unsigned: cover." in job.desk.run("issue", job.folder, "A", "--note", "N").err


def test_files_are_written_all_or_none(tmp_path):
    (tmp_path / "b").write_text("theirs")
    with pytest.raises(FileExistsError):
        write_together({str(tmp_path / name): b"ours" for name in "ab"})
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("b", "theirs")]


def test_a_kill_while_they_are_written_leaves_both(tmp_path):
    code = "from calcdoc.files.together import *; write_together({'a': b'1', 'b': bytes(10**7)})"
    command = subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path)
    while command.poll() is None and not os.listdir(tmp_path):
        pass
    command.kill()
    command.wait()
    for _ in range(3000):
        if sorted(os.listdir(tmp_path)) == ["a", "b"]:
            break
        time.sleep(0.01)
    assert sorted(os.listdir(tmp_path)) == ["a", "b"]
