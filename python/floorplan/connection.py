"""JSON-RPC with one server process, a message on each line."""

import contextlib
import itertools
import json
import os
import queue
import subprocess
import sys
import threading
import weakref
from collections.abc import Mapping, Sequence
from typing import IO, Any, cast

from .errors import CommandNotFoundError, ImpossibleError, InputError, Interrupted, ServerError

_INVALID_PARAMS = -32602
# Windows cannot interrupt a wait, so Ctrl-C is heard between two of this length.
_WAIT_SECONDS = 0.2


class Connection:
    """The server ends when this is closed or collected, and when Python ends in any way."""

    def __init__(self, command: Sequence[str]) -> None:
        # A group of its own keeps the terminal's Ctrl-C from ending the server.
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP
        try:
            self.process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                start_new_session=True,
                creationflags=flags,
            )
        except OSError as error:
            raise CommandNotFoundError(f"cannot run {command[0]}: {error.strerror}") from None
        self.dropped_steppers: list[int] = []
        self._owner = os.getpid()
        self._requests = cast(IO[bytes], self.process.stdin)
        self._ids = itertools.count(1)
        self._turn = threading.Lock()
        # Another thread reads, so that Ctrl-C never falls in the middle of a line.
        self._lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        arguments = (self.process.stdout, self._lines)
        threading.Thread(target=_read_lines, args=arguments, daemon=True).start()
        self.close = weakref.finalize(self, _end, self.process, self._owner)

    @property
    def is_open(self) -> bool:
        """A forked process must not share its parent's server."""
        return self._owner == os.getpid() and self.process.poll() is None

    def call(self, method: str, **params: Any) -> Any:
        """The result of a request. Parameters that are None are left out."""
        if not self.is_open:
            raise ServerError("the server has ended, or belongs to another process")
        given = {name: value for name, value in params.items() if value is not None}
        with self._turn:
            self._close_dropped_steppers()
            request = next(self._ids)
            try:
                self._send(id=request, method=method, params=given)
                return _result_of(self._receive(request))
            except KeyboardInterrupt:
                raise Interrupted(self._cancel(request)) from None

    def _close_dropped_steppers(self) -> None:
        dropped = [self.dropped_steppers.pop() for _ in range(len(self.dropped_steppers))]
        if dropped:
            self._send(method="stepper.close", params={"steppers": dropped})

    def _cancel(self, request: int) -> Any:
        """Ends a request, and returns its result if it has one. A second Ctrl-C ends the server."""
        cancellation = next(self._ids)
        try:
            # The request may have been cut short as it was written.
            self._write(b"\n")
            self._send(id=cancellation, method="cancel")
            return self._receive(request, cancellation).get("result")
        except KeyboardInterrupt:
            self.close()
            raise

    def _send(self, **message: Any) -> None:
        try:
            text = _ENCODER.encode({"jsonrpc": "2.0", **message})
        except (TypeError, ValueError) as error:
            raise InputError(str(error)) from None
        self._write(f"{text}\n".encode())

    def _write(self, data: bytes) -> None:
        # If the server has ended, reading its answer says so.
        with contextlib.suppress(OSError):
            self._requests.write(data)
            self._requests.flush()

    def _receive(self, *requests: int) -> dict[str, Any]:
        """The first response to one of these. Those to interrupted calls are passed over."""
        while True:
            try:
                line = self._lines.get(timeout=_WAIT_SECONDS)
            except queue.Empty:
                continue
            if not line:
                status = self.process.wait()
                self.close()
                raise ServerError(f"the server ended with status {status}; see standard error")
            try:
                response: dict[str, Any] = json.loads(line)
            except ValueError:
                self.close()
                raise ServerError(f"the server wrote {line[:80]!r}, which is no JSON") from None
            if response["id"] in requests:
                return response


def located(value: Any) -> Any:
    """A path made absolute, as the server stays in the folder that it started in."""
    return os.path.abspath(value) if isinstance(value, str | os.PathLike) else value


def _result_of(response: Mapping[str, Any]) -> Any:
    if "error" not in response:
        return response["result"]
    error = response["error"]
    if error["code"] == _INVALID_PARAMS:
        raise InputError(error["message"])
    if error.get("data", {}).get("name") == "ImpossibleError":
        raise ImpossibleError(error["message"])
    raise ServerError(error["message"])


def _to_json(value: Any) -> Any:
    """Mappings, and the arrays and numbers of NumPy and PyTorch."""
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"a {type(value).__name__} cannot be sent as JSON")


_ENCODER = json.JSONEncoder(default=_to_json, allow_nan=False)


def _read_lines(responses: IO[bytes], lines: queue.SimpleQueue[bytes]) -> None:
    with responses:
        for line in responses:
            lines.put(line)
    lines.put(b"")


def _end(process: subprocess.Popen[bytes], owner: int) -> None:
    if owner != os.getpid():
        return
    process.terminate()
    with contextlib.suppress(OSError):
        cast(IO[bytes], process.stdin).close()
    process.wait()
