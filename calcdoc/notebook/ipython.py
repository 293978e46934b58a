"""As much of IPython as a notebook's own code needs, so that none has to be installed."""

import builtins
import contextlib
import os
import re
import shlex
import sys
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any

import handcalcs

from calcdoc.drawing.figures import new_figure
from calcdoc.errors import ScriptError
from calcdoc.files.text import read_text
from calcdoc.interpreter.process.helper_modules import is_installed
from calcdoc.interpreter.scope import Scope
from calcdoc.notebook import plots
from calcdoc.notebook.outputs import Outputs
from calcdoc.notebook.session import Session

# These change nothing that a book holds.
_WITHOUT_EFFECT = """
    aimport autoreload autosave colors conda config decimal_separator history load_ext lsmagic ls
    mamba matplotlib page pdb pinfo pip pprint precision pwd reload_ext timeit unload_ext uv
    watermark who whos xmode
""".split()  # noqa: SIM905


class _Shown:
    """Stands for whatever only a browser would use."""

    def __init__(self, data: Any = None, *_: Any, filename: Any = None, **__: Any) -> None:
        file = filename or (isinstance(data, str) and data.endswith(".svg") and data)
        self.data: Any = read_text(Path(file), str(file)) if file and os.path.isfile(file) else data

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        kind = type(self).__name__
        text = f"$${str(self.data).strip('$')}$$" if kind == "Math" else self.data
        return {_MEDIA_TYPES.get(kind, "application/unknown"): text}


_MEDIA_TYPES = {
    **{"Markdown": "text/markdown", "Latex": "text/latex", "Math": "text/latex"},
    **{"HTML": "text/html", "SVG": "image/svg+xml", "Code": "text/plain", "Pretty": "text/plain"},
}
_SHOWN = {name: type(name, (_Shown,), {}) for name in _MEDIA_TYPES}
# The running notebooks. A library may keep `display` from one run to the next.
_shells: list["Shell"] = []


class _Bundle(_Shown):
    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return dict(self.data)


def _display(*values: Any, raw: bool = False, **_: Any) -> None:
    for value in values if _shells else ():
        _shells[-1].display(_Bundle(value) if raw else value)


def _display_as(kind: type) -> Callable[..., None]:
    return lambda *values, raw=False, **_: _display(*(map(kind, values) if raw else values))


def _get_ipython() -> "Shell | None":
    """To an installed library this is plain Python, which every one of them allows for."""
    is_a_library = is_installed(sys._getframe(1).f_globals.get("__file__"))
    return _shells[-1] if _shells and not is_a_library else None


def _built_in_get_ipython() -> "Shell":
    if is_installed(sys._getframe(1).f_globals.get("__file__")):
        raise NameError("name 'get_ipython' is not defined")
    return _shells[-1]


class _Image:
    def __init__(self, data: Any = None, url: Any = None, filename: Any = None, **_: Any) -> None:
        self.data = data or filename or url


class _StandIn(ModuleType):
    """IPython and every module within it."""

    __version__, version_info = "9.0.0", (9, 0, 0, "")

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return self if name in ("core", "lib", "interactiveshell", "display_functions") else _Shown


