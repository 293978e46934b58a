"""Importing this imports all that a run may need, so that it is done before the save."""

import importlib
import pkgutil

import matplotlib.backends.backend_pdf  # noqa: F401

import calcdoc
from calcdoc.revisions.standing.standing import versions

_NOT_FOR_A_RUN = ("calcdoc.__main__", "calcdoc.cli", "calcdoc.output", "calcdoc.preview")

for module in pkgutil.walk_packages(calcdoc.__path__, "calcdoc."):
    if not module.name.startswith(_NOT_FOR_A_RUN):
        importlib.import_module(module.name)
versions()
