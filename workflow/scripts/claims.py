from pathlib import Path

from _job import Job
from sparsesong.results import load_summary
from sparsesong.runs.claims import COLUMNS, judge, read_claims
from sparsesong.tables import write_rows

with Job() as job:
    summaries = {Path(path).stem: load_summary(path) for path in job.input.summaries}
    lacking = job.params.lacking
    rows = []
    for claim in read_claims(job.input.claims):
        if claim.result in summaries or claim.result in lacking or not claim.result:
            reason = lacking.get(claim.result, "")
            measured, verdict = judge(
                claim, summaries.get(claim.result), reason, job.params.synthetic
            )
            row = vars(claim) | {"measured": measured, "verdict": verdict}
            rows.append([str(row[column]) for column in COLUMNS])
    write_rows(job.output[0], COLUMNS, rows)
