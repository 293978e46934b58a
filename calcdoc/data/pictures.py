"""Reads image files into a form that TeX is sure to accept."""

import io
import re
from pathlib import Path

from calcdoc.errors import ScriptError, suggestion
from calcdoc.files import limits
from calcdoc.files.store import digest
from calcdoc.model import Picture

_MARKUP = re.compile(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*<")


def read_picture(path: Path) -> Picture:
    if not path.is_file():
        beside = [file.name for file in path.parent.iterdir()] if path.parent.is_dir() else []
        raise ScriptError(f"the image '{path.name}' is missing.{suggestion(path.name, beside)}")
    if path.stat().st_size > limits.IMAGE_BYTES:
        raise ScriptError(f"'{path.name}' is over the limit of {limits.IMAGE_BYTES // 10**6} MB.")
    data = path.read_bytes()
    likeness = (("image", digest(data)[:12]),)
    if data.startswith(b"%PDF-"):
        return Picture(data, ".pdf", likeness)
    if _MARKUP.match(data):
        from calcdoc.data.svg import svg_picture

        return svg_picture(data, path.name)

    from PIL import Image, ImageOps

    try:
        with Image.open(io.BytesIO(data)) as image:
            photograph = image.format in ("JPEG", "MPO")
            # A phone stores a photograph's rotation apart from its pixels, and TeX ignores it.
            upright = ImageOps.exif_transpose(image).convert("RGB" if photograph else "RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise ScriptError(
            f"'{path.name}' cannot be read as an image. Use a PNG, JPEG, SVG or PDF file."
        ) from None
    saved = io.BytesIO()
    # The resolution is set so that no image is beyond the largest size that TeX can measure.
    resolution = max(150, max(upright.size) // 10)
    upright.save(saved, "JPEG" if photograph else "PNG", quality=92, dpi=(resolution, resolution))
    return Picture(saved.getvalue(), ".jpg" if photograph else ".png", likeness)
