"""Runs the engine as a process of its own, and turns its log into progress, warnings and errors."""
import contextlib
import json
import logging
import queue
import subprocess
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO, Any

import dineof_engine

from ._errors import EngineError, InputError, warn
from ._progress import Bar

_WRONG_INPUT = 2
_SECONDS_TO_TIDY_UP = 10
_log = logging.getLogger("dineof")


def run(command: str, arguments: list[str], printed: Path, copy: Path, bar: Bar, reword: Callable[[str], str]) -> None:
    """Runs a command. What it prints goes into a file, a result for a bucket also into ``copy``, and messages through ``reword``."""
    level = "debug" if _log.isEnabledFor(logging.DEBUG) else "info"
    line = [str(dineof_engine.path()), f"--supervised={copy}", command, "--log-format=json", f"--log-level={level}", *arguments]
    errors = []
    with _started(line, printed) as (process, events):
        for event in events:
            message = reword(event["@m"])
            if "Percent" in event:
                bar.show(event["Stage"], event["Percent"], event["Left"])
            elif event.get("@l") == "Warning":
                bar.clear()
                warn(message)
            elif event.get("@l") in ("Error", "Fatal"):
                errors.append(message)
            else:
                _log.log(logging.DEBUG if "@l" in event else logging.INFO, "%s", f"{message}\n{event.get('@x', '')}".rstrip())
        code = process.wait()
    if code == _WRONG_INPUT:
        raise InputError("\n".join(errors))
    if code != 0:
        raise EngineError("\n".join(errors) or f"The engine was ended with code {code}. If the memory ran out, set tile_size.")


@contextlib.contextmanager
def _started(line: list[str], printed: Path) -> Iterator[tuple["subprocess.Popen[bytes]", Iterator[Any]]]:
    """However the block is left, by Ctrl-C too, the engine has ended by then."""
    with printed.open("wb") as output:
        process = subprocess.Popen(line, stdin=subprocess.PIPE, stdout=output, stderr=subprocess.PIPE)
    try:
        lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=_pass_on, args=(process.stderr, lines), daemon=True).start()
        yield process, _events(lines)
    finally:
        _stop(process)


def _pass_on(log: IO[bytes], lines: "queue.SimpleQueue[bytes]") -> None:
    with log:
        for line in log:
            lines.put(line)
    lines.put(b"")


def _events(lines: "queue.SimpleQueue[bytes]") -> Iterator[Any]:
    while True:
        try:
            # On Windows, Ctrl-C does not interrupt a wait that has no end.
            line = lines.get(timeout=0.2)
        except queue.Empty:
            continue
        if not line:
            return
        text = line.decode(errors="replace").rstrip()

        # Only a crash of the runtime writes anything but JSON.
        yield json.loads(text) if text.startswith('{"@t"') and text.endswith("}") else {"@l": "Error", "@m": text}


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """Asks first, so that the engine removes its unfinished files. A second Ctrl-C ends the wait."""
    assert process.stdin is not None
    try:
        with contextlib.suppress(OSError), process.stdin:
            if process.poll() is None:
                process.stdin.write(b"\n")
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_SECONDS_TO_TIDY_UP)
    finally:
        process.kill()
        process.wait()
