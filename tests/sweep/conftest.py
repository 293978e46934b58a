import pytest


@pytest.fixture
def unplotted(monkeypatch):
    """Drawing takes longer than all the rest of a small sweep."""
    monkeypatch.setattr("calcdoc.sweep.plot.plot_file", lambda *_: b"")
