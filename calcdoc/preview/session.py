"""The loop of save, run and show."""

import gc
import os
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from calcdoc.errors import fault_of
from calcdoc.files.machine import OBJECTS_BETWEEN_COLLECTIONS
from calcdoc.frozen import frozen
from calcdoc.model import Book, Chapter, Figure, Picture
from calcdoc.output.formats import in_its_language
from calcdoc.output.html.document import Bodies, html_page
from calcdoc.output.html.page import Page
from calcdoc.preview import notices
from calcdoc.preview.files import Watched
from calcdoc.preview.worker import (
    Failed,
    Job,
    Message,
    Outdated,
    Ran,
    Read,
    Waiting,
    Worker,
    Written,
)

_POLL_SECONDS = 0.04


class _SavedAgainError(Exception):
    pass


@frozen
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
        self._ahead: _Run | None = None
        self._ran = Ran((), is_repeatable=False)
        # The files of the latest save, and the scripts of the latest that a head start could serve.
        self._saved: set[str] = set()
        self._edited: set[str] = set()
        self._bodies = Bodies()
        self._good: _Good | None = None
        self._pictures: dict[str, Picture | None] = {}

    def run(self) -> None:
        """Until it is interrupted."""
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
        try:
            while True:
                watched = Watched(self._project)
                try:
                    self._refresh(watched)
                except _SavedAgainError:
                    continue
                self._get_ready()
                self._wait_for_a_save(watched)
        finally:
            if self._spare:
                self._spare.stop()
            if self._ahead:
                self._ahead.worker.stop()

    def _page_of(self, book: Book) -> Page:
        with in_its_language(book) as shown:
            return html_page(shown, whole_font=True, bodies=self._bodies)

    def _refresh(self, watched: Watched) -> None:
        """The numbers go out first. New figures take far longer, and follow from a second run."""
        self._show_last_good(notices.RUNNING)
        before = self._good
        outcome = self._run(watched, draws=before is None)
        try:
            if isinstance(outcome, Book) and None in _pictures(outcome).values():
                page = self._page_of(self._with_old_pictures(outcome))
                self._good = _Good(page, is_drawn=False)
                self._show_last_good(notices.REDRAWING)
                outcome = self._run(watched, draws=True)
            if isinstance(outcome, Book):
                self._good = _Good(self._page_of(outcome), is_drawn=True)
                self._pictures = _pictures(outcome)
        except _SavedAgainError:
            raise
        except Exception as error:
            outcome = Failed(fault_of(error, str(self._project)))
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

        def filled(chapter: Chapter, blocks: tuple[Any, ...]) -> tuple[Any, ...]:
            return tuple(
                replace(block, picture=self._pictures.get(_key(chapter, block)))
                if isinstance(block, Figure) and block.picture is None
                else block
                for block in blocks
            )

        chapters = (
            replace(c, blocks=filled(c, c.blocks), summary=filled(c, c.summary))
            for c in book.chapters
        )
        return replace(book, chapters=tuple(chapters))

    def _get_ready(self) -> None:
        """Start on the chapters before the one last edited, if that can have no other effect."""
        self._spare = self._spare or Worker()
        scripts = self._ran.scripts
        if self._ran.is_repeatable and (count := self._unaffected(self._edited or {scripts[-1]})):
            self._ahead = _Run(Worker(), Job(self._project, self._overrides, False, count))

    def _unaffected(self, saved: set[str]) -> int:
        """How many chapters come before all of these scripts. None, if another file is there."""
        scripts = [os.path.realpath(script) for script in self._ran.scripts]
        files = {os.path.realpath(path) for path in saved if not os.path.isdir(path)}
        return min(map(scripts.index, files)) if files and files <= set(scripts) else 0

    def _run(self, watched: Watched, *, draws: bool) -> Book | Failed:
        ahead, self._ahead = self._ahead, None
        if ahead and self._unaffected(self._saved) >= ahead.worker.job.head_start:
            ahead.worker.go_on()
            if not isinstance(outcome := self._outcome(ahead, watched), Outdated):
                return outcome
        elif ahead:
            ahead.worker.stop()
        self._ran = replace(self._ran, is_repeatable=False)  # until this run says otherwise
        worker, self._spare = self._spare or Worker(), None
        run = _Run(worker, Job(self._project, self._overrides, draws))
        outcome = self._outcome(run, watched)
        assert not isinstance(outcome, Outdated)
        return outcome

    def _outcome(self, run: "_Run", watched: Watched) -> Book | Failed | Outdated:
        try:
            self._spare = self._spare or Worker()
            differing: set[str] = set()
            looked = time.monotonic()
            while True:
                for message in run.messages(_POLL_SECONDS):
                    if isinstance(message, Read):
                        watched.read(message.path, message.stamp)
                    elif isinstance(message, Written):
                        watched.written(message.path)
                    elif isinstance(message, Ran):
                        self._ran = message
                    elif isinstance(message, Outdated):
                        watched.forget_reads()
                        return message
                    else:
                        watched.build_ended()
                        return message
                # Judged only now, when the worker has said which files it wrote itself.
                if watched.saved_among(differing):
                    raise _SavedAgainError
                if time.monotonic() - looked > 4 * _POLL_SECONDS:
                    differing, looked = watched.differing(), time.monotonic()
        finally:
            run.worker.stop()

    def _wait_for_a_save(self, watched: Watched) -> None:
        while True:
            started = time.monotonic()
            if saved := watched.differing():
                time.sleep(_POLL_SECONDS / 4)  # an editor empties a file before it fills it
                self._saved = saved
                self._edited = saved if self._unaffected(saved) else self._edited
                return
            # A large folder on a slow disk is looked at less often.
            pause = max(_POLL_SECONDS, 10 * (time.monotonic() - started))
            if self._ahead:
                self._bodies.foresee(self._ahead.listen())
            time.sleep(pause)


class _Run:
    """A worker at its job, with what it has said so far."""

    def __init__(self, worker: Worker, job: Job) -> None:
        self.worker = worker
        self._heard: list[Message] = []
        self._chapters: tuple[Chapter, ...] = ()
        worker.start(job)

    def listen(self) -> tuple[Chapter, ...]:
        """A worker whose messages are not taken has to stop and wait.

        Returns the chapters of its head start, if they have just come.
        """
        if self._heard and isinstance(self._heard[-1], Outdated | Failed):
            return ()
        heard = list(self.worker.messages(0))
        self._heard += heard
        return next((message.chapters for message in heard if isinstance(message, Waiting)), ())

    def messages(self, wait: float) -> Iterator[Read | Written | Ran | Book | Failed | Outdated]:
        heard, self._heard = self._heard, []
        for message in heard or self.worker.messages(wait):
            if isinstance(message, Waiting):
                self._chapters = message.chapters
            elif isinstance(message, Book):
                yield replace(message, chapters=self._chapters + message.chapters)
            else:
                yield Outdated() if heard and isinstance(message, Failed) else message


def _key(chapter: Chapter, figure: Figure) -> str:
    """A figure of the design summary has no anchor yet."""
    return figure.anchor or f"{chapter.id} {figure.title}"


def _pictures(book: Book) -> dict[str, Picture | None]:
    blocks = ((c, block) for c in book.chapters for block in (*c.blocks, *c.summary))
    return {_key(c, block): block.picture for c, block in blocks if isinstance(block, Figure)}
