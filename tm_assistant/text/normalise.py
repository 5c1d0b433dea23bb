"""The form in which text is stored, and the form in which it is safe to show."""

import re
import unicodedata

_INVISIBLE = re.compile("[\u200b\u2060\ufeff]")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_DELETE = 0x7F
_CONTROL_PICTURES = 0x2400


def normalise(text: str) -> str:
    """NFC, with plain line ends and spaces, and without zero-width or surrounding space."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text).replace("\u00a0", " ")).strip()


def printable(text: str) -> str:
    """The text with each control character made visible. Its length, and so every span, is kept."""
    return _CONTROL.sub(_picture, text)


def _picture(match: re.Match[str]) -> str:
    code = ord(match[0])
    if code < ord(" "):
        return chr(_CONTROL_PICTURES + code)
    return "␡" if code == _DELETE else "\ufffd"


def name_as_text(name: str) -> str:
    """A file's name may hold bytes that are not text, as after unzipping a Korean archive."""
    return normalise(name.encode(errors="replace").decode())
