"""Resolves {@name} in prose, once every chapter has run and forward references can be known."""

from calcdoc.errors import BuildError, Location, Problem, ScriptError, suggestion
from calcdoc.model import Reference, Target
from calcdoc.project.loader import import_name


class References:
    def __init__(self) -> None:
        self._targets: dict[str, Target] = {}
        self._waiting: list[tuple[str, str, Reference]] = []
        self._chapters: dict[str, Target] = {}
        self._named: dict[str, dict[str, Target]] = {}
        self._aliases: dict[str, dict[str, str]] = {}

    def mention(self, chapter: str, name: str, where: Location, known: Target | None) -> Reference:
        reference = Reference(known.anchor if known else f"{chapter}:{name}", where)
        if known:
            self._targets[reference.key] = known
        else:
            self._waiting.append((import_name(chapter), name, reference))
        return reference

    def label(self, chapter: str, name: str, target: Target) -> None:
        labels = self._named.setdefault(import_name(chapter), {})
        if name in labels:
            raise ScriptError(f"the label '{name}' already belongs to {labels[name].label}.")
        labels[name] = target

    def close_chapter(
        self, chapter: str, target: Target, values: dict[str, Target], aliases: dict[str, str]
    ) -> None:
        key = import_name(chapter)
        self._chapters[key] = target
        self._named[key] = values | self._named.get(key, {})
        self._aliases[key] = aliases

    def resolved(self) -> dict[str, Target]:
        problems = []
        for chapter, name, reference in self._waiting:
            visible = self._visible_from(chapter)
            if target := visible.get(name) or visible.get(import_name(name)):
                self._targets[reference.key] = target
            else:
                message = f"{{@{name}}} refers to nothing in this book.{suggestion(name, visible)}"
                problems.append(Problem(reference.source, message))
        if problems:
            raise BuildError(*problems)
        return self._targets

    def _visible_from(self, chapter: str) -> dict[str, Target]:
        """Chapters, everything as chapter.name, and the chapter's own things by name alone."""
        visible = {}
        names = {key: key for key in self._chapters} | self._aliases.get(chapter, {})
        for alias, key in names.items():
            visible[alias] = self._chapters[key]
            visible |= {f"{alias}.{name}": target for name, target in self._named[key].items()}
        return visible | self._named.get(chapter, {})
