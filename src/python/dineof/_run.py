"""One call of a command: its temporary files, the engine's run, and what that left."""
import contextlib
import json
import os
import re
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _engine
from ._arguments import Arguments
from ._commands import settings
from ._errors import warn
from ._progress import Bar
from ._scratch import Scratch

PathLike = str | os.PathLike[str]

_ADDRESS = re.compile("[A-Za-z][A-Za-z0-9+.-]+://")


@dataclass
class Run:
    command: str
    arguments: Arguments
    scratch: Scratch
    folder: Path

    # True once an array reads from the scratch folder, which must then outlast the call.
    keeps_scratch: bool = False

    @property
    def printed(self) -> Path:
        return self.scratch.path / "given" / "printed"

    @property
    def is_temporary(self) -> bool:
        return self.folder.parent == self.scratch.path

    def files(self) -> list[Path]:
        """What this run wrote, as the user's folder may hold other files too."""
        return [self.folder / name for name in (self.folder / f".dineof-{self.command}-files").read_text("utf-8").splitlines()]

    def read_json(self, path: Path) -> dict[str, Any]:
        found: dict[str, Any] = json.loads(self.arguments.relabel(path.read_text("utf-8")))
        found["warnings"] = [*dict.fromkeys(self.arguments.doubts), *map(self.arguments.reword, found["warnings"])]
        return found


@contextlib.contextmanager
def finished(command: str, data: Any, output: PathLike | None, progress: bool | None, options: Mapping[str, Any]) -> Iterator[Run]:
    """Runs the command. Its temporary files last until the end of the block."""
    scratch = Scratch()
    given = scratch.path / "given"
    try:
        given.mkdir()
        address = output if isinstance(output, str) and _ADDRESS.match(output) else None
        folder = scratch.path / "result" if output is None or address else Path(output).expanduser().absolute()
        run = Run(command, Arguments(command, given), scratch, folder)
        with contextlib.closing(Bar(progress)) as bar:
            line = run.arguments.build(data, {**options, "output": address or folder} if "output" in settings(command) else options)
            for doubt in dict.fromkeys(run.arguments.doubts):
                warn(doubt)
            _engine.run(command, ["--json", *line] if command == "inspect" else line, run.printed, folder, bar, run.arguments.reword)
        yield run
    except BaseException:
        scratch.remove()
        raise
    if run.keeps_scratch:
        shutil.rmtree(given)
    else:
        scratch.remove()
