import shutil

import pytest

from calcdoc.model import plain_text


def sign(job, *chapters, role="checked", by="Ada"):
    return job("sign", *(chapters or ["--all"]), "--as", role, "--by", by, "--date", "2031-04-05")


def checked(job, **trials):
    signatures = job.book(**trials).control.signatures
    return {chapter: fields[1].text for chapter, fields in signatures.items()}


def test_only_the_chapters_that_changed_go_stale(job):
    sign(job)
    assert set(checked(job).values()) == {"Ada"}
    job("status", "--require", "checked")
    job("status", "--require", "approved", status=1)
    assert checked(job, L="11 m")["loads"] == "(stale)"
    job.span(11)
    assert checked(job) == {
        "loads": "(stale)",
        "flexure": "(stale)",
        "cover": "Ada",
        "": "(1 of 3 chapters)",
    }
    said = job("status", "--require", "checked", status=1)
    assert "To be checked again: loads, flexure." in said
    assert "100 kN·m -> 121 kN·m" in said
    sign(job, "loads", "flexure", by="Bo")
    assert checked(job)[""] == "Bo, Ada"


@pytest.mark.parametrize(
    ("file", "old", "new", "stale"),
    [
        ("loads.py", "w * L / 2", "L * w / 2", ["loads"]),
        ("loads.py", "V = ", "R = w * L\nV = ", ["loads"]),
        ("loads.py", "supported.", "supported on 2 bearings.", ["loads"]),
        ("flexure.py", 'check(M_r >= M_u, "Flexure")', "", ["flexure"]),
        ("calcdoc.toml", "40 mm", "45 mm", ["cover"]),
        ("loads.py", "simply supported", "on rollers", ["loads"]),
        ("loads.py", "# Moment", "# Moment at midspan", ["loads", "flexure"]),
        ("loads.py", "# Moment", "# Moment\n\n# A comment", []),
        ("calcdoc.toml", "Footbridge", "Walkway", []),
        ("calcdoc.toml", 'c = "40 mm"', 'c = "40 mm"\n[[chapter]]\nid="a"\nscript="cover.py"', []),
    ],
)
def test_what_makes_a_sign_off_stale(job, file, old, new, stale):
    sign(job)
    job.edit(file, old, new)
    assert [chapter for chapter, name in checked(job).items() if name == "(stale)"] == stale


def test_a_candidate_that_does_not_govern_is_signed_too(job):
    job.append("cover.py", "_other = 5\ndef f(): return _other\nk = max(f(), 9)")
    sign(job)
    job.edit("cover.py", "_other = 5", "_other = 6")
    assert checked(job)["cover"] == "(stale)"


def test_the_title_block_shows_each_chapters_own(job):
    job.edit("calcdoc.toml", "[book]", '[book]\nauthor = "Typed"\nchecked = "Also typed"')
    sign(job, "flexure", by="Zoë O'Neil")
    sign(job, "flexure", role="approved", by="Cy")
    pages = job.desk.pages()
    (signed,) = [page for page in pages if "Checked 2031-04-05" in page]
    assert "Typed Zoë O'Neil Cy DRAFT" in signed
    assert "(2.1)" in signed and "(1.2)\n" not in signed
    assert "Typed DRAFT" in pages[pages.index(signed) - 1]
    assert "Also typed" not in "".join(pages)


def test_the_book_says_that_it_is_no_cryptographic_signature(job):
    sign(job)
    said = (plain_text(getattr(block, "text", ())) for block in job.book().control.statement)
    assert "not a cryptographic signature" in " ".join(said)


def test_refusals_sign_nothing(job):
    role = ("--as", "checked")
    assert "or give --all" in job("sign", *role, "--by", "A", status=2)
    assert "mean 'cover'" in job("sign", "loads", "covr", *role, "--by", "A", status=2)
    assert job("sign", "loads", *role, status=2).startswith("--by: give the name")
    assert "lualatex" in job("sign", "loads", *role, "--by", "Иван", status=2)
    assert not (job.folder / "revisions").exists()


def test_the_name_defaults_to_gits(job):
    job.commit()
    job.git("config", "user.name", "Dee")
    assert job("sign", "cover", "--as", "prepared").startswith("Prepared by Dee on ")


def test_an_edited_or_copied_sign_off_is_refused(job):
    sign(job, "cover")
    name = "revisions/signed/cover.checked.txt"
    shutil.copy(job.folder / name, job.folder / "revisions/signed/loads.checked.txt")
    assert "a copy of the checked sign-off of 'cover'" in job("status", status=2)
    sign(job, "loads")
    job.edit(name, "Ada", "Eve")
    assert "checksum" in job("status", status=2)
    job.edit(name, "format 2", "format 3")
    assert "Upgrade" in job("sign", "cover", "--as", "checked", "--by", "A", status=2)


def test_a_sign_off_of_a_chapter_that_is_gone(job):
    sign(job)
    job.edit("calcdoc.toml", '[[chapter]]\nscript = "cover.py"', "")
    assert "cover.checked.txt is for a chapter that the book no longer has" in job("status")
    assert checked(job)[""] == "Ada"


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        ("'The load is 5 kPa.'", "kPa", "MPa"),
        ("'Leave 20 mm. It is painted.'", "mm", "in"),
        ("'Use M20 bolts.'", "M20", "T20"),
        ("'All dimensions are in mm.'", "mm", "inches"),
        ("'Provide two layers.'", "two", "three"),
        ("'The load is {V} per girder.'", "girder", "lane"),
        ("'## Bolts of grade 8.8'", "8.8", "4.6"),
        ("'| Load in kPa |\\n|---|\\n| 5 |'", "kPa", "psf"),
        ("'- Weld\\n- A 6 mm fillet'", "mm", "cm"),
        ("n = 1  # Use 4 bolts", "4", "2"),
        ("if V > 0 * V:  # For 2 lanes\n    n = 1", "2", "3"),
        ("from calcdoc import check\ncheck(1 < 2, 'C')  # With 4 bolts", "4", "2"),
    ],
)
def test_measures_in_words_are_signed_and_compared(job, text, old, new):
    job.append("loads.py", text)
    sign(job)
    job.commit()
    job.edit("loads.py", text, text.replace(old, new))
    assert "To be checked again: loads.\n" in job("status")
    ((_, was, now),) = job.diff()["text"]
    assert (old in was, new in now) == (True, True)
    assert job("diff").endswith("Changed: the text.\n")


def test_a_renumbered_table_in_a_note_leaves_a_sign_off_in_force(job):
    along = "@along\ndef p(x):\n    return 2 * x\ntable_along([1], 'T', p)"
    job.append("loads.py", f"from calcdoc import *\n{along}")
    job.append("flexure.py", "from book.loads import p\ny = p(1)")
    sign(job)
    assert job.book().chapters[1].steps[-1].origin[0].label == "Table 1.1"
    job.edit("loads.py", "@along", "table({'a': [1]}, 'First')\n@along")
    assert "To be checked again: loads.\n" in job("status")


def test_a_date_in_the_future_is_remarked(job):
    arguments = "sign", job.folder, "--all", "--as", "checked", "--by", "Ada"
    assert "2999-01-01 is in the future" in job.desk.run(*arguments, "--date", "2999-01-01").err
    assert not job.desk.run(*arguments).err
