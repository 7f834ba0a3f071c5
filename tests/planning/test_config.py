from dataclasses import fields
from pathlib import Path

import pytest

from sparsesong import InputError, ModelSettings
from sparsesong.planning.config import config_schema, gather_settings, read_yaml, resolve_config
from sparsesong.planning.inputs import gather_inputs
from sparsesong.planning.models import plan_models
from sparsesong.sound.audio import write_audio

ROOT = Path(__file__).parents[2]


def inputs_for(**given):
    config = resolve_config(given, ROOT)
    return gather_inputs(config, ROOT, Path("data"), plan_models(config["models"]))


def test_the_schema_and_the_defaults_have_the_same_keys():
    def compare(schema, defaults, path):
        if path not in ("models", "figures", "sweep") and not path.endswith(".labs"):
            assert schema["additionalProperties"] is False, path
            assert set(schema["properties"]) == set(defaults), path
            for key, value in defaults.items():
                if isinstance(value, dict):
                    compare(schema["properties"][key], value, f"{path}.{key}".lstrip("."))

    compare(config_schema(ROOT), resolve_config({}, ROOT), "")


def test_the_main_model_is_the_packages_default():
    config = resolve_config({}, ROOT)
    assert plan_models(config["models"])["main"].settings == ModelSettings()
    assert set(config["models"]["main"]) == {"songs", *(f.name for f in fields(ModelSettings))}


@pytest.mark.parametrize("path", sorted(ROOT.glob("workflow/configs/*.yaml")), ids=lambda p: p.stem)
def test_the_shipped_configs_pass(path):
    have = inputs_for(**read_yaml(path)).have
    colony = "finches" in path.stem or path.stem in ("trials", "confirmation")
    assert ({"colony"} if colony else {"bos", "con"}) <= have


def test_the_rec_of_each_cbin_is_fetched_with_it():
    inputs = inputs_for(**read_yaml(ROOT / "workflow/configs/bengalese_finches.yaml"))
    files = {source["file"] for batch in inputs.batches.values() for source in batch}
    stems = [{f.removesuffix(end) for f in files if f.endswith(end)} for end in (".cbin", ".rec")]
    assert stems[0] == stems[1] != set()


def test_all_mistakes_are_named_at_once():
    with pytest.raises(InputError) as error:
        resolve_config(
            {"sead": 2, "name": "../x", "models": {"main": {"nuerons": 3, "c": -1}}}, ROOT
        )
    assert len(error.value.problems) == 4
    assert "Did you mean 'seed'" in str(error.value) and "'neurons'" in str(error.value)


def test_values_from_the_command_line_get_their_types():
    given = {"name": 2024, "mirror": "null", "models": {"main": {"c": "2", "tolerance": "1e-3"}}}
    config = resolve_config(given | {"firing": {"binary": "True"}, "bouts": None}, ROOT)
    assert (config["name"], config["mirror"], config["firing"]["binary"]) == ("2024", None, True)
    assert (config["models"]["main"]["c"], config["models"]["main"]["tolerance"]) == (2, 0.001)


def test_models_share_the_stages_on_which_they_agree():
    plans = plan_models(resolve_config({}, ROOT)["models"])
    main, other_cost, other_window = (plans[n] for n in ("main", "expected", "window_25"))
    assert main.whitening_key == other_cost.whitening_key
    assert main.whitening_key != other_window.whitening_key
    assert main.model_input(1) == other_window.model_input(1)


def test_bad_rows_too_little_song_and_too_much_memory_come_together(songs, tmp_path):
    write_audio(tmp_path / "a.wav", songs["train"][0])
    (tmp_path / "sheet.csv").write_text("file,role,split\na.wav,bos,train\ngone.wav,bos,test\n")
    with pytest.raises(InputError) as error:
        inputs_for(recordings=str(tmp_path / "sheet.csv"), models={"mosaic": {"lags": 4000}})
    for words in ("row 3", "gone.wav", "Too little sound", "mosaic", "memory_limit_gb"):
        assert words in str(error.value)


def test_a_model_that_does_not_fit_stops_only_itself():
    inputs = inputs_for(models={"mosaic": {"lags": 4000}})
    inputs.require_trainable("main")
    with pytest.raises(InputError, match="mosaic"):
        inputs.require_trainable("mosaic")


