import contextlib
import html
import io
import json
import re
import subprocess
import tomllib
import zipfile

import pdfplumber
import pytest
from notebooks import as_ipynb
from wordings import templates

from calcdoc.cli.main import main
from calcdoc.files import shipped
from calcdoc.model.language import FIELD

# The author's words are German, so whatever is English is calcdoc's.
SCRIPT = '''"""# Träger

Nach {@M} und {@last} ist L = {L}, k = {k:.2f}. Text 3.25 bleibt.
"""
import numpy as np
from book.inputs import L, k, spans
from calcdoc import *
from calcdoc.units import *

w = 2.5 * kN / m  # Last
M = w * L**2 / 8  # Moment
M_r = max(1.5 * M, 10.25 * kN * m)
a = 1 + min(k, 2.5)
if k > 1.1 and L > 1 * m:
    b = 2 * a
check(M <= M_r, "Biegung", ref="5.6.3")
check(M_r <= M, "Kippen")
check([1.5, 2.5] <= 2 * np.ones(2), "Felder")
_n = lightest(range(1, 9), "Anzahl", judge=lambda n: check(n > 2, "Stäbe"))
n = choose(_n, "{} Stäbe")
K_z = interpolate(k, [1, 2], [0.5, 0.75])
c = solve(lambda y: y**2 - 2.5, 0, 3)
P = integrate(lambda z: w * z / L, 0 * m, L)
L_t = sum(spans)
q = np.array([1.5, 2.5, 3.5]) * w
u = np.linalg.solve(np.array([[2.5, 1], [1, 3.5]]), np.array([1.5, 2]))
for gamma in (1.2, 1.6, 1.4):
    M_u = gamma * M
    check(M_u <= 2 * M_r, "Lastfall")
r = 1.5
while r > 0.2:
    r = r / 2
table({"A": [1.5, 2.25], "y": [0.5, 1.5], "ok": [True, False]}, "Lasten", label="last",
      formulas={"Q": lambda A, y: A * y * k}, totals=["Q"])
_rows = read_table("werte.csv")
_stations = [0 * m, 0.25 * L, 0.5 * L]

@calc
def moment(x, w, L):
    """Feldmoment"""
    M_x = w * x * (L - x) / 2
    return M_x

M_m = tabulate(moment, "Momente", over={"x": _stations}, w=w, L=L)

@along
def V(x):
    """Querkraft"""
    return w * (0.6 * L - x)

table_along(_stations, "Querkräfte", V)
V_1 = V(0.25 * L)
check_along(_stations, V <= 5.5 * kN, "Schub")
summarise("Bewehrung", M_r, governed_by="Biegung")
not_checked("Erdbeben")

def _bild():
    from matplotlib.figure import Figure
    made = Figure(figsize=(3, 2))
    made.subplots().plot([0, 1], [0, 0.5])
    return made

figure(_bild, "Verlauf")
'''
PROJECT = """[book]
title = "Halle"
job = "7"
client = "Stadt"
seal = true
comments = true
{book}
[inputs]
L = "{L}"
k = 1.25
spans = ["1.5 m", "2.25 m"]
[[chapter]]
id = "eins"
script = "eins.py"
[[chapter]]
id = "zwei"
script = "zwei.ipynb"
[[accept]]
chapter = "eins"
check = "Kippen"
reason = "Gehalten"
utilisation = 1.55
[[accept]]
chapter = "eins"
check = "Felder"
reason = "Gehalten"
[[accept]]
chapter = "eins"
check = "Schub"
reason = "Gehalten"
[[comparison]]
file = "hand.csv"
"""
GERMAN = 'language = "de"\ndecimal = ","'
FORMATS = ("--format", "pdf", "--format", "html", "--format", "docx")


def wording(tag):
    return tomllib.loads(shipped.languages()[tag].read_text("utf-8"))


def run(*arguments):
    with contextlib.redirect_stdout(out := io.StringIO()), contextlib.redirect_stderr(out):
        status = main(list(map(str, arguments)))
    assert status in (0, 1), out.getvalue()
    return status, out.getvalue()


