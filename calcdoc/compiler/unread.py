"""Warns of an input that nothing reads: a slip in its name would leave a default in force."""

import re
from collections.abc import Iterable, Iterator

from calcdoc.errors import Problem, suggestion
from calcdoc.project import defaults
from calcdoc.project.inputs import Input
from calcdoc.project.loader import PROJECT_FILE, Project

_UNREAD = "nothing reads the input '{name}', so it has no effect.{advice}"
_REMOVE = " Take it out, or import it from book.inputs."
_NO_CHAPTER = " It is for a chapter that this book does not have: add that, or take it out."
_NOT_CALLED_FOR = " The other inputs do not call for it: take it out."


def unread_inputs(
    project: Project, read: set[tuple[object, str]], own_scripts: Iterable[str]
) -> Iterator[Problem]:
    """`read` has the place and the name of each input that a chapter took."""
    written = {
        (given.source, given.name): given
        for inputs in (project.inputs, *(spec.inputs for spec in project.chapters))
        for given in inputs.values()
        if not (given.is_default or given.is_derived)
    }
    names_read = {name for _, name in read}
    unread = [given for key, given in written.items() if key not in read]
    # A branch that this run did not take may read it.
    mentioned = (
        {word for text in own_scripts for word in re.findall(r"\w+", text)} if unread else ()
    )
    for given in unread:
        is_used = given.name in mentioned or given.name in project.deciding
        if not is_used and (advice := _advice(project, given, names_read)):
            yield Problem(given.source, _UNREAD.format(name=given.name, advice=advice))


def _advice(project: Project, given: Input, read: set[str]) -> str:
    """Nothing where the input is sound all the same."""
    is_inherited = given.source.file != PROJECT_FILE
    if given.name in project.declared:
        # Files written before there were defaults hold inputs for choices that they do not make.
        has_parts = all(spec.part for spec in project.chapters if spec.original)
        is_idle = has_parts and not (project.is_trial or is_inherited or given.name in read)
        return _NOT_CALLED_FOR * is_idle
    if project.declared and given.name in defaults.declared():
        return _NO_CHAPTER * (not (is_inherited or project.is_trial))
    if is_inherited and given.name in defaults.declared():
        return ""
    known = (read | project.declared.keys()) - {given.name}
    nearest = suggestion(given.name, known) or suggestion(given.name.lower(), known)
    # An office's file holds inputs for other kinds of project too.
    return nearest or _REMOVE * (not is_inherited)
