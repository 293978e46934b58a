"""The formats that a book can be written in."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext

from calcdoc.model import Book
from calcdoc.model.language import ENGLISH, spoken

FORMATS = ("pdf", "html", "docx")


def book_files(
    book: Book,
    formats: Sequence[str],
    progress: Callable[[str], None],
    meanwhile: Callable[[], object] = lambda: None,
) -> dict[str, bytes]:
    """Each format's files, by their names in the output folder. Only its own code is imported.

    `meanwhile` is called whenever TeX is being waited for.
    """
    with in_its_language(book) as shown:
        return _files(shown, formats, progress, spoken(ENGLISH)(meanwhile))


def in_its_language(book: Book) -> AbstractContextManager[Book]:
    if book.settings.language == ENGLISH:
        return nullcontext(book)
    from calcdoc.output.localised import localised

    return localised(book)


def _files(
    book: Book,
    formats: Sequence[str],
    progress: Callable[[str], None],
    meanwhile: Callable[[], object],
) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    if "pdf" in formats:
        from calcdoc.output.latex.pdf import pdf_files

        files |= pdf_files(book, progress, meanwhile)
    if "docx" in formats:
        from calcdoc.output.docx.document import docx_file

        progress("Writing the Word file")
        files[f"{book.name}.docx"] = docx_file(book)
    if "html" in formats:
        from calcdoc.output.html.document import html_page

        progress("Writing HTML")
        files[f"{book.name}.html"] = html_page(book).html().encode()
    return files
