"""Find the package's files that a script runs, so that a rule can depend on them."""

import re
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
_IMPORT = re.compile(r"^\s*from (sparsesong[\w.]*|_\w+) import (\([^)]*\)|.*)", re.MULTILINE)
_DATA_FILE = re.compile(r"\"([\w.-]+\.(?:csv|yaml|mplstyle))\"")


def sources_of(script: Path, *modules: str) -> list[str]:
    """The script, `modules`, all that they import from the package, and the data files beside."""
    pending = [script, *(_path_of(module) for module in modules)]
    found: set[Path] = set()
    while pending:
        if (path := pending.pop()) not in found:
            found.add(path)
            pending += _used_by(path)
    return sorted(map(str, found))


def _path_of(module: str) -> Path:
    path = _PACKAGE.joinpath(*module.split(".")[1:])
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


@cache
def _used_by(path: Path) -> list[Path]:
    if path.suffix != ".py" or not path.is_file():
        return []
    text = path.read_text("utf-8")
    used = [path.with_name(name) for name in _DATA_FILE.findall(text)]
    for module, names in _IMPORT.findall(text):
        if module.startswith("_"):
            used.append(path.with_name(f"{module}.py"))
        else:
            used += [_path_of(module)]
            used += [_path_of(f"{module}.{name}") for name in re.findall(r"\w+", names)]
    return [path for path in used if path.is_file()]
