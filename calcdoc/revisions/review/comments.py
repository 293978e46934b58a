"""Comments as they are stored: a file for each, and one for each thing said of it since.

No file is ever changed, and each is named for its content, so branches merge without conflict.
"""

from dataclasses import asdict, fields, replace
from typing import Any, TypeVar

from calcdoc.files.store import digest
from calcdoc.frozen import frozen
from calcdoc.project.loader import Project
from calcdoc.revisions.content.stored import COMMENTS, StoredFile, about, files_in, folder_of

_KIND = "comment"
REPLIED, ANSWERED, CLOSED, REOPENED = "replied", "answered", "closed", "reopened"


@frozen
class Turn:
    """`order` is 0 and a place in its thread for a reply from a PDF, and else counts from 1."""

    comment: str
    act: str
    by: str
    date: str
    text: str
    order: str

    @property
    def id(self) -> str:
        said = (self.by, self.text) if self.act == REPLIED else asdict(self).values()
        return f"{self.comment}.{digest(*said)[:8]}"

    @property
    def rank(self) -> tuple[int, ...]:
        return tuple(int(number) for number in self.order.split(".") if number.isdecimal())


@frozen
class Comment:
    id: str
    by: str
    date: str
    text: str
    mark: str
    quote: str
    # What it lies on: the `occurrence`th of `count` items of a kind and name, as `seen`.
    chapter: str
    kind: str
    name: str
    occurrence: str
    count: str
    row: str
    seen: str
    # Where it was made.
    sheet: str
    book: str
    turns: tuple[Turn, ...] = ()

    @property
    def is_open(self) -> bool:
        decided = [turn for turn in self.turns if turn.act in (CLOSED, REOPENED)]
        # Where two branches disagree at one turn, it stays open.
        last = max(decided, key=lambda turn: (turn.rank, turn.act == REOPENED), default=None)
        return not (last and last.act == CLOSED)

    @property
    def state(self) -> str:
        if not self.is_open:
            return "closed"
        acts = [turn.act for turn in self.turns if turn.act != REPLIED]
        return "open, answered" if acts[-1:] == [ANSWERED] else "open"

    def next_turn(self, act: str, by: str, date: str, text: str) -> Turn:
        order = 1 + max((turn.rank[0] for turn in self.turns if turn.rank), default=0)
        return Turn(self.id, act, by, date, text, str(order))


T = TypeVar("T", Comment, Turn)


def file_of(project: Project, said: Comment | Turn) -> StoredFile:
    return StoredFile(project.root, f"{folder_of(project)}/{COMMENTS}/{said.id}.txt", _KIND)


def _names(kind: type[T]) -> list[str]:
    return [field.name for field in fields(kind) if field.name != "turns"]


def keep(project: Project, said: T) -> bool:
    """Whether it is new."""
    file = file_of(project, said)
    if is_new := not file.path.exists():
        file.write(about(**{name: getattr(said, name) for name in _names(type(said))}))
    return is_new


def read_comments(project: Project) -> list[Comment]:
    comments: dict[str, Comment] = {}
    turns: list[tuple[Turn, StoredFile]] = []
    for file in files_in(project, COMMENTS, _KIND):
        entries = file.read()
        kind: Any = Turn if any(entry.name == "act" for entry in entries) else Comment
        said = kind(*file.particulars(entries, *_names(kind)))
        if file.path.stem != said.id:
            raise file.misnamed(f"comment {said.id}", file_of(project, said).path)
        if isinstance(said, Turn):
            turns.append((said, file))
        else:
            comments[said.id] = said
    for turn, file in sorted(turns, key=lambda pair: (pair[0].rank, pair[0].date)):
        if not (comment := comments.get(turn.comment)):
            raise file.damaged(1, f"the comment that it follows, {turn.comment}.txt, is missing")
        comments[comment.id] = replace(comment, turns=(*comment.turns, turn))
    return sorted(comments.values(), key=lambda c: (c.sheet.zfill(6), c.date, c.id))
