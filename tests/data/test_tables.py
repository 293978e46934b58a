import pytest

from calcdoc import read_table
from calcdoc.errors import BuildError
from calcdoc.units import N, kN, m


@pytest.fixture
def read(tmp_path):
    def reading(text, saved_as="utf-8", **options):
        (tmp_path / "t.csv").write_bytes(text.encode(saved_as))
        return read_table(tmp_path / "t.csv", **options)

    return reading


@pytest.mark.parametrize(
    "text",
    [
        "x,V\nm,kN\n1,100\n2,335\n",
        "Shear\nx;V\n[m];(kN)\n1;100\n2;335\n",
        "x,V,Note\nm,kN,if any\n1,100,a\n2,335,b\n",
        "x (m),V\nm,kN\n1,100\n2,335\n",
        "x,V\nm,kN\n1,100\n2,335\nTotal,435\n",
        "x (m),V (kN)\n1,100\n2,335\nSumme:,400\n",
        "x (m),V (kN)\n1,100\n2,335\n,435\n",
        "x (m),V (kN)\n1,100\n2,335\nTotal shear,435\n",
        "x (m),V (kN)\n1,100\nSubtotal,100\n2,335\nSubtotal,335\nGrand total,435\n",
        "Job,2041,\nx (m),V (kN),Note\n1,100,\n2,335,\n",
    ],
)
def test_rows_of_units_and_totals(read, text):
    found = read(text)
    assert (found["x"], found["V"]) == ([1 * m, 2 * m], [100 * kN, 335 * kN])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Name,P\nN,-\nS,2\n", ["N", "S"]),
        ("Name,P\nA,n/a\nB,x\n", ["A", "B"]),
        ("Name,P\nDry,1\nWet,2\nTotal station,9\n", ["Dry", "Wet", "Total station"]),
        ("Name,P\nEffective,1\nTotal,5\nPore,4\n", ["Effective", "Total", "Pore"]),
        ("Name,P\nA,1\nB,2\nC,3\n", ["A", "B", "C"]),
        ("Name,P\nτ,1\nσ,1\n", ["τ", "σ"]),
    ],
)
def test_data_is_not_taken_for_either(read, text, names):
    assert read(text)["Name"] == names


def test_totals_can_be_kept(read):
    assert read("Load,P\nA,1\nTotal,1\n", keep_totals=True)["Load"] == ["A", "Total"]


@pytest.mark.parametrize("text", ["x,V\nm,KN\n1,2\n", "x (mm),V\nm,kN\n1,2\n", "x,V\nm,t\n1,2\n"])
def test_a_doubtful_row_of_units_is_refused(read, text):
    with pytest.raises(BuildError):
        read(text)


@pytest.mark.parametrize(
    "marks",
    [["1N", "2N"], ["1N", "2N", "1S"], ["1N", "1W"], ["1.1", "1.2", "1.10"], ["1E5", "2E1"]],
)
def test_marks_are_kept_as_typed(read, marks):
    assert read("P;Mark\n" + "".join(f"0,5;{mark}\n" for mark in marks))["Mark"] == marks


def test_numbers_are_not_taken_for_marks(read):
    found = read("x,P,Q (N),Node\n1.10,500N,1N,1\n1.20,750N,2N,2\n")
    assert found == {"x": [1.1, 1.2], "P": [500 * N, 750 * N], "Q": [1 * N, 2 * N], "Node": [1, 2]}
    assert read("Stab,P\n1.1,1\n1.10,2\n")["Stab"] == ["1.1", "1.10"]


FOREIGN = [
    ("cp1250", "Przęsło główne"),
    ("cp1250", "Słup"),
    ("cp1250", "żelbet"),
    ("cp1250", "Dźwigar"),
    ("cp1250", "Příčník"),
    ("cp1251", "Б1"),
    ("cp1251", "Балка"),
    ("cp1253", "Δοκός"),
    ("cp1254", "Kiriş ağı"),
    ("cp850", "Träger"),
    ("mac_roman", "Béton"),
    ("shift_jis", "主桁"),
    ("gbk", "主梁"),
]


@pytest.mark.parametrize(("page", "word"), FOREIGN)
def test_other_code_pages_are_right_or_refused(read, page, word):
    text = f"Name,P\n{word},1\n"
    for saved_as in (page, "utf-8", "utf-16"):
        assert read(text, saved_as, encoding=page)["Name"] == [word]
    if page != "cp1254":  # which is good Icelandic, and gets a warning
        with pytest.raises(BuildError, match=r":2: .*encoding="):
            read(text, page)


@pytest.mark.parametrize("word", ["Träger Ø16", "Béton à 20 °C", "kN/m³", "Año", "Søjle", "5 ‰"])
def test_western_files_read_as_before(read, word):
    assert read(f"Name,P\n{word},1\n", "cp1252")["Name"] == [word]


def test_doubts_are_warned_of_and_can_be_cleared(desk):
    desk.write("t.csv", "Name,At\nCięgno,1.1\nB,1.10\n".encode("cp1250"))
    first, second = desk.results('t = read_table("t.csv")')["warnings"]
    assert "1.1 and 1.10" in str(first) and "Cięgno" in str(second)
    assert not desk.results('t = read_table("t.csv", text=["At"], encoding="cp1250")')["warnings"]
    assert "not a known encoding" in desk.refusal('read_table("t.csv", encoding="polish")')


def test_a_script_that_drops_the_totals_itself_is_warned(desk):
    desk.write("t.csv", "Load,P\nA,1\nB,2\nTotal,3\n")
    script = 'P = sum(read_table("t.csv"{})["P"][:-1])'
    assert "left out already" in desk.results(script.format(""))["warnings"][0]["message"]
    results = desk.results(script.format(", keep_totals=True"))
    assert (results.step("P")["si"], results["warnings"]) == (3, [])


def test_many_rows_that_speak_of_totals_are_data(read):
    rows = "".join(f"Total stress {n},{n % 2 + 5}\n" for n in range(3000))
    assert len(read(f"Name,P\n{rows}")["P"]) == 3000
