"""Notebooks for the tests, written as lists of cells. A cell that starts with `md:` is Markdown."""

import json
import textwrap

UNITS = """
import handcalcs.render
import forallpeople as si
from math import sqrt, pi, ceil
si.environment("structural", top_level=True)
"""


def text_of(cell):
    return textwrap.dedent(cell).strip("\n")


def as_ipynb(cells):
    def entry(cell):
        if isinstance(cell, dict):
            return cell
        text = text_of(cell)
        kind = "markdown" if text.startswith("md:") else "code"
        source = text.removeprefix("md:").splitlines(keepends=True)
        return {"cell_type": kind, "metadata": {}, "source": source}

    return json.dumps({"nbformat": 4, "metadata": {}, "cells": list(map(entry, cells))}, indent=1)


def as_percent(cells):
    def entry(text):
        if text.startswith("md:"):
            return "# %% [markdown]\n" + textwrap.indent(text[3:], "# ", lambda _: True)
        return "# %%\n" + textwrap.indent(text, "# ", lambda line: line.startswith("%"))

    return "\n\n".join(entry(text_of(cell)) for cell in cells) + "\n"


def written(desk, *cells, name="job.ipynb"):
    return desk.write(name, (as_ipynb if name.endswith("b") else as_percent)(cells).encode())


LINTEL = [
    "md:# Lintel over the loading door\nSpan $ L $, with {braces} and **bold** words.",
    "%matplotlib inline" + UNITS + "import math, handcalcs\nfrom types import SimpleNamespace",
    """
    handcalcs.set_option("param_columns", 2)
    sec = SimpleNamespace(b=215 * mm, h=440 * mm)
    cover = 35 * mm
    """,
    """
    %%render params
    L = 3.6 * m  # Clear span
    g_k = 14.5 * kN / m  # Masonry above
    q_k = 6 * kN / m
    """,
    """
    %%render
    # Parameters
    f_c = 32 * MPa
    f_y = 500 * MPa
    A_s = 3 * pi * (16 * mm)**2 / 4
    """,
    """
    %%render short 2 # design actions
    ## Design actions
    w = max(1.35 * g_k, 1.2 * g_k + 1.5 * q_k)  # Governing combination
    M_star = w * L**2 / 8
    V_star = (w * L / 2)
    d = sec.h - cover - 8 * mm
    L
    """,
    """
    %%render long
    a = A_s * f_y / (0.85 * f_c * sec.b)
    M_u = A_s * f_y * (d - a / 2)
    M_k = M_u.prefix("k")
    r = (sec.b * sec.h)**0.5
    f_t = 0.6 * math.sqrt(f_c / MPa) * MPa
    n = L.value * 2
    ratio = M_star / (0.85 * M_u)
    """,
    """
    %%render
    if ratio > 1: verdict = "Fails ❌"; spare = 0
    elif ratio > 0.9: verdict = "Tight ⚠️"; spare = 1 - ratio
    elif ratio <= 0.9: verdict = "Passes ✅"; spare = 1 - ratio
    """,
    "%%tex\ns_max = min(0.75 * d, 300 * mm)",
    "%%render param\nz = d - a / 2",
]
HAZARDS = [
    UNITS,
    """
    %%render
    f_c = 4000 * psi
    f_k = 4 * ksi
    f_m = 28 * MPa
    b = 8 * inch
    t = 250 * mm
    """,
    """
    %%render
    x_1 = sqrt(f_c)
    x_2 = sqrt(f_k)
    f_r = 0.6 * sqrt(f_m) * MPa
    b_2 = b + 2
    t_2 = t + 2
    t_3 = 1 - t
    n = ceil(t)
    t_4 = round(t / 3, 1)
    f_s = 0.6 * f_m**0.5
    f_t = 0.6 * f_m**0.5 * MPa**0.5
    x_3 = f_m.prefix("k")**0.5
    x_4 = sqrt(t * t)
    k = 200 * pci
    """,
    """
    %%render
    if t > 100: kind = 1
    elif t <= 100: kind = 2
    """,
]
FLOATS = [
    "import handcalcs.render\nfrom math import *\nimport numpy as np",
    """
    %%render
    phi = 32  # degrees
    gamma = 18.5  # [kN/m3]
    H = 4
    K_a = tan(radians(45 - phi / 2))**2
    P_a = 0.5 * K_a * gamma * H**2
    n = ceil(2.1 / 0.7)
    e_1 = exp(-K_a) + log(H) - np.sqrt(H)
    m_1 = 17 % 5 + 17 // 5
    H = H * 1.25
    """,
]
FUNCTIONS = [
    UNITS + "from handcalcs.decorator import handcalc",
    """
    def design(w, gamma=1.5):
        @handcalc(jupyter_display=True)
        def bending(L):
            M = gamma * w * L**2 / 8
            return M
        return bending(5 * m)

    @handcalc(override="long", precision=2)
    def axial(P, A, k=0.8):
        '''Stress in the post.'''
        sigma = P / (k * A)
        return locals()
    """.replace("'''", '"""'),
    """
    M_1 = design(12 * kN / m)
    latex, found = axial(90 * kN, 4500 * mm**2)
    sigma_1, count = found["sigma"], len(found)
    """,
    "%%render\nM_2 = 2 * M_1\nsigma_2 = 2 * sigma_1\ncount",
]
FEET = [
    "import handcalcs.render\nimport forallpeople as us\nus.environment('structural')",
    """
    %%render
    L = (24 + 6 / 12) * us.ft
    w = 35 / 1000 * us.ksf * 8 * us.ft
    S = 57.6 * us.inch**3
    M = w * L**2 / 8
    f_b = M / S
    V = (w * L / 2).to("lb")
    """,
]
