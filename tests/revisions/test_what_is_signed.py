"""Nothing that a chapter shows can change under its sign-off, and nothing else makes it stale."""

import io
import random
import re
import textwrap

import pytest
from PIL import Image

from calcdoc.revisions.content.printed import reads_alike

# Each <a|b> is a place where the page changes if b stands for a.
SCRIPT = '''\
"""# <Plates|Sheets>

Steel <shall|need not> be <*galvanised*|galvanised> to [rules](https://example.org/<a|b>).
The span is {L}, as {@<loads.M|loads.V>} and {@<sizes|other>} show.
Use <25 mm|2.5 cm> or <1234|1234.2> mm.

#<#|##> Finish

<-|1.> Holes are <drilled|punched>, to $x_<{ab}|a b>$.

| Coat | <Depth|Mass> |
|---|---|
| Zinc | <thin|thick> |

$$a = <b|c>$$

```
<as typed|as  typed>
```
"""
from book.inputs import L
from book.loads import M
from calcdoc import *
from calcdoc.units import *

t = <8|6> * mm  # <Plate|Web> thickness [<6.7.3|6.7.30>]
k = taken_from(1.2, "<Chart A|Chart B>")
def _bulk(x):
    return <3|4> * x
u = 2 * min(_bulk(k), 1)
<"Then the welds."\na = t / 2|a = t / 2\n"Then the welds.">
n = choose(4, "{} <bolts|studs>", estimate=<k * 3|3 * k>)
check(t <= 20 * mm, "<Thickness|Depth>", ref="<6.1|6.2>")  # <Rolled|Cast>
if L > 5 * m:  # A <long|short> span [<2.1|2.2>]
    c = 1

@calc(ref="<5.1|5.2>")
def area(b):
    """<Gross|Net> area."""
    A = b * b
    A_2 = 2 * A
    return A_2

A_g = area(t)
table([["E", 200000 * MPa], ["<t|d>", <8|6> * mm], ["e", <1|2>e-13 * mm], ["ok", <True|False>]],
      "<Sizes|Measures>", columns=["Name", "<Value|Size>"], label="sizes", ref="<A|B>")
table({<"a": [1], "b": [2]|"b": [2], "a": [1]>}, "Other", label="other", key={"a": "<near|far>"})
table({"<x|y>": []}, "Empty")
figure("<red|blue>.png", "<Plan|Section>", width=<0.5|0.6>)
not_checked("<Wind|Snow>")

def _plot():
    from matplotlib.figure import Figure

    axes = Figure().subplots()
    axes.plot([0, 1], [0, <2|2.001>], color="<red|blue>")
    axes.fill_between([0, 1], [0, <1|1.5>])
    axes.set_xlabel("<Span|Height>")
    return axes

figure(_plot, "Moments")
'''
PLACE = re.compile(r"<(?![= ])([^<>|]*)\|([^<>|]*)>")
PLACES = len(PLACE.findall(SCRIPT))


def script(changed=None):
    count = iter(range(PLACES))
    return PLACE.sub(lambda found: found[2 if next(count) == changed else 1], SCRIPT)


def image(colour):
    Image.new("RGB", (4, 4), colour).save(saved := io.BytesIO(), "PNG")
    return saved.getvalue()


@pytest.fixture
def signed(job):
    job.append("calcdoc.toml", '[[chapter]]\nscript = "plates.py"')
    job.desk.write("plates.py", script().encode())
    for colour in ("red", "blue"):
        job.desk.write(f"{colour}.png", image(colour))
    job("sign", "--all", "--as", "checked", "--by", "Ada")
    return job


def test_each_thing_that_is_shown_is_held(signed):
    for place, (old, new) in enumerate(PLACE.findall(SCRIPT)):
        signed.desk.write("plates.py", script(place).encode())
        assert "To be checked again: plates.\n" in signed("status"), (old, new)


def test_an_image_file_is_held(signed):
    signed.desk.write("red.png", image("#fe0000"))
    assert "the figure 'Plan' has changed" in signed("status")


