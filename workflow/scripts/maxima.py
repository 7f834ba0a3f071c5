from _job import Job
from sparsesong.applications.maxima import extract, save_features
from sparsesong.coding.storage import load_model

with Job() as job:
    size = job.params.files_per_job
    files = job.recordings("files")[int(job.wildcards.part) * size :][:size]
    features = extract(files, load_model(job.input.model))
    for problem in features.problems:
        print(f"Left out: {problem}")
        print(f"Warning: left out {problem}", file=job.terminal)
    save_features(job.output[0], features)
