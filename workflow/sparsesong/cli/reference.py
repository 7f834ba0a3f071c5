"""Make the reference that `verify` holds a run against."""

import sys

from sparsesong.cli.request import Request
from sparsesong.runs import reference
from sparsesong.runs.config import settle_config
from sparsesong.runs.home import HOME


def renew_reference(request: Request) -> int:
    """Repeat the run with other seeds and BLAS kernels on the same birds; store the spread."""
    config = settle_config(request.settings, HOME)
    birds = config["seed"] if config["synthetic"]["seed"] is None else config["synthetic"]["seed"]
    words = ["measures" if word == "reference" else word for word in request.words]
    words.append(f"--directory={request.folder}")
    results, runs = request.folder / "results", reference.plan_runs(config["name"], config["seed"])
    for name, seed, kernel in runs:
        command = [sys.executable, "-m", "sparsesong", "run", *words, "--config", f"name={name}"]
        reference.make_run([*command, f"seed={seed}", f"synthetic.seed={birds}"], kernel)
    if not request.args.dryrun:
        measures = [reference.read_measures(results / n / "work/measures.json") for n, _, _ in runs]
        reference.renew(results / "reference" / f"{config['name']}.csv", measures)
    return 0
