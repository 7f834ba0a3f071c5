"""The one place that decodes users' text files, and that writes ours."""

import codecs
import re
from pathlib import Path

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_UTF8 = re.compile("[\udc80-\udcff]+")
MOST_BYTES = 100_000_000


def read_bytes(path: str | Path) -> bytes:
    """The contents of a user's file that is not sound, and so is never very large."""
    data = bytearray()
    try:
        with Path(path).open("rb") as file:
            while len(data) <= MOST_BYTES and (part := file.read(1 << 20)):
                data += part
    except OSError as error:
        raise unreadable(path, error) from None
    if len(data) > MOST_BYTES:
        raise too_large(path, f"{MOST_BYTES // 10**6} MB")
    return bytes(data)


def read_text(path: str | Path) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or a Western code page, with `\\n` line ends."""
    data = read_bytes(path)
    try:
        text = _decode(data)
    except UnicodeDecodeError:
        text = "\0"
    # Ctrl-Z ends a file in DOS; padding with NUL is left by some instruments.
    text = text.rstrip("\x1a").rstrip("\0") if text.strip("\0") else text
    if "\0" in text:
        raise InputError(f"{path}: is not a text file, or is damaged. Save it again as UTF-8 text.")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def write_text(path: str | Path, text: str) -> None:
    """Write UTF-8, whole or not at all."""
    with atomic_path(path) as scratch:
        scratch.write_text(legible(text), encoding="utf-8")


def legible(text: str) -> str:
    """The text with the bytes of file names that are not UTF-8 read as Western European letters."""
    if text.isascii():
        return text
    return _NOT_UTF8.sub(lambda run: _bytes(run[0]).decode("latin-1"), text)


def rare_letters(text: str) -> list[str]:
    """The letters and pictures beyond Latin, Greek and Cyrillic, which our own fonts may lack."""
    return sorted(set(re.findall("[\u0530-\u1cff\u2c00-\ud7ff\uf900-\U0010ffff]", text)))


def code_page_warnings(path: str | Path) -> list[str]:
    """A warning if `read_text` has to assume a code page, which a file does not name."""
    data = read_bytes(path).rstrip(b"\0")
    # UTF-16 and workbooks hold zero bytes.
    if b"\0" in data or not _NOT_UTF8.search(data.decode("utf-8", "surrogateescape")):
        return []
    return [
        f"{path}: is not UTF-8, so it is read as Western European text. "
        "If names or labels look wrong, save it as UTF-8 (in Excel, 'CSV UTF-8')."
    ]


def version_of(path: str | Path) -> tuple[Path, object]:
    """The path and a key that changes with the file, for caching what is read from it."""
    try:
        status = Path(path).stat()
    except OSError as error:
        raise unreadable(path, error) from None
    return Path(path), (status.st_dev, status.st_ino, status.st_ctime_ns, status.st_size)


def too_large(path: str | Path, limit: str) -> InputError:
    return InputError(
        f"{path}: holds more than {limit}. Check that it is the right file, or split it."
    )


def unreadable(path: str | Path, error: OSError) -> InputError:
    """The error to raise for a user's file that the system would not open."""
    if isinstance(error, FileNotFoundError):
        return InputError(f"{path}: no such file. Check the name and the folder.")
    return InputError(f"{path}: cannot be read ({error.strerror}). Name a file that you may read.")


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    head = data[:400]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:  # mostly ASCII in UTF-16, without a mark
        return data.decode("utf-16-be" if even > odd else "utf-16-le")
    # Byte by byte, since a file that went through two editors may be part UTF-8, part code page.
    text = data.decode("utf-8", "surrogateescape")
    try:
        return _NOT_UTF8.sub(lambda run: _bytes(run[0]).decode("cp1252"), text)
    except UnicodeDecodeError:
        return data.decode("mac_roman")


def _bytes(escaped: str) -> bytes:
    return escaped.encode("utf-8", "surrogateescape")
