"""Turns the data and the keywords of a call into the arguments of a command."""
import datetime
import difflib
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from ._commands import Setting, in_python, settings
from ._errors import InputError
from ._handover import Handed, hand_over
from ._stations import Frame

_ARRAYS = (xr.DataArray, xr.Dataset)


class Arguments:
    """Arrays and tables are written into ``folder``, and messages about those files are given back their keywords."""

    def __init__(self, command: str, folder: Path) -> None:
        self.main: Handed | None = None
        self.frame: Frame | None = None

        # What the engine cannot know about the arrays.
        self.doubts: list[str] = []
        self._command = command
        self._folder = folder
        self._labels: dict[str, str] = {}
        self._station_column: str | None = None

    def build(self, data: Any, options: Mapping[str, Any]) -> list[str]:
        given = [(self._setting(keyword), value) for keyword, value in options.items()]
        self._station_column = options.get("station_column")
        if isinstance(data, pd.DataFrame):
            self.frame = Frame(data, "data", self._station_column, options.get("variable"))
        inputs = self._inputs(data)
        flags = [f"--{setting.name}={text}" for setting, value in given if value is not None for text in self._texts(setting, value)]
        return [*(["--variable=*"] if _takes_every_quantity(data, options) else []), *flags, "--", *inputs]

    def reword(self, message: str) -> str:
        """A message of the engine, as a user of Python should read it."""
        return in_python(self.relabel(message), self._command)

    def relabel(self, text: str) -> str:
        for path, label in self._labels.items():
            spellings = (re.escape(path), re.escape(path.replace("\\", "\\\\")), rf"(?<![\w/\\.-]){re.escape(os.path.basename(path))}")
            text = re.sub(rf"(?:{'|'.join(spellings)})(?:#[\w.+@-]*\w)?", label, text)
        return text

    def shorten(self, page: str) -> str:
        """A report with the names of the temporary files cut down to their keywords."""
        for path in self._labels:
            name = os.path.basename(path)
            page = page.replace(name, name.removeprefix("given-"))
        return page

    def _setting(self, keyword: str) -> Setting:
        known = settings(self._command)
        found = known.get(keyword) or known.get(f"{keyword}_")
        if found is None:
            nearest = difflib.get_close_matches(keyword, known, n=1, cutoff=0)[0]
            raise InputError(f"{keyword} is not an option of dineof.{self._command}. Did you mean {nearest}?")
        return found

    def _inputs(self, data: Any) -> list[str]:
        if isinstance(data, _ARRAYS):
            self.main = hand_over(data, self._new_file("data", ".nc"), "data", "value", self.doubts)
            return [self.main.argument]
        if self.frame is not None:
            return [self._table(self.frame, "data")]
        parts = list(data) if _is_sequence(data) and not isinstance(data, np.ndarray) else [data]
        if not parts or not all(isinstance(part, (str, os.PathLike, *_ARRAYS)) for part in parts):
            raise InputError("data must be a DataFrame, a DataArray, a Dataset, a path or a list of arrays and paths, "
                             f"not this {type(data).__name__}.")
        return [self._part(part) for part in parts]

    def _part(self, part: Any) -> str:
        """One of several inputs, such as a swath. No one of them can give the result its coordinates."""
        if isinstance(part, _ARRAYS):
            return hand_over(part, self._new_file("data", ".nc"), "data", "value", self.doubts).argument
        return str(os.path.expanduser(part))

    def _table(self, frame: Frame, keyword: str) -> str:
        path = self._new_file(keyword, ".csv")
        frame.write(path)
        return str(path)

    def _texts(self, setting: Setting, value: Any) -> list[str]:
        """One for each time that the option is given."""
        if setting.value.startswith("NAME=") and isinstance(value, tuple) and len(value) == 2 and "=" not in str(value[0]):
            return [f"{value[0]}={self._text(setting, value[1])}"]
        if setting.is_list and (isinstance(value, Mapping) and not isinstance(value, xr.Dataset)):
            return [text for pair in value.items() for text in self._texts(setting, pair)]
        if setting.is_list and _is_sequence(value):
            return [text for item in value for text in self._texts(setting, item)]
        return [self._text(setting, value)]

    def _text(self, setting: Setting, value: Any) -> str:
        if isinstance(value, _ARRAYS) and setting.takes_arrays:
            path = self._new_file(setting.keyword, ".nc")
            doubts = self.doubts if setting.value.endswith("INPUT") else None
            return hand_over(self._in_main_order(value), path, setting.keyword, path.stem.removeprefix("given-"), doubts).argument
        if isinstance(value, pd.DataFrame) and setting.takes_arrays:
            return self._table(Frame(value, setting.keyword, self._station_column, variable=None), setting.keyword)
        if isinstance(value, pd.DataFrame) and setting.value == "CSV":
            path = self._new_file(setting.keyword, ".csv")
            value.to_csv(path, index=any(value.index.names))
            return str(path)
        if isinstance(value, (xr.DataArray, np.ndarray)) and value.ndim == 0:
            return self._text(setting, np.asarray(value)[()])
        if _is_sequence(value) and not isinstance(value, Mapping) and not setting.takes_arrays:
            return ",".join(self._text(setting, item) for item in value)
        if isinstance(value, os.PathLike) or (isinstance(value, str) and value.startswith("~/")):
            return str(os.path.expanduser(value))
        if isinstance(value, np.datetime64):
            return str(value if np.datetime_data(value.dtype)[0] == "D" else value.astype("M8[us]"))
        if isinstance(value, datetime.date) or hasattr(value, "calendar"):
            return str(value.isoformat())
        if isinstance(value, (str, int, float, np.number, np.bool_)):
            return str(value)
        if value is None and "none" in setting.choices:
            return "none"
        expected = "a DataArray or a path" if setting.takes_arrays else setting.value or "True or False"
        raise InputError(f"{setting.keyword} takes {expected}, not this {type(value).__name__}.")

    def _in_main_order(self, array: xr.DataArray | xr.Dataset) -> xr.DataArray | xr.Dataset:
        """Dimensions whose names say nothing are taken by their order, which must then be the same in all arrays."""
        main = [] if self.main is None else max((each.dims for each in self.main.data.data_vars.values()), key=len, default=())
        shared = iter([name for name in main if name in array.dims])
        return array.transpose(*(next(shared) if name in main else name for name in array.dims))

    def _new_file(self, keyword: str, suffix: str) -> Path:
        count = list(self._labels.values()).count(keyword)
        path = self._folder / f"given-{keyword.rstrip('_')}{count + 1 if count else ''}{suffix}"
        self._labels[str(path)] = keyword
        return path


def _takes_every_quantity(data: Any, options: Mapping[str, Any]) -> bool:
    """A Dataset's quantities are filled together. The engine tells them from their errors, flags and masks."""
    first = data[0] if isinstance(data, (list, tuple)) else data
    may_be_named = options.get("variable") is not None or options.get("config") is not None or "DINEOF_VARIABLE" in os.environ
    return isinstance(first, xr.Dataset) and sum(array.ndim > 1 for array in first.data_vars.values()) > 1 and not may_be_named


def _is_sequence(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, pd.DataFrame, *_ARRAYS))
