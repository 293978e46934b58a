"""Finds what `chapter.name` stands for in a book."""

from calcdoc.errors import ScriptError, suggestion
from calcdoc.model import Book, Chapter, Departure, Given, Step, Unnumbered
from calcdoc.project.inputs import python_name
from calcdoc.project.loader import import_name


def chapter_called(book: Book, name: str) -> Chapter:
    for chapter in book.chapters:
        if import_name(chapter.id) == import_name(name):
            return chapter
    ids = [chapter.id for chapter in book.chapters]
    advice = suggestion(name, ids) or f" They are {', '.join(ids)}."
    raise ScriptError(f"there is no chapter '{name}'.{advice}")


def named(book: Book, written: str) -> tuple[Chapter | None, Step | Given]:
    """The last step of a name, or with `#2` the second. A bare name is an input."""
    owner, name, ordinal = _parts(book, written)
    found: list[tuple[Chapter | None, Step | Given]]
    if owner in ("", "inputs"):
        found = [(None, given) for given in book.inputs if given.name == name]
        found = found or _only_step(book, name)
    else:
        chapter = chapter_called(book, owner)
        found = [(chapter, step) for step in chapter.steps if step.name == name]
        found = found or [(chapter, g) for g in chapter.own_inputs if g.name == name]
        if not found:
            advice = _elsewhere(book, name) or suggestion(name, (s.name for s in chapter.steps))
            raise ScriptError(f"the chapter '{chapter.id}' prints no step '{name}'.{advice}")
    if ordinal and not (ordinal.isdecimal() and 1 <= int(ordinal) <= len(found)):
        full = f"{owner}.{name}".lstrip(".")
        raise ScriptError(f"'{full}' is given {len(found)} time(s), so there is no #{ordinal}.")
    return found[int(ordinal) - 1 if ordinal else -1]


def explainable(book: Book, written: str) -> Step | Given | Unnumbered | Departure:
    """Also a departure, an @along value, or a notebook's value that no step prints."""
    owner, name, ordinal = _parts(book, written)
    is_input = owner in ("", "inputs") and any(given.name == name for given in book.inputs)
    if is_input or ordinal or owner == "inputs":
        return named(book, written)[1]
    for departure in book.code.departures if book.code and not owner else ():
        if departure.provision == name:
            return departure
    chapters = [chapter_called(book, owner)] if owner else book.chapters
    having = [chapter for chapter in chapters if name in _names_in(chapter)]
    if len(having) > 1:
        raise ScriptError(f"several chapters have a '{name}'.{_elsewhere(book, name)}")
    for chapter in having:
        for other in reversed(chapter.unnumbered):
            # An @along value is more than its steps, each of which is for one station.
            later = chapter.blocks[other.place :] if other.kind == "silent" else ()
            if other.name == name and name not in (getattr(block, "name", "") for block in later):
                return other
    return named(book, written)[1]


def _names_in(chapter: Chapter) -> list[str]:
    others = (other for other in chapter.unnumbered if other.kind != "design")
    return [*(step.name for step in chapter.steps), *(other.name for other in others)]


def _parts(book: Book, written: str) -> tuple[str, str, str]:
    """The chapter, the name and the ordinal."""
    full, _, ordinal = (part.strip() for part in python_name(written).partition("#"))
    # A single script's id is its file's stem, which may hold full stops itself.
    dots = [index for index, char in enumerate(full) if char == "."]
    ids = {import_name(chapter.id) for chapter in book.chapters}
    cut = next((i for i in dots if import_name(full[:i]) in ids), dots[0] if dots else -1)
    return full[: max(cut, 0)], full[cut + 1 :], ordinal


def _only_step(book: Book, name: str) -> list[tuple[Chapter | None, Step | Given]]:
    """A bare name that is no input will do where one chapter alone has it."""
    steps = [(chapter, s) for chapter in book.chapters for s in chapter.steps if s.name == name]
    if len({chapter.id for chapter, _ in steps}) == 1:
        return list(steps)
    known = [given.name for given in book.inputs]
    known += [f"{chapter.id}.{step.name}" for chapter in book.chapters for step in chapter.steps]
    advice = _elsewhere(book, name) or suggestion(name, known)
    raise ScriptError(f"there is no input '{name}'.{advice}")


def _elsewhere(book: Book, name: str) -> str:
    places = [name for given in book.inputs if given.name == name]
    places += [f"{c.id}.{name}" for c in book.chapters if name in _names_in(c)]
    return f" Did you mean {' or '.join(map(repr, places))}?" if places else ""
