"""What the Python scripts share: finding the tools, running a pipeline, and reading a solver's report."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INSTALL_CLINGO = "Install it with `pip install clingo==5.8.3`"
SOLVER_SUCCESS = (0, 10, 20, 30)
ATOM = re.compile(r'(?:[^ "]|"(?:[^"\\]|\\.)*")+')

Command = list[str]


def ours(name: str, replacement: str | None = None) -> Command:
    """One of our binaries, built first in a checkout, unless the user gave a command to take its place."""
    if replacement:
        command = shlex.split(replacement)
        if not shutil.which(command[0]):
            sys.exit(f"error: cannot find {command[0]}")
        return command
    script = 'source "$1"; need "$2"; command -v "$2"'
    locate = ["bash", "-c", script, "locate", str(ROOT / "scripts/lib/locate.sh"), name]
    found = subprocess.run(locate, stdout=subprocess.PIPE, text=True, check=False)
    if found.returncode:
        sys.exit(found.returncode)
    return [found.stdout.strip()]


def version(command: Command) -> str | None:
    """The first line of --version, if the command runs."""
    try:
        answer = subprocess.run([*command, "--version"], capture_output=True, text=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return None
    return answer.stdout.partition("\n")[0]


def python_clingo() -> Command:
    return [sys.executable, "-m", "clingo"]


@dataclass
class Run:
    codes: list[int]
    stdout: str
    stderr: str
    seconds: float
    megabytes: float
    """The sum of the stages' peaks."""
    timed_out: bool


def run(stages: list[Command], limit: float, output: Path | None = None) -> Run:
    """Joins the stages by pipes. Their output goes to the file if one is given, and is returned otherwise."""
    processes: list[subprocess.Popen[bytes]] = []
    expired = threading.Event()

    def stop() -> None:
        expired.set()
        for process in processes:
            if process.returncode is None:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)

    with output.open("w+b") if output else tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        watchdog = threading.Timer(limit, stop)
        start, kilobytes = time.perf_counter(), 0
        try:
            for command in stages:
                source = processes[-1].stdout if processes else None
                sink = stdout if len(processes) + 1 == len(stages) else subprocess.PIPE
                stdin = source or subprocess.DEVNULL
                processes.append(
                    subprocess.Popen(command, stdin=stdin, stdout=sink, stderr=stderr, start_new_session=True)
                )
                if source:
                    source.close()
            watchdog.start()
            for process in processes:
                _, status, usage = os.wait4(process.pid, 0)
                process.returncode = os.waitstatus_to_exitcode(status)
                kilobytes += usage.ru_maxrss
            seconds, timed_out = time.perf_counter() - start, expired.is_set()
        finally:
            watchdog.cancel()
            stop()
        stdout.seek(0)
        stderr.seek(0)
        text, messages = (
            "" if output else stdout.read().decode(errors="replace"),
            stderr.read().decode(errors="replace"),
        )
    return Run([process.returncode for process in processes], text, messages, seconds, kilobytes / 1024, timed_out)


@dataclass
class Report:
    answer_sets: Counter[frozenset[str]]
    """Only the optimal ones, if an optimum was proven."""
    count: int
    costs: list[int]
    complete: bool


def report(finished: Run) -> Report | None:
    """Reads clasp's text format. None if a stage failed or no verdict was reached."""
    text = finished.stdout
    verdict = re.search(r"^(SATISFIABLE|UNSATISFIABLE|OPTIMUM FOUND)$", text, re.MULTILINE)
    if not verdict or any(finished.codes[:-1]) or finished.codes[-1] not in SOLVER_SUCCESS:
        return None
    summary = {
        key: value.strip() for key, value in re.findall(r"^ *(\w+) *:(.*)$", text[verdict.end() :], re.MULTILINE)
    }
    sets = [frozenset(ATOM.findall(line)) for line in re.findall(r"^Answer: .*\n(.*)$", text, re.MULTILINE)]
    models = summary.get("Models", str(len(sets)))
    count = int(summary.get("Optimal", 1) if verdict[1] == "OPTIMUM FOUND" else models.rstrip("+"))
    costs = [int(cost) for cost in summary.get("Optimization", "").split()]
    return Report(Counter(sets[-count:]), count, costs, not models.endswith("+"))


def same_costs(first: list[int], second: list[int]) -> bool:
    """A grounder may drop a level at which nothing can be paid."""
    if len(first) == len(second):
        return first == second
    return [cost for cost in first if cost] == [cost for cost in second if cost]


def directives(program: Path, name: str) -> list[list[str]]:
    """The words of each comment line `% NAME: ...` near the top of a program."""
    with program.open(errors="replace") as file:
        return [shlex.split(line) for line in re.findall(rf"^% {name}: *(.*)$", file.read(8192), re.MULTILINE)]