class Shell:
    """What get_ipython() gives. `run_file` serves %run."""

    def __init__(self, scope: Scope, session: Session, run_file: Callable[[Path], None]) -> None:
        self._recorder, self._session, self._run_file = scope.recorder, session, run_file
        self.user_ns, self._first_names = scope.names, dict(scope.names)
        self.outputs = Outputs(scope, session)
        self.config: dict[str, Any] = {}

    def display(self, value: Any) -> None:
        if not isinstance(value, _Image):
            self.outputs.display(value)
        elif not self.outputs.is_hidden:
            try:
                self._recorder.add(self._picture(value.data))
            except (ScriptError, OSError) as error:
                self._session.warn(self._recorder.where, f"{error} The book goes without it.")

    def _picture(self, data: Any) -> Any:
        recorder = self._recorder
        if isinstance(data, bytes):
            return plots.pasted(recorder, recorder.where, data, "")
        if re.match("(?i)https?:", str(data)):
            raise ScriptError(f"a build fetches nothing: save {data} beside the notebook.")
        return new_figure(recorder, recorder.where, Path(str(data)).absolute(), "")

    def show_plots(self, *_: Any, **__: Any) -> None:
        plots.add_open_plots(self._recorder, is_hidden=self.outputs.is_hidden)

    def run_line_magic(self, name: str, line: str = "") -> None:
        words = (
            [word.strip("\"'") for word in shlex.split(line, posix=False)]
            if name in ("run", "cd")
            else []
        )
        given = [word for word in words if not word.startswith("-")]
        if name == "run" and given:
            path = Path(given[0]).absolute()
            self._run_file(path if path.suffix else path.with_suffix(".py"))
        elif name == "cd" and given:
            os.chdir(" ".join(given))
        elif name == "reset":
            self.user_ns.clear()
            self.user_ns.update(self._first_names)
        elif name == "env":
            variable, *value = re.split(r"\s*[= ]\s*", line.strip(), maxsplit=1)
            os.environ.update(dict.fromkeys([variable] * len(value), "".join(value)))
        elif name not in _WITHOUT_EFFECT and not (name == "store" and "-r" not in line.split()):
            raise ScriptError(f"%{name} needs Jupyter. Write it in Python, or remove it.")

    def magic(self, line: str) -> None:
        self.run_line_magic(*line.lstrip("%").split(" ", 1))

    def run_cell_magic(self, name: str, *_: Any) -> None:
        raise ScriptError(f"%%{name} must be the first line of a cell. Build the notebook itself.")

    def system(self, command: str) -> None:
        if not re.search(r"\b(pip3?|conda|mamba|nbconvert)\b", command):
            self._session.warn(self._recorder.where, "shell commands are not run.")

    def getoutput(self, command: str) -> None:
        raise ScriptError("shell commands are not run, so this has no value. Write it in Python.")


@contextlib.contextmanager
def standing_in(shell: Shell) -> Iterator[None]:
    """An installed library gets the real IPython if there is one, but for what it displays."""
    ipython, display = _StandIn("IPython"), _StandIn("IPython.display")
    offered: dict[str, Any] = {f"display_{k.lower()}": _display_as(v) for k, v in _SHOWN.items()}
    offered |= dict.fromkeys(("Javascript", "IFrame", "Audio", "Video", "clear_output"), _Shown)
    offered |= _SHOWN | {"display": _display, "Image": _Image, "get_ipython": _get_ipython}
    vars(display).update(offered)
    vars(ipython).update(offered, display=display)
    has_ipython = sys.modules["IPython"] if "IPython" in sys.modules else find_spec("IPython")
    python_import, shows = builtins.__import__, {}

    def imported(
        name: str, g: Any = None, l: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        importer = g or sys._getframe(1).f_globals
        is_authors = not is_installed(importer.get("__file__"))
        is_its_own = str(importer.get("__name__")).startswith("IPython")
        is_served = is_authors or not has_ipython or (name == "IPython.display" and not is_its_own)
        if name.partition(".")[0] == "IPython" and is_served and not level:
            return (
                display
                if fromlist and name.rpartition(".")[2] not in ("IPython", "core")
                else ipython
            )
        module = python_import(name, g, l, fromlist, level)
        if is_authors:
            catch_show()
        return module

    def catch_show() -> None:
        pyplot: Any = sys.modules.get("matplotlib.pyplot")
        if pyplot not in shows and hasattr(pyplot, "show") and not pyplot.__spec__._initializing:
            shows[pyplot] = pyplot.show

            def show(*_: Any, **__: Any) -> None:
                shell.show_plots()

            pyplot.show = show

    render = ModuleType("handcalcs.render")
    package: Any = handcalcs
    real_render = sys.modules.get(render.__name__)
    sys.modules[render.__name__] = package.render = render
    # isolated() puts the builtins back.
    vars(builtins).update(__import__=imported, display=_display, get_ipython=_built_in_get_ipython)
    _shells.append(shell)
    catch_show()
    try:
        yield
    finally:
        _shells.pop()
        for pyplot, show in shows.items():
            pyplot.show = show
        del sys.modules[render.__name__], package.render
        if real_render:
            sys.modules[render.__name__] = package.render = real_render
