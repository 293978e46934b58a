"""The paths by which chapters and clauses of release 0.1 import what has moved since.

Users hold copies of those files, so each path here stays for good.
"""

import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

_ANALYSIS = ("envelopes", "influence", "lever_rule", "moving_loads", "spans")
_GIRDERS = ("bars", "cables", "catalogue", "outline", "strand_trials", "strands", "zones")
_DRAWN = ("deck", "girder", "span", "tbeam")
# Each old module, with the modules that now have its names.
_MOVED = {
    "script": "",
    "script.drawings": "drawing.drawings",
    "script.profiles": "library.members.profiles library.members.along",
    "script.provisions": "interpreter.code library.provisions",
    "shipped": "files.shipped",
    "output.engine": "output.latex.engine",
    **{f"bridge.{name}": f"bridge.analysis.{name}" for name in _ANALYSIS},
    **{f"bridge.{name}": f"bridge.girders.{name}" for name in _GIRDERS},
    **{f"bridge.{name}": f"bridge.drawings.{name}" for name in ("diagrams", "sketch")},
    **{f"bridge.{name}_drawings": f"bridge.drawings.{name}" for name in _DRAWN},
}


class OldPaths:
    """The last of Python's finders, and so asked only for what no other has found."""

    @classmethod
    def find_spec(cls, name: str, path: object, target: object = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package != "calcdoc" or old not in _MOVED:
            return None
        return ModuleSpec(name, cls, is_package=not _MOVED[old])  # type: ignore[arg-type]

    @staticmethod
    def create_module(spec: ModuleSpec) -> None:
        return None

    @staticmethod
    def exec_module(module: ModuleType) -> None:
        for new in _MOVED[module.__name__.removeprefix("calcdoc.")].split():
            __import__(f"calcdoc.{new}")
            names = vars(sys.modules[f"calcdoc.{new}"])
            vars(module).update({k: v for k, v in names.items() if not k.startswith("__")})
