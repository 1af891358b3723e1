"""A mask has True or False for every node, and so names the nodes that have True."""

from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

from ._errors import InputError
from ._structure import Structure


def _is_mask(values: list[Any]) -> bool:
    """A list of labels names none twice, so one of over two that are all 0 or 1 is a mask too."""
    if values and all(type(value).__name__ in ("bool", "bool_") for value in values):
        return True
    return len(values) > 2 and all(isinstance(value, Real) and float(value) in (0, 1) for value in values)


def _by_position(flags: list[Any], option: str, structure: Structure | None) -> list[Any]:
    if not (structure and structure.is_ordered):
        # The labels of such a structure give the order, and only the command knows them all.
        return ["true" if flag else "false" for flag in flags]
    nodes: list[Any] = list(structure.labels)
    if len(flags) != len(nodes):
        raise InputError(f"`{option}` is a mask of {len(flags)} entries, but there are {len(nodes)} nodes")
    if all(isinstance(node, Integral) for node in nodes) and nodes != sorted(nodes):
        raise InputError(
            f"`{option}` is a mask, and the nodes are numbers that are not listed in their order, so it could follow "
            "either; give the labels, or a Series or a dict with the nodes for its keys"
        )
    return [node for node, flag in zip(nodes, flags, strict=True) if flag]


def unmasked(value: Any, option: str, structure: Structure | None) -> Any:
    """The labels that a mask names; or anything else as it is."""
    if isinstance(value, str | set | frozenset) or not isinstance(value, Iterable) or hasattr(value, "columns"):
        return value
    is_keyed = hasattr(value, "items")
    given: Any = value
    keys = [key for key, _ in given.items()] if is_keyed else []
    values = [item for _, item in given.items()] if is_keyed else list(given)
    if not _is_mask(values):
        return value if is_keyed else values
    is_numbered = type(getattr(value, "index", None)).__name__ == "RangeIndex" and keys == list(range(len(keys)))
    if is_keyed and not (is_numbered and not (structure and set(keys) <= set(structure.labels))):
        return [key for key, flag in zip(keys, values, strict=True) if flag]
    return _by_position(values, option, structure)
