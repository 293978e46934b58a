"""Sections as sums of thin fibres, in plain floats."""

import math

import numpy

# Heights from the soffit, with the width at each.
BT_72 = [(0, 26), (6, 26), (10.5, 6), (64.5, 6), (66.5, 10), (68.5, 42), (72, 42)]
AASHTO_VI = [(0, 28), (8, 28), (18, 8), (60, 8), (64, 16), (67, 42), (72, 42)]


def root(function, low, high):
    """By bisection, of a function that rises through zero."""
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return low


class Section:
    def __init__(self, y, dA):
        self.y, self.dA, self.A = y, dA, dA.sum()
        self.y_b = (y * dA).sum() / self.A
        self.I = ((y - self.y_b) ** 2 * dA).sum()

    @classmethod
    def of(cls, outline):
        heights, widths = zip(*outline, strict=True)
        y = numpy.concatenate(
            [
                numpy.linspace(a, b, 2001)[:-1] + (b - a) / 4000
                for a, b in zip(heights, heights[1:], strict=False)
            ]
        )
        return cls(
            y, numpy.interp(y, heights, widths) * numpy.repeat(numpy.diff(heights), 2000) / 2000
        )

    def plus(self, other):
        return Section(numpy.append(self.y, other.y), numpy.append(self.dA, other.dA))

    def stress(self, y, M=0, P=0, y_p=0):
        """Tension positive, under a sagging M and a thrust P at the height y_p."""
        return -P / self.A + (M - P * (self.y_b - y_p)) * (self.y_b - y) / self.I

    def tension(self, **loads):
        return (self.stress(self.y, **loads).clip(0) * self.dA).sum()

    def cracked(self, y_s, nA_s):
        """The neutral axis and the inertia, with the soffit in compression and steel at y_s."""
        c = root(lambda c: ((c - self.y).clip(0) * self.dA).sum() - nA_s * (y_s - c), 0, y_s)
        return c, ((c - self.y).clip(0) ** 2 * self.dA).sum() + nA_s * (y_s - c) ** 2


def slab(bottom, depth, width):
    return Section.of([(bottom, width), (bottom + depth, width)])


def perimeter(outline):
    edges = zip(outline, outline[1:], strict=False)
    sides = sum(2 * math.hypot(y2 - y1, (b2 - b1) / 2) for (y1, b1), (y2, b2) in edges)
    return sides + outline[0][1] + outline[-1][1]


def block(a, b, h_f, b_w):
    """The area of a T's stress block, and the depth to its centroid."""
    flange, web = b * min(a, h_f), b_w * max(a - h_f, 0)
    return flange + web, (flange * min(a, h_f) + web * (a + h_f)) / 2 / (flange + web)


def stacked(a, rectangles):
    """The same for widths and thicknesses from the top down."""
    area = moment = top = 0
    for b, t in rectangles:
        t = min(t, a - top)
        area, moment, top = area + b * t, moment + b * t * (top + t / 2), top + t
    return area, moment / area
