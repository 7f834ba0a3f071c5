"""Measure speed beside fair baselines: `python benchmarks/run.py DATA [PART ...]`.

DATA is a folder with the public recordings, such as results/public/data. Use an idle machine.
A part's `measure` yields its table, and yields it anew whenever it has improved on it.
"""

import argparse
import os
import sys
import tempfile
from contextlib import nullcontext
from importlib import import_module
from pathlib import Path

PARTS = ("routes", "waits", "memory", "step", "optimisers", "kernels", "scale", "targets")
ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "workflow"))
# A shell's settings must not keep a route to one core, or have each job compile its imports.
for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "PYTHONDONTWRITEBYTECODE"):
    os.environ.pop(name, None)


def main() -> None:
    from common import Row
    from sparsesong.files.tables import write_rows
    from sparsesong.reporting.publishing import BENCHMARK

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; all by default")
    parser.add_argument("--publish", action="store_true", help=f"keep the figures in {BENCHMARK}")
    parser.add_argument("--scratch", type=Path, help="work in this new folder, and leave it there")
    args = parser.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        parser.error(f"there is no part {', '.join(unknown)}. Choose from {', '.join(PARTS)}.")
    if not (args.data / "g402").is_dir():
        parser.error(f"{args.data} has no folder g402. Run the config public.yaml to fetch it.")
    if args.scratch and args.scratch.exists():
        parser.error(f"{args.scratch} exists. Name a new folder.")
    with nullcontext(args.scratch) if args.scratch else tempfile.TemporaryDirectory() as scratch:
        for part in dict.fromkeys(args.parts or PARTS):
            print(f"\n{part}", flush=True)
            (folder := Path(scratch, part).resolve()).mkdir(parents=True)
            for table in import_module(part).measure(args.data.resolve(), folder):
                rows = [(quantity, float(f"{value:.4g}"), unit) for quantity, value, unit in table]
                if args.publish:
                    write_rows(ROOT / BENCHMARK / f"{part}.csv", Row._fields, rows)
                print(*("  {:<72}{:>10g} {}".format(*row) for row in rows), sep="\n", flush=True)


if __name__ == "__main__":
    main()
