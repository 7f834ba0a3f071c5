# Record what a run was made from, and keep the results that it replaces.

from sparsesong.checking import previous
from sparsesong.checking import provenance as record

STATE = cache(lambda: record.fingerprint(config, INPUTS))
LEFT_OVER = cache(
    lambda: record.left_over(Path(RUN), STATE(), internals.planned_files(workflow))
)


# It depends on no result, so it is written first, and again only when what it records changes.
use rule job as provenance with:
    """The record of this run's settings, inputs, code and software."""
    input:
        synthetic=[f"{RUN}/data/colony"] * SYNTHETIC,
    output:
        path=PROVENANCE,
    pathvars:
        job="provenance",
    priority: 3
    localrule: True
    params:
        code=code("checking.provenance:write_provenance"),
        state=lambda w: STATE(),
        left_over=lambda w: LEFT_OVER(),
        # A param that takes `input` is not tracked, and so not printed whole when it changes.
        facts=lambda wildcards, input: record.gather_facts(config, INPUTS),


# Snakemake calls neither of these in a dry run, or when there is nothing to do.
onstart:
    with previous.warning_on_failure(logger.warning):
        previous.set_aside(Path(RUN))
    # The named targets list the provenance. A single file or rule gets it here.
    planned = internals.planned_files(workflow)
    if PROVENANCE not in planned and any(f.startswith(f"{RUN}/") for f in planned):
        facts = record.gather_facts(config, INPUTS)
        record.write_provenance(facts, STATE(), LEFT_OVER(), None, Path(PROVENANCE))


onsuccess:
    with previous.warning_on_failure(logger.warning):
        previous.keep_if_changed(Path(RUN))
