"""The loop of save, run and show."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from calcdoc.model import Block, Book, Figure, Picture
from calcdoc.output.html.document import html_page
from calcdoc.output.html.page import Page
from calcdoc.preview import notices
from calcdoc.preview.files import Watched
from calcdoc.preview.worker import Failed, Job, Read, Worker, Written, collect_rarely, failure

_POLL_SECONDS = 0.04


class _SavedAgainError(Exception):
    pass


@dataclass(frozen=True, slots=True)
class _Good:
    page: Page
    is_drawn: bool


class Session:
    def __init__(
        self,
        project: Path,
        overrides: dict[str, str],
        show: Callable[[Page], None],
        report: Callable[[Book | Failed], None],
    ) -> None:
        self._project, self._overrides = project, overrides
        self._show, self._report = show, report
        self._spare: Worker | None = None
        self._good: _Good | None = None
        self._pictures: dict[str, Picture | None] = {}

    def run(self) -> None:
        """Until it is interrupted."""
        collect_rarely()
        try:
            while True:
                watched = Watched(self._project)
                try:
                    self._refresh(watched)
                except _SavedAgainError:
                    continue
                _wait_for_a_save(watched)
        finally:
            if self._spare:
                self._spare.stop()

    def _refresh(self, watched: Watched) -> None:
        """The numbers go out first. Figures take far longer, and follow from a second run."""
        self._show_last_good(notices.RUNNING)
        before = self._good
        outcome = self._run(watched, draws=before is None)
        try:
            if isinstance(outcome, Book) and None in _pictures(outcome).values():
                page = html_page(self._with_old_pictures(outcome), whole_font=True)
                self._good = _Good(page, is_drawn=False)
                self._show_last_good(notices.REDRAWING)
                outcome = self._run(watched, draws=True)
            if isinstance(outcome, Book):
                self._good = _Good(html_page(outcome, whole_font=True), is_drawn=True)
                self._pictures = _pictures(outcome)
        except _SavedAgainError:
            raise
        except Exception as error:
            outcome = failure(error, self._project)
        if isinstance(outcome, Book):
            self._show_last_good(notices.warnings(outcome.warnings))
        else:
            self._good = before
            self._show_last_good(notices.errors(outcome.problems, over_a_book=bool(before)))
        self._report(outcome)

    def _show_last_good(self, notice: str) -> None:
        good = self._good or _Good(Page(self._project.name, ()), is_drawn=True)
        notice = notice if good.is_drawn else notices.over_old_figures(notice)
        self._show(replace(good.page, notice=notice))

    def _with_old_pictures(self, book: Book) -> Book:
        """They hold the figures' places, so that the page does not jump."""

        def filled(block: Block) -> Block:
            if isinstance(block, Figure) and block.picture is None:
                return replace(block, picture=self._pictures.get(block.anchor))
            return block

        chapters = (replace(c, blocks=tuple(map(filled, c.blocks))) for c in book.chapters)
        return replace(book, chapters=tuple(chapters))

    def _run(self, watched: Watched, *, draws: bool) -> Book | Failed:
        worker, self._spare = self._spare or Worker(), None
        try:
            worker.start(Job(self._project, self._overrides, draws))
            self._spare = Worker()
            differing: set[str] = set()
            looked = time.monotonic()
            while True:
                for message in worker.messages(_POLL_SECONDS):
                    if isinstance(message, Read):
                        watched.read(message.path, message.stamp)
                    elif isinstance(message, Written):
                        watched.written(message.path)
                    else:
                        watched.build_ended()
                        return message
                # Judged only now, when the worker has said which files it wrote itself.
                if watched.saved_among(differing):
                    raise _SavedAgainError
                if time.monotonic() - looked > 4 * _POLL_SECONDS:
                    differing, looked = watched.differing(), time.monotonic()
        finally:
            worker.stop()


def _pictures(book: Book) -> dict[str, Picture | None]:
    blocks = (block for chapter in book.chapters for block in chapter.blocks)
    return {block.anchor: block.picture for block in blocks if isinstance(block, Figure)}


def _wait_for_a_save(watched: Watched) -> None:
    while True:
        started = time.monotonic()
        if watched.differing():
            time.sleep(_POLL_SECONDS / 4)  # an editor empties a file before it fills it
            return
        # A large folder on a slow disk is looked at less often.
        time.sleep(max(_POLL_SECONDS, 10 * (time.monotonic() - started)))
