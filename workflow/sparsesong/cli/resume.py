"""Clear away what a killed run left behind, and never the lock of a live one."""

import fcntl
import os
import sys
from contextlib import suppress
from pathlib import Path

import psutil

from sparsesong.files.checksums import checksum_of


def take_over(folder: Path, name: str) -> None:
    """Announce the run `name` in `folder`, first freeing Snakemake's locks of dead runs there.

    An announcement is a shared file lock that lasts as long as this process. It lets runs on
    other hosts of a cluster see each other. There is one for the folder, and one for the name.
    """
    state = folder / ".snakemake"
    state.mkdir(parents=True, exist_ok=True)
    files = [state / "sparsesong.lock", state / f"sparsesong-{checksum_of(name)[:12]}.lock"]
    of_folder, of_name = (os.open(file, os.O_RDWR | os.O_CREAT, 0o666) for file in files)
    locks = list((state / "locks").glob("*.lock"))
    if _is_free(of_folder):
        _clear(folder, locks, folder / "results", beside_others=False)
    elif _is_free(of_name):
        own = [lock for lock in locks if _runs_in(lock) == {name}]
        if any(lock.match("*.output.lock") for lock in own):
            _clear(folder, own, folder / "results" / name, beside_others=True)
    for descriptor in (of_folder, of_name):
        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_SH)


def _is_free(descriptor: int) -> bool:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:  # another run is alive, or the file system cannot tell
        return False
    return True


def _runs_in(lock: Path) -> set[str]:
    """The names of the runs whose files one of Snakemake's locks lists."""
    try:
        files = lock.read_text("utf-8", "replace").splitlines()
    except FileNotFoundError:  # its run has just ended
        return set()
    return {file.split("/")[1] for file in files if file.startswith("results/")}


def _clear(folder: Path, locks: list[Path], results: Path, beside_others: bool) -> None:
    """`beside_others` says that launchers are alive here, all of them with runs of other names."""
    if not locks:
        return
    others = _processes_in(folder.resolve())
    launchers = {process for process, words in others.items() if _is_launcher(words)}
    if beside_others:  # their jobs are no concern of this run
        others = {p: w for p, w in others.items() if launchers.isdisjoint(_with_parents(p))}
    # Plain Snakemake announces nothing, and another user's cannot even be seen.
    unannounced = any(_is_snakemake(words) or _is_launcher(words) for words in others.values())
    if unannounced or locks[0].stat().st_uid != os.getuid():
        return
    jobs = [job for job, words in others.items() if any(".snakemake/scripts" in w for w in words)]
    if jobs:
        # They would otherwise write over the outputs of the new run.
        pids = " ".join(str(job.pid) for job in jobs)
        print(f"Waiting for jobs that outlived the last run (process {pids}).", file=sys.stderr)
        while any(map(_alive, jobs)):
            psutil.wait_procs(jobs, timeout=1)
    print("The last run here was cut short. Resuming it.", file=sys.stderr)
    for lock in locks:
        lock.unlink(missing_ok=True)
    for partial in results.rglob(".partial-*"):
        writer = partial.name.split("-")[1]
        if writer.isdigit() and not psutil.pid_exists(int(writer)) and partial.is_file():
            partial.unlink(missing_ok=True)


def _processes_in(folder: Path) -> dict[psutil.Process, list[str]]:
    """The command lines of the processes that work in `folder`."""
    own = {os.getpid(), *(parent.pid for parent in psutil.Process().parents())}
    return {
        process: process.info["cmdline"] or []
        for process in psutil.process_iter(["cwd", "cmdline"])
        if process.pid not in own and process.info["cwd"] == str(folder)
    }


def _with_parents(process: psutil.Process) -> list[psutil.Process]:
    try:
        return [process, *process.parents()]
    except psutil.NoSuchProcess:
        return [process]


def _is_snakemake(words: list[str]) -> bool:
    return any(Path(word).name == "snakemake" for word in words[:3])


def _is_launcher(words: list[str]) -> bool:
    return "run" in words[:4] and any(Path(word).name == "sparsesong" for word in words[:3])


def _alive(process: psutil.Process) -> bool:
    try:
        return bool(process.is_running() and process.status() != psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        return False
