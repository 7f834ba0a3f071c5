"""How `sparsesong detect` scales, at its defaults, on two cores and real juveniles' sound.

Each case runs the command in a fresh process. Its time leaves out Python's imports; its peak
memory is the whole process's.
"""

import json
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import soundfile

from common import Row, peak_bytes
from sparsesong.recordings.recording import Recording
from sparsesong.tools.detect.detector import DetectionSettings, save_detector
from sparsesong.tools.detect.levelling import FILTERS, learn_levelled
from sparsesong.tools.detect.step_detector import Sorter, StepDetector, peak_features
from sparsesong.tools.detect.step_tags import tag_steps

RATE = 44100
FILE_S, FILES, LONG_S = 3, 100, 300
CORES = 2


def measure(data: Path, scratch: Path) -> Iterator[list[Row]]:
    files = sorted((data / "juveniles").glob("*.wav"))
    recordings = [
        Recording(file, "juvenile", annotation=file.with_suffix(".json")) for file in files
    ]
    detector = scratch / "detector.npz"
    save_detector(detector, _detector(recordings))
    sound = np.concatenate([recording.read(RATE) for recording in recordings])

    rows = []
    for step, cases in {
        "sort": {f"{n} files of {FILE_S} s": (n, FILE_S) for n in (FILES, 10 * FILES)},
        "scan": {f"one file of {s} s": (1, s) for s in (LONG_S, 10 * LONG_S)},
    }.items():
        costs = []
        for name, (count, seconds) in cases.items():
            folder = scratch / f"{step}_{count}_{seconds}"
            _write(folder, sound, count, seconds)
            words = [step, detector, folder, "--out", f"{folder}_out", "--cores", CORES, "--force"]
            command = [sys.executable, __file__, "detect", *map(str, words)]
            printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
            wall_s, cpu_s, peak_mb = json.loads(printed.splitlines()[-1])
            costs.append((wall_s, peak_mb))
            rows += [
                Row(f"detect {step}, {name}: speed", count * seconds / wall_s, "× real time"),
                Row(f"detect {step}, {name}: time", wall_s, "s"),
                Row(f"detect {step}, {name}: CPU time", cpu_s, "s"),
                Row(f"detect {step}, {name}: peak memory", peak_mb, "MB"),
            ]
        more = "files" if step == "sort" else "length"
        for what, ratio in zip(("time", "peak memory"), np.divide(*costs[::-1]), strict=True):
            rows.append(Row(f"detect {step}, ten times the {more}: {what}", float(ratio), "×"))
    yield rows


def _detector(recordings: list[Recording]) -> StepDetector:
    """The files have no labels, so every other one stands for subsong: sorting costs the same."""
    rng, window_s = np.random.default_rng(0), DetectionSettings().window_s
    model = learn_levelled(recordings, FILTERS, 0)
    detector = StepDetector.fit(
        tag_steps(recordings, model, window_s, rng, []), model, window_s, rng
    )
    peaks = np.array([peak_features(recording, model, window_s) for recording in recordings])
    return replace(detector, sorter=Sorter.fit(peaks, np.arange(len(peaks)) % 2 == 0))


def _write(folder: Path, sound: np.ndarray, count: int, seconds: int) -> None:
    """Files that go round and round the sound, a second at a time."""
    folder.mkdir(parents=True, exist_ok=True)
    for number in range(count):
        with soundfile.SoundFile(folder / f"{number:05d}.wav", "w", RATE, 1, "PCM_16") as file:
            for second in range(number * seconds, (number + 1) * seconds):
                file.write(sound[second % (len(sound) // RATE) * RATE :][:RATE])


if __name__ == "__main__":
    import sparsesong.cli.detect  # noqa: F401
    from sparsesong.cli.main import main

    wall, cpu = time.perf_counter(), time.process_time()
    exit_status = main()
    print(json.dumps([time.perf_counter() - wall, time.process_time() - cpu, peak_bytes() / 1e6]))
    sys.exit(exit_status)
