"""One analysis three times: on new songs, on the thesis's, and with untrained filters."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sparsesong.coding.model import Model
from sparsesong.measures.controls import untrained
from sparsesong.measures.results import Result
from sparsesong.sound.audio import RATE
from sparsesong.studies.job import Job
from sparsesong.threads import side_by_side

_MOST_SECONDS = 300  # of each training set, which bounds the memory for their currents


def under_protocols(
    job: Job,
    analyse: Callable[..., Result],
    model: Model | list[Model],
    *sets: str,
    control: bool = True,
) -> Result:
    """Call `analyse(model, *songs, rng=...)` with the inputs that `sets` name.

    The thesis's protocol takes the input `<set>_train` wherever the rule gives one.
    """
    new = [job.sounds(name) for name in sets]
    heard, notes = list(new), []
    for place, name in enumerate(sets):
        if job.input.get(f"{name}_train"):
            if songs := job.sounds(f"{name}_train"):
                step = math.ceil(sum(map(len, songs)) / RATE / _MOST_SECONDS)
                heard[place] = songs[::step]
                if step > 1:
                    notes.append(f"one training {name.upper()} in {step} is measured")
            else:
                notes.append(f"no {name.upper()} was trained on, so new ones stand in")
    passes = [(model, heard, job.rng("training")), (model, new, job.rng())]
    if control:
        rng = job.rng("control")
        blank = partial(untrained, rng=rng)
        twin = [blank(m) for m in model] if isinstance(model, list) else blank(model)
        passes.insert(0, (twin, heard, rng))  # the long passes go first
    *naive, training, held_out = side_by_side(lambda p: analyse(p[0], *p[1], rng=p[2]), passes)
    note = ", ".join(filter(None, [held_out.note, *notes]))
    result = replace(held_out, training=training, note=note)
    return replace(result, control=naive[0].measures) if naive else result
