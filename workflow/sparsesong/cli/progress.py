"""A logger plugin for Snakemake: a bar with the running jobs, and the cause of each failure."""

import logging
import os
import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent
from snakemake_interface_logger_plugins.registry import LoggerPluginRegistry
from tqdm import tqdm

_NAME = "sparsesong"
_BAR = "{n}/{total} jobs |{bar:20}| {elapsed}{postfix}"
_CAUSE_LINES = 20
_CAUSE = re.compile(r"^(Error: |Traceback \(most recent call last\))", re.MULTILINE)


@dataclass
class Progress:
    """What Snakemake's records say of a run."""

    bar: Any = None
    running: dict[int, str] = field(default_factory=dict)
    failed: set[int] = field(default_factory=set)
    errors: list[str] = field(default_factory=list)  # held until it is known whose they are
    old_logs: dict[str, int | None] = field(default_factory=dict)  # each one's date at its start
    full_log: str = ""
    tenths: int = 0

    def note(self, record: Any) -> None:
        event, message = getattr(record, "event", None), record.getMessage()
        if event == LogEvent.RUN_INFO:
            total = record.stats["total"]
            self.bar = tqdm(total=total, bar_format=_BAR, disable=None, dynamic_ncols=True)
        elif event == LogEvent.JOB_INFO:
            self.running[record.jobid] = _job_name(record)
            self.old_logs |= {log: _date(log) for log in record.log}
        elif event == LogEvent.JOB_FINISHED:
            self.running.pop(record.job_id, None)
        elif event == LogEvent.PROGRESS:
            self._advance(record.done, record.total)
        elif event == LogEvent.JOB_ERROR:
            self._fail(record)
        elif record.levelno >= logging.ERROR:
            self.errors.append(message)
        elif message.startswith("Complete log"):
            self.full_log = message.partition(": ")[2]
        elif record.levelno >= logging.WARNING or message.startswith(("Nothing to", "Terminat")):
            _say(message)
        self.redraw()

    def redraw(self) -> None:
        if self.bar is not None and not self.bar.disable:
            self.bar.set_postfix_str(" ".join(list(self.running.values())))

    def close(self) -> None:
        if self.bar is not None:
            self.bar.close()
        if not self.failed:  # after a job's own failure, Snakemake's errors only repeat it
            for error in self.errors:
                _say(error)
        if self.full_log and (self.failed or self.errors):
            _say(f"The run failed. Snakemake's log: {self.full_log}")

    def _advance(self, done: int, total: int) -> None:
        if self.bar is not None and not self.bar.disable:
            self.bar.n, self.bar.total = done, total
        elif 10 * done // total > self.tenths:  # a file gets ten lines in place of a bar
            self.tenths = 10 * done // total
            _say(f"{done}/{total} jobs")

    def _fail(self, record: Any) -> None:
        if record.jobid in self.failed:
            return
        self.failed.add(record.jobid)
        self.running.pop(record.jobid, None)
        # A job that never started leaves an earlier run's log, which says nothing of this one.
        logs = [log for log in record.log if _date(log) not in (None, self.old_logs.get(log))]
        text = Path(logs[0]).read_text("utf-8", "replace") if logs else ""
        if found := _CAUSE.search(text):
            lines = text[found.start() :].splitlines()
            cause = lines if found[1] == "Error: " else lines[-_CAUSE_LINES:]
        else:  # it was killed, or left an output out
            cause = [*self.errors, record.getMessage()]
        self.errors.clear()
        if reason := getattr(record, "rule_msg", None):  # a cluster's scheduler gives one
            cause.append(reason)
        _say("\n".join([f"{_job_name(record)} failed.", *cause, *(f"Its log: {x}" for x in logs)]))


class LogHandler(LogHandlerBase):
    """The class that Snakemake looks for in a plugin. Its log file is written as ever."""

    writes_to_stream = has_filter = has_formatter = True
    writes_to_file = needs_rulegraph = False
    progress = Progress()

    def emit(self, record: logging.LogRecord) -> None:
        self.progress.note(record)


@contextmanager
def showing_progress() -> Iterator[str]:
    """Yield the name to give as Snakemake's `--logger`."""
    LoggerPluginRegistry().register_plugin(_NAME, sys.modules[__name__])
    progress = LogHandler.progress = Progress()
    os.environ["SPARSESONG_PROGRESS"] = "1"  # a job then leaves its failure for this to tell
    # From Python 3.14, tqdm's own lock starts a process, which fails if Python's path has a space.
    tqdm.set_lock(threading.RLock())
    over = threading.Event()

    def tick() -> None:
        while not over.wait(1):
            progress.redraw()

    threading.Thread(target=tick, daemon=True).start()
    try:
        yield _NAME
    finally:
        over.set()
        progress.close()


def _job_name(record: Any) -> str:
    return Path(record.log[0]).stem if record.log else str(record.rule_name)


def _date(log: str) -> int | None:
    return Path(log).stat().st_mtime_ns if Path(log).is_file() else None


def _say(message: str) -> None:
    tqdm.write(message, file=sys.stderr)
