"""What `./run` and `sparsesong run` make of a command line and of a config file."""

import importlib.util
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from platformdirs import user_cache_path
from snakemake.common.configfile import load_configfile
from snakemake.utils import available_cpu_count

from sparsesong.cli.main import COMMANDS, main
from sparsesong.cli.request import read_request
from sparsesong.cli.resume import take_over
from sparsesong.cli.run import find_writable_cache
from sparsesong.errors import InputError


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("SNAKEMAKE_PROFILE", raising=False)


def understood(line):
    """The command line as Snakemake gets it, with the config that it reads."""
    args = read_request(shlex.split(line)).args
    (file,) = args.configfile
    args.config = load_configfile(file)
    return args


@pytest.mark.parametrize(
    "line",
    [
        "core --config seed=2 name=a --configfile workflow/configs/quick.yaml",
        "--config seed=2 name=a core --configfile workflow/configs/quick.yaml",
        "--config seed=2 --configfile workflow/configs/quick.yaml core --config name=a",
        "--configfile=workflow/configs/quick.yaml -C seed=2 name=a --cores core",
        "--config seed=2 name=a --configfile workflow/configs/quick.yaml -n core",
        "--config seed=2 name=a --configfile workflow/configs/quick.yaml -- core",
        "-Cseed=2 --configfiles workflow/configs/quick.yaml -nC name=a -k core",
    ],
)
def test_no_option_swallows_a_target_or_an_earlier_option(line, checkout):
    args = understood(line)
    assert list(args.targets) == ["core"]
    assert (args.config["seed"], args.config["name"]) == (2, "a")
    assert args.config["models"]["main"]["neurons"] == 64


@pytest.mark.parametrize("line", ["", "-j", "--cor core", "-kc", "-j all", "--executor local"])
def test_all_cores_are_used_unless_the_user_says(line):
    args = understood(line)
    assert (args.cores or args.jobs) == available_cpu_count()


def test_the_users_flags_and_profile_win_over_the_launchers_defaults():
    assert (understood("core -nc7").cores, understood("--jobs 3").cores) == (7, None)
    assert understood("").max_jobs_per_timespan is None
    Path("mine").mkdir()
    Path("mine/config.yaml").write_text("cores: 5\nscheduler: ilp\nconfig: [seed=4]\n")
    args = understood("--profile mine --max-jobs-per-timespan 3/1s")
    assert (args.cores, args.scheduler, args.config) == (5, "ilp", {"seed": 4})
    assert args.max_jobs_per_timespan.max_jobs == 3


def test_a_profile_can_switch_off_what_the_launcher_switches_on():
    Path("mine").mkdir()
    Path("mine/config.yaml").write_text("rerun-incomplete: false\n")
    lines = ["", "--profile mine", "--workflow-profile mine", "--profile mine --ri"]
    assert [understood(line).rerun_incomplete for line in lines] == [True, False, False, True]


@pytest.mark.parametrize("target", ["results/a/verified.txt", "./results/a/figures/fig5_11.txt"])
def test_a_text_among_the_results_is_a_target_and_no_config(target):
    Path("more.yaml.txt").write_text("seed: 3")
    args = understood(f"--configfile workflow/configs/quick.yaml more.yaml.txt {target}")
    assert (list(args.targets), args.config["seed"]) == ([target.removeprefix("./")], 3)


def test_forcing_a_figure_forces_its_drawing():
    assert understood("-f fig5_11 core replication -R train").forcerun == ["train", "draw_fig5_11"]
    assert not understood("fig5_11").forcerun


@pytest.mark.parametrize(("home", "cache"), [("home", "home"), ("a file/home", ".snakemake")])
def test_caches_go_to_the_working_folder_if_home_cannot_be_written(home, cache, monkeypatch):
    Path("a file").touch()  # under which not even root can make a folder
    monkeypatch.setattr(os, "environ", {"HOME": str(Path(home).absolute())})
    find_writable_cache(Path.cwd())
    assert user_cache_path("snakemake").is_relative_to(Path(cache).absolute())


@pytest.mark.parametrize("flag", ["-dsrc", "--dir src", "--directory=src", "-nd src"])
def test_the_config_of_the_working_folder_is_read_however_that_is_named(flag):
    Path("src").mkdir()
    Path("src/config.yaml").write_text("seed: 9")
    assert understood(flag).config == {"seed": 9}


def test_an_options_own_words_stay_with_it():
    args = understood("core --forcerun train whitening --directory reference")
    assert (list(args.targets), set(args.forcerun)) == (["core"], {"train", "whitening"})
    assert args.directory == Path("reference")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_config_saved_on_windows_reaches_snakemake_intact(encoding):
    saved = "name: Zürich\r\n# é\r\nrecordings: 'mes données\\sheet.csv'\r\n".encode(encoding)
    Path("my.yaml").write_bytes(saved)
    config = understood("--configfile my.yaml").config
    assert config == {"name": "Zürich", "recordings": "mes données\\sheet.csv"}
    assert Path("my.yaml").read_bytes() == saved


