"""The same equations by the stock tools: `python stock.py EQUATIONS PDFLATEX`, in an empty folder.

Each beam is one handcalcs cell, as %%render would take it, with forallpeople's quantities.
"""

import shutil
import subprocess
import sys

import forallpeople
from equations import INPUTS, beams
from handcalcs.handcalcs import LatexRenderer
from pylatex import Document, NoEscape, Package, Section


def main(equations: int, pdflatex: str) -> None:
    forallpeople.environment("structural")
    names = dict(vars(forallpeople))
    names |= {name: eval(value, names) for name, value in INPUTS.items()}
    document = Document(geometry_options={"margin": "20mm"}, lmodern=True, page_numbers=False)
    document.packages.append(Package("amsmath"))
    document.append(NoEscape(r"\tableofcontents"))
    for number, steps in enumerate(beams(equations), 1):
        cell = "\n".join(steps)
        exec(cell, names)
        options = {"override": "", "precision": None, "sci_not": None}
        with document.create(Section(f"Beam {number}")):
            document.append(NoEscape(LatexRenderer(cell, names, options).render()))
    if shutil.which("latexmk"):
        arguments = ["-pdf", f'-pdflatex="{pdflatex}" %O %S']
        document.generate_pdf("stock", clean=False, compiler="latexmk", compiler_args=arguments)
    else:  # the fewest passes that latexmk would make
        document.generate_tex("stock")
        for _ in range(2):
            subprocess.run([pdflatex, "-interaction=batchmode", "stock.tex"], check=True)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2])
