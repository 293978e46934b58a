"""Where the templates and example projects that ship with calcdoc are."""

from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
# In a checkout they stand beside the package; a wheel carries them inside it.
_ROOT = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parent

TEMPLATES = _ROOT / "templates"
LATEX_CLASS = TEMPLATES / "latex" / "calcdoc.cls"
DATA = TEMPLATES / "data"
CHAPTERS_NEEDED = TEMPLATES / "chapters" / "needs.toml"
STARTER = TEMPLATES / "starter"


@cache
def chapters() -> dict[str, Path]:
    folder = TEMPLATES / "chapters"
    return {path.stem: path for path in sorted(folder.iterdir()) if path.suffix in (".py", ".md")}


def inputs() -> list[Path]:
    return sorted(TEMPLATES.glob("inputs/*.toml"))


def parts() -> dict[str, Path]:
    return {path.stem: path for path in sorted(TEMPLATES.glob("parts/*.toml"))}


def languages() -> dict[str, Path]:
    return {path.stem: path for path in sorted(TEMPLATES.glob("languages/*.toml"))}


def codes() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_ROOT.glob("templates/codes/*.toml"))}


def examples() -> dict[str, Path]:
    return {path.parent.name: path.parent for path in sorted(_ROOT.glob("projects/*/calcdoc.toml"))}
