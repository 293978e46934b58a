"""An office's standard file is issued and archived with the project that extends it."""

import zipfile


def test_it_is_archived(job, untypeset):
    office = job.desk.write("../office.toml", '[book]\ncompany = "Office"\n')
    job.desk.write("calcdoc.toml", 'extends = "../office.toml"\n' + job.text("calcdoc.toml"))
    job.commit()
    job.issue("A", "--archive", job.desk.out / "a.zip")
    with zipfile.ZipFile(job.desk.out / "a.zip") as archive:
        assert archive.read("job-A/sources/office.toml") == office.read_bytes()
    assert job("status").startswith("Revision A")
    office.write_text('[book]\ncompany = "Another"\n')
    assert "office.toml" in job("status")
