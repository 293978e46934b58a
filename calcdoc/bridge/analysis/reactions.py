"""The reaction at a support of the span, as an influence line."""

from calcdoc.bridge.analysis.influence import Beam, Floats


class Support(Beam):
    """A beam whose "shear" is the reaction at its span's left or right support.

    So whatever places loads for the greatest shear places them for the greatest reaction.
    """

    def __init__(self, beam: Beam, is_right: bool) -> None:
        spans = list(beam.spans)
        super().__init__(spans, beam.index)
        self.x, after = self.L * is_right, beam.index + is_right
        self._before = Beam(spans, after - 1) if after > 0 else None
        self._after = Beam(spans, after) if after < len(spans) else None

    def reaction(self, at: Floats) -> Floats:
        found = 0 * at
        if after := self._after:
            found = found + after.shear(0, at - self.x, 1)
        if before := self._before:
            # A load that stands on a pier is counted once, with the span after it.
            found = found - before.shear(before.L, at - self.x + before.L, 1 if after else -1)
        return found

    def shear(self, x: float | Floats, at: Floats, side: int) -> Floats:  # noqa: ARG002
        return self.reaction(at)

    def uniform_reaction(self) -> float:
        """Under w on every span, over w L."""
        total = 0.0
        for beam, sign in ((self._after, 1), (self._before, -1)):
            if beam:
                left, right = beam.uniform_end_moments()
                total += beam.L * (0.5 + sign * (left - right))
        return total / self.L
