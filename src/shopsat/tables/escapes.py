"""Characters that a kind of file cannot hold, written as `_x0001_`, which is how Office Open XML does it.

Text that merely looks like an escape has its first underscore escaped, as `_x005F_`. So every text reads back the same.
"""

import re
from collections.abc import Iterable


class Escapes:
    def __init__(self, unwritable: Iterable[int], *, others_too: bool) -> None:
        """With `others_too`, the escape of any character is understood. Otherwise it is ordinary text."""
        codes = list(unwritable)
        code = "[0-9A-Fa-f]{4}" if others_too else "|".join(f"{each:04X}" for each in (*codes, ord("_")))
        characters = "".join(f"\\u{each:04x}" for each in codes)
        self._to_escape = re.compile(f"[{characters}]|_(?=x(?:{code})[_{characters}])")
        self._escape = re.compile(f"_x(?![dD][89a-fA-F])({code})_")  # half a surrogate pair is no character

    def escaped(self, text: str) -> str:
        return self._to_escape.sub(lambda match: f"_x{ord(match[0]):04X}_", text)

    def unescaped(self, text: str) -> str:
        return self._escape.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


IN_XLSX = Escapes([*range(9), *range(11, 32), 0xFFFE, 0xFFFF], others_too=True)
IN_CSV = Escapes([0, 0x1A], others_too=False)  # the signs of a binary file, and of a file's end