def test_plain_snakemake_reads_a_windows_config_in_utf8_and_config_yaml_in_utf16(new_project):
    project = new_project()
    defaults = project.folder / "config.yaml"
    defaults.write_text(defaults.read_text("utf-8"), "utf-16", newline="\r\n")
    (project.folder / "my.yaml").write_text(
        "name: Zürich\nfiring.noise: 2\n", "utf-8-sig", newline="\r\n"
    )
    plan = project.snakemake("colony", "--dry-run", "--configfile", "my.yaml")
    assert "results/Zürich/data/colony" in plan


@pytest.mark.parametrize(
    ("text", "message"),
    [("firing:\n\tnoise: 1\n", "my.yaml, line 2: .* not tabs"), ("seed:2", "with the space")],
)
def test_a_malformed_config_is_named_with_a_remedy(text, message):
    Path("my.yaml").write_text(text)
    with pytest.raises(InputError, match=message):
        understood("--configfile my.yaml")


def test_the_folders_config_is_read_first_and_a_blank_one_is_no_fault():
    for name, text in {"config.yaml": "seed: 2", "more.yaml": "seed: 3", "no.yaml": "# no"}.items():
        Path(name).write_text(text)
    assert understood("").config == {"seed": 2}
    assert understood("--configfile more.yaml no.yaml").config == {"seed": 3}


def test_a_missing_config_is_reported_without_a_traceback(capsys):
    assert main(["run", "--configfile", "typo.yaml"]) == 1
    assert "typo.yaml: no such file" in capsys.readouterr().err


def test_the_lock_of_a_live_plain_snakemake_is_left_alone(tmp_path):
    lock = tmp_path / ".snakemake/locks/0.output.lock"
    lock.parent.mkdir(parents=True)
    lock.touch()
    Path("snakemake").write_text("print(flush=True); input()")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "snakemake"], **pipes) as live:
        live.stdout.readline()
        take_over(tmp_path, "a")
        live.communicate(b"\n")
    assert lock.exists()


def test_a_killed_run_is_freed_while_one_of_another_name_is_alive(tmp_path):
    take_over(tmp_path, "alive")  # its announcement lasts as long as this process
    locks = tmp_path / ".snakemake/locks"
    locks.mkdir()
    for number, name in enumerate(["alive", "killed"]):
        (locks / f"{number}.input.lock").write_text(f"workflow/a.yaml\nresults/{name}/a.npz\n")
        (locks / f"{number}.output.lock").write_text(f"results/{name}/a.npz\n")
    take_over(tmp_path, "alive")
    assert len(list(locks.iterdir())) == 4
    take_over(tmp_path, "killed")
    assert sorted(lock.name for lock in locks.iterdir()) == ["0.input.lock", "0.output.lock"]


def test_help_imports_no_numerical_library(checkout):
    command = [sys.executable, "-X", "importtime", "-m", "sparsesong", "--help"]
    env = os.environ | {"PYTHONPATH": str(checkout / "workflow")}
    done = subprocess.run(command, env=env, capture_output=True, text=True, check=True)
    assert all(name in done.stdout for name in COMMANDS)
    assert "argparse" in done.stderr
    assert "numpy" not in done.stderr


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_describes_itself(name, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([name, "--help"])
    assert f"usage: sparsesong {name}" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "groups", "command"),
    [
        (["core", "a b"], "", "-m|sparsesong|run|core|a b|"),
        (["--profile", "workflow/profiles/slurm"], "slurm|", "-m|sparsesong|run|--profile|"),
        (["test", "-k", "x"], "dev|paper|", "-m|pytest|"),
    ],
)
def test_run_sets_up_and_passes_its_arguments_on(words, groups, command, new_project):
    project = new_project()
    python = project.folder / ".venv/bin/python"
    python.parent.mkdir(parents=True)
    python.write_text('#!/bin/sh\n[ "$1" = -c ] || { printf \'%s|\' "$@"; echo; }\n')
    python.chmod(0o755)
    env = {"PATH": os.environ["PATH"]}
    set_up, started = project.call("./run", *words, env=env).splitlines()
    assert set_up.endswith(f"make_venv.py|{groups}")
    assert started.startswith(command)
    assert started.endswith(f"|{words[-1]}|")


def test_the_environment_follows_the_pins_and_survives_a_failed_install(new_project, monkeypatch):
    root = new_project().folder
    spec = importlib.util.spec_from_file_location("make_venv", root / "envs/make_venv.py")
    maker = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(maker)

    def steps(*groups, failing=None):
        done = []

        def call(doing, *_):
            if doing == failing:
                raise SystemExit
            version = "python{}.{}".format(*sys.version_info)
            for folder in (f"lib/{version}/site-packages/pip", "bin/python"):
                (root / ".venv" / folder).mkdir(parents=True, exist_ok=True)
            done.append(doing.split()[1])

        monkeypatch.setattr(maker, "_call", call)
        maker.main(list(groups))
        return done

    assert steps() == [".venv", "envs/pins.txt", "sparsesong"]
    assert steps() == []
    assert steps("dev") == ["envs/pins-dev.txt"]
    (root / "envs/pins.txt").write_text("numpy==2.0.0\n")
    with pytest.raises(SystemExit):
        steps(failing="Installing envs/pins.txt")
    assert steps() == ["envs/pins.txt"]
