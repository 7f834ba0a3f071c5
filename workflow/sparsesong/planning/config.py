"""The config: the user's settings laid over the defaults and checked against the schema."""

import difflib
import math
import re
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import reduce
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError

from sparsesong.errors import InputError
from sparsesong.files.text import read_text
from sparsesong.files.yaml_text import MAX_CHARACTERS, Typed, parse_yaml
from sparsesong.planning.home import study_files

_STYLE_KEYS = ("dpi", "width_mm", "font_pt")
# The keys that name neurons: of which model, and the number of its first.
_NAMING_NEURONS = {
    "schematic.neurons": ("main", 0),
    "selectivity.neuron": ("main", 0),
    "reconstruction.neuron": ("main", 0),
    "neurogram.neurons": ("neurogram", 0),
    "pitch.neurons": ("pitch", 0),
    "estimation.examples": ("low_density", 0),
    "subsong_examples.filters": ("subsong", 0),
    "juveniles.tracking.filters": ("last_day", 0),
    "denoising.neurons": ("whine", 1),
    "separation.neurons": ("separation", 1),
}
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_yaml(path: Path) -> Any:
    return yaml.load(read_text(path), _Loader)


def read_settings(path: Path) -> dict[str, Any]:
    """A user's config file, whose scalars still know how they were typed."""
    if path.is_file() and path.stat().st_size > 4 * MAX_CHARACTERS:
        raise InputError(f"{path}: is too large for a config. Name the file of settings.")
    text = read_text(path)
    settings = parse_yaml(text, path)
    if settings is None:
        return {}
    if not isinstance(settings, dict):
        raise InputError(f"{path}: holds no settings. Write each as `key: value`, with the space.")
    if "__use_yte__" in settings:  # Snakemake's templates
        import yte

        return dict(yte.process_yaml(text, require_use_yte=True))
    return settings


def gather_settings(files: Iterable[Path], entries: Iterable[str], root: Path) -> dict[str, Any]:
    """The files, then the `KEY=VALUE` entries, each laid over those before it."""
    schema = config_schema(root)
    settings: dict[str, Any] = {}
    for layer in [*map(read_settings, files), *map(_entry, entries)]:
        settings = _merged(settings, _typed(layer, schema))
    return settings


def config_schema(root: Path) -> dict[str, Any]:
    """The schema of the whole config. The shared schemas and each study's add top-level keys."""
    keys: dict[str, Any] = {}
    for path in sorted([*root.glob("workflow/schemas/config/*.yaml"), *study_files("schema.yaml")]):
        keys |= read_yaml(path)
    return {"type": "object", "additionalProperties": False, "properties": keys}


def resolve_config(given: Mapping[str, Any], root: Path) -> dict[str, Any]:
    """The complete config. One InputError lists all that is wrong with it."""
    schema = config_schema(root)
    config = _merged(_typed(read_settings(root / "config.yaml"), schema), _typed(given, schema))
    errors = Draft202012Validator(schema).iter_errors(config)
    if problems := sorted(problem for error in errors for problem in _explained(error)):
        raise InputError(*problems)
    if problems := list(_absent_neurons(config)):
        raise InputError(*problems)
    return config


def figure_style(settings: Mapping[str, Any], names: Collection[str]) -> dict[str, dict]:
    """Each figure's style: the common keys of `figures`, then those under its own name."""
    for key in settings:
        if key not in _STYLE_KEYS and key not in names and key != "bouts":
            sys.exit(f"Nothing was run. {_unknown(key, ['figures'], [*_STYLE_KEYS, *names])}")
    common = {key: settings[key] for key in _STYLE_KEYS}
    return {name: common | settings.get(name, {}) for name in names}


def _absent_neurons(config: dict[str, Any]) -> Iterator[str]:
    """A job would find these too, but only once its model is trained."""
    for key, (model, first) in _NAMING_NEURONS.items():
        named: Any = reduce(dict.__getitem__, key.split("."), config)
        last = first - 1 + (config["models"]["main"] | config["models"][model])["neurons"]
        numbers = [named] if isinstance(named, int) else named or []
        if absent := [number for number in numbers if not first <= number <= last]:
            yield (
                f"config, {key}: the model {model} has no neuron {absent[0]}. "
                f"Give a number from {first} to {last}."
            )


