"""Puts the engine into the wheel, which takes the .NET SDK and the rest of the repository. The metadata is in pyproject.toml."""
import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

REPOSITORY = Path(__file__).resolve().parents[2]

# For each of .NET's runtimes, the oldest system that its binaries load on.
PLATFORM_TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "osx-x64": "macosx_12_0_x86_64",
    "osx-arm64": "macosx_12_0_arm64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
}


def choose_runtime() -> str:
    """The runtime that build_wheel.py asks for, or else this machine's."""
    system = {"darwin": "osx", "win32": "win"}.get(sys.platform, sys.platform)
    machine = platform.machine().lower()
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}.get(machine, machine)
    runtime = os.environ.get("WHEEL_RUNTIME") or f"{system}-{processor}"
    if runtime not in PLATFORM_TAGS:
        sys.exit(f"Dineof has no engine for {runtime}. Its runtimes are {', '.join(PLATFORM_TAGS)}.")
    return runtime


class BuildWithEngine(build_py):
    def run(self) -> None:
        # What an earlier build left there, perhaps for another system, would end up in this wheel.
        for package in self.packages:
            shutil.rmtree(Path(self.build_lib, package), ignore_errors=True)
        super().run()
        if not self.editable_mode:
            publish_engine(Path(self.build_lib, "dineof_engine", "bin").resolve())


def publish_engine(folder: Path) -> None:
    dotnet = shutil.which("dotnet") or sys.exit("Building Dineof needs the .NET 10 SDK, and dotnet is not on the PATH. Or install a wheel.")
    options = ["-p:PublishProfile=SingleFile", "-p:RunAnalyzers=false", "--disable-build-servers", "--verbosity", "quiet"]
    command = [dotnet, "publish", "src/Dineof.Cli", "--runtime", choose_runtime(), "--output", str(folder), *options]
    subprocess.run(command, cwd=REPOSITORY, check=True)


setup(
    version=ElementTree.parse(REPOSITORY / "Directory.Build.props").findtext(".//Version"),
    cmdclass={"build_py": BuildWithEngine},
    options={"bdist_wheel": {"plat_name": PLATFORM_TAGS[choose_runtime()]}},
)
