"""`calcdoc watch`, run as a user runs it."""

import http.client
import os
import queue
import re
import socket
import subprocess
import sys
import threading
import time

import lxml.html
import pytest
from browser import chromium
from maths_readers import read_mathml

from calcdoc.build.pipeline import book_to_show
from calcdoc.cli.main import main
from calcdoc.model import Book
from calcdoc.output.html.document import Bodies, html_page
from calcdoc.preview.files import Watched
from calcdoc.preview.worker import Failed, Job, Outdated, Waiting, Worker
from calcdoc.project.loader import load_project

PATIENCE = 60


class Preview:
    def __init__(self, project, folder, repository):
        command = [sys.executable, "-P", "-m", "calcdoc", "watch", project, "--port", "0"]
        environment = os.environ | {"PYTHONPATH": str(repository)}
        self.process = subprocess.Popen(
            command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True
        )
        self._lines = queue.Queue()
        threading.Thread(target=lambda: list(map(self._lines.put, self.process.stdout))).start()
        self.address, port = re.search(r"http://127.0.0.1:(\d+)/", self.said()).group(0, 1)
        self.port = int(port)

    def said(self):
        return self._lines.get(timeout=PATIENCE)

    def get(self, path="/", host=None, method="GET"):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        connection.request(method, path, headers={"Host": host} if host else {})
        with connection.getresponse() as response:
            return response.status, response.read().decode()

    def page(self):
        return lxml.html.fromstring(self.get()[1])

    def maths(self):
        return read_mathml(*self.page().xpath("//div[@class='working']//math"))

    def notice(self):
        return "".join(self.page().xpath("//aside//text()"))

    def stop(self):
        self.process.terminate()
        return self.process.wait(PATIENCE)


@pytest.fixture
def watch(desk, repository):
    started = []

    def start(project="."):
        started.append(Preview(project, desk.folder, repository))
        started[-1].said()
        return started[-1]

    yield start
    for preview in started:
        preview.stop()


def eventually(test):
    deadline = time.monotonic() + PATIENCE
    while not test():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_it_serves_the_book_alone_and_only_under_its_own_name(desk, watch):
    desk.project("x = 41 + 1")
    preview = watch()
    assert preview.get(host=f"localhost:{preview.port}")[0] == 200
    for host in ("example.org", f"localhost.example.org:{preview.port}", "127.0.0.1.example.org"):
        for path in ("/", "/changes"):
            status, body = preview.get(path, host)
            assert status == 403 and "41" not in body.replace(str(preview.port), "")
    for path in ("/main.py", "/calcdoc.toml", "/../job/main.py", "/results.json"):
        assert preview.get(path)[0] == 404
    assert preview.get(method="POST")[0] == 501
    assert preview.stop() == 0
    assert {path.name for path in desk.folder.iterdir()} == {"calcdoc.toml", "main.py"}


def test_every_kind_of_source_is_followed(desk, watch):
    outside = desk.root / "library"
    outside.mkdir()
    (outside / "office.py").write_text("k = 3")
    (outside / "data.txt").write_text("4")
    desk.write("helper.py", "j = 2")
    desk.write("platform.py", "raise SystemExit('a chapter is no part of Python')")
    script = """
    import sys; from pathlib import Path
    sys.path.append("../library")
    from book.inputs import i
    from helper import j
    from office import k
    n = int(Path("../library/data.txt").read_text())
    math.runs = getattr(math, "runs", 0) + 1
    runs = math.runs
    Path("log.txt").write_text("written on every run")
    total = i + j + k + n + runs
    """
    desk.project(script, inputs="i = 1")
    preview = watch()
    assert "=1+2+3+4+1=11" in preview.maths()
    toml = (desk.folder / "calcdoc.toml").read_text()
    for path, text, expected in [
        (desk.folder / "helper.py", "j = 5", "=1+5+3+4+1=14"),
        (outside / "office.py", "k = 6", "=1+5+6+4+1=17"),
        (outside / "office.py", "k = 7", "=1+5+7+4+1=18"),
        (outside / "data.txt", "8", "=1+5+7+8+1=22"),
        (desk.folder / "calcdoc.toml", toml.replace("i = 1", "i = 9"), "=9+5+7+8+1=30"),
    ]:
        path.write_text(text)
        eventually(lambda expected=expected: expected in preview.maths() and not preview.notice())


