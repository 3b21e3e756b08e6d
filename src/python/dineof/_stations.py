"""Writes a DataFrame of stations as a table for the engine, and gives results the frame's own shape and labels.

A wide frame has a column for each station. A long one has a row for each time and station, and the engine finds its columns.
"""
import contextlib
import datetime
import os
import re
from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from ._errors import InputError

_EXTENSIONS = (".csv", ".tsv", ".tab", ".txt")

# Only a date that starts with its year cannot be misread.
_DATE = re.compile(r"\d{4}[-/]\d\d?(?:[-/]\d\d?|$)")


def are_stations(data: Any) -> bool:
    """True for a DataFrame, and for the paths of tables: files, patterns, or folders that hold nothing else."""
    if isinstance(data, (list, tuple)):
        return bool(data) and all(map(are_stations, data))
    if not isinstance(data, (str, os.PathLike)):
        return isinstance(data, pd.DataFrame)
    path = Path(os.fspath(data).split("#")[0]).expanduser()
    names = [each.name for each in path.iterdir() if not each.name.startswith(".")] if path.is_dir() else [path.name]
    return bool(names) and all(name.lower().endswith(_EXTENSIONS) for name in names)


def plain_name(label: Hashable) -> str:
    """A station's name as the engine spells it."""
    return " ".join(str(label).replace("\u200b", "").split())


class Frame:
    """The user's frame, which is never changed. ``label`` is what messages call it."""

    def __init__(self, given: pd.DataFrame, label: str, station_column: str | None, variable: str | None) -> None:
        if given.empty or not given.columns.is_unique:
            raise InputError(f"{label}: the DataFrame {'is empty' if given.empty else 'has two columns of one name'}.")
        self._given = given
        self._label = label
        self._station_column = station_column

        # The levels of the index are columns too, unless they only count the rows.
        index = given.index
        is_count = index.names == [None] and index.dtype.kind in "iu"
        self._levels = [] if is_count else [_free(name or ("time" if place == 0 else "station"), given.columns)
                                            for place, name in enumerate(index.names)]
        self._columns = {name: pd.Series(index.get_level_values(place)) for place, name in enumerate(self._levels)}
        self._columns |= {name: column.reset_index(drop=True) for name, column in given.items()}
        self._time, self._times = self._find_times()

        others = {name: column for name, column in self._columns.items() if name != self._time}
        self._numbers = {name: found for name, column in others.items() if (found := _numbers(column)) is not None}
        names_one_station = any(column.nunique(dropna=False) == 1 for name, column in others.items() if name not in self._numbers)
        is_chosen = variable is not None or station_column in others or (len(self._levels) > 1 and others.keys() & self._levels)
        self._is_wide = not (is_chosen or names_one_station or self._times.nunique() <= 0.75 * len(given))
        self._names = [plain_name(name) for name in self._numbers]

    def write(self, path: Path) -> None:
        """A wide frame is written long too, so that no station's name can pass for another kind of heading."""
        times = np.where(self._times.isna(), "", np.datetime_as_string(self._times.to_numpy(), unit="ms"))
        if not self._is_wide:
            others = {name: self._numbers.get(name, column) if column.dtype.kind == "f" else column
                      for name, column in self._columns.items() if name != self._time}
            table = pd.DataFrame({_free("time", list(others)): times, **others})
        elif not self._names or "" in self._names or len(set(self._names)) < len(self._names):
            raise InputError(f"{self._label}: the DataFrame needs a column of numbers for each station, each with a name of its own.")
        else:
            table = pd.DataFrame({
                "time": np.tile(times, len(self._names)),
                self._station_column or "station": np.repeat(self._names, len(times)),
                "value": pd.concat(self._numbers.values(), ignore_index=True),
            })
        table.to_csv(path, index=False)

    def restore(self, filled: pd.DataFrame) -> pd.DataFrame:
        """The engine's ``filled`` table, with the frame's labels and further columns. The rows keep their order unless some are new."""
        station = None if self._is_wide else self._find_stations(filled["station"].unique())
        if self._is_wide:
            result = self._wide(filled)
        elif station is not None:
            result = self._long(filled, station)
        else:
            return as_read(filled, is_wide=filled["station"].nunique() > 1)
        if self._levels:
            result = result.set_index(self._levels).rename_axis(self._given.index.names)
        return result.set_axis(self._given.columns, axis=1) if self._is_wide else result

    def relabel(self, modes: xr.Dataset) -> xr.Dataset:
        """Gives the stations of an analysis the frame's own labels, in its order."""
        names = modes.indexes["station"]
        column = None if self._is_wide else self._find_stations(names)
        labels = self._numbers if column is None else self._columns[column].dropna().unique()
        own = {plain_name(label): label for label in labels if plain_name(label) in names}
        if len(own) < len(names):
            return modes
        return modes.sel(station=list(own)).assign_coords(station=pd.Index(list(own.values()), tupleize_cols=False).to_numpy())

    def _find_times(self) -> tuple[Hashable, pd.DatetimeIndex]:
        for name, column in self._columns.items():
            if (times := _as_times(column)) is not None:
                return name, times
        raise InputError(f"{self._label}: the DataFrame has no times, in its index or a column. Convert them with pandas.to_datetime.")

    def _find_stations(self, names: Sequence[str]) -> Hashable | None:
        """The column in which the engine found these names."""
        columns = sorted(self._columns, key=lambda name: name != self._station_column)
        return next((name for name in columns if set(names) <= set(map(plain_name, self._columns[name].unique()))), None)

    def _wide(self, filled: pd.DataFrame) -> pd.DataFrame:
        values = as_read(filled, is_wide=True)
        rows, places = self._rows(self._times, values.index)
        for (label, numbers), name in zip(self._numbers.items(), self._names):
            if name in values:
                rows[label] = values[name].to_numpy(numbers.dtype)[places]
        return rows

    def _long(self, filled: pd.DataFrame, station: Hashable) -> pd.DataFrame:
        labels = self._columns[station]
        names = labels.map({label: plain_name(label) for label in labels.unique()}).astype(object)
        rows, places = self._rows(pd.MultiIndex.from_arrays([self._times, names]), pd.MultiIndex.from_frame(filled[["time", "station"]]))
        filled = filled.iloc[places].set_axis(rows.index)
        heading = filled.columns[2]
        variable = next(name for name in self._numbers if str(name).replace(" ", "") == heading.replace(" ", "").removeprefix("'"))

        # What is fixed at each station, such as its position, holds in new rows too.
        for name, column in self._columns.items():
            if name not in (self._time, variable) and (column.groupby(names).nunique(dropna=False) == 1).all():
                rows[name] = column[~names.duplicated()].set_axis(names.unique()).loc[filled["station"]].set_axis(rows.index)
        rows[variable] = filled[heading].astype(self._numbers[variable].dtype)

        # As in filled.csv, the layers follow the values. Those of an earlier fill give way, and the user's own columns do not.
        layers = filled.columns[3:]
        rows = rows.drop(columns=layers) if set(layers) <= set(rows) else rows
        for name in reversed(layers):
            rows.insert(list(rows).index(variable) + 1, _free(name, rows), filled[name])
        return rows

    def _rows(self, own: pd.Index, found: pd.Index) -> tuple[pd.DataFrame, Any]:
        """The frame's rows for the engine's, and the place of each among those. ``own`` and ``found`` are their keys."""
        rows = pd.DataFrame({place: column for place, column in enumerate(self._columns.values())})
        rows.columns = pd.Index(list(self._columns), tupleize_cols=False)
        if not self._levels:
            rows.index = self._given.index
        places = found.get_indexer(own)
        if len(np.unique(places[places >= 0])) == len(found):
            return rows[places >= 0].copy(), places[places >= 0]
        rows = rows.set_axis(own)[~own.duplicated()].reindex(found).reset_index(drop=True)
        rows[self._time] = _like(self._columns[self._time], found.get_level_values(0))
        return rows, np.arange(len(found))


