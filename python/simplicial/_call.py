"""From the arguments of a function to a request, and from its answer to a result."""

import math
import os
import re
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

from ._client import ask, camel, in_python, warn
from ._errors import InputError
from ._labels import LISTS, Labels
from ._masks import unmasked
from ._result import Complex, Figure, Result
from ._structure import Structure, as_csv, file_name, is_frame
from ._times import is_duration, seconds_of

#: The options whose own keys are those of the library. Those of `set` and `over` are the user's.
_CAMEL_KEYS = ("points", "supports", "effortByKind")


class _Request:
    """The options as JSON, with the files that they name and the labels that those use."""

    def __init__(self, arguments: dict[str, Any]) -> None:
        self.labels = Labels()
        self.files: dict[str, str] = {}
        self.inputs: list[str] = []
        self.structure: Structure | None = None
        self.has_encoding = arguments.get("encoding") is not None
        options = {camel(name): value for name, value in arguments.items() if value is not None}
        for value in [*options.values(), *_listed(options.get("shards"))]:
            if isinstance(value, Result):
                self.labels.update(value._labels)
                self.files.update(value._files)
                self.inputs.extend(value._inputs)
        for name in ("complex", "contacts"):
            if name in options and not isinstance(options[name], str | os.PathLike):
                options.update(self._structure(name, options, is_rerun="result" in options))
        for name in options.keys() & {"infected", "immune", "seeds"}:
            options[name] = unmasked(options[name], name, self.structure)
        self.options = {name: self._plain(value, name, name) for name, value in options.items() if value is not None}

    def _structure(self, name: str, options: dict[str, Any], is_rerun: bool) -> dict[str, Any]:
        given = options[name]
        if name == "contacts" and not (is_frame(given) or isinstance(given, Structure)):
            raise InputError("`contacts` must be a path or a data frame; timed groups go to `complex`, with `temporal`")
        temporal = bool(options.get("temporal"))
        structure = given if isinstance(given, Structure) else Structure(given, temporal, options.get("groupsIn"))
        self.structure = structure
        self.labels.update(structure.labels)
        # A message names the option that the file is called after.
        path = structure.name.replace("complex", name, 1)
        self.files[path] = structure.text
        implied: dict[str, Any] = {} if structure.header is None else {"header": structure.header}
        if structure.has_snapshots and options.get("temporal", True):
            implied = {"temporal": True, "contactWindow": 1}
        defaults = {} if is_rerun else {key: options.get(key, value) for key, value in implied.items()}
        return {name: path, **defaults, **({"groupsIn": None} if structure.is_matrix else {})}

    def _plain(self, value: Any, key: str, option: str) -> Any:
        """`key` is the name that the value stands under, somewhere inside `option`."""
        if isinstance(value, Result):
            return value._data
        if key == "node":
            return self.labels.name(value)
        if isinstance(value, os.PathLike):
            return os.fspath(value)
        if value is None or isinstance(value, str | bool):
            return value
        if is_duration(value):
            if option != "contactWindow":
                problem = "is a plain number in the model's own unit of time, which with `temporal` is one window"
                raise InputError(in_python(f"`{option}` {problem}; divide the timedelta by that unit"))
            return f"{seconds_of(value)!r}s"
        if isinstance(value, Real):
            return int(value) if isinstance(value, Integral) else float(value) if math.isfinite(value) else str(value)
        if is_frame(value):
            return self._table(value, option)
        if key == "classes" and hasattr(value, "items"):
            known = ((node, kind) for node, kind in value.items() if not _is_missing(kind))
            return {str(self.labels.name(node)): self._plain(kind, "", option) for node, kind in known}
        if isinstance(value, Mapping):
            names = {name: camel(name) if option in _CAMEL_KEYS else str(name) for name in value}
            keys = {name: "infected" if key == "states" else names[name] for name in value}
            return {names[name]: self._plain(item, keys[name], option) for name, item in value.items()}
        value = value.tolist() if hasattr(value, "tolist") else value
        if not isinstance(value, Iterable):
            if isinstance(value, int | float):
                return self._plain(value, key, option)
            raise InputError(in_python(f"`{option}` cannot take a value of the type {type(value).__name__}"))
        if key in LISTS or key == "nodes":
            labels = sorted(value, key=repr) if isinstance(value, set | frozenset) else value
            return [self.labels.name(tuple(label) if isinstance(label, list) else label) for label in labels]
        items = list(value)
        is_event = option == "log" and len(items) == 3 and isinstance(items[0], Real)
        return [self._plain(item, "node" if is_event and i == 1 else "", option) for i, item in enumerate(items)]

    def _table(self, frame: Any, option: str) -> Any:
        if option in ("points", "ruleTable"):
            return self._plain(frame.to_dict("records"), option, option)
        # The mark keeps it UTF-8, whatever `encoding` says of the files beside it.
        text = "\ufeff" * self.has_encoding + as_csv(frame, self.labels.name)
        name = file_name(option, text, frame)
        self.files[name] = text
        return name


def _is_missing(value: Any) -> bool:
    return value is None or type(value).__name__ == "NAType" or (isinstance(value, float) and math.isnan(value))


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else []


def call(command: str, arguments: dict[str, Any]) -> Any:
    arguments = dict(arguments)
    on_progress, simulator = arguments.pop("on_progress", None), arguments.get("simulator")
    if simulator is not None:
        if not callable(simulator):
            raise InputError("`simulator` must be a function that takes a request; a program goes to `engine_command`")
        name = getattr(simulator, "__name__", "")
        arguments["simulator"] = name if re.fullmatch(r"\w{1,40}", name, re.ASCII) else "simulator"
    request = _Request(arguments)
    try:
        answer = ask(command, request.options, request.files, simulator, on_progress, request.inputs)
    except InputError as error:
        is_graph = request.structure and request.structure.is_graph
        if not (is_graph and "fillCliques" not in request.options and "`fill_cliques` makes" in str(error)):
            raise
        warn("a graph has only links, so each of its cliques is taken as a simplex; say so with `fill_cliques`")
        filled = {**request.options, "fillCliques": True}
        answer = ask(command, filled, request.files, simulator, on_progress, request.inputs)
    if not isinstance(answer, dict):
        return answer and Figure(answer)
    return (Complex if "incidences" in answer else Result)(answer, request.labels, request.files, request.inputs)