def test_an_offices_file_is_followed(desk, watch):
    office = desk.write("../office.toml", "[inputs]\ni = 1")
    desk.write("main.py", "from book.inputs import i\nx = i + 2")
    desk.write("calcdoc.toml", 'extends = "../office.toml"\n[[chapter]]\nscript = "main.py"')
    preview = watch()
    assert "=1+2=3" in preview.maths()
    office.write_text("[inputs]\ni = 5")
    eventually(lambda: "=5+2=7" in preview.maths() and not preview.notice())


def test_a_head_start_never_gives_an_old_number(desk, watch):
    def last(factor):
        return f"from book.main import x\ny = {factor} * x"

    outside = desk.root / "data.txt"
    outside.write_text("1")
    desk.write("last.py", last(2))
    more = '[[chapter]]\nscript = "last.py"'
    script = 'from book.inputs import i\nn = int(open("../data.txt").read())\nx = i + n'
    desk.project(script, inputs="i = 10", more=more)
    preview = watch()

    def shows(expected):
        eventually(lambda: expected in preview.maths() and not preview.notice())
        time.sleep(0.3)  # for the next head start

    shows("=2×11=22")
    desk.write("last.py", last(3))
    shows("=3×11=33")
    desk.write("last.py", last(4))
    outside.write_text("2")
    shows("=4×12=48")
    desk.write("last.py", "y = missing")
    eventually(lambda: "last.py:1" in preview.notice())
    desk.write("last.py", last(5))
    shows("=5×12=60")
    desk.project(script, inputs="i = 20", more=more)
    shows("=5×22=110")
    assert "=20+2=22" in preview.maths()


def test_a_sign_off_given_meanwhile_shows_until_its_chapter_changes(desk, watch):
    desk.project("x = 1", more='[[chapter]]\nscript = "last.py"')
    desk.write("last.py", "y = 2 * 3")
    preview = watch()

    def checkers():
        cells = preview.page().xpath("//div[small[starts-with(., 'Checked')]]")
        return {cell[0].tail for cell in cells} - {None}

    assert checkers() == set()
    assert main(["sign", str(desk.folder), "--all", "--as", "checked", "--by", "AB"]) == 0
    eventually(lambda: checkers() == {"AB"})
    desk.write("last.py", "y = 2 * 4")
    eventually(lambda: checkers() == {"AB", "(stale)", "(1 of 2 chapters)"})


@pytest.mark.parametrize(
    ("first", "change", "outcome"),
    [
        ("x = 1", "last.py", Book),
        ("x = 1", "main.py", Outdated),
        ("import helper", "helper.py", Outdated),
        ("import time", "last.py", Outdated),
        ("n = lightest([1, 2], 'count')", "last.py", Outdated),
    ],
)
def test_a_head_start_is_used_only_if_it_still_holds(desk, first, change, outcome):
    desk.project(first, more='[[chapter]]\nscript = "last.py"')
    desk.write("helper.py", "")
    desk.write("last.py", "y = 1")
    worker = Worker()

    def message(*kinds):
        while True:
            for said in worker.messages(PATIENCE):
                if isinstance(said, (*kinds, Outdated, Failed)):
                    return said

    try:
        worker.start(Job(desk.folder, {}, draws=False, head_start=1))
        if isinstance(said := message(Waiting), Waiting):
            desk.write(change, "y = 2")
            worker.go_on()
            said = message(Book)
    finally:
        worker.stop()
    assert type(said) is outcome
    assert outcome is Outdated or said.chapters[0].steps[0].line.result.si == 2


def test_it_outlives_a_bad_start_a_crash_and_an_endless_loop(desk, watch):
    desk.write("beam.py", "x = missing")
    preview = watch("beam.py")
    assert "beam.py:1" in preview.notice() and "last good" not in preview.notice()
    desk.write("beam.py", "import os\nos._exit(3)")
    eventually(lambda: "Python stopped" in preview.notice())
    desk.write("beam.py", "open('started', 'w').close()\nwhile True:\n    pass")
    eventually((desk.folder / "started").exists)
    desk.write("beam.py", "x = 6 * 7")
    eventually(lambda: "=42" in preview.maths() and not preview.notice())


