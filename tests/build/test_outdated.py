def books(desk):
    return sorted(path.name for path in desk.out.glob("job.*"))


def test_a_book_of_another_format_stays_only_while_it_is_current(desk):
    desk.build("'Paint it.'", "--format", "html")
    desk.build(None, "--format", "docx")
    assert books(desk) == ["job.docx", "job.html"]
    said = desk.build("'Do not paint it.'", "--format", "docx")
    assert books(desk) == ["job.docx"] and "job.html was out of date" in said.err


def test_a_trial_does_not_lie_beside_the_design(desk):
    desk.build("from book.inputs import n", "--format", "docx", "--set", "n=2", inputs="n = 1")
    desk.build(None, "--format", "html")
    assert books(desk) == ["job.html"]


def test_an_edited_book_and_one_of_release_0_1_are_set_aside(desk):
    desk.out.mkdir()
    for name in ("job.pdf", "results.json"):
        (desk.out / name).write_text("old")
    desk.build("x = 1", "--format", "docx")
    (desk.out / "job.docx").write_text("with remarks")
    desk.build("x = 2", "--format", "html")
    assert books(desk) == ["job.html", "job.outdated.docx", "job.outdated.pdf"]
    assert (desk.out / "job.outdated.docx").read_text() == "with remarks"
