"""The record of what a run was made from: config, inputs, code and software."""

import hashlib
import json
import os
import platform
import re
import subprocess
from collections.abc import Collection, Mapping
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sparsesong.files.checksums import checksum_of, checksums
from sparsesong.files.text import write_text
from sparsesong.jobs.receipts import installed_version
from sparsesong.planning.home import HOME, IN_CHECKOUT, PACKAGE

if TYPE_CHECKING:
    from sparsesong.planning.inputs import Inputs

FORMAT_VERSION = 1
_CODE = ("Snakefile", "config.yaml", "workflow")
_CODE_SUFFIXES = (".py", ".smk", ".yaml", ".csv", ".mplstyle")
_RESULTS = (
    *("claims.csv", "report.html", "*.pdf"),
    *("figures/**/*", "tables/*", "audio/*", "models/**/*"),
)


def own_version() -> str:
    if IN_CHECKOUT:  # which need not be installed, or may be ahead of its installed metadata
        import tomllib

        project = tomllib.loads((HOME / "pyproject.toml").read_text("utf-8"))
        return str(project["project"]["version"])
    return metadata.version("sparsesong")


def describe_code() -> dict[str, Any]:
    """The version, the commit if known, whether the code differs from it, and its checksum."""
    commit, modified = None, None
    if not IN_CHECKOUT and (built := HOME / "commit.json").is_file():
        commit, modified = json.loads(built.read_text("utf-8"))
    elif (HOME / ".git").exists() and (commit := _git("rev-parse", "HEAD")):
        modified = bool(_git("status", "--porcelain", "--", *_CODE))
    return {"version": own_version(), "commit": commit, "modified": modified, "sha256": _digest()}


def package_versions() -> dict[str, str]:
    """The installed version of each package that the pins name."""
    pinned = re.findall(r"^([\w-]+)==", (HOME / "envs" / "pins.txt").read_text("utf-8"), re.M)
    versions = {"python": platform.python_version()}
    for name in pinned:
        with suppress(metadata.PackageNotFoundError):
            versions[name] = installed_version(name)
    return versions


def gather_facts(config: Mapping[str, Any], inputs: "Inputs") -> dict[str, Any]:
    """The part of the record that is known before any job runs."""
    published = {s["file"]: s["sha256"] for batch in inputs.batches.values() for s in batch}
    return {
        "code": describe_code(),
        "packages": package_versions(),
        "config": dict(config),
        "inputs": checksums(_own_files(inputs)) | published,
    }


def fingerprint(config: Mapping[str, Any], inputs: "Inputs") -> str:
    """A short text that changes whenever the facts do, or the files that a sheet's globs match."""
    rows = [row.to_dict() for name in inputs.sets for row in inputs.rows(name, annotated=True)]
    kernel = os.getenv("OPENBLAS_CORETYPE")
    return checksum_of([gather_facts(config, inputs), rows, kernel])[:16]


def left_over(run: Path, state: str, planned: Collection[str]) -> list[str]:
    """The results in `run` that no command in this `state` has made or found to be up to date."""
    try:
        before = json.loads((run / "provenance.json").read_text("utf-8"))
        files = [run / name for name in before["left_over"]] if before["state"] == state else None
    except (OSError, ValueError, KeyError, TypeError):
        files = None
    if files is None:
        files = [file for pattern in _RESULTS for file in run.glob(pattern)]
    kept = (file for file in files if file.is_file() and str(file) not in planned)
    return sorted(file.relative_to(run).as_posix() for file in kept)


def write_provenance(
    facts: dict[str, Any], state: str, left_over: list[str], synthetic: Path | None, path: Path
) -> None:
    """Write the record, with the checksums of the synthetic birds' files if there are any."""
    import numpy  # noqa: F401  (loads the BLAS that is asked about below)
    from threadpoolctl import threadpool_info

    made = [str(file) for file in synthetic.rglob("[!.]*") if file.is_file()] if synthetic else []
    blas: dict[str, Any] = next((p for p in threadpool_info() if p["user_api"] == "blas"), {})
    # `verify` rests on this record, so its last verdict no longer holds.
    path.with_name("verified.txt").unlink(missing_ok=True)
    record = {
        "format_version": FORMAT_VERSION,
        **facts,
        "inputs": dict(sorted((checksums(made) | facts["inputs"]).items())),
        "machine": {
            "system": platform.system(),
            "processor": platform.machine(),
            "blas": " ".join(filter(None, map(blas.get, ("internal_api", "version")))),
            "blas_kernel": blas.get("architecture"),
        },
        "state": state,
        "left_over": left_over,
    }
    write_text(path, json.dumps(record, indent=1, ensure_ascii=False))


def _own_files(inputs: "Inputs") -> list[str]:
    """The sheets, and the files that they name unless those are published with checksums."""
    from sparsesong.recordings.cells import named_files
    from sparsesong.recordings.manifest import files_of

    files = [str(sheet) for sheet in (inputs.sheet, inputs.cells) if sheet]
    if inputs.downloads is None:
        files += files_of(row for rows in inputs.sets.values() for row in rows)
    if inputs.cells and inputs.cell_downloads is None:
        paths = [inputs.cells.parent / name for name in named_files(inputs.cells)]
        files += [str(path) for path in paths if path.is_file()]
    return files


def _git(*arguments: str) -> str | None:
    command = ["git", "--no-optional-locks", "-C", str(HOME), *arguments]
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return None


def _digest() -> str:
    """One checksum of the package and the workflow, the same in a checkout and installed."""
    files = {f"workflow/sparsesong/{p.relative_to(PACKAGE)}": p for p in PACKAGE.rglob("*")}
    files = {name: path for name, path in files.items() if "/_home/" not in name}
    files |= {str(p.relative_to(HOME)): p for p in (HOME / "workflow").rglob("*")}
    files = {name: path for name, path in files.items() if path.suffix in _CODE_SUFFIXES}
    digest = hashlib.sha256()
    for name, path in sorted((files | {name: HOME / name for name in _CODE[:2]}).items()):
        if path.is_file():
            digest.update(name.encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()
