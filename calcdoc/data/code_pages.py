"""Tables that were not saved as Unicode. Their bytes do not say which letters they stand for."""

import codecs
import re
from contextlib import suppress

from calcdoc.errors import BuildError, Location, Problem

WESTERN = "cp1252"
# Each language's letters beyond ASCII, by the code page that Windows saves it in.
_ALPHABETS = {
    WESTERN: (
        *("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúü", "áàâãçéêíóôõúü", "àèéìíòóùú", "àçèéíïòóúü"),
        *("æøåéóòô", "åäöéü", "áéèëíïóöúü", "áðéíóúýþæöø"),
    ),
    "cp1250": ("ąćęłńóśźż", "áäčďéěíľňóôřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("çğıİöşüâîû",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
}
_SIGNS = "°²µ·×÷±§½¼¾ºª€®©™«»‘’“”–—…•´\xa0"
# Signs that other code pages use for letters, where a Western text has them.
_IN_PLACE = re.compile(
    r"(?<![^\W\d])(?:[mcd]?m|ft|in|yd)³(?!\w)|(?<!\w)[„£¥‰](?![^\W\d])|(?<!\w)„(?=.*[“”])"
    r"|¿(?=.*\?)|¡(?=.*!)|(?<![^\W\d])(?:[Øø]|[àéèåáíÀ](?= ))(?![^\W\d])|(?<=\d)[³¹]"
)
_LETTER = "A-Za-zÀ-ÖØ-öø-ÿ"
# A word with no ASCII in it, and what Western words do not have within them.
_NOT_WESTERN = re.compile(
    rf"(?<![{_LETTER}])[À-ÖØ-öø-ÿ]+(?![{_LETTER}])|Ÿ|(?<=[a-z])[ºª¼¾](?=[a-z])"
)


def stated(data: bytes, encoding: str, name: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        message = f"'{encoding}' is not a known encoding. Central European Windows has cp1250."
        raise BuildError.at(Location(name), message) from None
    if not codecs.lookup(encoding).name.startswith("utf"):
        with suppress(UnicodeError):  # the file has been saved again, as UTF-8
            data.decode().encode(encoding)
            return data.decode()
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise BuildError.at(Location(name, line), f"the text is not in {encoding}.") from None


def western(data: bytes, name: str, option: str) -> tuple[str, Problem | None]:
    """Read as Windows-1252, with a warning if another reading is as good. Nonsense is refused.

    `option` is how the user states the encoding, with {} for its name.
    """
    text = data.decode(WESTERN, "replace")
    # One character a byte, so that places agree.
    rest = _IN_PLACE.sub(lambda found: " " * len(found[0]), text)
    places = [f.start() for f in re.finditer(f"[^\0-\x7f{_SIGNS}]", rest)]
    readings = {page: data.decode(page, "replace") for page in _ALPHABETS}
    fitting = [page for page, read in readings.items() if _is_a_language(page, read, places)]
    rival = next((p for p in fitting if any(readings[p][at] != text[at] for at in places)), "")
    known = "".join(_ALPHABETS[WESTERN])
    odd = [at for at in places if text[at].lower() not in known]
    odd += [found.start() for found in _NOT_WESTERN.finditer(rest)]
    # Names from several Western languages may well share a file.
    is_nonsense = bool(odd or (rival and WESTERN not in fitting))
    if not is_nonsense and rival in ("", "cp1257"):
        return text, None
    at = min(odd or (at for at in places if readings[rival][at] != text[at]))
    where = Location(name, data.count(b"\n", 0, at) + 1)
    guess = f" In {rival} it is '{_word(readings[rival], at)}'." if rival else ""
    doubt = f"the file is not UTF-8, and '{_word(text, at)}' is how Windows-1252 reads it.{guess}"
    advice = "Save it as CSV UTF-8, or name its code page, as in"
    if is_nonsense:
        raise BuildError.at(where, f"{doubt} {advice} {option.format(rival or 'cp1251')}.")
    return text, Problem(where, f"{doubt} {advice} {option.format(WESTERN)}.")


def _is_a_language(page: str, text: str, places: list[int]) -> bool:
    letters = {text[at] if text[at] == "İ" else text[at].lower() for at in places}
    return any(letters <= set(alphabet) for alphabet in _ALPHABETS[page])


def _word(text: str, at: int) -> str:
    before, after = text[max(at - 20, 0) : at], text[at : at + 20]
    return re.split(r'[\s,;"|]', before)[-1] + re.split(r'[\s,;"|]', after)[0]
