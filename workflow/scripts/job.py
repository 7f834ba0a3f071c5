"""Run one job: call the function that its rule names in `params.code`, and leave receipts."""

import gc
import os
import pkgutil
import sys
import traceback
from pathlib import Path
from typing import Any

gc.set_threshold(100_000)  # importing makes many objects and no garbage
for library in ("OMP", "OPENBLAS", "MKL"):  # the rule's threads go to `thread_pool`, not to BLAS
    os.environ[f"{library}_NUM_THREADS"] = "1"
os.environ["VECLIB_MAXIMUM_THREADS"] = "1"

from sparsesong.errors import InputError
from sparsesong.files.checksums import checksums
from sparsesong.jobs.call import call, say
from sparsesong.jobs.receipts import discard_receipts, write_receipts
from sparsesong.planning.code_hash import code_hash, not_covered, sources_of, watch_opened_files
from sparsesong.threads import thread_pool

# These params say nothing to a reader of a figure, or hold paths of this machine.
NOT_SETTINGS = ("code", "arguments", "rows", "downloads", "mirror")


def run(rule: Any) -> None:
    inputs, outputs = list(map(str, rule.input)), list(map(str, rule.output))
    params = dict(rule.params.items())
    function, *modules = params["code"].split()[:-1]
    as_planned = params["code"].endswith((code_hash(function, *modules), " unhashed"))
    discard_receipts(outputs)
    read, opened = checksums(inputs), watch_opened_files()

    with thread_pool(rule.threads):
        found = pkgutil.resolve_name(f"sparsesong.{function}")
        files = dict(rule.input.items()), dict(rule.output.items())
        call(found, *files, params, dict(rule.wildcards.items()))

    if missed := not_covered(opened, [*sources_of(function, *modules), *inputs]):
        raise InputError(
            f"{', '.join(map(str, missed))}: was used by {function}, but a change to it would not "
            "make this job again. Import a module with a plain `import`, and list a data file "
            "under `sources` in the rule's input."
        )
    if as_planned:  # if the code was edited meanwhile, the next run makes this job again
        settings = {name: value for name, value in params.items() if name not in NOT_SETTINGS}
        write_receipts(Path(rule.log[0]).stem, read, outputs, settings)


snakemake: Any = globals()["snakemake"]
sys.stdout = sys.stderr = Path(snakemake.log[0]).open("w", 1, "utf-8", "backslashreplace")  # noqa: SIM115
try:
    run(snakemake)
except Exception as error:
    message = f"Error: {error}" if isinstance(error, InputError) else traceback.format_exc()
    tell = print if os.getenv("SPARSESONG_PROGRESS") else say  # the launcher quotes the log
    tell(message)
    sys.exit(1)
gc.freeze()  # or Python would search all the libraries for garbage as it ends
