"""Pictures and bound PDFs as pixels, for the formats that cannot hold a PDF."""

import io
from functools import lru_cache

from calcdoc.errors import BuildError, Location
from calcdoc.frozen import frozen
from calcdoc.model import Picture
from calcdoc.model.language import Wording

_DOTS_PER_POINT = 3.0
_LONGEST_SIDE = 3000


@frozen
class Raster:
    """`width` and `height` are its printed size in points."""

    data: bytes
    media_type: str
    width: float
    height: float


def raster(picture: Picture, where: Location) -> Raster:
    """Of a PDF, the first page, as TeX takes it."""
    if picture.suffix == ".pdf":
        return pdf_pages(picture.data, where, most=1)[0]
    from PIL import Image

    with Image.open(io.BytesIO(picture.data)) as image:
        points = 72 / round(image.info.get("dpi", (150,))[0])
        media_type = "image/png" if picture.suffix == ".png" else "image/jpeg"
        return Raster(picture.data, media_type, image.width * points, image.height * points)


def page_count(pages: tuple[Raster, ...]) -> str:
    """As the LaTeX class says it, which does its own counting."""
    if len(pages) > 1:
        return Wording("It has {count} pages, on the following sheets.", count=len(pages))
    return Wording("It has 1 page, on the following sheet.")


def pdf_pages(
    data: bytes, where: Location, *, most: int | None = None, portrait: bool = False
) -> tuple[Raster, ...]:
    """With `portrait`, a wide page is turned to fill a sheet."""
    import pypdfium2

    try:
        if pages := _rendered(data, most, portrait):
            return pages
    except pypdfium2.PdfiumError:
        pass
    raise BuildError.at(where, "this PDF cannot be read. It may be damaged or need a password.")


@lru_cache(maxsize=256)
def _rendered(data: bytes, most: int | None, portrait: bool) -> tuple[Raster, ...]:
    import pypdfium2

    pages = []
    with pypdfium2.PdfDocument(data) as document:
        document.init_forms()
        for index in range(len(document))[:most]:
            page, saved = document[index], io.BytesIO()
            width, height = page.get_size()
            scale = min(_DOTS_PER_POINT, _LONGEST_SIDE / max(width, height))
            turned = portrait and width > height
            width, height = (height, width) if turned else (width, height)
            page.render(scale=scale, rotation=270 * turned).to_pil().save(saved, "PNG")
            pages.append(Raster(saved.getvalue(), "image/png", width, height))
    return tuple(pages)
