"""What every script needs of Snakemake: its inputs, its log, its random stream and its outputs."""

import json
import sys
import traceback
from pathlib import Path
from types import TracebackType
from typing import Any

import numpy as np

from sparsesong.errors import InputError
from sparsesong.results import Result, save_result
from sparsesong.seeding import stream
from sparsesong.sound.recording import Recording, load_recordings


class Job:
    """The running job. Inside `with`, output goes to the log, and errors to the terminal too."""

    def __init__(self) -> None:
        snakemake: Any = vars(sys.modules["__main__"])["snakemake"]
        self.input, self.output = snakemake.input, snakemake.output
        self.params, self.wildcards = snakemake.params, snakemake.wildcards
        self.rule: str = snakemake.rule
        self.terminal = sys.stderr
        self._log = Path(snakemake.log[0])

    def __enter__(self) -> "Job":
        sys.stdout = sys.stderr = self._log.open("w", encoding="utf-8", buffering=1)
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if error is None:
            return
        if isinstance(error, InputError):
            message = f"Error: {error}"
        else:
            message = "".join(traceback.format_exception(error))
        print(message)
        print(message, file=self.terminal)
        sys.exit(1)

    def rng(self, *names: object) -> np.random.Generator:
        """The stream that belongs to the seed, this rule, its wildcards and `names`."""
        # The script's name stands for the rule's, which gains a prefix in a Snakemake module.
        script = Path(sys.argv[0]).name.split(".")[-2]
        return stream(self.params.seed, script, *self.wildcards, *names)

    def recordings(self, name: str) -> list[Recording]:
        """The recordings in the manifests of the input with this name."""
        paths = self.input[name]
        return [
            r for p in ([paths] if isinstance(paths, str) else paths) for r in load_recordings(p)
        ]

    def sounds(self, name: str) -> list[np.ndarray]:
        """The same as waveforms at the working rate."""
        return [recording.read() for recording in self.recordings(name)]

    def save(self, name: str, result: Result) -> None:
        """Write the outputs that `result(name)` declares in the rule."""
        paths = [Path(path) for path in self.input]
        origin = {
            "settings": json.loads(json.dumps(dict(self.params.items()), default=str)),
            "models": [p.stem for p in paths if p.parent.name == "models"],
            "recordings": [p.stem for p in paths if p.match("work/recordings/*")],
        }
        save_result(self.output[name], result, origin)
