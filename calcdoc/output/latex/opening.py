"""The first line of the document and the classes that it loads, which no script can change."""

from pathlib import Path

from pylatex import Document

from calcdoc.files import shipped
from calcdoc.frozen import frozen
from calcdoc.model import Office, Settings

# Under this name a project's own class may load the shipped one, or be a whole copy of it.
OWN_CLASS = "calcdocoffice.cls"


@frozen
class Opening:
    paper: str
    files: dict[str, bytes]

    @classmethod
    def of(cls, settings: Settings, office: Office) -> "Opening":
        files = {shipped.LATEX_CLASS.name: shipped.LATEX_CLASS.read_text(encoding="utf-8").encode()}
        if office.latex_class:
            files[OWN_CLASS] = office.latex_class.text.encode()
        return cls(settings.paper, files)

    def document(self) -> Document:
        return Document(
            documentclass=Path(OWN_CLASS).stem if OWN_CLASS in self.files else "calcdoc",
            document_options=f"{self.paper.lower()}paper",
            fontenc=None,
            inputenc=None,
            lmodern=False,
            textcomp=False,
            page_numbers=False,
            indent=True,
            microtype=False,
        )
