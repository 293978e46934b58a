"""What one chapter can see of the inputs, of other chapters and of helper modules."""

import pytest


def book(desk, chapters, inputs='L = "4 m"'):
    toml = f"[inputs]\n{inputs}\n"
    for name, (script, extra) in chapters.items():
        file = script if script.endswith((".py", ".md")) else f"{name}.py"
        if file != script:
            desk.write(file, script)
        toml += f'[[chapter]]\nid = "{name}"\nscript = "{file}"\n{extra}\n'
    desk.write("calcdoc.toml", toml)


LOADS = ("from book.inputs import L\nM = 2 * L  # Twice the span\nP = [1, 2]", "")


def test_a_chapter_sees_only_what_it_imports(desk):
    book(desk, {"loads": LOADS, "next": ("y = M", "")})
    assert desk.refusal().startswith("next.py:1: 'M' is not defined")
    book(desk, {"loads": LOADS, "next": ("y = L", "")})
    assert "Add: from book.inputs import L" in desk.refusal()


@pytest.mark.parametrize(
    "script",
    [
        "from book.loads import M\ny = M",
        "from book.loads import M as M_1\ny = M_1",
        "from book.loads import *\ny = M",
        "from book import loads\ny = loads.M",
        "import book.loads\ny = book.loads.M",
        "import book.loads as other\ny = other.M",
    ],
)
def test_every_form_of_import(desk, script):
    book(desk, {"loads": LOADS, "next": (script, "")})
    assert desk.results().step("y")["si"] == 8


def test_a_borrowed_value_is_listed_with_its_equation(desk):
    book(desk, {"loads": LOADS, "next": ("from book.loads import M\ny = M", "")})
    assert "From earlier chapters: M = 8 m (1.1)" in desk.working()


def test_one_script_serves_twice(desk):
    chapters = {
        "loads": LOADS,
        "outer-loads": ("loads.py", 'inputs = { L = "5 m" }'),
        "inner": ("from book.loads import M, P\nP.append(3)\ny = M * len(P)", ""),
        "outer": ("inner.py", 'use = { loads = "outer-loads" }'),
        "again": ("inner.py", ""),
    }
    book(desk, chapters)
    assert [step["si"] for step in desk.results().steps if step["name"] == "y"] == [24, 30, 24]
    assert desk.results(None, "--set", "outer-loads.L=1 m")["chapters"][3]["steps"][-1]["si"] == 6


def test_a_plain_chapter_lists_no_import_under_a_hidden_name(desk):
    script = (
        "__shows_python__ = False\nfrom book.loads import M as _M\nfrom book.inputs import L\ny = L"
    )
    book(desk, {"loads": LOADS, "next": (script, "")})
    assert "From earlier chapters" not in desk.working()


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("from book.later import y", "import cycle"),
        ("from book.next import y", "import cycle"),
        ("from book.load import M", "Did you mean 'loads'?"),
        ("from book.loads import MM", "Did you mean 'M'?"),
        ("from book.inputs import l", "Did you mean 'L'?"),
    ],
)
def test_imports_that_cannot_be_met(desk, script, cause):
    book(desk, {"loads": LOADS, "next": (f"\n{script}", ""), "later": ("y = 1", "")})
    message = desk.refusal()
    assert message.startswith("next.py:2: ")
    assert cause in message


def test_helper_modules_are_read_afresh_and_leave_nothing_behind(desk):
    for factor in (2, 3):
        desk.write("lib/office.py", f"k = {factor}")
        desk.write("data.txt", "10")
        script = "from lib.office import k\ny = k * int(open('data.txt').read())"
        assert desk.results(script).step("y")["si"] == 10 * factor
    assert not list(desk.folder.rglob("__pycache__"))


def test_a_cycle_of_helper_modules(desk):
    desk.write("one.py", "from two import b\na = 1")
    desk.write("two.py", "\nfrom one import a\nb = 1")
    assert desk.refusal("import one").startswith("two.py:2: an import cycle")


def test_a_markdown_chapter(desk):
    desk.write("notes.md", "# Notes\n\nSpan {L}, so {loads.M:mm} by {@loads.M} in {@loads}.")
    book(desk, {"loads": LOADS, "notes": ("notes.md", "")})
    assert "Span 4 m, so 8000 mm by Eq. (1.1) in Chapter 1." in desk.working()
