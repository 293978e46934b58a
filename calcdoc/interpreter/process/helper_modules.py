"""Lets scripts import the project's own modules, read afresh for each build."""

import contextlib
import sys
from collections.abc import Callable, Iterator, Sequence
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType

from calcdoc.files import evidence, shipped
from calcdoc.interpreter.process.repeatable import why_not
from calcdoc.interpreter.reading.source import Source, Sources


class _Loader(SourceFileLoader):
    """Decodes as scripts are decoded, and leaves no bytecode among the sources."""

    def __init__(self, name: str, source: Source) -> None:
        super().__init__(name, str(source.path))
        self._source = source

    def get_code(self, fullname: str) -> CodeType:
        if self._source.slips:
            self._source.slips.report()
        return self._source.compiled(self._source.tree.body)


class _Finder(MetaPathFinder):
    def __init__(self, folders: list[str], sources: Sources) -> None:
        self._folders, self._sources = folders, sources
        self.found: set[str] = set()

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package = name.partition(".")[0]
        if package in sys.stdlib_module_names or (path is not None and package not in self.found):
            return None
        spec = PathFinder.find_spec(name, self._folders if path is None else path)
        # A plain folder is a package only if no installed one has its name.
        if spec is None or (spec.origin is None and path is None and PathFinder.find_spec(name)):
            return None
        if spec.origin and spec.origin.endswith(".py"):
            spec.loader = _Loader(name, self._sources.load(Path(spec.origin)))
        if package in ("calcdoc", "book"):
            return None
        if spec.origin and not spec.origin.endswith(".py"):
            evidence.doubt(f"{name} is compiled")
        self.found.add(name)
        return spec


@contextlib.contextmanager
def project_imports(folders: list[Path], sources: Sources) -> Iterator[Callable[[], None]]:
    """Gives a function that judges the code which has run so far. It is called at the end too."""
    names = list(dict.fromkeys(map(str, folders)))
    for name in names:
        sys.path_importer_cache.pop(name, None)
    finder = _Finder(names, sources)
    set_aside = {name: sys.modules.pop(name) for name in _loaded_namesakes(folders)}
    judged: set[Source] = set()

    def judge() -> None:
        fresh = [source for source in sources.all() if source not in judged]
        judged.update(fresh)
        _judge(fresh, finder.found)

    sys.meta_path.insert(0, finder)
    try:
        yield judge
        judge()
    finally:
        sys.meta_path.remove(finder)
        for name in finder.found:
            sys.modules.pop(name, None)
        sys.modules.update(set_aside)


def _judge(sources: list[Source], helpers: set[str]) -> None:
    """Doubt the build unless all the code that it ran is calcdoc's own or plainly repeatable."""
    for source in sources if evidence.current() else ():
        if source.path.suffix.lower() != ".md" and not source.is_python:
            evidence.doubt(f"{source.name} is a notebook")
        elif source.authored or not source.path.is_relative_to(shipped.PACKAGE):
            reason = why_not(source.nodes, helpers)
            evidence.doubt(reason and f"{source.name}: {reason}")


def _loaded_namesakes(folders: list[Path]) -> list[str]:
    """Modules that the caller has imported, and that a script would get in place of its own."""
    own = {path.stem for folder in folders for path in folder.glob("*.py")}
    own |= {path.parent.name for folder in folders for path in folder.glob("*/__init__.py")}
    own -= {"calcdoc", "__main__", *sys.stdlib_module_names}
    return [
        name
        for name, module in list(sys.modules.items())
        if name.partition(".")[0] in own and not is_installed(getattr(module, "__file__", ""))
    ]


def is_installed(filename: str | None) -> bool:
    return not {"site-packages", "dist-packages"}.isdisjoint(Path(filename or "").parts)