def _entry(entry: str) -> dict[str, Any]:
    key, equals, text = entry.partition("=")
    if not (key and equals):
        raise InputError(f"--config {entry}: is no setting. Write KEY=VALUE, with no space at =.")
    text = re.sub(r"""^(['"])(.*)\1$""", r"\2", text)
    try:
        value = parse_yaml(text, f"--config {key}")
    except InputError:  # a path need not be YAML, and anything else fails the schema as text
        value = text
    return {key.strip(): Typed(text, value) if text else None}


def _merged(base: Any, override: Any) -> Any:
    if isinstance(base, Mapping) and isinstance(override, Mapping):
        return {**base, **{key: _merged(base.get(key), value) for key, value in override.items()}}
    # A heading whose entries are all commented out reads as null.
    return base if isinstance(base, Mapping) and override is None else override


def _typed(value: Any, schema: Any) -> Any:
    """Give scalars the schema's type. Nested `--config` values, and 1e-4 in YAML, come as text."""
    schema = schema if isinstance(schema, dict) else {}
    options = [schema, *schema.get("anyOf", []), *schema.get("oneOf", [])]
    kinds = {kind for option in options for kind in _listed(option.get("type", []))}
    while isinstance(value, Typed):
        value = str(value) if kinds - {"null"} == {"string"} else value.value
    if value is None and kinds == {"object"}:
        return {}
    if isinstance(value, Mapping):
        return _typed_mapping(value, schema)
    if isinstance(value, list):
        return [_typed(item, schema.get("items")) for item in value]
    if isinstance(value, str):
        word = value.strip().lower()
        if "null" in kinds and word in ("", "null", "none", "~"):
            return None
        if "boolean" in kinds and word in ("true", "false"):
            return word == "true"
        if kinds & {"number", "integer"}:
            try:
                value = int(word) if word.lstrip("+-").isdigit() else float(word)
            except ValueError:
                return value
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)  # which no numeric key accepts
    if "string" in kinds and not kinds & {"number", "integer", "boolean"} and value is not None:
        return str(value)
    # 1.0 and 1 are one setting, so neither makes again what the other made.
    is_whole = isinstance(value, float) and value.is_integer() and abs(value) < 2**53
    return int(value) if is_whole else value


def _typed_mapping(mapping: Mapping[Any, Any], schema: dict[str, Any]) -> dict[str, Any]:
    """`a.b: 1` means `a: {b: 1}`, except under `sweep`, whose keys are paths."""
    known, other = schema.get("properties", {}), schema.get("additionalProperties")
    typed: dict[str, Any] = {}
    for key, item in mapping.items():
        head, dot, rest = str(key).partition(".") if schema else (str(key), "", "")
        item = {rest: item} if dot else item
        inner = {} if head == "sweep" and item is not None else known.get(head, other)
        typed[head] = _merged(typed.get(head), _typed(item, inner))
    return typed


def _listed(kinds: str | list[str]) -> list[str]:
    return [kinds] if isinstance(kinds, str) else kinds


def _explained(error: ValidationError) -> Iterator[str]:
    path = [str(step) for step in error.absolute_path]
    schema: Any = error.schema
    if error.validator == "additionalProperties":
        known = schema.get("properties", {})
        given: Any = error.instance
        yield from (_unknown(key, path, known) for key in given if key not in known)
    else:
        remedy = f"Give {schema['description']}." if "description" in schema else "Correct it."
        fault = (
            f"{error.instance!r} is not allowed" if error.validator == "pattern" else error.message
        )
        yield f"config, {'.'.join(path)}: {fault}. {remedy}"


def _unknown(key: str, path: list[str], known: Collection[str]) -> str:
    close = difflib.get_close_matches(key, list(known), n=1)
    remedy = f"Did you mean '{close[0]}'?" if close else f"Use one of: {', '.join(known)}."
    return f"config: unknown key '{'.'.join([*path, key])}'. {remedy}"
