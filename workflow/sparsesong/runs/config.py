"""The config: the user's settings laid over the defaults and checked against the schema."""

import difflib
import math
import sys
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError

from sparsesong.errors import InputError
from sparsesong.files.text import read_text
from sparsesong.runs.home import STUDIES

_STYLE_KEYS = ("dpi", "width_mm", "font_pt")
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_yaml(path: Path) -> Any:
    return yaml.load(read_text(path), _Loader)


def config_schema(root: Path) -> dict[str, Any]:
    """The schema of the whole config. The shared schemas and each study's add top-level keys."""
    keys: dict[str, Any] = {}
    for path in sorted(
        [*root.glob("workflow/schemas/config/*.yaml"), *STUDIES.glob("*/schema.yaml")]
    ):
        keys |= read_yaml(path)
    return {"type": "object", "additionalProperties": False, "properties": keys}


def settle_config(given: Mapping[str, Any], root: Path) -> dict[str, Any]:
    """The complete config. One InputError lists all that is wrong with it."""
    try:
        defaults = read_yaml(root / "config.yaml")
    except yaml.YAMLError as error:
        raise InputError(f"{root / 'config.yaml'}: is not valid YAML. Mend this: {error}") from None
    schema = config_schema(root)
    config = _typed(_merged(defaults, given), schema)
    errors = Draft202012Validator(schema).iter_errors(config)
    if problems := sorted(problem for error in errors for problem in _explained(error)):
        raise InputError(*problems)
    return config


def figure_style(settings: Mapping[str, Any], names: Collection[str]) -> dict[str, dict]:
    """Each figure's style: the common keys of `figures`, then those under its own name."""
    for key in settings:
        if key not in _STYLE_KEYS and key not in names and key != "bouts":
            sys.exit(f"Nothing was run. {_unknown(key, ['figures'], [*_STYLE_KEYS, *names])}")
    common = {key: settings[key] for key in _STYLE_KEYS}
    return {name: common | settings.get(name, {}) for name in names}


def _merged(base: Any, override: Any) -> Any:
    if isinstance(base, Mapping) and isinstance(override, Mapping):
        return {**base, **{key: _merged(base.get(key), value) for key, value in override.items()}}
    # A heading whose entries are all commented out reads as null.
    return base if isinstance(base, Mapping) and override is None else override


def _typed(value: Any, schema: Any) -> Any:
    """Give scalars the schema's type. Nested `--config` values, and 1e-4 in YAML, come as text."""
    if not isinstance(schema, dict):
        return value
    options = [schema, *schema.get("anyOf", []), *schema.get("oneOf", [])]
    kinds = {kind for option in options for kind in _listed(option.get("type", []))}
    if value is None and kinds == {"object"}:
        return {}
    if isinstance(value, Mapping):
        known, other = schema.get("properties", {}), schema.get("additionalProperties")
        return {str(key): _typed(item, known.get(key, other)) for key, item in value.items()}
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
    if isinstance(value, float) and "integer" in kinds and value.is_integer():
        return int(value)
    is_text = "string" in kinds and not kinds & {"number", "integer", "boolean"}
    return str(value) if is_text and value is not None else value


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
