"""The ``dineof`` command. It is a package of its own so that starting it does not import xarray."""
import os
import signal
import subprocess
import sys
from pathlib import Path


def path() -> Path:
    """The engine that the wheel holds. A source tree has none, and takes the program that the variable DINEOF names."""
    bundled = Path(__file__).parent / "bin" / ("dineof.exe" if sys.platform == "win32" else "dineof")
    return bundled if bundled.exists() else Path(os.environ.get("DINEOF", bundled))


def main() -> int:
    """Hands the process over to the engine."""
    command = [str(path()), *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(command[0], command)

    # Windows cannot replace a process. Ctrl-C reaches the engine too, and this one waits while it tidies up.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)
