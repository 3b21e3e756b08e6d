#!/usr/bin/env python3
"""Builds the wheel for this machine or for another. It needs pip and the .NET 10 SDK."""
import argparse
import os
import subprocess
import sys
from importlib import metadata
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def has_build_tools() -> bool:
    """With those at hand, pip need not fetch any."""
    try:
        return int(metadata.version("setuptools").split(".")[0]) >= 66 and bool(metadata.version("wheel"))
    except metadata.PackageNotFoundError:
        return False


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runtime", default="", help="linux, osx or win, and x64 or arm64, as in osx-arm64; by default this machine's")
    parser.add_argument("--output", default=PACKAGE.parents[1] / "artifacts" / "wheels", help="the folder; by default artifacts/wheels")
    arguments = parser.parse_args()
    command = [sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", str(arguments.output), str(PACKAGE)]
    offline = ["--no-build-isolation", "--no-index"] if has_build_tools() else []
    return subprocess.call(command + offline, env={**os.environ, "WHEEL_RUNTIME": arguments.runtime})


if __name__ == "__main__":
    sys.exit(main())
