"""Word files and workbooks, which are zip archives."""

import io
import re
import zipfile

_DATES = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>")


def undated(archive: bytes) -> bytes:
    """Packed again without dates, so that the same content gives the same bytes."""
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as source, zipfile.ZipFile(saved, "w") as target:
        for name in source.namelist():
            entry, part = zipfile.ZipInfo(name), source.read(name)
            entry.create_system = 0
            part = _DATES.sub(b"", part) if name == "docProps/core.xml" else part
            target.writestr(entry, part, zipfile.ZIP_DEFLATED)
    return saved.getvalue()
