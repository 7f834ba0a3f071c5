"""YAML that users write: bounded in size, and with each scalar's text kept beside its value."""

import re
import sys
from typing import Any, Self

import yaml

from sparsesong.errors import InputError

# The defaults have 10,000 characters and 1,000 values, nested 5 deep.
MAX_CHARACTERS = 250_000
MAX_VALUES = 50_000  # an alias counts as all that it repeats
MAX_DEPTH = 20


class Typed(str):
    """Text as it was typed, which YAML would read as `value`: `0123`, `no` or `2024-05-01`."""

    value: Any

    def __new__(cls, text: str, value: Any) -> Self:
        typed = super().__new__(cls, text)
        typed.value = value
        return typed


class _Loader(yaml.SafeLoader):  # not the C loader, which deep nesting crashes
    """Builds a `Typed` wherever YAML guesses a type."""

    def fetch_flow_collection_start(self, kind: Any) -> None:
        if self.flow_level > MAX_DEPTH:  # at once, as each open bracket slows the scanner
            raise RecursionError
        super().fetch_flow_collection_start(kind)


def _scalar(loader: _Loader, node: Any) -> Typed | str:
    text = str(node.value)
    try:
        if re.fullmatch(r"[+-]?\d+", text):
            return Typed(text, int(text))  # YAML would take a leading zero for octal
        return Typed(text, yaml.SafeLoader.yaml_constructors[node.tag](loader, node))
    except (ValueError, KeyError, IndexError):
        return text


for _kind in ("int", "float", "bool"):
    _Loader.add_constructor(f"tag:yaml.org,2002:{_kind}", _scalar)
for _kind in ("timestamp", "value"):
    _Loader.add_constructor(f"tag:yaml.org,2002:{_kind}", lambda _, node: node.value)


def parse_yaml(text: str, place: object) -> Any:
    """The content of `text`. `place` names it in messages."""
    if len(text) > MAX_CHARACTERS:
        raise _too_large(place, f"is longer than {MAX_CHARACTERS:,} characters")
    # Text from a web page or a word processor has no-break spaces where YAML needs plain ones.
    text = re.sub(r"(?m)(^|:)[ \xa0]+", lambda run: run[0].replace("\xa0", " "), text)
    try:
        loader = _Loader(text)
        if (root := loader.get_single_node()) is None:
            return None
        _survey(root, text, place)
        return loader.construct_document(root)
    except RecursionError:
        raise _too_large(place, f"is nested more than {MAX_DEPTH} deep") from None
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise InputError(
            f"{place}{f', line {mark.line + 1}' if mark else ''}: is not valid YAML "
            f"({getattr(error, 'problem', error)}). Indent with spaces, not tabs, and put a path "
            "with backslashes or brackets in single quotes."
        ) from None


def _survey(root: yaml.Node, text: str, place: object) -> None:
    """Refuse what is past the limits or garbled by escapes, and warn of repeated keys."""
    pending, count = [(root, 0, "the value")], 0
    repeated = set()
    while pending:
        node, depth, name = pending.pop()
        if depth > MAX_DEPTH:
            raise _too_large(place, f"is nested more than {MAX_DEPTH} deep")
        if isinstance(node, yaml.ScalarNode) and node.style == '"':
            start, end = node.start_mark, node.end_mark
            _require_no_escapes(
                text[start.index : end.index], name, f"{place}, line {start.line + 1}"
            )
        children = (
            [(item, name) for item in node.value] if isinstance(node, yaml.SequenceNode) else []
        )
        if isinstance(node, yaml.MappingNode):
            children = [(part, pair[0].value) for pair in node.value for part in pair]
            keys = [key for key, _ in node.value if isinstance(key, yaml.ScalarNode)]
            last = {key.value: key for key in keys if key.value != "<<"}
            repeated |= {key for key in keys if last.get(key.value, key) is not key}
        if (count := count + len(children)) > MAX_VALUES:
            raise _too_large(place, f"has over {MAX_VALUES:,} values, with its aliases written out")
        pending += [(child, depth + 1, key) for child, key in children]
    for line, key in sorted((key.start_mark.line + 1, key.value) for key in repeated):
        hidden = f"'{key}' is given again below, and only the last counts. Join the two."
        print(f"Warning: {place}, line {line}: {hidden}", file=sys.stderr)


def _require_no_escapes(typed: str, name: str, place: str) -> None:
    """No setting holds a control character, but a Windows path in double quotes makes them."""
    if escapes := [pair for pair in re.findall(r"\\.", typed) if pair[1] in "0abtnvfreNLP_"]:
        path = re.sub(r"\\+", "/", " ".join(typed[1:-1].split()))
        raise InputError(
            f"{place}: the double quotes of `{name}` turn {' and '.join(dict.fromkeys(escapes))} "
            f"into control characters. Use single quotes, or write {path}."
        )


def _too_large(place: object, fault: str) -> InputError:
    return InputError(f"{place}: {fault}. Give only the settings that differ from the defaults.")
