"""HTML and Word follow a book's standing as the PDF does."""

import docx
import lxml.html


def built(job, *options):
    """The HTML page, and the Word file."""
    out = job.desk.out
    formats = "--format", "html", "--format", "docx"
    job.desk.run("build", job.folder, "--out", out, *formats, *options)
    return lxml.html.parse(out / "job.html").getroot(), docx.Document(out / "job.docx")


def title_blocks(page, document):
    headers = (section.header.tables[0]._element for section in document.sections)
    return [
        *(" ".join(header.itertext()) for header in page.xpath("//section/header")),
        *(" ".join(header.xpath(".//w:t/text()")) for header in headers),
    ]


def test_only_an_issued_book_is_without_the_draft_mark_and_changes_have_bars(job):
    job.commit()
    job("sign", "--all", "--as", "checked", "--by", "Checker", "--date", "2026-03-01")
    job.issue("A")
    job.commit()
    page, document = built(job)
    assert all("Checker" in t and "DRAFT" not in t for t in title_blocks(page, document))
    assert "Note on A" in page.get_element_by_id("cover").text_content()
    assert document.tables[0].rows[1].cells[2].text == "Note on A"

    job.edit("flexure.py", "1.25", "1.3")
    page, document = built(job, "--since", "A")
    blocks = title_blocks(page, document)
    assert all("DRAFT" in text for text in blocks)
    assert [("Checker" in t, "stale" in t) for t in blocks if "flexure" in t] == [(False, True)] * 2
    assert page.xpath("//*[contains(@class, 'changed')]/@id") == ["equation.2.1", "check.2.1"]
    barred = "//w:tr[.//w:tcBorders/w:right]//w:bookmarkStart/@w:name"
    assert document.element.xpath(barred) == ["equation_2_1", "check_2_1"]
