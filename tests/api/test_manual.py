"""The exported names, the example notebook and the code of docs/python.md."""

import ast
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace

import nbformat
import numpy as np
import pytest
from matplotlib import pyplot as plt

import sparsesong
from projects import ROOT, Project

PAGE = (ROOT / "docs" / "python.md").read_text("utf-8")
*SESSION, SNAKEFILE, SCRIPT = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
NOTEBOOK = nbformat.read(ROOT / "examples" / "song_to_selectivity.ipynb", as_version=4)
CELLS = [cell for cell in NOTEBOOK.cells if cell.cell_type == "code"]


def execute(blocks, **names):
    for block in blocks:
        assert not re.search(r"from sparsesong\.|import sparsesong\.|\._", block)
        assert set(re.findall(r"sparsesong\.(\w+)", block)) <= set(sparsesong.__all__)
        exec(block, names)
    return SimpleNamespace(**names)


@pytest.fixture
def in_lab(lab, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(lab, tmp_path / "lab"))


def test_each_name_shows_in_dir_to_type_checkers_and_in_the_manual():
    source = Path(sparsesong.__file__)
    block = next(n for n in ast.parse(source.read_text("utf-8")).body if isinstance(n, ast.If))
    typed = {}
    exec(compile(ast.Module(block.body, []), source, "exec"), typed)
    for name in sparsesong.__all__:
        assert name in dir(sparsesong) and name in PAGE
        assert name == "__version__" or typed[name] is getattr(sparsesong, name)
    assert source.with_name("py.typed").is_file()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert sparsesong.__version__ == project["version"]


def test_importing_the_package_loads_no_library():
    code = "import sys, sparsesong; dir(sparsesong); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT / "workflow", text=True)
    assert {"numpy", "sparsesong.api"}.isdisjoint(loaded.split())


def test_the_notebook_runs_and_is_stored_without_outputs(in_lab):
    nbformat.validate(NOTEBOOK)
    assert not any(cell.outputs for cell in CELLS)
    made = execute(cell.source for cell in CELLS)
    assert len(made.table) == 8 * len(made.model.strfs)
    assert len(plt.get_fignums()) == 3
    assert len(sparsesong.read_audio("decoded.wav")) == len(made.own[0])


def test_the_manuals_session_gives_the_medians_of_the_figure(in_lab):
    made = execute(SESSION)
    figure = made.run.table("fig5_11").query("contrast == 'BOS-REV'")
    np.testing.assert_allclose(made.medians, figure["median"], atol=1e-4)
    assert Path("decoded.wav").is_file()


def test_the_manuals_script_draws_a_point_for_each_firing_neuron(in_lab):
    rule = SimpleNamespace(params=SimpleNamespace(run="results/quick"), output=["mine.png"])
    made = execute([SCRIPT], snakemake=rule)
    figure = made.run.table("fig5_11").query("contrast == 'BOS-CON' and theta == 3")
    assert len(made.ax.collections[0].get_offsets()) == figure.n_defined.item()
    assert Path("mine.png").is_file()


@pytest.mark.slow
def test_the_manuals_own_figure_is_made_from_nothing_in_another_folder(tmp_path):
    project, folder = Project(tmp_path / "clone"), tmp_path / "mine"
    folder.mkdir()
    shutil.copy(project.folder / "tiny.yaml", folder / "config.yaml")
    snakefile = SNAKEFILE.replace("/path/to/clone", str(project.folder))
    (folder / "Snakefile").write_text(snakefile, "utf-8")
    (folder / "peak_frequency.py").write_text(SCRIPT, "utf-8")
    (words,) = re.findall(r"^    snakemake (.*)", PAGE.partition(SCRIPT)[2], re.MULTILINE)
    said = project.snakemake(*words.replace("all", "1").split(), cwd=folder)
    assert (folder / "figures" / "peak_frequency.png").stat().st_size > 5000
    assert "UserWarning" not in said
    assert "Nothing to be done" in project.snakemake(*words.split(), cwd=folder)