def read_filled(path: Path, stations: Sequence[str]) -> pd.DataFrame:
    """``filled.csv``, in which each time has a row for each station, in order. Names come from the summary, where they are plain text."""
    table = pd.read_csv(path, dtype={"station": str}, float_precision="round_trip")
    table["time"] = np.repeat(np.asarray(_as_times(table["time"][::len(stations)])), len(stations))
    table["station"] = np.tile(np.array(stations, object), len(table) // len(stations))
    return table.astype({table.columns[2]: float, "filled": bool, "outlier": bool, "unconstrained": bool})


def as_read(filled: pd.DataFrame, is_wide: bool) -> pd.DataFrame:
    return filled.pivot(index="time", columns="station", values=filled.columns[2]) if is_wide else filled


def with_names(modes: xr.Dataset) -> xr.Dataset:
    """``eofs.nc`` numbers its stations, and holds days as floats, which miss an hour by some nanoseconds."""
    names = {name: each.attrs["station_names"].split("\n") for name, each in modes.coords.items() if "station_names" in each.attrs}
    return modes.assign_coords({**names, "time": modes["time"].dt.round("ms")}) if names else modes


def _free(name: Hashable, taken: Any) -> Hashable:
    return _free(f"{name}_", taken) if name in list(taken) else name


def _numbers(column: pd.Series) -> pd.Series | None:
    """Floats with NaN in the gaps; None for a column of something else."""
    if column.dtype.kind in "iuf" or column.dtype == object:
        with contextlib.suppress(ValueError, TypeError):
            numbers = pd.to_numeric(column).to_numpy("f4" if column.dtype == np.float32 else "f8", na_value=np.nan)
            return pd.Series(np.where(np.isfinite(numbers), numbers, np.nan))
    return None


def _as_times(column: pd.Series) -> pd.DatetimeIndex | None:
    """In UTC, with no zone; None for a column of something else."""
    first = next(iter(column.dropna()), None)
    if isinstance(first, pd.Period):
        column = pd.Series(pd.PeriodIndex(column).start_time)
    elif isinstance(first, str) and _DATE.match(first):
        column = column.astype(object).map({text: _parsed(text) for text in column.unique()})
    elif not isinstance(first, datetime.date):
        return None
    return pd.DatetimeIndex(pd.to_datetime(column, utc=True)).tz_localize(None).round("ms").astype("M8[ns]")


def _parsed(text: Any) -> Any:
    """One by one, as pandas would hold all to the form of the first."""
    try:
        time = pd.Timestamp(text)
    except ValueError:
        return pd.NaT
    return time if time.tz is None else time.tz_convert(None)


def _like(column: pd.Series, times: pd.DatetimeIndex) -> pd.Index:
    """Times of the column's kind: periods, or in its zone."""
    if isinstance(column.dtype, pd.PeriodDtype):
        return times.to_period(column.dt.freq)
    return times.tz_localize("UTC").tz_convert(column.dt.tz) if isinstance(column.dtype, pd.DatetimeTZDtype) else times
