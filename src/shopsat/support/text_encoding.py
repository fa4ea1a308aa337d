"""Bytes to text: by a byte-order mark, as UTF-8, or else in the code page that makes sense of them."""

import codecs
import re

from shopsat.support.errors import InputError, Notify, shown

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_LATIN = ("cp1252", "cp1250", "cp850", "mac_roman")
_OTHERS = ("cp1251", "cp1253", "cp1255", "cp1256", "koi8_r", "cp866", "cp874", "cp932", "gb18030", "cp950", "cp949")
_SAMPLE = 100_000  # bytes


def decode(data: bytes, encoding: str | None, notify: Notify) -> str:
    """`notify` is told when the encoding is a guess."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    name = encoding or marked or _wide(data[:_SAMPLE])
    if name is None and b"\0" not in data and _is_legacy(data):
        name = _code_page(data)
        word = re.search(r"\w*[^\0-\x7f]\w*", _decoded(_foreign_lines(data), name, "replace")[:200])
        sample = f", which gives {shown(word[0])}" if word else ""
        notify(f"is not UTF-8, and was read as {name}{sample}; --encoding names another")
    text = _decoded(data, name or "utf-8").lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"line {line} has a NUL character, as in a binary file; expected text or an xlsx workbook")
    return text


def _decoded(data: bytes, name: str, errors: str = "strict") -> str:
    try:
        return data.decode(name, errors)
    except UnicodeDecodeError as error:
        if b"\0" in data and name == "utf-8":
            raise InputError("is binary; expected text or an xlsx workbook") from None
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line} is not {name.upper()}; save it as UTF-8, or give --encoding") from None
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {shown(name)}; expected one such as utf-8 or cp1252") from None


def _wide(sample: bytes) -> str | None:
    """UTF-16 without a mark: digits and separators make every other byte 0."""
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 6 and min(even, odd) < len(sample) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_legacy(data: bytes) -> bool:
    """Not UTF-8, nor UTF-8 with a few damaged or pasted bytes, whose other names a code page would garble."""
    if data.isascii():
        return False
    text = data.decode(errors="replace")
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    return broken > 0 and broken > len(text) - len(text.encode("ascii", "ignore")) - broken


def _foreign_lines(data: bytes) -> bytes:
    first = re.search(rb"[\x80-\xff]", data)
    start = max(data.rfind(b"\n", 0, first.start()) + 1, first.start() - 50) if first else 0
    return b"\n".join(line for line in data[start : start + _SAMPLE].splitlines() if not line.isascii())


def _code_page(data: bytes) -> str:
    """A few short names are too little for statistics, so the Latin pages are first tried for plain good sense."""
    sample = _foreign_lines(data)
    for name in _LATIN if not re.search(rb"[\x80-\xff]{4}", sample) else ():
        if _reads_well(sample.decode(name, "replace")):
            return name
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=[*_OTHERS, *_LATIN]).best()
    return "cp1252" if best is None else best.encoding


def _reads_well(text: str) -> bool:
    """No sign stands in the middle of a word, and no capital follows a small letter."""
    for match in re.finditer(r"[^\0-\x7f]", text):
        before, own, after = text[match.start() - 1 : match.start()], match[0], text[match.end() : match.end() + 1]
        inside = before.isalpha() and after.isalpha()
        sign = (not own.isalpha() or own in "\u0192\u02c6\xaa\xb5\xba") and own not in "\u2019\u2013\u2014\xa0\xb7\xb4"
        if own == "\ufffd" or (inside and sign) or (own.isupper() and before.islower()):
            return False
    return True
