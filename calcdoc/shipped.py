"""Where the templates and example projects that ship with calcdoc are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# In a checkout they stand beside the package; a wheel carries them inside it.
_ROOT = _PACKAGE / "_shipped" if (_PACKAGE / "_shipped").is_dir() else _PACKAGE.parent

LATEX_CLASS = _ROOT / "templates" / "latex" / "calcdoc.cls"
DATA = _ROOT / "templates" / "data"
STARTER = _ROOT / "templates" / "starter"


def chapters() -> dict[str, Path]:
    folder = _ROOT / "templates" / "chapters"
    return {path.stem: path for path in sorted(folder.iterdir()) if path.suffix in (".py", ".md")}


def codes() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_ROOT.glob("templates/codes/*.toml"))}


def examples() -> dict[str, Path]:
    return {path.parent.name: path.parent for path in sorted(_ROOT.glob("projects/*/calcdoc.toml"))}
