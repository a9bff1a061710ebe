"""Answers one JSON request a line with clingo's answer sets, since starting Python for each program is slow."""

import json
import signal
import sys
import tempfile
from collections.abc import Callable
from typing import Any

import clingo

MOST_SECONDS = 3


def is_aspif(program: str) -> bool:
    return program.startswith("asp ")


def solve_in_time(control: clingo.Control, record: Callable[[clingo.Model], None]) -> clingo.SolveResult:
    """Costs a thread, which only the ground problems are hard enough to need."""
    with control.solve(on_model=record, async_=True) as search:
        if not search.wait(MOST_SECONDS):
            search.cancel()
        result: clingo.SolveResult = search.get()
        return result


def load(control: clingo.Control, program: str) -> None:
    if is_aspif(program):
        with tempfile.NamedTemporaryFile("w", suffix=".aspif") as file:
            file.write(program)
            file.flush()
            control.load_aspif([file.name])
    else:
        control.add(program)
    control.ground([("base", [])])


def answer(program: str, arguments: list[str]) -> dict[str, Any]:
    """Reports only optimal answer sets under optN, and only the last set where the earlier ones lead up to it."""
    messages: list[str] = []
    models: list[tuple[str, list[int]]] = []
    only_proven = "--opt-mode=optN" in arguments
    only_last = bool({"--opt-mode=opt", "--enum-mode=brave", "--enum-mode=cautious"} & set(arguments))

    def record(model: clingo.Model) -> None:
        if only_last:
            models.clear()
        if not (only_proven and model.cost and not model.optimality_proven):
            models.append((str(model), model.cost))

    try:
        control = clingo.Control(arguments, logger=lambda _, message: messages.append(message))
        load(control, program)
        result = solve_in_time(control, record) if is_aspif(program) else control.solve(on_model=record)
    except RuntimeError as error:
        return {"Err": "".join(messages) + str(error)}
    return {"Ok": {"models": models, "complete": result.exhausted and not result.interrupted}}


if __name__ == "__main__":
    # Grounding cannot be cancelled, so at the deadline the alarm ends the process, and the tester starts another.
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    for line in sys.stdin:
        program, arguments, seconds = json.loads(line)
        signal.setitimer(signal.ITIMER_REAL, seconds)
        reply = answer(program, arguments)
        signal.setitimer(signal.ITIMER_REAL, 0)
        print(json.dumps(reply), flush=True)
