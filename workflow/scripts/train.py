from _job import Job
from sparsesong.coding.layers import Link, UpperLayer
from sparsesong.coding.settings import ModelSettings
from sparsesong.coding.storage import load_model, load_spectrograms, load_whitening, save_model
from sparsesong.coding.training import sparsify

with Job() as job:
    model = sparsify(
        load_spectrograms(job.input.spectrograms),
        load_whitening(job.input.whitening),
        ModelSettings(**job.params.settings),
        seed=int(job.rng().integers(2**31)),
        progress=True,
    )
    if job.params.link:
        below, link = load_model(job.input.below), Link(**job.params.link)
        model = UpperLayer(**vars(model), below=below, link=link)
    save_model(job.output[0], model)
    print(f"Model {job.wildcards.model}: {model.history}", file=job.terminal)