def test_any_random_word_or_digit_of_the_text_is_held(signed):
    chance, text = random.Random(13), script()
    shown = re.finditer(
        r'(?<=# )[A-Z].*|(?<=^Steel).*(?= to)|"[A-Z][a-z ]+\.?"|\b[1-8](?= \*)', text, re.M
    )
    letters = [i for found in shown for i in range(*found.span()) if text[i].isalnum()]
    for index in chance.sample(letters, 20):
        other = "9" if text[index].isdigit() else "q"
        signed.desk.write("plates.py", (text[:index] + other + text[index + 1 :]).encode())
        assert "To be checked again: plates.\n" in signed("status"), text[index - 20 : index + 20]


def _reflow(job, chance):
    def wrapped(found):
        return textwrap.fill(
            found[0], chance.randint(30, 90), break_long_words=False, break_on_hyphens=False
        )

    text = re.sub(r"(?s)Steel.*? show\.", wrapped, job.text("plates.py"))
    job.desk.write(
        "plates.py", re.sub(r"show\.\s+", chance.choice(["show.\n\n", "show.  "]), text).encode()
    )


def _renumber(job, chance):
    first = f'[[chapter]]\nid = "n{chance.randrange(10**6)}"\nscript = "cover.py"\n[[chapter]]'
    job.desk.write("calcdoc.toml", job.text("calcdoc.toml").replace("[[chapter]]", first, 1))


def _restyle_the_code(job, chance):
    job.edit("plates.py", "\nA_g = ", "\n\n# A comment\nA_g =  ")


def _change_the_units_of_print(job, chance):
    units = chance.choice(["SI", "US"])
    job.desk.write(
        "calcdoc.toml",
        re.sub(r"\[book\]\n(units.*\n)?", f'[book]\nunits = "{units}"\n', job.text("calcdoc.toml")),
    )
    span = chance.choice(["10 m", "10000 mm"])
    job.desk.write("calcdoc.toml", re.sub(r'L = ".*"', f'L = "{span}"', job.text("calcdoc.toml")))


def test_reflowing_renumbering_and_upgrading_leave_it_in_force(signed, monkeypatch):
    from calcdoc.interpreter import origins
    from calcdoc.model import Phrase

    def upgrade(job, chance):
        monkeypatch.setattr(origins, "INPUT", Phrase(chance.choice(["Donnée", "Eingabe"])))
        monkeypatch.setattr("matplotlib.__version__", f"9.{chance.randrange(9)}")

    chance = random.Random(19)
    edits = [_reflow, _renumber, _restyle_the_code, _change_the_units_of_print, upgrade] * 3
    for edit in chance.sample(edits, len(edits)):
        edit(signed, chance)
        assert "No sign-off is stale" in (said := signed("status")), said
    assert signed.book().control.signatures["plates"][1].text == "Ada"


def test_working_that_a_later_release_reveals_leaves_it_in_force(signed, monkeypatch):
    from calcdoc.interpreter.recorder import Recorder
    from calcdoc.model import Paragraph, Step

    def add(recorder, block):
        recorder.blocks.append(block)
        if isinstance(block, Step):
            recorder.blocks.append(Paragraph(block.source, ("More working.",), revealed=2))

    monkeypatch.setattr(Recorder, "add", add)
    assert "No sign-off is stale" in signed("status")


@pytest.mark.parametrize(
    ("old", "new", "alike"),
    [
        ("at ⟨1234 m⟩", "at ⟨1234.417 m⟩", True),
        ("at ⟨1234 m⟩", "at ⟨1234.6 m⟩", False),
        ("at 1234 m", "at 1234.417 m", False),
        ("⟨8 mm⟩", "⟨8.4 mm⟩", False),
        ("⟨60 kN·m⟩", "⟨60 kJ⟩", True),
        ("⟨25.4 mm⟩", "⟨1 in⟩", True),
        ("⟨25 mm⟩", "⟨1 in⟩", False),
        ("⟨1 m⟩", "⟨1 kN⟩", False),
        ("⟨100 × 10³ mm⟩", "⟨100 m⟩", True),
        ("⟦At x = 2 m:⟧", "⟦En x = 2000 mm :⟧", True),
        ("⟦At x = 2 m:⟧", "⟦At x = 3 m:⟧", False),
    ],
)
def test_printed_values_are_compared_as_values(old, new, alike):
    assert reads_alike(old, new) == alike
