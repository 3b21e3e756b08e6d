"""Writes arrays into a NetCDF file for the engine. The user's own objects are never changed."""
import contextlib
import datetime
import importlib.util
import re
import uuid
from collections.abc import Hashable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import NDArray

from ._errors import InputError

_TIMES = {"units": "seconds since 1970-01-01", "dtype": "float64"}
_RANGE = ("valid_min", "valid_max", "valid_range")

# Above this, an array that xarray reads lazily is passed on piece by piece, as dask's are.
_MOST_BYTES_AT_ONCE = 1 << 27


@dataclass(frozen=True)
class Handed:
    """The user's data, and the file that stands for it."""

    data: xr.Dataset
    path: Path
    variable: str | None

    @property
    def argument(self) -> str:
        return str(self.path) if self.variable is None else f"{self.path}#{self.variable}"


def hand_over(data: xr.DataArray | xr.Dataset, path: Path, label: str, unnamed: str) -> Handed:
    """Writes the data. ``label`` is what messages call it, and ``unnamed`` the name of an array that has none."""
    variable = None
    if isinstance(data, xr.DataArray):
        name = unnamed if data.name is None or data.name in data.coords else data.name
        if data.dtype.kind not in "biuf":
            raise InputError(f"{label}: it holds {data.dtype}, and not real numbers. Convert it with astype(float).")
        if data.size == 0:
            raise InputError(f"{label}: it is empty, with the sizes {dict(data.sizes)}. Check the order of the ends of any slice.")
        variable = legal(name)
        data = data.to_dataset(name=name)
    stored = {name: found for name in data.variables if (found := _storable(data, name)) is not None}
    coordinates = {legal(name): stored[name] for name in data.coords if name in stored}
    values = {legal(name): _as_scenes(stored[name], data) for name in data.data_vars if name in stored}
    xr.Dataset(values, coordinates, storable_attributes(data.attrs)).to_netcdf(path, engine="netcdf4")
    return Handed(data, path, variable)


def legal(name: Hashable) -> str:
    """A name that NetCDF and the command line leave as it is."""
    text = re.sub(r"[^\w.+@-]", "_", str(name))
    return text if text[:1].isalnum() else f"v{text}"


def has_dask() -> bool:
    return importlib.util.find_spec("dask") is not None


def storable_attributes(attributes: dict[Any, Any]) -> dict[str, Any]:
    """Those that NetCDF can hold: text, and numbers in a row. Names with an underscore are libnetcdf's, but for two."""
    def is_storable(value: Any) -> bool:
        items = list(value) if isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.ndim == 1) else [value]
        are_numbers = all(isinstance(item, (int, float, np.integer, np.floating)) for item in items)
        return isinstance(value, str) or (bool(items) and are_numbers and np.asarray(value).dtype.kind in "iuf")

    return {
        name: value for name, value in attributes.items()
        if (name == legal(name) or name in ("_FillValue", "_Unsigned")) and name not in ("CLASS", "NAME") and is_storable(value)
    }


def _storable(data: xr.Dataset, name: Hashable) -> xr.Variable | None:
    """The values as the user sees them, however their own file packed them. None where NetCDF has no such type."""
    given = data.variables[name]
    variable = given.to_base_variable()
    if name in data.coords and variable.ndim == 1 and (variable.dtype.kind in "OU" or not isinstance(variable.dtype, np.dtype)):
        variable = xr.Variable(variable.dims, _plain(list(data.indexes[name] if name in data.dims else variable.values)))
    elif variable.dtype.kind == "b" or variable.dtype == np.float16:
        variable = variable.astype("i1" if variable.dtype.kind == "b" else "f4")
    is_time = _is_time(variable)
    if not is_time and variable.dtype.kind not in "iufmSU":
        return None

    links = {key: given.encoding[key] for key in ("bounds", "climatology") if key in given.encoding}
    attributes = _with_unpacked_range({**storable_attributes(given.attrs), **links}, given)
    for key in ("coordinates", "grid_mapping", *(["units", "calendar"] if variable.dtype.kind in "MmO" else [])):
        attributes.pop(key, None)
    stored = variable.copy(deep=False)
    stored.dims = tuple(legal(dimension) for dimension in variable.dims)
    stored.attrs = attributes
    stored.encoding = dict(_TIMES) if is_time else {}
    return stored


def _is_time(variable: xr.Variable) -> bool:
    is_cftime = variable.dtype.kind == "O" and variable.size > 0 and hasattr(variable[(0,) * variable.ndim].values.item(), "calendar")
    return variable.dtype.kind == "M" or is_cftime


def _plain(labels: list[Any]) -> NDArray[Any]:
    """Python's dates, dates as text, pandas' periods and times with a zone become NumPy's times in UTC."""
    labels = [label.start_time if isinstance(label, pd.Period) else label for label in labels]
    if all(isinstance(label, datetime.date) or (isinstance(label, str) and re.match(r"\d{4}-\d\d-\d\d", label)) for label in labels):
        with contextlib.suppress(ValueError):
            return np.asarray(pd.to_datetime(labels, utc=True).tz_localize(None))
    return np.array(labels) if all(isinstance(label, str) for label in labels) else np.fromiter(labels, object, len(labels))


def _with_unpacked_range(attributes: dict[str, Any], given: xr.Variable) -> dict[str, Any]:
    """xarray unpacks the values but not their valid range, which would then turn good values into gaps."""
    packed = [key for key in _RANGE if isinstance(attributes.get(key), (np.integer, np.ndarray)) and attributes[key].dtype.kind in "iu"]
    if given.dtype.kind != "f":
        return attributes
    kept = {key: value for key, value in attributes.items() if key not in packed}
    scale, offset = float(given.encoding.get("scale_factor", 1)), float(given.encoding.get("add_offset", 0))

    # Arithmetic loses the encoding, and the range then means nothing. Half a step to either side allows for rounding.
    if "dtype" in given.encoding and "_Unsigned" not in given.encoding and scale > 0:
        margins = {"valid_min": -0.5, "valid_max": 0.5, "valid_range": np.resize([-0.5, 0.5], np.size(attributes.get("valid_range", 0)))}
        kept.update({key: (attributes[key] + margins[key]) * scale + offset for key in packed})
    return kept


def _as_scenes(variable: xr.Variable, data: xr.Dataset) -> xr.Variable:
    """Names the projection, and puts time first, as the engine reads a scene at a time."""
    mappings = [name for name, other in data.variables.items() if other.ndim == 0 and is_mapping(other)]
    if len(mappings) == 1 and variable.ndim > 1:
        variable.attrs["grid_mapping"] = legal(mappings[0])
    times = [legal(name) for name in data.dims if legal(name) in variable.dims and name in data.coords and _is_time(data.variables[name])]
    if variable.chunks is None and variable.nbytes > _MOST_BYTES_AT_ONCE and has_dask():
        along = (times or variable.dims)[0]
        chunks: dict[Hashable, Any] = {name: "auto" if name == along else -1 for name in variable.dims}
        variable = variable.chunk(chunks, name=uuid.uuid4().hex)
    return variable.transpose(times[0], ...) if times and variable.ndim > 2 and variable.chunks is not None else variable


def is_mapping(variable: xr.Variable) -> bool:
    """True for what describes a projection, such as rioxarray's ``spatial_ref``."""
    return "grid_mapping_name" in variable.attrs or "crs_wkt" in variable.attrs
