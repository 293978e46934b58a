"""`@handcalc` as it is during a build: each call prints the function's working."""

import ast
import contextlib
import copy
import functools
import inspect
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType, MethodType
from typing import Any

from calcdoc.errors import ScriptError
from calcdoc.frozen import frozen
from calcdoc.interpreter import ancestry, lineage
from calcdoc.interpreter.maths.operations import literal
from calcdoc.interpreter.reading.source import Source
from calcdoc.interpreter.reading.syntax import summary_of
from calcdoc.interpreter.recorder import Recorder, active_recorder
from calcdoc.interpreter.symbol_clashes import to_restate
from calcdoc.model import Block, Lead, Step
from calcdoc.model.language import Wording
from calcdoc.notation.tree import Leaf, Node
from calcdoc.notation.values import Unprinted, is_printable
from calcdoc.notebook import hazards, markdown, stock
from calcdoc.notebook.follower import Follower
from calcdoc.notebook.instrument import Instrumenter, bound_to
from calcdoc.notebook.magics import Rendering
from calcdoc.notebook.scope import HandcalcsScope
from calcdoc.notebook.session import Session
from calcdoc.notebook.watcher import Watcher

# A solver may call a function thousands of times.
CALLS_PRINTED = 25


@frozen(slots=False)
class _Body:
    source: Source
    definition: ast.FunctionDef
    plan: Instrumenter
    code: CodeType


class Decorated:
    """Returns what handcalcs does: LaTeX and the result, or with jupyter_display the result."""

    calcdoc_prints = True

    def __init__(self, session: Session, function: Any, options: dict[str, Any]) -> None:
        functools.update_wrapper(self, function)
        self._session, self._options = session, options
        self.callable = function
        self.history: list[dict[str, Any]] = []

    @property
    def calls(self) -> int:
        return len(self.history)

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        return self if instance is None else MethodType(self, instance)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        recorder, options = active_recorder(), self._options
        if recorder is None:  # a trial of a design, which prints nothing
            result, latex = self.callable(*arguments, **keywords), ""
        else:
            count = len(recorder.blocks)
            with hazards.watched(self._session), _followed(recorder):
                result = self._printing(recorder, arguments, keywords)(*arguments, **keywords)
            self._session.latex.add(latex := _latex(recorder.blocks[count:]))
        if options.get("record"):
            self.history.append({"return": result, "latex": latex})
        if options.get("jupyter_display"):
            return result
        return Unprinted(options.get("left", "") + latex + options.get("right", "")), result

    def _printing(self, recorder: Recorder, arguments: Any, keywords: Any) -> Any:
        """The function, made to print as it runs. Its lead and its arguments are printed now."""
        function, session = self.callable, self._session
        body = _body(session, function)
        key = function.__code__, recorder.number, recorder.where
        session.calls[key] += 1
        if session.calls[key] > CALLS_PRINTED:
            message = f"only the first {CALLS_PRINTED} calls of {function.__name__}() are printed."
            session.warn(recorder.where, message)
            return function
        definition, source = body.definition, body.source
        hazards.warn_of_misdefined_units(session, source, definition, function.__globals__)
        scope = HandcalcsScope(source, _Names(function.__globals__), recorder)
        # Each argument is taken to rest on all that the calling statement reads.
        called_with = lineage.of_running_statement(recorder)
        for name in (*inspect.signature(function).parameters, *function.__code__.co_freevars):
            scope.remember(name, called_with)
        rendering = Rendering(self._options.get("override", ""), self._options.get("precision"))
        lines = range(definition.lineno, (definition.end_lineno or 0) + 1)
        follower = Follower(scope, session)
        watcher = Watcher(scope, session, follower, body.plan, rendering, lines, definition.name)
        where = source.where(definition)
        summary = markdown.plain_note(summary_of(function) or "").rstrip(".:")
        summary = summary or Wording("From {function}()", function=definition.name)
        recorder.add(Lead(where, (summary + ":",)))
        with contextlib.suppress(TypeError):  # the call itself says what is wrong
            given = inspect.signature(function).bind(*arguments, **keywords)
            given.apply_defaults()
            for name, native in given.arguments.items():
                value, written = stock.strict(native, session), scope.symbol_of(name)
                is_known = written in recorder.shown and not to_restate(
                    Leaf(value, written), recorder.shown
                )
                if is_printable(value) and not is_known:
                    node = Node(value) if id(native) in session.printed else literal(value)
                    in_full, step = f"{definition.name}.{name}", watcher.printer.step
                    if anchor := step(in_full, written, node, native, where, rests_on=called_with):
                        follower.printed(name, anchor)
        code = bound_to(body.code, watcher)
        printing = FunctionType(
            code, function.__globals__, None, function.__defaults__, function.__closure__
        )
        printing.__kwdefaults__ = function.__kwdefaults__
        return printing


class _Names(dict[str, Any]):
    """Python holds a function's values. This has their lineage, and falls back on its module."""

    def __init__(self, module: dict[str, Any]) -> None:
        super().__init__()
        self.module = module

    def get(self, name: str, default: Any = None) -> Any:
        return super().get(name, self.module.get(name, default))


@contextlib.contextmanager
def _followed(recorder: Recorder) -> Iterator[None]:
    """The calling statement rests on the steps that the call prints."""
    running, count = recorder.trail.running_now, len(recorder.blocks)
    depth = len(running)
    running.append(set(lineage.of_running_statement(recorder)))
    try:
        yield
    finally:
        keys = ancestry.NOTHING.union(*running[depth:])
        del running[depth:]  # a `return` leaves no statement
        steps = (block for block in recorder.blocks[count:] if isinstance(block, Step))
        lineage.meet(recorder, keys.union(step.anchor for step in steps))


def _body(session: Session, function: Any) -> _Body:
    code = getattr(function, "__code__", None)
    if code is None or hasattr(function, "__wrapped__") or code.co_name == "<lambda>":
        raise ScriptError("write @handcalc() directly above a def.")
    if code.co_flags & (inspect.CO_GENERATOR | inspect.CO_COROUTINE | inspect.CO_ASYNC_GENERATOR):
        raise ScriptError("a @handcalc function cannot use yield or async.")
    sources = session.sources
    return _instrumented(
        sources.known(code.co_filename) or sources.load(Path(code.co_filename)), code
    )


@functools.lru_cache(maxsize=64)
def _instrumented(source: Source, code: CodeType) -> _Body:
    """Compiled where it stands, so that it takes the same names from the functions around it."""
    line = code.co_firstlineno
    outer = next(s for s in source.tree.body if line <= (s.end_lineno or 0))
    definition, plan = source.definitions[line], Instrumenter(printed=True)
    copies: dict[int, Any] = {}
    changed = copy.deepcopy(outer, copies)
    copies[id(definition)].body = plan.statements(definition.body)
    waiting = [source.compiled([changed])]
    while (waiting[0].co_name, waiting[0].co_firstlineno) != (code.co_name, line):
        waiting = waiting[1:] + [c for c in waiting[0].co_consts if isinstance(c, CodeType)]
    return _Body(source, definition, plan, waiting[0])


def _latex(blocks: list[Block]) -> str:
    steps = (block for block in blocks if isinstance(block, Step))
    rows = (f"{step.symbol} &= " + " = ".join(step.line.parts) for step in steps)
    return "\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}"
