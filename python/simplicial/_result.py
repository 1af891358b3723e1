"""What a call gives back."""

import json
import os
import re
from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import cached_property, partial
from typing import Any

from ._client import ask, camel
from ._errors import InputError
from ._labels import Labels, relabelled

Path = str | os.PathLike[str]

MOST_LINES = 60
_REPLAY = re.compile(
    r"simplicial verify --engine-command (\w+) --only (\S+) --seed (\d+)(?: --(quick|thorough))?(?: --effort (\S+))?$",
    re.M,
)


def _python_replay(match: re.Match[str]) -> str:
    name, only, seed, level, effort = match.groups()
    more = (f", level={level!r}" if level else "") + (f", effort={effort}" if effort else "")
    return f"simplicial.verify({name}, only=[{only!r}], seed={seed}{more}), with the same clock and supports"


class Figure(str):
    """The text of an SVG, which a notebook shows as a picture."""

    def _repr_svg_(self) -> str | None:
        return None if self.lower().startswith("<!doctype html") else str(self)

    def __repr__(self) -> str:
        return "<a figure; give plot() the name of a file to save it>"


def _field(fields: Mapping[str, Any], name: str) -> Any:
    """By its key, or by that in snake case."""
    for key in () if name.startswith("_") else (name, camel(name)):
        if key in fields:
            return fields[key]
    raise AttributeError(f"there is no field {name}" + ("" if name.startswith("_") else f", only {', '.join(fields)}"))


class Fields(dict[str, Any]):
    """A dictionary whose keys are attributes too, as in `result.rho.mean`."""

    def __getattr__(self, name: str) -> Any:
        return _field(self, name)


def _with_attributes(value: Any) -> Any:
    if isinstance(value, dict):
        return Fields({key: _with_attributes(item) for key, item in value.items()})
    return [_with_attributes(item) for item in value] if isinstance(value, list) else value


class Result(Mapping[str, Any]):
    """A mapping with the keys of the command's JSON, as attributes too. Its labels are the objects that went in."""

    def __init__(self, data: dict[str, Any], labels: Labels, files: dict[str, str], inputs: list[str]) -> None:
        self._data, self._labels, self._files, self._inputs = data, labels, files, inputs

    @cached_property
    def _restore(self) -> Callable[[Any], Hashable]:
        names: list[int | str] = []
        relabelled(self._data, names.append)
        return partial(self._labels.restore, self._labels.are_whole(names))

    @cached_property
    def _fields(self) -> dict[str, Any]:
        # The cases of verify number their nodes, as the simulator was given them.
        is_numbered = self._data.get("command") == "verify"
        return dict(_with_attributes(self._data if is_numbered else relabelled(self._data, self._restore)))

    def __getattr__(self, name: str) -> Any:
        return _field(self, name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __getitem__(self, key: str) -> Any:
        return self._fields[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __bool__(self) -> bool:
        """A report is true only if it has passed, so that `assert report` can fail."""
        return bool(self._data.get("passed", self._data.get("agrees", True)))

    def __str__(self) -> str:
        if "command" not in self._data or "shard" in self._data:
            return f"<a result with the keys {', '.join(self)}>"
        return _REPLAY.sub(_python_replay, ask("text", {"result": self._data}).rstrip("\n"))

    def __repr__(self) -> str:
        lines = str(self).split("\n")
        rest = [f"… and {len(lines) - MOST_LINES} more lines, which print() shows"] * (len(lines) > MOST_LINES)
        return "\n".join(lines[:MOST_LINES] + rest)

    def _repr_svg_(self) -> str | None:
        try:
            return str(self.plot())
        except InputError:
            return None

    def assert_passed(self) -> None:
        """Raises an AssertionError with the whole report, unless all its checks have passed."""
        __tracebackhide__ = True
        if not {"passed", "agrees"} & set(self):
            raise InputError("only the results of verify, check, audit, diff and rerun pass or fail")
        if not self:
            raise AssertionError(str(self))

    def to_pandas(self, key: str | None = None) -> Any:
        """The table that the command writes as CSV; or the list under `key`, such as "points", as a table."""
        import pandas

        if key is not None:
            return pandas.json_normalize(self[key])
        table = ask("table", {"result": self._data})
        frame = pandas.DataFrame(table["rows"], columns=table["names"])
        for name in frame.columns[frame.isna().all()]:
            frame[name] = float("nan")
        if "node" in frame:
            frame["node"] = [self._restore(name) for name in frame["node"]]
        if "members" in frame:
            frame["members"] = [tuple(map(self._restore, _words(text))) for text in frame["members"]]
        return frame

    def plot(self, out: Path | None = None, **style: Any) -> Figure | None:
        """Gives the figure, or writes it to an .svg, .pdf, .png or .html file. `simplicial.plot` lists the options."""
        options = {camel(name): value for name, value in style.items()}
        drawn = ask("plot", {"result": self._data, "out": out and os.fspath(out), **options})
        return None if drawn is None else Figure(drawn)

    def save(self, path: Path) -> None:
        """Writes .json, .csv, a figure, JUnit .xml of a report, or .txt of a complex, by the ending of the name.

        It refuses to write over a file that the result was made from.
        """
        if re.search(r"\.(svg|pdf|png|html)$", os.fspath(path), re.I):
            self.plot(path)
        else:
            ask("save", {"result": self._data, "out": os.fspath(path), "inputs": self._inputs})


def _words(text: str) -> list[str]:
    """A label with a space in it stands in quotes."""
    return [json.loads(word) if word[0] == '"' else word for word in re.findall(r'"(?:\\.|[^"\\])*"|\S+', text)]


class Complex(Result):
    """A complex in the Hypergraph Interchange Format. It can be passed as `complex`."""

    @property
    def groups(self) -> list[tuple[Hashable, ...]]:
        members: dict[int, list[Hashable]] = {}
        for incidence in self["incidences"]:
            members.setdefault(incidence["edge"], []).append(incidence["node"])
        return [tuple(group) for group in members.values()]

    def to_pandas(self, key: str | None = None) -> Any:
        """A row for each member of each group."""
        return super().to_pandas(key or "incidences")