def test_an_old_figure_is_marked_until_it_is_redrawn(desk, watch):
    script = """
    import os, time
    from matplotlib.figure import Figure
    x = NUMBER
    def _draw():
        while x > 1 and not os.path.exists("../go"):
            time.sleep(0.02)
        drawing = Figure((1, 1))
        drawing.text(0, 0, str(x))
        return drawing
    figure(_draw, "Value")
    """
    desk.project(script.replace("NUMBER", "1"))
    preview = watch()
    first = preview.page().xpath("//figure/img/@src")
    desk.project(script.replace("NUMBER", "2"))
    eventually(lambda: "x=2" in preview.maths())
    assert preview.page().xpath("//aside[@data-old-figures]")
    desk.project("x = missing")
    eventually(lambda: "missing" in preview.notice())
    assert "x=2" in preview.maths() and preview.page().xpath("//aside[@data-old-figures]")
    desk.project(script.replace("NUMBER", "3"))
    (desk.root / "go").touch()
    eventually(lambda: "x=3" in preview.maths() and not preview.notice())
    assert preview.page().xpath("//figure/img/@src") not in (first, [])


def test_the_page_in_a_browser(desk, watch):
    steps = "\n".join(f"x_{n} = {n} * a" for n in range(1, 80))
    desk.project(f"a = 2\n{steps}")
    with chromium() as browser:
        preview = watch()
        browser.get(preview.address)

        def shown(selector):
            script = "return document.querySelector(arguments[0])?.textContent ?? ''"
            return browser.execute_script(script, selector)

        def place():
            script = "return document.getElementById('equation.1.51').getBoundingClientRect().top"
            return browser.execute_script(script)

        browser.execute_script("document.getElementById('equation.1.51').scrollIntoView()")
        before, step = place(), "[id='equation.1.51']"
        desk.project('"""' + "A new paragraph above.\n\n" * 9 + f'"""\na = 3\n{steps}')
        eventually(lambda: "=150" in shown(step))
        assert place() == pytest.approx(before, abs=1)

        desk.project(f"a = 4\nb = int('<b>')\n{steps}")
        eventually(lambda: "main.py:3" in shown(".error"))
        assert "'<b>'" in shown(".error") and "=150" in shown(step)
        assert browser.find_element("css selector", ".error").is_displayed()

        desk.project(f"a = 5\n{steps}")
        eventually(lambda: "=250" in shown(step) and not shown(".notice"))
        assert place() == pytest.approx(before, abs=1)
        assert browser.get_log("browser") == []

        preview.stop()
        eventually(lambda: "has stopped" in shown(".error"))


def test_a_save_that_keeps_the_size_and_the_time_is_seen(desk):
    path = desk.write("main.py", "x = 1")
    watched, status = Watched(desk.folder), path.stat()
    desk.write(".main.py.swp", "an editor's own file")
    desk.write("build/job.pdf", "an output")
    assert not watched.differing()
    path.write_text("x = 2")
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert watched.differing() == {str(path)}


def test_a_missing_project_and_a_taken_port_are_refused(desk):
    outcome = desk.run("watch", desk.root / "nowhere", "--port", "0")
    assert outcome.status == 2 and "there is no such folder or file" in outcome.err
    desk.project("x = 1")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = desk.run("watch", desk.folder, "--port", taken.getsockname()[1])
    assert outcome.status == 2 and outcome.err.startswith("--port: cannot serve on port")


@pytest.mark.parametrize("head_start", [0, 1])
def test_a_page_from_kept_bodies_is_the_page_written_afresh(desk, head_start):
    more = '[[chapter]]\nscript = "last.py"'
    first = '"See {@last.y}."\nfrom book.inputs import i\nx = 2 * i  # Twice'
    last = "from book.main import x\ny = 3 * x"
    bodies = Bodies()
    for script, later, inputs in [
        (first, last, "i = 1"),
        (first, last.replace("3", "4"), "i = 1"),
        (first, f"z = 1\n{last}", "i = 1"),
        (first, f"z = 1\n{last}", "h = 1\ni = 1"),
        (first.replace("Twice", "Double"), f"z = 1\n{last}", "h = 1\ni = 1"),
    ]:
        desk.project(script, inputs=inputs, more=more)
        desk.write("last.py", later)
        book = book_to_show(load_project(desk.folder))
        bodies.foresee(book.chapters[:head_start])
        assert html_page(book, whole_font=True, bodies=bodies) == html_page(book, whole_font=True)
