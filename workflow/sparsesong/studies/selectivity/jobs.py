"""What each rule of this study reads, computes and saves."""

from dataclasses import replace
from functools import partial

import pandas as pd

from sparsesong.coding.firing import Firing
from sparsesong.coding.layers import UpperLayer
from sparsesong.coding.storage import load_model
from sparsesong.measures.selectivity import Probe
from sparsesong.studies.job import Job
from sparsesong.studies.protocols import under_protocols
from sparsesong.studies.selectivity.artificial import against_artificial
from sparsesong.studies.selectivity.hierarchy import second_layer
from sparsesong.studies.selectivity.reversal import reversal


def selectivity(job: Job) -> None:
    model = load_model(job.input.model)
    analyse = partial(reversal, probe=_probe(job).suited_to(model))
    job.save("fig5_11", under_protocols(job, analyse, model, "bos", "con"))


def artificial(job: Job) -> None:
    model = load_model(job.input.model)
    probe = _probe(job).suited_to(model)
    analyse = partial(against_artificial, count=job.params.stimuli, probe=probe)
    job.save("fig5_12", under_protocols(job, analyse, model, "con"))


def hierarchy(job: Job) -> None:
    layers = [model for model in map(load_model, job.input.models) if isinstance(model, UpperLayer)]
    layers.sort(key=lambda layer: layer.link.threshold)
    analyse = partial(second_layer, probe=_probe(job))
    # The claim is about the densest first layer, so the others need no control.
    results = [
        under_protocols(job, analyse, layer, "bos", "con", control=layer is layers[0])
        for layer in layers
    ]
    heard = [result.training or result for result in results]
    training = replace(heard[0], table=pd.concat(result.table for result in heard))
    table = pd.concat(result.table for result in results)
    job.save("fig5_13", replace(results[0], table=table, training=training))


def _probe(job: Job) -> Probe:
    return Probe(Firing(**job.params.firing), **job.params.selectivity)
