"""Modules that add commands. Each has `add_command(commands, project)`, where `project` is the
parent parser that gives a command its PROJECT and --set."""

from typing import Any

from calcdoc.cli import sweep, watch

COMMAND_MODULES: tuple[Any, ...] = (watch, sweep)
