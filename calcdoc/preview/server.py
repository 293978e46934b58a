"""Serves the page and a stream of its changes, to this machine alone."""

import contextlib
import json
import re
import sys
import threading
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from socketserver import TCPServer
from typing import Any
from urllib.parse import parse_qs

from calcdoc.output.html.page import Page

LOOPBACK = "127.0.0.1"

# Any other name is another site's, pointed at this machine to read the book.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d+)?", re.IGNORECASE)
_HEARTBEAT_SECONDS = 15


class Server(ThreadingHTTPServer):
    # On Windows the option would let a second preview take over a port that is in use.
    allow_reuse_address = sys.platform != "win32"

    def __init__(self, port: int, page: Page) -> None:
        super().__init__((LOOPBACK, port), _Handler)
        self.page, self._changed = page, threading.Condition()

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # HTTPServer's own looks the host's name up

    @property
    def address(self) -> str:
        return f"http://{LOOPBACK}:{self.server_address[1]}/"

    def show(self, page: Page) -> None:
        with self._changed:
            self.page = page
            self._changed.notify_all()

    def page_after(self, page: Page) -> Page:
        """The next page, or the same one if none comes for a while."""
        with self._changed:
            self._changed.wait_for(lambda: self.page is not page, _HEARTBEAT_SECONDS)
            return self.page


class _Handler(BaseHTTPRequestHandler):
    server: Server
    disable_nagle_algorithm = True

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # a tab was closed
            super().handle()

    def do_GET(self) -> None:
        hosts = self.headers.get_all("Host", [])
        path, _, query = self.path.partition("?")
        if len(hosts) != 1 or not _OWN_HOST.fullmatch(hosts[0].strip()):
            self.send_error(HTTPStatus.FORBIDDEN, explain=f"Open {self.server.address}")
        elif path == "/":
            body = self.server.page.html(live=True).encode()
            self._begin("text/html", {"Content-Length": str(len(body))})
            self.wfile.write(body if self.command == "GET" else b"")
        elif path == "/changes" and self.command == "GET":
            self._stream(parse_qs(query).get("have", [""])[0])
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    do_HEAD = do_GET

    def _begin(self, media_type: str, headers: dict[str, str]) -> None:
        self.send_response(HTTPStatus.OK)
        for name, value in {
            "Content-Type": f"{media_type}; charset=utf-8",
            "Cache-Control": "no-store",
            "X-Content-Type-Options": "nosniff",
            "Cross-Origin-Resource-Policy": "same-origin",
            **headers,
        }.items():
            self.send_header(name, value)
        self.end_headers()

    def _stream(self, version: str) -> None:
        """Each event lists the page's parts, with the HTML of those that the browser lacks."""
        self._begin("text/event-stream", {})
        page = self.server.page
        sent = set(page.keyed) if version == page.version else set()
        while True:
            parts = [(key, None if key in sent else part) for key, part in page.keyed.items()]
            event = {"title": page.title, "version": page.version, "parts": parts}
            self.wfile.write(f"data: {json.dumps(event)}\n\n".encode())
            sent, page = set(page.keyed), self.server.page_after(page)

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is for the book's faults."""
