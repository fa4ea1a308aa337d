"""Reading and writing files: compressed or not, within a size limit, and whole or not at all."""

import codecs
import importlib
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from io import BufferedReader
from pathlib import Path
from typing import BinaryIO, cast

from shopsat.model.errors import InputError

PathLike = str | os.PathLike[str]
STANDARD_STREAM = "-"
MAX_INPUT_BYTES = 200 * 10**6

_MAGIC = {b"\x1f\x8b": "gzip", b"\xfd7zXZ\x00": "lzma", b"BZh": "bz2"}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def label(path: PathLike) -> str:
    """What a message calls an input."""
    return "standard input" if path == STANDARD_STREAM else str(path)


@contextmanager
def reading(path: PathLike) -> Iterator[BinaryIO]:
    """Open a file, or standard input for `-`. Compression is told from the content."""
    damaged: tuple[type[Exception], ...] = (OSError, EOFError)
    try:
        with ExitStack() as stack:
            stream = sys.stdin.buffer if path == STANDARD_STREAM else stack.enter_context(Path(path).open("rb"))
            start = stream.peek(8) if isinstance(stream, BufferedReader) else b""
            for magic, module in _MAGIC.items():
                if start.startswith(magic):
                    import lzma
                    import zlib

                    damaged += (lzma.LZMAError, zlib.error)
                    stream = stack.enter_context(importlib.import_module(module).open(stream))
            yield stream
    except damaged as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None


def read_text(path: PathLike) -> str:
    """The text of a file in UTF-8, or in UTF-16 or UTF-32 with a byte-order mark."""
    with reading(path) as stream:
        data = stream.read(MAX_INPUT_BYTES + 1)
    if len(data) > MAX_INPUT_BYTES:
        raise InputError(f"is larger than the limit of {MAX_INPUT_BYTES // 10**6} MB; split the shop into periods")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8-sig")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line} is not {encoding.removesuffix('-sig').upper()}; save it as UTF-8") from None
    if "\0" in text:
        raise InputError("is binary, or UTF-16 without a byte-order mark; save it as UTF-8 text")
    return text


def check_writable(path: PathLike) -> None:
    """Report a path that cannot be written now, rather than after a long search."""
    if path == STANDARD_STREAM:
        return
    target = Path(path)
    with _write_errors(path):
        if target.is_dir():
            raise InputError(f"{path}: is a folder; name a file")
        if not target.parent.is_dir():
            raise InputError(f"{path}: cannot be written, because there is no folder {target.parent}")
        if not os.access(target if _is_device(target) else target.parent, os.W_OK):
            raise InputError(f"{path}: cannot be written: permission denied")


@contextmanager
def writing(path: PathLike) -> Iterator[BinaryIO]:
    """Open a file that appears only once it is complete, or standard output for `-`. `.gz` and `.xz` compress."""
    if path == STANDARD_STREAM:
        with _write_errors("standard output"):
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        return
    check_writable(path)
    in_place = _is_device(Path(path))
    target = Path(path) if in_place else Path(path).resolve()
    draft = target if in_place else target.with_name(f".{os.urandom(6).hex()}.part")
    try:
        with _write_errors(path):
            with draft.open("wb") as raw, _compressing(raw, Path(path).suffix) as stream:
                yield stream
            if not in_place:
                if target.exists():
                    draft.chmod(target.stat().st_mode)
                draft.replace(target)
    finally:
        if not in_place:
            draft.unlink(missing_ok=True)


@contextmanager
def _write_errors(path: PathLike) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise  # the reader has seen enough, which is no error of ours
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from None


def write_text(path: PathLike, text: str) -> None:
    with writing(path) as stream:
        stream.write(text.encode())


def _is_device(path: Path) -> bool:
    """A pipe or `/dev/null` is written in place: renaming a file onto it would destroy it."""
    return path.exists() and not path.is_file()


def _compressing(raw: BinaryIO, suffix: str) -> BinaryIO:
    """The fastest level, since formulas are large; no name or date, so that the same input gives the same bytes."""
    if suffix == ".gz":
        import gzip

        return cast(BinaryIO, gzip.GzipFile(filename="", mode="wb", compresslevel=1, fileobj=raw, mtime=0))
    if suffix == ".xz":
        import lzma

        return cast(BinaryIO, lzma.LZMAFile(raw, "wb", preset=0))
    return raw
