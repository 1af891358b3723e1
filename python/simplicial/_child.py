"""The process `simplicial serve`, and the lines that go to it and come from it."""

import atexit
import contextlib
import json
import os
import queue
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import IO, Any, cast

from ._errors import SimplicialError

FILES_KEPT = 8
GET_NODE = (
    "simplicial needs Node.js 20 or later. Get it from https://nodejs.org or with `conda install -c conda-forge "
    "nodejs`, and put it on the PATH or name it in the environment variable SIMPLICIAL_NODE"
)


def program() -> list[str]:
    """The words that start the command."""
    name = os.environ.get("SIMPLICIAL_NODE") or "node"
    # A notebook's kernel may not have its own environment on the PATH.
    node = shutil.which(name) or shutil.which(name, path=os.path.dirname(sys.executable))
    if node is None:
        raise SimplicialError(f"cannot find {name}. {GET_NODE}")
    here = Path(__file__).parent
    root = here / "js" if (here / "js").is_dir() else here.parents[1]
    if not (root / "dist").is_dir():
        raise SimplicialError(f"the JavaScript is not built; run `npm ci` in {root}")
    return [node, str(root / "dist/src/cli/main.js")]


def _as_json(value: Any) -> Any:
    """For the numbers and arrays of NumPy."""
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"a {type(value).__name__} cannot be written as JSON")


def to_json(value: Any) -> str:
    return json.dumps(value, default=_as_json, allow_nan=False, separators=(",", ":"))


class Child:
    def __init__(self) -> None:
        command = [*program(), "serve"]
        self._complaints = tempfile.TemporaryFile()  # noqa: SIM115
        # In a session of its own, Ctrl-C does not kill it. It ends when its pipes close.
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=self._complaints, start_new_session=True
        )
        self.input = cast(IO[bytes], self.process.stdin)
        self._lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._kept: list[str] = []
        self._id = 0
        self._is_busy = False
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        with cast(IO[bytes], self.process.stdout) as output:
            for line in output:
                self._lines.put(line)
        self._lines.put(b"")

    def send(self, **message: Any) -> None:
        line = to_json({"id": self._id, **message}).encode() + b"\n"
        try:
            self.input.write(line)
            self.input.flush()
        except BrokenPipeError:
            pass  # Reading will say how it ended.
        except BaseException:
            self.close()  # It may have half a line.
            raise

    def begin(self, command: str, options: Mapping[str, Any], files: Mapping[str, str]) -> None:
        """Sends only the files that it lacks, and has it forget those that were used longest ago."""
        older = [name for name in self._kept if name not in files]
        changes: dict[str, str | None] = dict.fromkeys(older[:-FILES_KEPT])
        changes.update({name: text for name, text in files.items() if name not in self._kept})
        self._id += 1
        self._kept, self._is_busy = [*older[-FILES_KEPT:], *files], True
        self.send(command=command, options=options, files=changes, cwd=os.getcwd())

    def receive(self, patience: float | None = None) -> dict[str, Any]:
        line = self._lines.get(timeout=patience)
        if not line.endswith(b"\n"):
            code = self.process.wait()
            self._complaints.seek(0)
            said = self._complaints.read()[-1000:].decode(errors="replace").strip()
            self.close()
            remedy = f"{said}\n{GET_NODE}" if said else "if memory ran out, lower `workers`"
            raise SimplicialError(f"the child process ended with code {code}; the next call starts another: {remedy}")
        message: dict[str, Any] = json.loads(line)
        self._is_busy = message["type"] not in ("result", "error")
        if message.get("ends") or message["id"] is None:
            self.close()
        return message

    def settle(self) -> None:
        """Stops any work that is under way. If it is not known to have stopped, the process is ended."""
        try:
            if self._is_busy:
                self.send(type="cancel")
            while self._is_busy:
                self.receive(patience=2)
        except (SimplicialError, queue.Empty):
            pass
        finally:
            if self._is_busy:
                self.close()

    def close(self) -> None:
        self._is_busy = False
        self.process.kill()
        self.process.wait()
        self._complaints.close()
        with contextlib.suppress(OSError):
            self.input.close()


_idle: list[Child] = []
_inherited: list[Child] = []


@contextlib.contextmanager
def borrowed() -> Iterator[Child]:
    """The one child. Another is started only if that is dead, or is busy with another thread or an outer call."""
    try:
        child = _idle.pop()
        if child.process.poll() is not None:
            child.close()
            child = Child()
    except IndexError:
        child = Child()
    try:
        yield child
    finally:
        child.settle()
        if child.process.poll() is None:
            _idle.append(child)


@atexit.register
def close_all() -> None:
    while _idle:
        _idle.pop().close()


def _disown() -> None:
    """After a fork the children are still those of the parent, and must not be kept alive from here."""
    while _idle:
        _inherited.append(_idle.pop())
        _inherited[-1].input.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown)
