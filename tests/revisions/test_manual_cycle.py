"""The revision cycle in the manual is run as a reader would run it."""

import re
import shlex
from pathlib import Path


def test_one_cycle(job, repository, monkeypatch, untypeset):
    monkeypatch.chdir(job.desk.root)
    monkeypatch.setattr("calcdoc.build.pipeline.book_files", lambda *_: {})
    page, commands = (repository / "docs/revisions.md").read_text("utf-8"), 0
    for prose, block in re.findall(r"(.*?)```console\n(.*?)```", page, re.DOTALL):
        if edit := re.search(r"Set `(\w+)` to `(.+?)` in", prose):
            file = Path("platform/calcdoc.toml")
            before = rf'(?m)^({edit[1]} = (?:{{ value = )?)"[^"]*"'
            file.write_text(re.sub(before, rf"\g<1>{edit[2]}", file.read_text("utf-8")), "utf-8")
        for program, command, shown in re.findall(r"\$ (\w+) (.*)\n([^$]*)", block):
            if program == "git":
                job.git(*shlex.split(command))
                continue
            outcome = job.desk.run(*shlex.split(command))
            assert outcome.status == 0, outcome.err
            assert shown in outcome.out
            commands += 1
    assert commands == 13
    assert job.desk.run("status", "platform").out.startswith("Revision B")
