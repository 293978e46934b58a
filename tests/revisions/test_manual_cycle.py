"""The revision cycle in the manual is run as a reader would run it."""

import re
import shlex
from pathlib import Path

import pdfplumber
import pikepdf


def mark(book, marked, number):
    """A note on the equation with this number."""
    with pdfplumber.open(book) as pdf:
        page, found = next((p, f) for p in pdf.pages for f in p.search(number, regex=False))
        box = [found["x0"], page.height - found["bottom"], found["x1"], page.height - found["top"]]
    with pikepdf.open(book) as pdf:
        said = {"Rect": box, "T": "The checker", "Contents": "The pads look small."}
        note = pdf.make_indirect(pikepdf.Dictionary(Subtype=pikepdf.Name.Text, **said))
        pdf.pages[page.page_number - 1].Annots.append(note)
        pdf.save(marked)


def test_one_cycle(job, repository, monkeypatch):
    monkeypatch.chdir(job.desk.root)
    page, commands = (repository / "docs/revisions.md").read_text("utf-8"), 0
    for prose, block in re.findall(r"(.*?)```console\n(.*?)```", page, re.DOTALL):
        if edit := re.search(r"Set `(\w+)` to `(.+?)` in", prose):
            file = Path("platform/calcdoc.toml")
            before = rf'(?m)^({edit[1]} = (?:{{ value = )?)"[^"]*"'
            file.write_text(re.sub(before, rf"\g<1>{edit[2]}", file.read_text("utf-8")), "utf-8")
        if sent := re.search(r"marks `(.+?)` .* back as `(.+?)`", prose):
            mark(sent[1], sent[2], re.search(r"\([\d.]+\)", block)[0])
        for program, command, shown in re.findall(r"\$ (\w+) (.*)\n([^$]*)", block):
            if program == "git":
                job.git(*shlex.split(command))
                continue
            # A comment's id goes with its step as printed, so the manual's is only an example.
            ids = [path.name[:8] for path in Path("platform/revisions/comments").glob("*")]
            outcome = job.desk.run(*shlex.split(command.replace("5e1f09c2", "".join(ids[:1]))))
            assert outcome.status == 0, outcome.err
            assert shown.replace("5e1f09c2", "") in outcome.out
            commands += 1
    assert commands == 17
    assert job.desk.run("status", "platform", "--require", "checked").out.startswith("Revision A")
