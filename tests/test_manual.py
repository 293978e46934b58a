"""The manual's examples are run as a reader would run them."""

import re
import shlex
import tomllib
from pathlib import Path

from calcdoc.files import shipped

BLOCK = re.compile(r"(?:as\s+`([\w/.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)


def test_tutorial(desk, repository, monkeypatch):
    monkeypatch.chdir(desk.root)
    commands = 0
    for file, kind, text in BLOCK.findall((repository / "docs/tutorial.md").read_text("utf-8")):
        if kind != "console":
            Path(file).parent.mkdir(exist_ok=True)
            Path(file).write_text(text, "utf-8")
            continue
        for command, shown in re.findall(r"\$ calcdoc (.*)\n([^$]*)", text):
            outcome = desk.run(*shlex.split(command))
            said = (outcome.out + outcome.err).replace("\\", "/")
            assert said == shown if shown else outcome.status == 0
            commands += 1
    assert commands == 7


def test_readme_script(desk, repository):
    blocks = BLOCK.findall((repository / "README.md").read_text("utf-8"))
    (script,) = (text for _, kind, text in blocks if kind == "python")
    (check,) = desk.results(of=desk.write("flexure.py", script)).checks
    assert round(check["utilisation"], 2) == 0.77


def test_links_between_pages(repository):
    for page in (repository / "README.md", *repository.glob("docs/*.md")):
        for target in re.findall(r"\]\((?!http)([\w./-]+)", page.read_text("utf-8")):
            assert (page.parent / target).is_file(), (page.name, target)


def test_every_article_provision_and_chapter_is_in_the_manual(repository):
    def page(*names):
        return "".join((repository / f"docs/{name}.md").read_text("utf-8") for name in names)

    code = tomllib.loads(shipped.codes()["aashto-lrfd"].read_text("utf-8"))
    cited = [*code["articles"].values(), *(p["article"] for p in code["provisions"].values())]
    articles = {a for each in cited for a in (each.values() if isinstance(each, dict) else [each])}
    assert [a for a in articles if a[-1] != "n" and a not in page("provisions")] == []
    assert [key for key in code["provisions"] if f"`{key}`" not in page("editions")] == []
    assert [
        name
        for name in shipped.chapters()
        if f"`{name}`" not in page("girders", "t-beam", "rating")
    ] == []
