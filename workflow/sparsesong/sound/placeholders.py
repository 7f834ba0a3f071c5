"""Name what stands in a sound file's place: a pointer, a placeholder, a web page, an archive."""

import os
import re
from pathlib import Path

_ANNEX = (
    "a git-annex pointer, not the sound itself. Fetch that with `git annex get` or `datalad get`."
)
_CLOUD = "Download it in the cloud drive's own program, or make its folder available offline."
# By how a file begins.
_TEXTS = {
    rb"version https://(git-lfs|hawser)\.": (
        "a Git LFS pointer, not the sound itself. Fetch that with `git lfs pull`."
    ),
    rb"[\w./]*annex/objects/": _ANNEX,
    rb"(#.*\s)*(md5: .*\s+)?outs:\s": (
        "a DVC pointer, not the sound itself. Fetch that with `dvc pull`."
    ),
    rb"(?i:<(!doctype html|html|head|body|\?xml|error|!--))|\{\s*\"": (
        "a web page or a server's reply, as a failed download leaves. "
        "Open it as text to see why, and download the sound again."
    ),
}
_OTHERS = {
    rb"bplist00": f"an iCloud placeholder, not the sound itself. {_CLOUD}",
    rb"book\0{4}mark|L\0\0\0\x01\x14\x02\0|XSym\n|IntxLNK|!<symlink>|\[InternetShortcut]": (
        "an alias or a shortcut, not the sound itself. Name the file that it leads to."
    ),
    rb"\0\x05\x16\x07": "a Mac's notes on another file. Name the file without the leading '._'.",
    rb"PK\x03\x04|\x1f\x8b\x08|7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ": "an archive. Unpack it.",
    rb"\0+\Z": f"blank where its header should be, as a placeholder or a failed copy is. {_CLOUD}",
}


def placeholder(head: bytes, headerless: bool = False) -> str | None:
    """What a file that begins so is, and the remedy; None if it may be sound.

    Samples without a header can begin in any way, so only the surest signs count for them.
    """
    head = head.removeprefix(b"\xef\xbb\xbf").lstrip()
    signs = _TEXTS if headerless else _TEXTS | _OTHERS
    if headerless and not head.isascii():
        return None
    return next((what for sign, what in signs.items() if re.match(sign, head)), None)


def absent(path: Path) -> str | None:
    """What stands for a file that is not there, and the remedy; None if nothing does."""
    if os.path.islink(path):  # noqa: PTH114 (unlike Path's, these never raise)
        if "annex/objects/" in path.readlink().as_posix():
            return _ANNEX
        return "a link that leads nowhere. Mend it, or connect its disk."
    if os.path.lexists(path.with_name(f".{path.name}.icloud")):
        return f"in iCloud, and only its placeholder is here. {_CLOUD}"
    if os.path.lexists(f"{path}.dvc"):
        return "kept by DVC, and only its pointer is here. Fetch it with `dvc pull`."
    return None
