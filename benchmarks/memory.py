"""The peak memory of training as the sound grows."""

from collections.abc import Iterator
from pathlib import Path

from common import Row
from routes import in_new_process, ours


def measure(data: Path, scratch: Path) -> Iterator[list[Row]]:
    rows = []
    for copies in (10, 100):
        _, peak, cost = in_new_process(ours, data, copies)
        name = f"{copies} times the audio"
        rows += [Row(f"{name}: peak memory", peak, "GB"), Row(f"{name}: mean cost", cost)]
    yield rows
