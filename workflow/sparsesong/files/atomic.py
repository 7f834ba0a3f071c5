"""Write a file whole or not at all."""

import errno
import os
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


@contextmanager
def atomic_path(path: str | Path) -> Iterator[Path]:
    """Yield a scratch path, with the same suffix, that replaces `path` if the block succeeds."""
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".partial-{os.getpid()}-{path.name}")
    try:
        yield scratch
        scratch.replace(path)
    except OSError as error:
        if error.filename == str(scratch) or (error.errno in _NO_ROOM and not error.filename):
            error.filename = str(path)  # a failed write names no file
        raise
    finally:
        scratch.unlink(missing_ok=True)


def remove_partials(paths: Iterable[Path]) -> None:
    """Delete the scratch files that killed processes have left in place of these paths."""
    names = defaultdict(set)
    for path in paths:
        names[path.parent].add(path.name)
    for folder, own in names.items():
        for scratch in folder.glob(".partial-*"):
            match = re.fullmatch(r"(?s)(?:\.partial-(\d{1,9})-)+(.*)", scratch.name)
            if match and match[2] in own and not _is_writing(int(match[1]), scratch):
                scratch.unlink(missing_ok=True)


def _is_writing(pid: int, scratch: Path) -> bool:
    import psutil  # which few jobs need

    with suppress(psutil.Error, OSError):
        process = psutil.Process(pid)
        # A process that is younger than the file has only inherited its writer's number.
        older = process.create_time() <= scratch.stat().st_mtime + 1
        return bool(older and pid != os.getpid() and process.status() != psutil.STATUS_ZOMBIE)
    return False
