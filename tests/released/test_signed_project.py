"""Release 0.1 recorded, signed and issued the project in the zip. An upgrade alone disturbs none of
that, and a real change is still found."""

import zipfile
from pathlib import Path

import pytest


@pytest.fixture
def job(desk):
    with zipfile.ZipFile(Path(__file__).with_name("signed-by-0.1.zip")) as archive:
        archive.extractall(desk.root)
    return desk


def edit(job, name, old, new):
    text = (job.folder / name).read_text("utf-8")
    assert old in text
    job.write(name, text.replace(old, new, 1).encode())


def test_the_upgrade_alone_changes_nothing(job):
    said = job.run("status", job.folder, "--all", "--require", "checked")
    assert said.status == 0, said.out
    assert said.out.count("The checker 2026-01-05") == 7
    assert "Revision A, issued on 2026-01-06." in said.out
    assert job.run("check", job.folder, "--locked").status == 0
    assert job.run("diff", job.folder, "A").out.endswith("Nothing has changed.\n")


def test_a_new_record_and_sign_off_hold_the_new_working_and_the_small_cells(job):
    job.run("record", job.folder)
    job.run("sign", job.folder, "--all", "--as", "checked", "--by", "The checker")
    record = (job.folder / "revisions/record.txt").read_text("utf-8")
    assert record.startswith("calcdoc record, format 2")
    assert 'Name = "t" | Value = 8 mm' in record and 'formula = "M_d(x_1) / R(x_1)"' in record
    assert "Revision A, issued" in job.run("status", job.folder).out
    edit(job, "loads.py", '"t", 8 * mm', '"t", 6 * mm')
    assert "To be checked again: loads.\n" in job.run("status", job.folder).out
    assert job.run("check", job.folder, "--locked").status == 1


# Each round changes several chapters, one thing in each.
ROUNDS = [
    {
        "loads": ("loads.py", "Bolts are M20", "Bolts are M24"),
        "loops": ("loops.py", "(1.2, 1.4)", "(1.2, 1.41)"),
        "weld": ("weld.ipynb", "6 mm", "8 mm"),
        "calls": ("calls.py", "<= 90 * kN", "<= 95 * kN"),
    },
    {
        "loads": ("loads.py", "200000 * MPa", "200001 * MPa"),
        "member": ("member.py", "x_1 = 2.5 * m", "x_1 = 2.6 * m"),
        "loops": ("loops.py", "factor = 0.8", "factor = 0.7"),
        "notes": ("notes.md", "two passes", "three passes"),
        "calls": ("calls.py", "P) > 1 * kN", "P) > 2 * kN"),
    },
    {
        "loads": ("loads.py", "2 * h / 3", "h / 1.5"),
        "member": ("member.py", "1.35 * M\n", "M * 1.35\n"),
        "loops": ("loops.py", "M_0 = w * L**2 / 8", "def f(x): return w * x**2 / 8\nM_0 = f(L)"),
        "measures": ("units.py", "k_U = 1", "k_U = 1; k_V = 2"),
    },
    {
        "loads": ("plates.py", "t_min = 6 * mm", "t_min = 6.001 * mm"),
        "loops": ("loops.py", "moment(5 * m) <= 200", "moment(5 * m) < 200"),
    },
    {"loops": ("loops.py", "k_z = ", "_k_z = ")},
]


@pytest.mark.parametrize("edits", ROUNDS)
def test_a_change_to_what_the_release_held_is_found(job, edits):
    for change in edits.values():
        edit(job, *change)
    assert f"To be checked again: {', '.join(edits)}.\n" in job.run("status", job.folder).out
