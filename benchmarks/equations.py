"""The long calculation that is timed: ten steps of beam design, over and over."""

from pathlib import Path

INPUTS = {"f_c": "28*MPa", "f_y": "420*MPa", "w_D": "18*kN/m", "b": "400*mm", "h": "900*mm"}
_STEPS = """\
L_# = h * (9 + # / @)
M_D# = w_D * L_#**2 / 8
M_u# = 1.25 * M_D# + 1.75 * 0.6 * w_D * L_#**2 / 8
d_# = h - L_# / 150 - b / 20
A_s# = M_u# / (0.9 * f_y * 0.92 * d_#)
a_# = A_s# * f_y / (0.85 * f_c * b)
M_n# = A_s# * f_y * (d_# - a_# / 2)
rho_# = A_s# / (b * d_#)
I_# = b * a_#**3 / 3 + 8 * A_s# * (d_# - a_#)**2
f_s# = 8 * M_D# * (d_# - a_#) / I_#"""


def beams(equations: int) -> list[list[str]]:
    """Each has a span of its own, so no two lines have the same numbers."""
    count = equations // len(_STEPS.splitlines())
    steps = _STEPS.replace("@", str(count))
    return [steps.replace("#", str(number)).splitlines() for number in range(1, count + 1)]


def write_project(folder: Path, equations: int) -> Path:
    lines = [
        '"""# Beams"""',
        f"from book.inputs import {', '.join(INPUTS)}",
    ]
    for number, steps in enumerate(beams(equations), 1):
        lines += [f'"""## Beam {number}"""', *steps]
    inputs = "".join(f'{name} = "{value.replace("*", " ")}"\n' for name, value in INPUTS.items())
    folder.mkdir()
    (folder / "beams.py").write_text("\n".join(lines) + "\n")
    chapter = '[[chapter]]\nscript = "beams.py"\n'
    (folder / "calcdoc.toml").write_text(f'[book]\ntitle = "Beams"\n[inputs]\n{inputs}{chapter}')
    return folder
