"""The measures of a sheet, in twips. They follow the PDF's."""

from calcdoc.frozen import frozen
from calcdoc.output.docx.markup import MILLIMETRE

_SIZES = {"A4": (11906, 16838), "Letter": (12240, 15840)}

LEFT, RIGHT = 44 * MILLIMETRE, 12 * MILLIMETRE
TOP, BOTTOM, EDGE = 35 * MILLIMETRE, 16 * MILLIMETRE, 10 * MILLIMETRE
# The column of code references, which stands in the left margin.
MARGIN = 25 * MILLIMETRE


@frozen
class Paper:
    width: int
    height: int

    @classmethod
    def named(cls, name: str) -> "Paper":
        return cls(*_SIZES[name])

    @property
    def text_width(self) -> float:
        return self.width - LEFT - RIGHT

    @property
    def tallest_picture(self) -> float:
        """It leaves room for the tallest title block, and a caption."""
        return self.height - 95 * MILLIMETRE
