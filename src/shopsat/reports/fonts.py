"""Fonts for the letters that matplotlib's own font lacks, such as those of Chinese, Japanese and Korean."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

_OWN = "DejaVu Sans"
# The files of the plain sans-serif fonts that Linux, macOS and Windows have for these scripts. They are tried first.
_LIKELY = re.compile(
    r"NotoSans\w*CJK|SourceHanSans|wqy|Droid|Hiragino|PingFang|Gothic|msyh|YuGoth|malgun|Unicode", re.I
)
_NOT_PLAIN = re.compile(r"bold|black|heavy|light|thin|medium|italic|oblique|bd\.", re.I)
_NO_LETTERS = re.compile(r"LastResort|Emoji", re.I)  # boxes for everything, or pictures in one size


class Fonts(NamedTuple):
    families: list[str]  # to try in this order
    missing: list[str]  # the letters that none of them has
    are_truetype: bool


def fonts_for(text: str) -> Fonts:
    missing = _lacking(FT2Font(font_manager.findfont(_OWN)), {letter for letter in text if letter.isprintable()})
    families, are_truetype = [_OWN], True
    for path, font in _installed() if missing else ():
        if (left := _lacking(font, missing)) != missing:
            font_manager.fontManager.addfont(path)
            families.append(font.family_name)
            are_truetype &= _has_truetype_outlines(font)
            if not (missing := left):
                break
    return Fonts(families, sorted(missing), are_truetype)


def _lacking(font: FT2Font, letters: set[str]) -> set[str]:
    return {letter for letter in letters if not font.get_char_index(ord(letter))}


def _has_truetype_outlines(font: FT2Font) -> bool:
    """The table `maxp` has version 1.0 in such a font, and 0.5 in one with PostScript outlines."""
    table = font.get_sfnt_table("maxp")
    return table is not None and table["version"][0] == 1


def _installed() -> Iterator[tuple[str, FT2Font]]:
    """matplotlib keeps a list of fonts, but one that was installed since then is not on it."""

    def rank(path: str) -> tuple[bool, bool, str]:
        return not _LIKELY.search(Path(path).name), bool(_NOT_PLAIN.search(Path(path).name)), path

    for path in sorted(font_manager.findSystemFonts(), key=rank):
        with suppress(OSError, RuntimeError):
            if (font := FT2Font(path)).scalable and not _NO_LETTERS.search(Path(path).name):
                yield path, font
