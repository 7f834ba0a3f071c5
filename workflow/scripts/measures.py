from _job import Job
from sparsesong.runs.reference import write_measures

with Job() as job:
    write_measures(job.output[0], job.input.results, job.input.model)
