"""The formats that a book can be written in."""

from collections.abc import Callable, Sequence

from calcdoc.model import Book

FORMATS = ("pdf",)


def book_files(
    book: Book, formats: Sequence[str], progress: Callable[[str], None]
) -> dict[str, bytes]:
    """Each format's files, by their names in the output folder."""
    from calcdoc.output.pdf import pdf_files

    return pdf_files(book, progress) if "pdf" in formats else {}
