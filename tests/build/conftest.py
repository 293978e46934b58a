import time

import pytest

from calcdoc.files import evidence


@pytest.fixture
def cache(tmp_path, monkeypatch):
    """An empty one, in a process that counts as started after every edit of an installed file."""
    monkeypatch.setenv("CALCDOC_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(evidence, "_LOADED_AT", time.time_ns() + 3600 * 10**9)
    return tmp_path / "cache"
