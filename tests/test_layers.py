"""The package's imports point one way."""

import re
from pathlib import Path

PACKAGE = Path(__file__).parents[1] / "workflow" / "sparsesong"
ORDER = "sound synth coding analysis applications companions figures runs cli".split()  # noqa: SIM905


def test_no_folder_imports_from_a_later_one():
    wrong = []
    for path in PACKAGE.rglob("*.py"):
        top = path.relative_to(PACKAGE).parts[0]
        if top == "__main__.py":
            continue
        top = "sound" if top == "results.py" else top  # a result holds audio
        later = ORDER[ORDER.index(top) + 1 :] if top in ORDER else ORDER
        used = re.findall(r"(?:from|import) sparsesong\.(\w+)", path.read_text("utf-8"))
        wrong += [(path.name, name) for name in used if name in later]
    assert wrong == []
