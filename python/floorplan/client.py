"""The server's methods as Python functions."""

import copy
import functools
import os
import re
import threading
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, cast, overload

from .command import find_command
from .connection import Connection, located
from .errors import Interrupted
from .results import Comparison, Figures, File, Problem, Result, Solution
from .stepping import Stepper


class Client:
    """One `floorplan serve` process, which starts at the first call and again if it has ended.

    Options are those of the JavaScript library, in snake case, with `from_` for `from`.
    """

    def __init__(self, threads: int | None = None, plugins: Sequence[File] = ()) -> None:
        self._settings = (threads, plugins)
        self._flags = [f"--plugin={os.fspath(plugin)}" for plugin in plugins]
        if threads is not None:
            self._flags.append(f"--threads={threads}")
        self._starting = threading.Lock()
        self._current: Connection | None = None

    def read(self, problem: Problem, **overrides: Any) -> dict[str, Any]:
        """A problem as problem JSON, under further rules such as `whitespace=0.1`."""
        answer = self._connection().call("read", problem=located(problem), overrides=overrides)
        return cast(dict[str, Any], answer)

    def solve(self, problem: Problem, **options: Any) -> Result:
        """The best floorplan within `time` or `moves`. Unless `legal`, it is the nearest miss."""
        problem = self._held(problem)
        try:
            answer = self._connection().call("solve", problem=problem, options=_named(options))
        except Interrupted as interruption:
            if interruption.result is not None:
                interruption.result = Result(interruption.result, self._drawer(problem))
            raise
        return Result(answer, self._drawer(problem))

    def compare(self, problems: Problem | Iterable[Problem], **options: Any) -> Comparison:
        """Runs representations side by side, with the same cost, budget and seeds."""
        several = [problems] if isinstance(problems, Mapping | str | os.PathLike) else problems
        given = [located(problem) for problem in several]
        answer = self._connection().call("compare", problems=given, options=_named(options))
        return cast(Comparison, answer)

    def check(self, problem: Problem, solution: Solution, **options: Any) -> Result:
        """Lists every violation of a result, a list of placed modules or a solution file."""
        problem = self._held(problem)
        answer = self._connection().call(
            "check", problem=problem, solution=located(solution), options=_named(options)
        )
        return Result(answer, self._drawer(problem))

    @overload
    def pack(
        self,
        problem: Problem,
        representation: str,
        encodings: Sequence[str],
        *,
        full: Literal[False] = False,
        **options: Any,
    ) -> list[Figures]: ...

    @overload
    def pack(
        self,
        problem: Problem,
        representation: str,
        encodings: Sequence[str],
        *,
        full: Literal[True],
        **options: Any,
    ) -> list[Result]: ...

    def pack(
        self,
        problem: Problem,
        representation: str,
        encodings: Sequence[str],
        *,
        full: bool = False,
        **options: Any,
    ) -> list[Figures] | list[Result]:
        """The cost and legality of each encoding or, with `full`, its whole result."""
        problem = self._held(problem)
        answer = self._connection().call(
            "pack",
            problem=problem,
            representation=representation,
            encodings=encodings,
            options=_named(options),
            full=full,
        )
        _warn(answer["notes"])
        if full:
            return [Result(packing, self._drawer(problem)) for packing in answer["packings"]]
        return cast(list[Figures], answer["packings"])

    def stepper(self, problem: Problem, representation: str, **options: Any) -> Stepper:
        """A state at a random encoding of the problem."""
        problem = self._held(problem)
        connection = self._connection()
        created = connection.call(
            "stepper.create",
            problem=problem,
            representation=representation,
            options=_named(options),
        )
        _warn(created["notes"])
        return Stepper(connection, created, self._drawer(problem))

    def close(self) -> None:
        """Ends the server, and its steppers with it."""
        if self._current:
            self._current.close()

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        """Results hold their client, and are pickled without its process."""
        return (Client, self._settings)

    def _connection(self) -> Connection:
        with self._starting:
            if not (self._current and self._current.is_open):
                self._current = Connection([*find_command(), "serve", *self._flags])
            return self._current

    def _held(self, problem: Problem) -> Mapping[str, Any]:
        """The problem as it is now, since a picture may be drawn after it has changed."""
        if isinstance(problem, Mapping):
            return copy.deepcopy(problem)
        return self.read(problem)

    def _drawer(self, problem: Problem) -> Callable[..., str]:
        return functools.partial(self._draw, problem)

    def _draw(self, problem: Problem, result: Result, **options: Any) -> str:
        answer = self._connection().call(
            "draw", problem=problem, solution=result, options=_named(options)
        )
        return cast(str, answer)


def _named(options: Mapping[str, Any]) -> dict[str, Any]:
    """Options by the library's names: `move_set` is `moveSet`, and `from_` is `from`."""
    return {
        re.sub(r"_(.?)", lambda match: match[1].upper(), name): value
        for name, value in options.items()
        if value is not None
    }


def _warn(notes: Iterable[str]) -> None:
    for note in notes:
        warnings.warn(note, stacklevel=3)
