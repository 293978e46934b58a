"""The one place that decodes users' text files, however they were saved, and writes among them."""

import codecs
import os
import re
import secrets
from collections.abc import Callable
from pathlib import Path

from calcdoc.errors import BuildError, Location
from calcdoc.files import limits
from calcdoc.files.windows import patiently, reachable

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_DECLARED = re.compile(rb"\A(?:[^\n]*\n)?[ \t]*#[^\n]*?coding[:=][ \t]*([-\w.]+)")
# Any bytes decode as Windows-1252. These betray another code page, or damaged UTF-8.
_NOT_WESTERN = re.compile(
    rb"(?=[\x80-\xff]{0,3}[\xc0-\xff])[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]|\xe2\x80|[\x81-\x83][@-~]"
)
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0e-\x1f]")
_CONFLICT = re.compile(r"<(?<![^\n]<)<{6} ")  # at a line's start; ^ would be tried at every place


def read_text(
    path: Path, name: str, *, limit: int = 0, decode: Callable[[bytes], str | None] | None = None
) -> str:
    """The text of a file with Unix line ends. `name` is how messages refer to it.

    `decode` may read the bytes in a way of its own.
    """
    path = reachable(path)
    limit = limit or limits.TEXT_FILE_BYTES
    try:
        if path.stat().st_size > limit:
            raise BuildError.at(
                Location(name, 1),
                f"the file is larger than the limit of {limit // 10**6} MB.",
            )
        data = patiently(path.read_bytes)
    except OSError as error:
        raise BuildError.at(Location(name), f"cannot be read: {error.strerror}.") from None
    decoded = (decode and decode(data)) or _decode(data, name)
    text = (re.sub(r"\r+\n|\r", "\n", decoded) if "\r" in decoded else decoded).rstrip("\x1a")
    for pattern, message in (
        (_CONTROL, "this is not a text file: it holds a control character. Save it as UTF-8."),
        (_CONFLICT, "the file holds a merge conflict. Resolve it and remove the marks."),
    ):
        if found := pattern.search(text):
            raise BuildError.at(Location(name, text.count("\n", 0, found.start()) + 1), message)
    return text


def write_whole(path: Path, data: bytes, *, replaces: bool = True) -> None:
    """Write a file whole or not at all. Without `replaces`, one that exists is an error."""
    path = reachable(path, room=25)
    part = path.with_name(f".{secrets.token_hex(4)}.calcdoc-part")
    try:
        with part.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if not replaces:
            try:
                os.link(part, path)  # unlike a rename, it fails if another has come first
                return
            except OSError:
                if path.exists():  # otherwise the drive has no links
                    raise
        patiently(os.replace, part, path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        patiently(part.unlink, True)


def is_marked(data: bytes) -> bool:
    """Whether the bytes begin by saying which form of Unicode they are in."""
    return data.startswith(tuple(mark for mark, _ in _MARKS))


def _decode(data: bytes, name: str) -> str:
    line = 1
    for encoding in _likely_encodings(data):
        if encoding == "cp1252" and (odd := _NOT_WESTERN.search(data)):
            line = data.count(b"\n", 0, odd.start()) + 1
            break
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
        except LookupError:
            continue
    raise BuildError.at(
        Location(name, line), "the text is not UTF-8, UTF-16 or Windows-1252. Save it as UTF-8."
    )


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    if data.count(0) > len(data) // 4:
        return ["utf-16-be" if data[0::2].count(0) > data[1::2].count(0) else "utf-16-le"]
    declared = _DECLARED.match(data)
    return ["utf-8", *([declared[1].decode()] if declared else []), "cp1252"]
