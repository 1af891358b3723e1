"""The child knows a node by a name, which is a text or a whole number. This keeps the objects behind the names."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from numbers import Integral, Real
from typing import Any

#: The options and the fields of results that hold labels; and those in whose objects every list does.
LISTS = frozenset({"infected", "immune", "susceptible", "seeds", "nobody", "members", "labels"})
GROUPINGS = frozenset({"states", "neighbourhood", "nodeClasses"})

_WHOLE = re.compile(r"0|-?[1-9][0-9]*")


def _spelt(label: Any, is_inside: bool = False) -> int | str:
    """Equal objects are spelt alike, whether they are Python's or NumPy's."""
    if isinstance(label, str):
        return repr(str(label)) if is_inside else str(label)
    if isinstance(label, Integral) or (isinstance(label, Real) and float(label).is_integer()):
        whole = int(label) if isinstance(label, Integral) else int(float(label))
        return whole if abs(whole) < 2**53 else str(whole)
    if isinstance(label, tuple):
        return f"({', '.join(str(_spelt(item, True)) for item in label)}{',' * (len(label) == 1)})"
    if isinstance(label, frozenset):
        return f"{{{', '.join(sorted(str(_spelt(item, True)) for item in label))}}}"
    return str(label)


def relabelled(value: Any, rename: Callable[[Any], Any], key: str = "", is_grouped: bool = False) -> Any:
    """A copy of some JSON in which each label is renamed."""
    if isinstance(value, Mapping):
        inside = is_grouped or key in GROUPINGS
        aliases = {"label": "node"} if str(value.get("check")).endswith("/node") else {}  # As in a residual of audit.
        return {name: relabelled(item, rename, aliases.get(name, str(name)), inside) for name, item in value.items()}
    if not isinstance(value, list):
        return rename(value) if key == "node" and value is not None else value
    holds_labels = key in LISTS or is_grouped
    return [
        rename(item)
        if holds_labels and not isinstance(item, dict | list)
        else relabelled(item, rename, key, is_grouped)
        for item in value
    ]


class Labels:
    def __init__(self) -> None:
        self._names: dict[Hashable, int | str] = {}
        self._objects: dict[str, Hashable] = {}

    def add(self, label: Hashable) -> int | str:
        if label not in self._names:
            name = _spelt(label)
            while str(name) in self._objects:  # As for 1 and "1", which are two nodes.
                name = f"{name}'"
            self._names[label], self._objects[str(name)] = name, label
        return self._names[label]

    def update(self, other: "Labels") -> None:
        self._names.update(other._names)
        self._objects.update(other._objects)

    def __iter__(self) -> Iterator[Hashable]:
        """In the order in which they were added."""
        return iter(self._names)

    def name(self, label: Hashable) -> int | str:
        return self._names[label] if label in self._names else _spelt(label)

    def are_whole(self, names: Iterable[int | str]) -> bool:
        """The labels of a file or a random complex are integers if they all are, as pandas would read them."""
        return all(_WHOLE.fullmatch(name) for name in map(str, names) if name not in self._objects)

    def restore(self, are_whole: bool, name: int | str) -> Hashable:
        return self._objects.get(str(name), int(name) if are_whole and _WHOLE.fullmatch(str(name)) else name)
