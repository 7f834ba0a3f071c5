"""Make the reference that `verify` holds a run against."""

import sys
from dataclasses import replace

from sparsesong.cli.run import DRY_RUN, Request, config_files, snakemake_arguments
from sparsesong.runs.home import HOME


def renew_reference(request: Request) -> int:
    """Repeat the run with other seeds and BLAS kernels on the same birds; store the spread."""
    from snakemake.cli import parse_config
    from snakemake.utils import update_config

    from sparsesong.runs import reference
    from sparsesong.runs.config import read_yaml, settle_config
    from sparsesong.runs.resume import take_over

    given: dict = {}
    for file in config_files(request):
        update_config(given, read_yaml(file))
    update_config(given, parse_config(request.config))
    config = settle_config(given, HOME)
    birds = config["seed"] if config["synthetic"]["seed"] is None else config["synthetic"]["seed"]
    take_over(request.folder)
    results, runs = request.folder / "results", reference.plan_runs(config["name"], config["seed"])
    for name, seed, kernel in runs:
        changes = [f"name={name}", f"seed={seed}", f"synthetic={{seed: {birds}}}"]
        repeat = replace(request, targets=["measures"], config=request.config + changes)
        reference.make_run(
            [sys.executable, "-m", "snakemake", *snakemake_arguments(repeat)], kernel
        )
    if not any(map(DRY_RUN.fullmatch, request.rest)):
        measures = [reference.read_measures(results / n / "work/measures.json") for n, _, _ in runs]
        reference.renew(results / "reference" / f"{config['name']}.csv", measures)
    return 0
