"""A checksum of all the code that a job runs, so that the job is made again when that changes.

It covers the job's module, the script that calls it, all that these import from the package, and
each data file that one of them names and lies beside. Comments and docstrings do not count.
"""

import ast
import json
import os
import re
import sys
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from sparsesong.files.checksums import checksum, checksum_of
from sparsesong.files.text import write_text
from sparsesong.planning.home import HOME, PACKAGE

SCRIPT = HOME / "workflow" / "scripts" / "job.py"
_MEMORY = Path(".snakemake", "code.json")  # parsing the package would take a second each time


class _Module(NamedTuple):
    checksum: str  # of the code without its comments and docstrings
    imports: list[str]  # dotted names, some of which are those of functions and not of modules
    file_names: list[str]  # the strings that look like a file's name


@cache
def code_hash(function: str, *modules: str) -> str:
    """The words `module:function` and `modules`, followed by the checksum of all their code."""
    files = sources_of(function, *modules)
    digest = checksum_of([_checksum(path) for path in files])
    return " ".join([function, *modules, digest[:12]])


def sources_of(function: str, *modules: str) -> list[Path]:
    """The files that `code_hash` covers."""
    names = [function.partition(":")[0], *modules]
    pending = [SCRIPT, *(path for name in names for path in _paths_of(f"sparsesong.{name}"))]
    found: set[Path] = set()
    while pending:
        if (path := pending.pop()) not in found:
            found.add(path)
            pending += _used_by(path)
    return sorted(found, key=lambda path: (path == SCRIPT, path))


def watch_opened_files() -> set[str]:
    """A set that gains the path of every file that this process opens from here on."""
    opened: set[str] = set()

    def note(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and isinstance(arguments[0], str | os.PathLike):
            opened.add(str(arguments[0]))

    sys.addaudithook(note)
    return opened


def not_covered(opened: Collection[str], covered: Collection[str | Path]) -> list[Path]:
    """The workflow's own modules and data files that this process used, beyond `covered`."""
    modules = [module for name, module in sys.modules.items() if name.startswith("sparsesong.")]
    used = {Path(module.__file__) for module in modules if module.__file__}
    data = [name for name in list(opened) if not re.search(r"\.pyc?$|__pycache__", name)]
    for path in (Path(name).resolve() for name in data):
        ours = path.is_relative_to(PACKAGE) or path.is_relative_to(HOME / "workflow")
        if (ours or path == HOME / "config.yaml") and path.is_file():
            used.add(path)
    missed = {path.resolve() for path in used - set(map(Path, covered))}  # resolving is slow
    return sorted(missed and missed - {Path(path).resolve() for path in covered})


def remember_code() -> None:
    """Store what parsing has found, for the jobs and for the next run."""
    for path in [SCRIPT, *PACKAGE.rglob("*.py")]:
        with suppress(SyntaxError):  # which only matters to a job that uses the module
            _module(path)
    known = {key: _known()[key] for key in _keys_in_use}
    if known.keys() != _stored().keys():
        with suppress(OSError):
            write_text(_MEMORY, json.dumps(known))


@cache
def _checksum(path: Path) -> str:
    return _module(path).checksum if path.suffix == ".py" else checksum(path)


@cache
def _used_by(path: Path) -> list[Path]:
    if path.suffix != ".py":
        return []
    module = _module(path)
    beside = [path.parent / name for name in module.file_names]
    imported = [found for name in module.imports for found in _paths_of(name)]
    return imported + [file for file in beside if file.is_file()]


@cache
def _paths_of(name: str) -> list[Path]:
    """The files that importing a dotted name of the package runs."""
    parts = name.split(".")[1:]
    stems = [PACKAGE.joinpath(*parts[:depth]) for depth in range(len(parts) + 1)]
    paths = [path for stem in stems for path in (stem / "__init__.py", stem.with_suffix(".py"))]
    return [path for path in paths if path.is_file()]


_keys_in_use: set[str] = set()


@cache
def _module(path: Path) -> _Module:
    package = path.parent.parts[len(PACKAGE.parent.parts) :] if path != SCRIPT else ()
    key = checksum_of([_own_checksum(), package, checksum(path)])[:24]
    if key not in _known():
        _known()[key] = _parse(path, package)
    _keys_in_use.add(key)
    return _Module(*_known()[key])


@cache
def _own_checksum() -> str:
    return checksum(__file__) + sys.version


@cache
def _known() -> dict[str, Any]:
    return dict(_stored())


@cache
def _stored() -> dict[str, Any]:
    try:
        return dict(json.loads(_MEMORY.read_text("utf-8")))
    except (OSError, ValueError, TypeError):
        return {}


def _parse(path: Path, package: tuple[str, ...]) -> _Module:
    tree = ast.parse(path.read_bytes(), path)
    imports, strings = [], []
    for node in _nodes_that_run(tree):
        if isinstance(node, ast.Import):
            imports += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else ()
            source = [*start, *filter(None, [node.module])]
            imports += [".".join([*source, alias.name]) for alias in node.names]
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            strings.append(node.value)
    return _Module(
        checksum_of(ast.unparse(tree)),
        [name for name in imports if name.startswith("sparsesong.")],
        [text for text in strings if _is_file_name(text)],
    )


def _nodes_that_run(node: ast.AST) -> Iterator[ast.AST]:
    """Walk a tree, and take its docstrings and its `if TYPE_CHECKING` blocks out of it."""
    if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
        body = node.body[1:] if ast.get_docstring(node) is not None else node.body
        node.body = [statement for statement in body if not _is_for_types(statement)]
    yield node
    for child in ast.iter_child_nodes(node):
        yield from _nodes_that_run(child)


def _is_for_types(node: ast.stmt) -> bool:
    return isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"


def _is_file_name(text: str) -> bool:
    stem, _, suffix = text.rpartition(".")
    return (
        bool(stem) and suffix.isalpha() and suffix != "py" and text.isprintable() and len(text) < 80
    )