def texts(folder):
    """What a reader sees in each format."""
    with pdfplumber.open(folder / "job.pdf") as pdf:
        printed = " ".join(page.extract_text(x_tolerance=1.5) for page in pdf.pages)
    page = re.sub(r"(?s)<(style|script)>.*?</\1>", "", (folder / "job.html").read_text("utf-8"))
    with zipfile.ZipFile(folder / "job.docx") as file:
        names = (name for name in file.namelist() if re.search("document|header|footer", name))
        word = " ".join(file.read(name).decode() for name in names)
    word = re.sub("<w:instrText.*?</w:instrText>", "", word)
    shown = (html.unescape(re.sub("<[^>]*>", " ", markup)) for markup in (page, word))
    each = zip(FORMATS[1::2], (printed, *shown), strict=True)
    return {kind: " ".join(text.split()) for kind, text in each}


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    """Signed and issued in English. Then it is turned into German, changed, and built."""
    root = tmp_path_factory.mktemp("languages")
    (job := root / "job").mkdir()
    cells = ["md:# Ausgaben", "import handcalcs.render", "%%render\nt = 1.5 * 2.25"]
    files = {
        "calcdoc.toml": PROJECT.format(book="", L="6.5 m"),
        "eins.py": SCRIPT,
        "zwei.ipynb": as_ipynb([*cells, "print('x' * 500)"]),
        "werte.csv": "h (m)\n1.5\n",
        "hand.csv": "name,value,note\neins.M,13.2 kN*m,\neins.a,2.5,Gerundet\n",
    }
    for name, text in files.items():
        (job / name).write_text(text, "utf-8")
    run("record", job)
    for role, name in (("prepared", "Anna"), ("checked", "Bernd")):
        run("sign", job, "--all", "--as", role, "--by", name)
    for words in ("init -q", "add -A", "-c user.name=A -c user.email=a@example.org commit -qm A"):
        subprocess.run(["git", "-C", job, *words.split()], check=True)
    run("issue", job, "A", "--note", "Erstausgabe")
    said = {"english": run("check", job, "--json")[1]}
    (job / "calcdoc.toml").write_text(PROJECT.format(book=GERMAN, L="6,5 m"), "utf-8")
    said |= {"german": run("check", job, "--json")[1], "status": run("status", job)[1]}
    said["diff"] = run("diff", job, "A")[1]
    run("build", job, "--out", root / "out", "--since", "A", "--set", "L=6,75 m", *FORMATS)
    return root / "out", said, texts(root / "out")


@pytest.mark.parametrize("tag", ["en", "de", "fr", "es"])
def test_each_language_has_every_template_with_its_fields(tag, desk):
    words = wording(tag)
    assert words.keys() == set(templates())
    for key, text in words.items():
        assert sorted(re.findall(FIELD, text)) == sorted(re.findall(FIELD, key)), key
    # They are held to what a project's own file is.
    desk.write("own.toml", shipped.languages()[tag].read_bytes())
    assert desk.results("a = 1", book='words = "own.toml"')["status"] == 0


@pytest.mark.parametrize("kind", ["pdf", "html", "docx"])
def test_a_german_book_has_no_english_word(job, kind):
    def words(text):
        return set(re.findall(r"[^\W\d_]{2,}", re.sub(FIELD, "", text).lower()))

    english = words(" ".join(templates())) - words(" ".join(wording("de").values()))
    assert len(english) > 400
    # Two are the script's own, and one is in the name of markdown-it-py.
    assert sorted(words(job[2][kind]) & english) == ["it", "last", "ok"]
    for said in ("Statische Berechnung", "nicht erfüllt", "Änderungen seit Revision A", "Gl."):
        assert said.lower() in job[2][kind].lower()
    assert re.search(r": ?Querkraft ?\.", job[2][kind])


