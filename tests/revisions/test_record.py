import json
import os
import random

import pytest

from calcdoc.files import shipped
from calcdoc.revisions.content.entries import Entry, Reading
from calcdoc.revisions.content.plain_maths import plain_maths
from calcdoc.revisions.content.stored import StoredFile

RECORD = "revisions/record.txt"


def test_the_format(job):
    job("record")
    assert job.text(RECORD) == (
        "calcdoc record, format 2\n\n"
        "input L = 10 m\ninput w = 8 kN/m\ninput M_r = 150 kN·m\ninput c = 40 mm\n\n"
        'step loads.M = 100 kN·m | formula = "w L² / 8"\n'
        'step loads.V = 40 kN | formula = "w L / 2"\n\n'
        'step flexure.M_u = 125 kN·m | formula = "1.25 M"\n'
        'check flexure.Flexure = "OK" | utilisation = 0.8333333333 | M_r = 150 kN·m'
        ' | M_u = 125 kN·m | formula = "M_r ≥ M_u"\n\n'
        "step cover.c_min = 30 mm\n"
        'check cover.Cover = "OK" | utilisation = 0.75 | c = 40 mm | c_min = 30 mm'
        ' | formula = "c ≥ c_min"\n\n'
        "end\n"
    )


def test_inserting_a_step_disturbs_no_other_line(job):
    job("record")
    before = job.text(RECORD).split("\n")
    job.edit("loads.py", "M = w", "V = 2 * w * L\nM = w")
    said = job("check", "--locked", status=1)
    assert "Added\n  loads.V#1  160 kN\n\nAdded: 1 line." in said
    job("record")
    after = job.text(RECORD).split("\n")
    after.remove('step loads.V = 160 kN | formula = "2 w L"')
    assert after == before


def test_locked_lists_what_differs(job):
    assert "has no record yet" in job("check", "--locked", status=2)
    job("record")
    assert job("check", "--locked").endswith("All is as recorded.\n")
    said = job("check", "--locked", "--set", "L=10.5 m", status=1)
    assert "All 2 checks pass" in said
    assert "100 kN·m -> 110.25 kN·m" in said
    outcome = job.desk.run("check", job.folder, "--locked", "--json", "--set", "L=10.5 m")
    assert json.loads(outcome.out)["ok"]
    assert (outcome.status, "loads.M" in outcome.err) == (1, True)


@pytest.mark.parametrize(
    ("before", "after", "status"),
    [
        ("x = float('0.3')", "x = float('0.30000000000000004')", 0),
        ("x = float('1.00000000049')", "x = float('1.00000000051')", 0),
        ("x = float('0')", "x = float('-2.910383046e-11')", 0),
        ("x = float('1.136868377e-13')", "x = float('2.273736754e-13')", 0),
        ("x = float('1e-13')", "x = float('2e-13')", 1),
        ("x = 1500 * mm", "x = 1.5 * m", 0),
        ("x = 1  # A note", "'Words.'\nx = 1  # Another", 0),
        ("table({'M': [2**-46, 9.0]}, 'T')", "table({'M': [2**-45, 9.0]}, 'T')", 0),
        ("table({'M': [1e-14, 9.0]}, 'T')", "table({'M': [3e-14, 9.0]}, 'T')", 1),
        ("table({'v': [2 * GPa, 0 * mm]}, 'T')", "table({'v': [2 * GPa, mm / 3e6]}, 'T')", 1),
        ("x = [200 * GPa, 8 * mm]", "x = [200 * GPa, 6 * mm]", 1),
        ("x = ['a', 8 * mm]", "x = ['a', 8 * kN]", 1),
        ("x = 5123456.789 * m", "x = 5123456.788 * m", 1),
        ("table({'n': [1234567890]}, 'T')", "table({'n': [1234567891]}, 'T')", 1),
        ("x = 1.0", "x = 1.000001", 1),
        ("x = 1e-12", "x = 2e-12", 1),
        ("x = 1 * m", "x = 1 * kN", 1),
        ("x = 1", "x = True", 1),
        ("x = 'a'", "x = 'b'", 1),
        ("x = [1, 2]", "x = [1, 2, 3]", 1),
        ("x = [1 * m, 'a']", "x = [1 * m, 'b']", 1),
        ("x = [1 * m, 2 * kN]", "x = [1 * m, 3 * kN]", 1),
        ("a = 2\nx = a + a", "a = 2\nx = a * a", 1),
        ("x = 1\nx = 2", "x = 2\nx = 1", 1),
        ("a = 1\ncheck(a < 5, 'C')", "a = 1\ncheck(a <= 5, 'C')", 1),
        ("a = 1\nif a < 5:\n  x = 1", "a = 1\nif a < 6:\n  x = 1", 1),
        ("x = choose(2, 'Ø12')", "x = choose(2, 'Ø16')", 1),
        ("table({'M': [1, 2]}, 'T')", "table({'M': [1, 3]}, 'T')", 1),
        ("table({'v': [1 * m, 2 * kN]}, 'T')", "table({'v': [1 * m, 2 * N / m**2]}, 'T')", 1),
    ],
)
def test_noise_and_wording_pass_and_changes_do_not(desk, before, after, status):
    desk.project(before)
    assert desk.run("record", desk.folder).status == 0
    recorded = (desk.folder / RECORD).read_bytes()
    assert desk.run("check", desk.folder, "--locked").status == 0
    desk.project(after)
    assert desk.run("check", desk.folder, "--locked").status == status
    desk.run("record", desk.folder)
    assert ((desk.folder / RECORD).read_bytes() != recorded) == bool(status)


