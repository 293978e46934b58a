"""Defaults, and what is said of inputs that are missing or that nothing reads."""

import re
import shutil

import pytest

from calcdoc.api import load
from calcdoc.files import shipped
from calcdoc.project import conditions
from calcdoc.project.defaults import declared, imported_by

SLAB = """
    [book]
    units = "US"
    [code]
    edition = 2020
    [inputs]
    {inputs}
    [[chapter]]
    id = "combinations"
    template = "load-combinations"
"""


def example(desk, name, *edits):
    shutil.copytree(shipped.examples()[name], desk.folder)
    text = (desk.folder / "calcdoc.toml").read_text("utf-8")
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        text, count = re.subn(old, new, text, flags=re.MULTILINE)
        assert count, old
    desk.write("calcdoc.toml", text)


def test_every_shipped_input_has_a_meaning():
    imported = {name for path in shipped.chapters().values() for name in imported_by(path)}
    assert imported - {"names_offered", "as"} - declared().keys() == set()
    for entry in declared().values():
        assert conditions.names_in(entry.when) | {entry.same_as} - {""} <= declared().keys()


def test_geometry_strengths_and_the_barrier_never_default():
    names = """L spans k_spans girder N_g S w_o h_d h_h h_iws b_sw theta_skew a_end e_pier N_dia
        f_prime_c f_prime_ci f_prime_cd f_y strand b_bar w_bar H_bar M_c M_w test_level"""
    entries = {name: declared()[name] for name in names.split()}
    assert [name for name, e in entries.items() if e.default is not None or e.same_as] == []


def test_a_default_is_listed_and_can_be_changed(desk):
    desk.write("calcdoc.toml", SLAB.format(inputs="eta_R = 1.05"))
    given, defaults = " ".join(desk.pages()).split("Defaults used")
    assert "Load modifier for redundancy" in given
    assert "Load modifier for importance (default)" in defaults
    assert "redundancy (default)" not in defaults
    project = load(desk.folder)
    assert project.inputs["eta_I"] == 1
    assert project.run(eta_I=1.05)["combinations"]["eta"] == pytest.approx(1.05**2)
    swept = desk.run("sweep", desk.folder, "--vary", "eta_I=1, 1.05", "--out", desk.out / "sweep")
    assert swept.status == 0


def test_a_name_of_the_users_own_does_not_default(desk):
    desk.write("mine.py", "from book.inputs import H")
    desk.write("calcdoc.toml", SLAB.format(inputs="") + '[[chapter]]\nscript = "mine.py"')
    assert "mine.py:1: the input 'H' is not under" in desk.run("check", desk.folder).err


def test_all_missing_inputs_are_reported_together(desk):
    edits = ('"BT-54"', '"outline"', "^N_dia = 0", "N_dia = 1", "^(f_y|M_w|e_pier) =.*", "")
    example(desk, "three-span-bridge", *edits)
    outcome = desk.run("check", desk.folder)
    outline = "h_g b_w b_tf t_tf t_tt t_fillet b_fillet b_bf t_bf t_bt"
    missing = re.findall(r"calcdoc.toml:\d+: the input '(\w+)'", outcome.err)
    assert sorted(missing) == sorted(f"{outline} h_dia t_dia f_y M_w e_pier".split())
    listed = desk.run("inputs", desk.folder).out.partition("# Given")[0]
    assert sorted(re.findall(r"(?m)^(\w+)$", listed)) == sorted(missing)


def test_a_choice_in_the_users_own_script_calls_for_its_inputs(desk):
    script = """
        from book.inputs import kind, a
        raise_if_run = 1 / 0
        if kind == "wide":
            from book.inputs import b, c
        else:
            from book.inputs import d
    """
    desk.project(script, inputs='kind = "wide"')
    assert re.findall(r"input '(\w)'", desk.run("check", desk.folder).err) == ["a", "b", "c"]


def test_a_missing_pier_chapter_is_reported_before_any_work(desk, monkeypatch):
    monkeypatch.setattr("calcdoc.compiler.runner.run_statements", None)
    example(desk, "two-span-bridge", r'\[\[chapter\]\]\nid = "interior-pier"(\n.+)+', "")
    assert "there is no chapter 'pier'" in desk.run("check", desk.folder).err


def test_an_input_that_nothing_reads(desk):
    desk.write("calcdoc.toml", SLAB.format(inputs="eta_i = 1.05\n    colour = 3\n    H_bar = 1"))
    slip, stray, other = (warning["message"] for warning in desk.results()["warnings"])
    assert re.search("nothing reads the input 'eta_i'.* Did you mean 'eta_I'", slip)
    assert "'colour'" in stray
    assert "a chapter that this book does not have" in other


def test_the_list_of_inputs(desk):
    listed = desk.run("inputs", shipped.examples()["three-span-bridge"]).out
    listed = " ".join(listed.replace("#", "").split())
    assert "N_g = 5 Number of girders. Range: a whole number from 3 to 30. No default." in listed
    humidity = "H = 70 Mean relative humidity, in per cent. Range: from 20 to 100. Default: 70."
    assert listed.index("Left at their defaults") < listed.index(humidity)
    assert '"BT-72"' in listed
