"""The book lists the provisions that it used and that are not confirmed."""

import json

import pytest

from calcdoc.api import load
from calcdoc.errors import BuildError

SCRIPT = """
from calcdoc import check
a = 1  # [@development]
b = 2  # [3.6.1.6]
check(a < b, "Order", "@shear_resistance")
"""


def project(folder, code):
    (folder / "a.py").write_text(SCRIPT)
    chapter = '[[chapter]]\nid = "a"\nscript = "a.py"'
    (folder / "calcdoc.toml").write_text(
        f'format = 1\n[book]\ntitle = "A"\n[code]\n{code}\n{chapter}'
    )
    return folder


def doubts(folder, code):
    listed = json.loads(load(project(folder, code)).run().json())["code"]["unconfirmed"]
    return {doubt["article"]: doubt for doubt in listed}


def confirmed(article, edition):
    return f'[[code.confirmed]]\narticle = "{article}"\nedition = {edition}\nby = "Office"\n'


def test_only_what_is_used_in_this_edition_and_these_constants_is_listed(tmp_path):
    old = doubts(tmp_path, 'edition = 2012\nconstants = "SI"')
    new = doubts(tmp_path, 'edition = 2020\nconstants = "US"')
    assert (list(old), list(new)) == (["3.6.1.6", "5.11.4.2"], ["3.6.1.6"])
    assert "3.6 kPa" in str(old["3.6.1.6"]["what"])
    assert "3.6 kPa" not in str(new["3.6.1.6"]["what"])


def test_an_office_confirms_an_article_of_one_edition(tmp_path):
    records = confirmed("5.11.4.2", 2012) + "date = 2026-03-02\n" + confirmed("3.6.1.6", 2020)
    found = doubts(tmp_path, f"edition = 2012\n{records}")
    assert found["5.11.4.2"]["confirmation"] == {"by": "Office", "date": "2026-03-02"}
    assert found["3.6.1.6"]["confirmation"] is None


@pytest.mark.parametrize(
    ("record", "words"),
    [
        (confirmed("3.6.1.7", 2020), "nothing in '3.6.1.7' of 2020 is in doubt"),
        ('[[code.confirmed]]\narticle = "3.6.1.6"\nby = "Office"', "the 'edition'"),
    ],
)
def test_a_confirmation_that_says_nothing_is_refused(tmp_path, record, words):
    with pytest.raises(BuildError, match=words):
        load(project(tmp_path, record)).run()