@pytest.mark.parametrize("kind", ["pdf", "html", "docx"])
def test_numbers_have_commas_and_labels_keep_their_points(job, kind):
    text = re.sub("Versionen: .*?Abzeichnungen|Gesetzt wurde mit .*?Die Skripte", "", job[2][kind])
    text = re.sub("Gleichungen mit einem .*", "", text)
    text = re.sub(r"\(\d\.\d+\)|(Tabelle|Bild) \d\.\d+", "", text)
    assert set(re.findall(r"\d+(?:\.\d+)+", text)) == {"3.25", "5.6.3"}
    # 2.5 × 6.75² / 8 = 14.238
    for number in ("14,24", "k = 1,25", "x = 1687,5 mm", "0,67", "Ausnutzung von 1,55"):
        assert number in text
    assert re.search(r"min\W*1,25 ?;\W*2,5", text)


def test_each_file_says_its_language(job):
    out = job[0]
    with pdfplumber.open(out / "job.pdf") as pdf:
        assert pdf.doc.catalog["Lang"] == b"de"
    assert '<html lang="de">' in (out / "job.html").read_text("utf-8")
    with zipfile.ZipFile(out / "job.docx") as file:
        assert b'<w:lang w:val="de"' in file.read("word/styles.xml")


def test_the_settings_move_nothing(job):
    out, said, _ = job
    english, german = (json.loads(said[tag]) for tag in ("english", "german"))
    assert english["chapters"] == german["chapters"]
    assert "No sign-off is stale." in said["status"]
    assert "The record is up to date." in said["status"]
    assert "Nothing has changed." in said["diff"]
    results = (out / "results.json").read_text("utf-8")
    assert '"from": "Input"' in results
    assert "{,}" not in results


def test_a_projects_wording_stays_text(desk):
    """It is a new language, in which every entry has all the signs that mean something."""
    signs = r"<b>\x{%"
    entries = (f"{json.dumps(key)} = {json.dumps(key + signs)}" for key in templates())
    desk.write("nl.toml", "\n".join(entries).encode())
    script = 'a = max(1, 2)\nif a > 1 and a < 3:\n    check(a < 1, "T")\ntable({"a": [1]}, "U")'
    outcome = desk.build(script, *FORMATS, book='language = "nl"\nwords = "nl.toml"\nseal = true')
    assert outcome.status == 1, outcome.err
    assert "<b>" not in (desk.out / "job.html").read_text("utf-8")
    for text in texts(desk.out).values():
        assert f"Project{signs}" in text


@pytest.mark.parametrize(
    ("book", "words", "complaint"),
    [
        ('language = "nl"', "", "calcdoc.toml:2: calcdoc has the languages de, en, es, fr"),
        ('language = "de}"', "", "calcdoc.toml:2: 'language' must be a code"),
        ('decimal = ";"', "", "calcdoc.toml:2: 'decimal' must be"),
        (
            'words = "no.toml"',
            "",
            "calcdoc.toml:2: the file of wording 'no.toml' is missing",
        ),
        ("", '\n"Covre" = "x"', "w.toml:2: calcdoc never prints 'Covre'. Did you mean"),
        ("", '\n"Table {number}" = "T {n}"', "w.toml:2: the wording must have {number}"),
        ("", '"Table {number}" = "{number:>9999}"', "w.toml:1: the wording must have"),
        ("", "Cover = 3", "w.toml:1: the wording must be text"),
        ("", 'Cover = "a\\nb"', "w.toml:1: U+000A is a control character"),
        ("", 'Cover = "Обложка"', "w.toml:1: the built-in fonts have no 'О'"),
        pytest.param("", f'Cover = "{"x" * 1001}"', "limit of 1000 characters", id="long"),
        pytest.param("", "#" * 1_000_001, "larger than the limit of 1 MB", id="large"),
    ],
)
def test_bad_settings_and_wording_are_refused(desk, book, words, complaint):
    desk.write("w.toml", words.encode())
    desk.project("a = 1", book=book or 'words = "w.toml"')
    outcome = desk.run("check", desk.folder)
    assert outcome.status == 2
    assert complaint in outcome.err
