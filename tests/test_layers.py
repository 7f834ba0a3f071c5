"""The package's imports point one way, and each study stands by itself."""

import re
from pathlib import Path

import pytest

from sparsesong.measures.claims import read_claims
from sparsesong.planning.catalogue import claim_files, read_figures

PACKAGE = Path(__file__).parents[1] / "workflow" / "sparsesong"
# From the bottom up.
ORDER = [
    "files",
    "sound",
    *("coding", "recordings"),
    *("synth", "measures", "drawing"),
    "tools",
    "jobs",
    *("studies", "companions"),
    "planning",
    *("checking", "reporting", "sweep"),
    *("api", "cli"),
]
IMPORTS = {
    path.relative_to(PACKAGE).parts: [
        tuple(module.split("."))
        for module in re.findall(r"(?:from|import) sparsesong\.([\w.]+)", path.read_text("utf-8"))
    ]
    for path in PACKAGE.rglob("*.py")
    if path not in (PACKAGE / "__main__.py", PACKAGE / "__init__.py")  # the two ways in
}


def test_no_folder_imports_from_a_later_one():
    assert {file[0] for file in IMPORTS if len(file) > 1} == set(ORDER)
    wrong = []
    for file, modules in IMPORTS.items():
        later = ORDER[ORDER.index(file[0]) + 1 :] if len(file) > 1 else ORDER
        wrong += [(file, module) for module in modules if module[0] in later]
    assert wrong == []


@pytest.mark.parametrize("kind", ["studies", "companions", "tools"])
def test_none_imports_another(kind):
    wrong = [
        (file, module)
        for file, modules in IMPORTS.items()
        for module in modules
        if file[0] == module[0] == kind and len(module) > 2 and file[1] != module[1]
    ]
    assert wrong == []


def test_the_package_does_not_need_snakemake_to_compute():
    using = {
        path.relative_to(PACKAGE).parts[0]
        for path in PACKAGE.rglob("*.py")
        if re.search(r"^\s*(from|import) snakemake", path.read_text("utf-8"), re.MULTILINE)
    }
    assert using <= {"cli", "sweep"}


def test_every_figure_has_a_caption_and_every_claim_a_figure():
    figures = read_figures((), "")
    captions = {each.caption for entry in figures.values() for each in entry.figures}
    assert captions == set(PACKAGE.glob("*/*/captions/*.rst"))
    assert {claim.result for claim in read_claims(claim_files())} <= {"", *figures}
