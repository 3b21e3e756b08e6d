"""The commands' options, as the engine describes them. The package has no list of its own."""
import functools
import json
import keyword
import re
import subprocess
from dataclasses import dataclass
from typing import Any

import dineof_engine

from ._errors import EngineError

# The package sets these itself.
_RESERVED = ("log-format", "log-level", "json")


@dataclass(frozen=True)
class Setting:
    name: str
    value: str
    help: str
    default: str | None
    is_flag: bool
    is_list: bool

    @property
    def keyword(self) -> str:
        """``max-modes`` is ``max_modes``, and ``from`` is ``from_``."""
        name = self.name.replace("-", "_")
        return f"{name}_" if keyword.iskeyword(name) else name

    @property
    def takes_arrays(self) -> bool:
        return re.search(r"\bINPUT\b|#VAR", self.value) is not None

    @property
    def choices(self) -> list[str]:
        """The words that may stand as its value."""
        return [word for word in self.value.split("|") if word.islower()]


@functools.cache
def _description() -> Any:
    engine = dineof_engine.path()
    try:
        return json.loads(subprocess.run([engine, "--describe"], stdin=subprocess.DEVNULL, capture_output=True, check=True).stdout)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        raise EngineError(f"Dineof's engine, {engine}, does not run here ({error}). Install the wheel for this system.") from error


def version() -> str:
    return str(_description()["version"])


@functools.cache
def settings(command: str) -> dict[str, Setting]:
    """A command's options by their keywords."""
    found = [
        Setting(each["name"], each["value"], each["help"], each["default"], each["flag"], each["list"])
        for each in _description()["commands"][command]["settings"]
        if not each["positional"] and each["name"] not in _RESERVED
    ]
    return {setting.keyword: setting for setting in found}


def in_python(text: str, command: str) -> str:
    """Spells the flags in a sentence as keywords: ``--transform log`` becomes ``transform="log"``."""
    known = {setting.name: setting for name in ("fill", command) for setting in settings(name).values()}

    def spell(match: re.Match[str]) -> str:
        setting, following = known.get(match["name"]), match["next"] or ""
        if setting is None:
            return match[0]
        if setting.is_flag:
            return f"{setting.keyword}=True{following}"
        if following[1:] in setting.choices:
            return f'{setting.keyword}="{following[1:]}"'
        return f"{setting.keyword}={following[1:]}" if re.fullmatch(r" -?[0-9.]+", following) else setting.keyword + following

    return re.sub(r"(?<![\w/\\.-])--(?P<name>[a-z]+(?:-[a-z]+)*)(?P<next> -?\w+(?:[.-]\w+)*)?", spell, text)
