"""Who draws a figure that is given as a function, and when."""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from calcdoc.drawing.drawings import Drawing, is_calcdocs, picture_of, written_down
from calcdoc.errors import BuildError, Location, ScriptError
from calcdoc.files.machine import cores
from calcdoc.files.reads import unheard
from calcdoc.model import Chapter, Figure, Picture

_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from calcdoc.drawing.drawers import serve; serve()"
)
_MOST_HELPERS = 3
# Fewer are done by the helpers before this process has imported matplotlib.
_WORTH_JOINING_IN = 4


class Drawer:
    """Draws at once. With `only_kept`, it draws nothing and gives what the cache has."""

    only_kept = False

    def picture(self, function: Callable[[], Any], where: Location) -> Picture | None:
        drawing = written_down(function)
        if drawing and (kept := drawing.kept()):
            return kept
        if self.only_kept:
            return None
        if drawing:
            return self._drawn(drawing, where)
        return picture_of(function(), is_own=is_calcdocs(function))

    def _drawn(self, drawing: Drawing, where: Location) -> Picture:
        return drawing.drawn()

    def finished(self, chapters: list[Chapter]) -> list[Chapter]:
        return chapters

    def close(self) -> None:
        pass


class LikenessDrawer(Drawer):
    """Finds what each figure shows, which is all that a sign-off needs, and saves none."""

    def picture(self, function: Callable[[], Any], where: Location) -> Picture | None:
        if drawing := written_down(function):
            return Picture(b"", ".pdf", drawing.likeness)
        return picture_of(function(), is_saved=False)


@dataclass
class _Order:
    drawing: Drawing
    where: Location
    # It holds the figure's place, and is known by its identity.
    blank: Picture
    picture: Picture | None = None


class ParallelDrawer(Drawer):
    """Other processes draw while the scripts go on. What they fail to draw is drawn here."""

    def __init__(self) -> None:
        self._orders: list[_Order] = []
        self._waiting: deque[_Order] = deque()
        self._changed, self._is_ending = threading.Condition(), False
        self._helpers: list[tuple[subprocess.Popen[bytes], threading.Thread]] = []
        self._most = min(cores() - 1, _MOST_HELPERS)

    def _drawn(self, drawing: Drawing, where: Location) -> Picture:
        if not self._most or self._is_ending or "matplotlib" in sys.modules:
            return drawing.drawn()
        self._orders.append(order := _Order(drawing, where, Picture(b"", ".pdf")))
        with self._changed:
            self._waiting.append(order)
            self._changed.notify()
        if len(self._helpers) < min(self._most, len(self._waiting)):
            with contextlib.suppress(OSError), unheard():
                self._hire()
        return order.blank

    def _hire(self) -> None:
        helper = subprocess.Popen(
            [sys.executable, "-P", "-c", _START],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        thread = threading.Thread(target=self._feed, args=(helper,), daemon=True)
        self._helpers.append((helper, thread))
        thread.start()

    def _feed(self, helper: "subprocess.Popen[bytes]") -> None:
        assert helper.stdin and helper.stdout
        with contextlib.suppress(Exception), helper.stdin as ours, helper.stdout as theirs:
            pickle.dump(_SEARCH_PATH, ours)
            while order := self._next():
                pickle.dump(order.drawing, ours)
                ours.flush()
                order.picture = pickle.load(theirs)

    def _next(self) -> _Order | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._is_ending)
            return self._waiting.popleft() if self._waiting else None

    def _end(self) -> None:
        with self._changed:
            self._is_ending = True
            self._changed.notify_all()

    def finished(self, chapters: list[Chapter]) -> list[Chapter]:
        if not self._orders:
            return chapters
        self._end()
        if len(self._waiting) >= _WORTH_JOINING_IN * len(self._helpers):
            while order := self._next():
                with contextlib.suppress(ScriptError):  # the first in the book is raised below
                    order.picture = order.drawing.drawn()
        for _, thread in self._helpers:
            thread.join()
        pictures = {id(order.blank): _picture(order) for order in self._orders}

        def filled(block: Any) -> Any:
            if isinstance(block, Figure) and id(block.picture) in pictures:
                return replace(block, picture=pictures[id(block.picture)])
            return block

        return [
            replace(c, blocks=tuple(map(filled, c.blocks)), summary=tuple(map(filled, c.summary)))
            for c in chapters
        ]

    def close(self) -> None:
        self._waiting.clear()
        self._end()
        for helper, _ in self._helpers:
            helper.kill()
            helper.wait()


def _picture(order: _Order) -> Picture:
    try:
        return order.picture or order.drawing.drawn()
    except ScriptError as error:
        raise BuildError.at(order.where, str(error)) from None


def serve() -> None:
    """A helper ends with its input, or at its first fault."""
    while True:
        drawing = pickle.load(sys.stdin.buffer)
        pickle.dump(drawing.drawn(), sys.stdout.buffer)
        sys.stdout.buffer.flush()


# As it is before any script has changed it or the working folder.
_SEARCH_PATH = [os.path.abspath(entry) for entry in sys.path]
_drawers = [Drawer()]


def drawer() -> Drawer:
    return _drawers[-1]


@contextlib.contextmanager
def drawing_by(chosen: Drawer) -> Iterator[None]:
    _drawers.append(chosen)
    try:
        yield
    finally:
        _drawers.pop().close()
