"""Runs chapters again as plain Python, for an automatic design to judge its candidates by."""

import builtins
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from types import CodeType, SimpleNamespace
from typing import Any

from calcdoc.compiler.imports import chapters_imported
from calcdoc.interpreter.reading.source import Source
from calcdoc.interpreter.shelf import OFFERED, importing_book, lent_copy
from calcdoc.interpreter.unrecorded import AS_IN_STEPS
from calcdoc.library.trials import Place, at_place
from calcdoc.project.loader import ChapterSpec, Project, import_name

Names = dict[str, Any]
# A chapter with this line, as a load rating has, takes a design as it finds it.
_STANDS_ASIDE = re.compile(r"(?m)^__judges_designs__ = False\b")


@dataclass
class Trials:
    """Of the chapter at `index`. `earlier` has the names of those before it."""

    project: Project
    script: Callable[[int], Source]
    index: int
    earlier: Mapping[str, Names]
    # By script and span, the designs that its chapters share.
    shared: dict[Any, dict[str, Any]] = field(default_factory=dict)
    _judged_by: dict[bool, list[int]] = field(default_factory=dict, init=False)

    def place(self) -> Place:
        specs = self.project.chapters
        return Place(
            lambda is_shared: tuple(specs[index].id for index in self._judges(is_shared)),
            self._rerun,
            self.shared.setdefault(_kin(specs[self.index]), {}),
        )

    def _judges(self, is_shared: bool) -> list[int]:
        if is_shared not in self._judged_by:
            self._judged_by[is_shared] = _depending_on(self, is_shared)
        return self._judged_by[is_shared]

    def _rerun(
        self, forced: Sequence[Any], on_last_forced: Callable[[], None], is_shared: bool
    ) -> None:
        known, shared = dict(self.earlier), {path: dict(d) for path, d in self.shared.items()}
        for index in self._judges(is_shared):
            again = replace(self, index=index, earlier=known, shared=shared)
            place = again.place()
            if index == self.index:
                place.forced, place.on_last_forced = forced, on_last_forced
            with at_place(place):
                known[import_name(self.project.chapters[index].id)] = _run_plainly(again)


def _kin(spec: ChapterSpec) -> tuple[Path, int]:
    """Girders share a design only within a span."""
    span = spec.inputs.get("i_span")
    return spec.path, span.value if span and span.is_derived else 0


def _depending_on(place: Trials, is_shared: bool) -> list[int]:
    """This chapter, the later ones that rest on it, and any others that those need.

    A shared design is also judged by the later chapters of the same script, and theirs.
    """
    specs = place.project.chapters
    ids = [import_name(spec.id) for spec in specs]
    later = [index for index in range(place.index, len(specs)) if place.script(index).is_python]
    needs = {i: {specs[i].use.get(n, n) for n in chapters_imported(place.script(i))} for i in later}
    chosen = [place.index]
    for index in later[1:]:
        is_twin = is_shared and _kin(specs[index]) == _kin(specs[place.index])
        rests_on_it = needs[index] & {ids[i] for i in chosen}
        if (is_twin or rests_on_it) and not _STANDS_ASIDE.search(place.script(index).text):
            chosen.append(index)
    for index in reversed(later):
        if index not in chosen and any(ids[index] in needs[i] for i in chosen):
            chosen.append(index)
    return sorted(chosen)


@lru_cache(maxsize=64)
def _compiled(source: Source) -> CodeType:
    return source.compiled(source.tree.body)


def _run_plainly(place: Trials) -> Names:
    spec = place.project.chapters[place.index]
    inputs = {name: given.value for name, given in (place.project.inputs | spec.inputs).items()}

    def view(chapter: str, wanted: Sequence[str]) -> SimpleNamespace:
        names = inputs if chapter == "inputs" else place.earlier[spec.use.get(chapter, chapter)]
        everything = not wanted or "*" in wanted
        if OFFERED in wanted:
            names = {OFFERED: frozenset(names)} | names
        return SimpleNamespace(
            **{n: lent_copy(names[n]) for n in (names if everything else wanted)}
        )

    def book(chapter: str, wanted: Sequence[str]) -> SimpleNamespace:
        if chapter and wanted:
            return view(chapter, wanted)
        chapters = wanted or chapters_imported(place.script(place.index))
        return SimpleNamespace(**{chapter: view(chapter, ()) for chapter in chapters})

    names: Names = {"__name__": "__main__", "__file__": str(spec.path)}
    names["__builtins__"] = vars(builtins) | AS_IN_STEPS | {"__import__": importing_book(book)}
    exec(_compiled(place.script(place.index)), names)
    return {name: value for name, value in names.items() if not name.startswith("__")}
