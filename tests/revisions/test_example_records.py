"""Every example is held to its committed record. After a change that is meant, run
`calcdoc record projects/NAME` and read the diff."""

import pytest

from calcdoc.files import shipped

RECORDED = {
    name: folder
    for name, folder in shipped.examples().items()
    if (folder / "revisions" / "record.txt").is_file()
}


@pytest.mark.parametrize("name", RECORDED)
def test_an_example_is_as_recorded(desk, name):
    outcome = desk.run("check", RECORDED[name], "--locked")
    assert outcome.out.endswith("All is as recorded.\n"), outcome.out + outcome.err


def test_a_copy_of_an_example_starts_without_its_history(desk, monkeypatch):
    example = desk.root / "example"
    kept = {"calcdoc.toml", "data/loads.csv"}
    for name in (
        *kept,
        "hand.csv",
        "revisions/record.txt",
        "revisions/signed/a.checked.txt",
        "build/a.pdf",
    ):
        (example / name).parent.mkdir(parents=True, exist_ok=True)
        (example / name).touch()
    before, after = "[book]\n\n", "# The first\n[[chapter]]\n"
    comparison = '# By hand\n[[comparison]]\nfile = "hand.csv"\n\n'
    (example / "calcdoc.toml").write_text(before + comparison + after + comparison)
    monkeypatch.setattr(shipped, "examples", lambda: {"example": example})
    assert desk.run("new", desk.folder, "--from", "example").status == 0
    assert (desk.folder / "calcdoc.toml").read_text() == before + after
    copied = (path for path in desk.folder.rglob("*") if path.is_file())
    assert {path.relative_to(desk.folder).as_posix() for path in copied} == kept
