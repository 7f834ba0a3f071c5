from _job import Job
from sparsesong.analysis.robustness import turns
from sparsesong.results import load_result

with Job() as job:
    files = job.input.cases
    found = [load_result(files[first : first + 3]) for first in range(0, len(files), 3)]
    results = dict(zip(job.params.possible, found, strict=True))
    job.save("robustness_turns", turns(job.params.cases, results))
