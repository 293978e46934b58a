from importlib.metadata import version

from calcdoc.revisions.standing.installed import version_of
from calcdoc.revisions.standing.standing import versions


def test_versions_are_those_that_python_reports():
    libraries = {
        name: said for name, said in versions().items() if name not in ("calcdoc", "Python")
    }
    assert len(libraries) >= 10 and libraries == {name: version(name) for name in libraries}


def test_an_older_kind_of_record_and_none(tmp_path, monkeypatch):
    (record := tmp_path / "Old_Timer-1.2.egg-info").mkdir()
    (record / "PKG-INFO").write_text("Name: old-timer\nVersion: 1.2\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert (version_of("old-timer"), version_of("old")) == ("1.2", "")