def test_an_upgrade_that_changes_a_shipped_chapter_is_caught(job, monkeypatch, untypeset):
    template = job.desk.root.parent / f"{job.desk.root.name}-extra.py"
    template.write_text("k = 0.6\n")
    monkeypatch.setattr(shipped, "chapters", lambda: {template.stem: template})
    job.append("calcdoc.toml", f'[[chapter]]\nid = "extra"\ntemplate = "{template.stem}"')
    job.issue("A")
    job.commit()
    template.write_text("k = 0.65\n")
    assert "extra.k  0.6 -> 0.65" in job("check", "--locked", status=1)
    assert job.diff("A") == {"inputs": [("k", 0.6, 0.65)]}
    assert "other than its record holds" in job.desk.run("diff", job.folder).err
    assert job("status").startswith(f"Draft: the shipped {template.name} changed after revision A")


def test_departures_are_recorded(desk):
    more = (
        '[code]\nname = "aashto-lrfd"\nedition = "2012"\n[[code.departure]]\n'
        'provision = "transfer_compression"\nuse = 0.65\nreason = "Owner\'s rule"'
    )
    desk.project("k = provision('transfer_compression')", more=more)
    desk.run("record", desk.folder)
    assert 'departure transfer_compression = "0.65"' in (desk.folder / RECORD).read_text("utf-8")
    desk.project("k = provision('transfer_compression')", more=more.replace("Owner", "Client"))
    assert desk.run("check", desk.folder, "--locked").status == 1


def test_single_scripts_in_one_folder_have_their_own_records(desk):
    for name, value in (("a b.v2.py", 1), ("c.py", 2)):
        assert desk.run("record", desk.write(name, f"x = {value}")).status == 0
    assert desk.run("check", desk.folder / "a b.v2.py", "--locked").status == 0
    assert desk.run("explain", desk.folder / "a b.v2.py", "a b.v2.x").out.startswith("a b.v2.x = 1")


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: "", ":1: this record is damaged: it does not start"),
        (lambda text: text[: text.index("step cover")], "stops before its last line"),
        (lambda text: text.replace("= 10 m", "= ten m"), ":3: this record is damaged"),
        (lambda text: text.replace("= 10 m", "= NaN m"), ":3: this record is damaged"),
        (lambda text: text.replace("= 10 m", '= ["a"] m'), ":3: this record is damaged"),
        (lambda text: text.replace("input w", "\0\0input w"), ":4: this record is damaged"),
        (lambda text: text.replace("input w", "<<<<<<< HEAD\ninput w"), "merge conflict"),
    ],
)
def test_a_damaged_record_is_refused_and_can_be_written_anew(job, damage, message):
    job("record")
    whole = job.text(RECORD)
    job.desk.write(RECORD, damage(whole).encode())
    said = job("check", "--locked", status=2)
    assert message in said
    assert said.startswith(RECORD.replace("/", os.sep))
    assert "calcdoc record" in said
    job("record")
    assert job.text(RECORD) == whole


def test_a_record_from_a_newer_release_is_left_alone(job):
    job.desk.write(RECORD, "calcdoc record, format 3\nanything\n")
    for command in (("check", "--locked"), ("record",)):
        assert "Upgrade calcdoc" in job(*command, status=2)
    assert job.text(RECORD).endswith("anything\n")


def test_a_write_that_fails_leaves_the_old_record(job, monkeypatch):
    job("record")
    job.span(11)
    before = job.files()

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    assert "record.txt: No space left" in job("record", status=2)
    assert job.files() == before


def test_any_text_survives_storage(tmp_path):
    chance = random.Random(6)
    pieces = [*'|"\\=.# \n\r\t\0é橋\u2028\x85\xa0\ud800', " | ", " = ", "end", "<<<<<<< ", "a", "1"]

    def text():
        return "".join(chance.choices(pieces, k=chance.randrange(5)))

    def reading():
        return chance.choice([Reading(text()), Reading([1.5, 2], "kN·m"), Reading(None)])

    entries = [
        Entry("row", text(), text(), {text(): reading() for _ in range(3)}) for _ in range(500)
    ]
    file = StoredFile(tmp_path, "file.txt", "revision")
    file.write(entries)
    assert file.read() == entries


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\frac{a + b}{c\,d}", "(a + b) / (c d)"),
        (r"a - \frac{b}{2}", "a - b / 2"),
        (r"\frac{a}{b}\,c", "(a / b) c"),
        (r"\frac{\frac{a}{b}}{\frac{c}{d}}", "(a / b) / (c / d)"),
        (r"\left(\frac{S}{L}\right)^{0.3}", "(S / L)^0.3"),
        (r"a^{b + c}", "a^(b + c)"),
        (r"-\sqrt{f'_{c}} \geq -\phi_{v}", "-√(f'_c) ≥ -φ_v"),
        (r"12\,500 \times 10^{-3}\ \mathrm{kN \cdot m}", "12500 × 10⁻³ kN·m"),
        (r"\text{a-b \& c}", "a-b & c"),
    ],
)
def test_formulas_as_text(latex, text):
    assert plain_maths(latex) == text
