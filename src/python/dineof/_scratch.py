"""A temporary folder that lasts exactly as long as it is needed."""
import os
import shutil
import tempfile
import weakref
from collections.abc import Callable
from pathlib import Path
from typing import Any


class Scratch:
    """It is removed on request, or else with the last array that reads from it, or else when Python exits."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="dineof-")).resolve()
        self._closers: list[Callable[[], None]] = []
        self.remove = weakref.finalize(self, _remove, self.path, self._closers, os.getpid())

    def close_first(self, close: Callable[[], None]) -> None:
        """Windows removes no open file."""
        self._closers.append(close)

    def __deepcopy__(self, memo: Any) -> "Scratch":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process, such as a worker of dask, reads the files but does not own them."""
        return str, (str(self.path),)


def _remove(path: Path, closers: list[Callable[[], None]], owner: int) -> None:
    if os.getpid() == owner:
        for close in closers:
            close()
        shutil.rmtree(path, ignore_errors=True)