def test_settings_that_do_not_fit_another_model_stop_only_that_model():
    small = {"main": {"neurons": 64, "lags": 1, "window": 256, "rate": 44100}}
    assert inputs_for(models=small).have
    plans = plan_models(resolve_config({"models": small}, ROOT)["models"])
    assert plans["main"].model_input(1)["cochlea"]["rate"] == 44100
    assert plans["whine"].whitening_key != plans["main"].whitening_key
    with pytest.raises(SystemExit, match=r"Nothing was run.*models\.whine: A window has only 128"):
        plans["whine"].model_input(1)


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("models.main.hop", 512, r"main: hop \(512\) is longer than window \(256\)"),
        ("denoising.neurons", [160, 999], "whine has no neuron 999. Give a number from 1 to 160"),
        ("selectivity.neuron", 400, "main has no neuron 400. Give a number from 0 to 399"),
    ],
)
def test_what_would_fail_a_job_is_refused_before_any(key, value, message):
    with pytest.raises(InputError, match=message):
        inputs_for(**{key: value})


def test_unknown_sets_and_layers_are_named():
    with pytest.raises(InputError) as error:
        inputs_for(models={"main": {"songs": ["bos_trian"]}}, second_layer={"models": ["mosaic"]})
    assert len(error.value.problems) == 2 and "bos_trian" in str(error.value)


def test_own_cells_can_stand_beside_public_songs(tmp_path):
    (tmp_path / "cells.csv").write_text("cell,stimulus,spikes\na,song.wav,a.txt\n")
    public = read_yaml(ROOT / "workflow/configs/public.yaml")
    own = inputs_for(**public | {"cells": str(tmp_path / "cells.csv")})
    assert own.downloads and not own.cell_downloads
    assert "cells" in inputs_for(**public).batches and "cells" not in own.batches


def test_a_bad_name_is_explained_in_words():
    with pytest.raises(InputError, match=r"name: 'a/b' is not allowed\. Give a folder name of"):
        resolve_config({"name": "a/b"}, ROOT)


@pytest.mark.parametrize("text", ["0123", "24E5", "1.10", "2024_05", "no", "2024-13-01", "0x1F"])
def test_a_name_stays_as_typed_in_a_file_and_on_the_command_line(text, text_file):
    file = text_file(f"name: {text}\njuveniles: {{tracking: {{bird: {text}}}}}", "my.yaml")
    wanted = {"name": text, "juveniles": {"tracking": {"bird": text}}}
    assert gather_settings([file], [], ROOT) == wanted
    assert gather_settings([], [f"name={text}", f"juveniles.tracking.bird={text}"], ROOT) == wanted


@pytest.mark.parametrize("path", ["bird #12/a.csv", "{pilot}", "[a]/b: c", "'90s/a=b", "*x", "a'"])
def test_a_path_on_the_command_line_stays_as_typed(path):
    assert gather_settings([], [f"recordings={path}"], ROOT) == {"recordings": path}


def test_dotted_keys_are_paths_except_in_a_sweep(text_file):
    file = text_file("models.main.c: 2\nmodels: {main.lags: 010, mosaic: {c: 3}}", "my.yaml")
    entries = ["models.main.c=1e-1", "sweep={models.main.c: [0.5, 1]}", "sweep.firing.noise=[0]"]
    assert gather_settings([file], entries, ROOT) == {
        "models": {"main": {"c": 0.1, "lags": 10}, "mosaic": {"c": 3}},
        "sweep": {"models.main.c": [0.5, 1], "firing.noise": [0]},
    }
    assert resolve_config({"firing.noise": "2"}, ROOT)["firing"] == {"noise": 2, "binary": False}


BOMB = "a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(9))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BOMB, "aliases"),
        ("seed: &a [*a]", "nested"),
        ("seed: " + "[" * 200_000, "nested"),
        ("#" * 300_000, "longer than"),
    ],
    ids=["aliases", "cycle", "depth", "length"],
)
def test_a_config_past_the_limits_is_refused(text, message, text_file):
    with pytest.raises(InputError, match=rf"my\.yaml: .*{message}"):
        gather_settings([text_file(text, "my.yaml")], [], ROOT)


def test_a_heading_that_hides_an_earlier_one_gets_a_warning(text_file, capsys):
    file = text_file("firing: {noise: 2}\nfiring: {binary: yes}\n", "my.yaml")
    assert gather_settings([file], [], ROOT) == {"firing": {"binary": True}}
    assert "line 1: 'firing' is given again" in capsys.readouterr().err


def test_no_break_spaces_from_a_web_page_count_as_spaces(text_file):
    file = text_file("firing:\n\xa0\xa0noise:\xa02\n", "my.yaml")
    assert gather_settings([file], [], ROOT) == {"firing": {"noise": 2}}


def test_a_name_that_no_font_can_show_is_warned_of():
    assert not inputs_for(name="mâle").warnings
    (warning,) = inputs_for(name="a\U0003134a").warnings
    assert "No font here has \U0003134a" in warning
