"""Opens the files that a run left as one Dataset, or for stations a DataFrame."""
import uuid
from collections.abc import Hashable
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr

from . import _stations
from ._extras import SUMMARY, attach
from ._handover import has_dask
from ._layout import Layout
from ._lazy import arranged
from ._run import Run

# A file with more than this stays on disk.
MOST_BYTES_LOADED = 1 << 29

_MAIN_FILES = ("filled", "eofs", "projection")

# The variables of these files join the main one's, with the file's name after their own.
_FURTHER_FILES = ("members", "reconstruction", "forecast")

# These would pass for something else: rioxarray takes "transform" for a map's placement.
_NOT_ATTRIBUTES = ("transform", "units", "version", "created")


def open_result(run: Run) -> xr.Dataset:
    summary = run.read_json(run.folder / "summary.json")
    files = {path.stem: path for path in run.files() if path.suffix in (".nc", ".zarr")}
    result = _open(run, next(files[name] for name in _MAIN_FILES if name in files), summary)
    for name in _FURTHER_FILES:
        if name in files:
            further = _open(run, files[name], summary)
            result = result.assign({f"{key}_{name}": array for key, array in further.data_vars.items()})
    result.attrs = {name: run.arguments.relabel(value) if isinstance(value, str) else value for name, value in result.attrs.items()}
    result = _stations.with_names(result)
    if run.arguments.frame is not None and "station" in result.indexes:
        result = run.arguments.frame.relabel(result)
    _describe(result, run, summary)
    return result


def open_stations(run: Run) -> pd.DataFrame:
    summary = run.read_json(run.folder / "summary.json")
    filled = _stations.read_filled(run.folder / "filled.csv", summary["stations"])
    frame = run.arguments.frame
    result = _stations.as_read(filled, run.folder / "filled-wide.csv" in run.files()) if frame is None else frame.restore(filled)
    _describe(result, run, summary)
    return result


def without_layers(data: Any) -> Any:
    """Of a fill's Dataset, only what was filled: its errors, analysis and members are no further quantities. Other data stays as it is."""
    if not isinstance(data, xr.Dataset):
        return data
    filled = [name for name in data.data_vars if {f"{name}_error", f"{name}_flags"} <= set(data.data_vars)]
    layers = [other for other in data.data_vars if other not in filled and any(str(other).startswith(f"{name}_") for name in filled)]
    return data.drop_vars(layers) if SUMMARY in data.attrs or "dineof_version" in data.attrs else data


def _describe(result: xr.Dataset | pd.DataFrame, run: Run, summary: dict[str, Any]) -> None:
    result.attrs.update({name: value for name, value in summary.items() if _is_figure(value) and name not in _NOT_ATTRIBUTES})
    result.attrs.update({name: float("nan") for name in ("cv_rms", "gap_error") if name in summary and summary[name] is None})
    attach(result, run, summary)


def _is_figure(value: Any) -> bool:
    """Only what a NetCDF attribute can hold, so that the result can be saved."""
    is_row = isinstance(value, list) and bool(value) and all(type(item) in (int, float) for item in value)
    return is_row or type(value) in (int, float, str)


def _open(run: Run, path: Path, summary: dict[str, Any]) -> xr.Dataset:
    options: dict[str, Any] = {"engine": "zarr" if path.suffix == ".zarr" else "netcdf4", "cache": False, "decode_timedelta": False}
    layout = _layout(run, path, summary, options)

    # xarray opens a closed file again when a lazy array is read.
    with xr.open_dataset(path, decode_coords="all", **options) as stored:
        is_lazy = path.stem == "members" or stored.nbytes > MOST_BYTES_LOADED

        # The members are there a second time for CDO, with time first.
        arrays = {name: array for name, array in stored.data_vars.items() if array.dims[1:2] != ("realization",)}
        variables = {name: _variable(run, str(name), array.variable, layout, is_lazy) for name, array in arrays.items()}
        coordinates = stored.coords.to_dataset().isel(layout.picks if layout else {}, missing_dims="ignore").load()
        dims = {name for variable in variables.values() for name in variable.dims}
        coordinates = coordinates.drop_vars([name for name in coordinates.coords if name in dims and coordinates[name].ndim == 0])
        result = xr.Dataset(variables, coordinates.coords, stored.attrs)
        if is_lazy and run.is_temporary:
            run.keeps_scratch = True
            run.scratch.close_first(stored.close)
    if path.stem == "forecast":
        time = result["pc"].dims[0]
        result = result.rename({name: f"forecast_{name}" for name in result.coords if time in result[name].dims})
    return layout.restore(result) if layout else result


def _layout(run: Run, path: Path, summary: dict[str, Any], options: dict[str, Any]) -> Layout | None:
    handed = run.arguments.main
    if handed is None:
        return None
    with xr.open_dataset(path, decode_times=False, **options) as raw:
        return Layout(handed, [handed.variable] if handed.variable else [each["variable"] for each in summary["variables"]], raw)


def _variable(run: Run, name: str, stored: xr.Variable, layout: Layout | None, is_lazy: bool) -> xr.Variable:
    dims = layout.order(name, stored.dims) if layout else list(stored.dims)
    variable = arranged(stored, dims, layout.picks if layout else {}, run.scratch if is_lazy and run.is_temporary else None)
    variable.attrs = stored.attrs
    variable.encoding = {key: value for key, value in stored.encoding.items() if key in ("grid_mapping", "_FillValue")}
    if not is_lazy:
        variable.load()
        return variable

    # Whole maps, as the file has them.
    chunks: dict[Hashable, Any] = {dim: "auto" if dim in stored.dims[:-2] else -1 for dim in dims}
    return variable.chunk(chunks, name=f"dineof-{uuid.uuid4().hex}") if has_dask() else variable
