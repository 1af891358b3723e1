"""One request: its warnings, its progress, the questions to a simulator, and its answer."""

import re
import sys
import time
import warnings
from collections.abc import Callable, Mapping
from types import FrameType
from typing import Any

from ._child import borrowed
from ._errors import InputError, SimplicialError, SimplicialWarning

Simulator = Callable[[dict[str, Any]], Any]
Listener = Callable[[float, str], object]

_SENT = r"\bpython-(\w+)-[0-9a-f]{16}/\w+"


def camel(name: str) -> str:
    return re.sub(r"_(.?)", lambda match: match[1].upper(), name)


def _snake(name: str) -> str:
    return "lambda_" if name == "lambda" else re.sub(r"(?<=[a-z0-9])[A-Z]", lambda match: f"_{match[0].lower()}", name)


def in_python(message: str) -> str:
    """A message names an option in backticks, and data that was sent as a file by the name of that."""
    message = re.sub(rf"{_SENT}: cannot read it.*", r"the result was made from an object; pass it as `\1`", message)
    message = re.sub(_SENT, r"`\1`", message).replace("`simplicial convert`", "`simplicial.convert`")
    message = re.sub(r"`([a-z]\w*)` false\b", lambda match: f"`{_snake(match[1])}=False`", message)
    return re.sub(r"`([a-z]\w*)`", lambda match: f"`{_snake(match[1])}`", message)


def warn(message: str) -> None:
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SimplicialWarning, stacklevel=level)


class _Progress:
    """Work of over two seconds gets a line that is rewritten; or, in a log, a new line now and then."""

    def __init__(self) -> None:
        self.is_live = type(sys.stderr).__module__.startswith("ipykernel") or bool(sys.stderr and sys.stderr.isatty())
        self.due = time.monotonic() + 2
        self.width = 0

    def __call__(self, done: float, activity: str) -> None:
        if time.monotonic() < self.due:
            return
        line = f"{activity}: {done:.0%}"
        if self.is_live:
            self.width = max(self.width, len(line))
            print(f"\r{line:{self.width}}", end="", file=sys.stderr, flush=True)
        else:
            self.due = time.monotonic() + 15
            print(line, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.width:
            print(f"\r{'':{self.width}}\r", end="", file=sys.stderr, flush=True)


def ask(
    command: str,
    options: Mapping[str, Any],
    files: Mapping[str, str] | None = None,
    simulator: Simulator | None = None,
    on_progress: Listener | None = None,
    inputs: list[str] | None = None,
) -> Any:
    """Whatever ends it early, be that Ctrl-C or a fault in `simulator`, stops the work too.

    The paths of the files that the work has read are added to `inputs`.
    """
    progress = _Progress()
    with borrowed() as child:
        child.begin(command, options, files or {})
        while True:
            message = child.receive()
            kind, text = message["type"], in_python(message.get("message", ""))
            if kind == "progress":
                (on_progress or progress)(message["done"], message["activity"])
            elif kind == "simulate" and simulator:
                reply = simulator(message["request"])
                child.send(type="reply", reply=reply if isinstance(reply, Mapping) else {"counts": reply})
            else:
                progress.clear()
                if kind == "result":
                    if inputs is not None:
                        inputs.extend(message.get("inputs", []))
                    return message["result"]
                if kind == "error":
                    is_ours = message["kind"] in ("Bug", "WorkerFailure", "Interrupted")
                    raise (SimplicialError if is_ours else InputError)(text)
                if kind == "warning":
                    warn(text)
                else:
                    print(f"note: {text}", file=sys.stderr)
