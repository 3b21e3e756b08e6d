"""Writes arrays into a NetCDF file for the engine. The user's own objects are never changed."""
import importlib.util
import re
import uuid
from collections.abc import Hashable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from . import _dates
from ._errors import InputError
from ._packing import with_true_packing
from ._source import with_its_layers

_TIMES = {"units": "seconds since 1970-01-01", "dtype": "float64"}
_DURATIONS = {"units": "seconds", "dtype": "float64"}

# CF has these as words with blanks between them, and Zarr stores often as lists.
_LISTS_OF_WORDS = ("flag_meanings", "ancillary_variables")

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


def hand_over(data: xr.DataArray | xr.Dataset, path: Path, label: str, unnamed: str, doubts: list[str] | None = None) -> Handed:
    """Writes the data. ``label`` is what messages call it, and ``unnamed`` the name of an array that has none.

    For observations, as opposed to a mask or the like, give ``doubts``: an array then takes its quality layers along, or says why not.
    """
    if isinstance(data, xr.Dataset):
        # NetCDF-4 loses the order of the variables, and the first is the main one.
        _write(data.assign_attrs(dineof_variable_order=" ".join(map(legal, data.data_vars))), path)
        return Handed(data, path, None)
    name = unnamed if data.name is None or data.name in data.coords else data.name
    if data.dtype.kind not in "biuf":
        raise InputError(f"{label}: it holds {data.dtype}, and not real numbers. Convert it with astype(float).")
    if data.size == 0:
        raise InputError(f"{label}: it is empty, with the sizes {dict(data.sizes)}. Check the order of the ends of any slice.")
    if doubts is None:
        _write(data.to_dataset(name=name), path)
    else:
        with with_its_layers(data, name, label, doubts) as whole:
            _write(whole, path)
    return Handed(data.to_dataset(name=name), path, legal(name))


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


def _write(data: xr.Dataset, path: Path) -> None:
    stored = {name: found for name in data.variables if (found := _storable(data, name)) is not None}
    coordinates = {legal(name): stored[name] for name in data.coords if name in stored}
    for name in data.dims:
        if (dates := _dates.spelt_out(data, name)) is not None:
            coordinates[legal(name)] = xr.Variable(legal(name), dates, encoding=dict(_TIMES))
    values = {legal(name): _as_scenes(stored[name], data) for name in data.data_vars if name in stored}
    whole = xr.Dataset(values, coordinates, storable_attributes(data.attrs))
    if _is_chunked(whole) and not _has_cluster():
        # Where one of dask's threads reads NetCDF while another writes it, xarray's locks can make them wait for each other for ever.
        whole.to_netcdf(path, engine="netcdf4", compute=False).compute(scheduler="synchronous")
    else:
        whole.to_netcdf(path, engine="netcdf4")


def _has_cluster() -> bool:
    """Whether a client of dask.distributed is at work. It may hold the pieces itself, so it must do the writing."""
    import dask
    return bool(dask.config.get("scheduler", None) == "dask.distributed")


def _is_chunked(data: xr.Dataset) -> bool:
    return any(variable.chunks is not None for variable in data.variables.values())


def _storable(data: xr.Dataset, name: Hashable) -> xr.Variable | None:
    """The values as the user sees them, with the attributes that are true of them. None where NetCDF has no such type."""
    given = data.variables[name]
    variable = given.to_base_variable()
    if name in data.coords and variable.ndim == 1 and (variable.dtype.kind in "OU" or not isinstance(variable.dtype, np.dtype)):
        variable = xr.Variable(variable.dims, _dates.plain(list(data.indexes[name] if name in data.dims else variable.values)))
    elif variable.dtype.kind == "b" or variable.dtype == np.float16:
        variable = variable.astype("i1" if variable.dtype.kind == "b" else "f4")
    is_time = _is_time(variable)
    if not is_time and variable.dtype.kind not in "iufmSU":
        return None

    links = {key: given.encoding[key] for key in ("bounds", "climatology") if key in given.encoding}
    words = {key: " ".join(map(str, given.attrs[key])) for key in _LISTS_OF_WORDS if isinstance(given.attrs.get(key), (list, tuple))}
    attributes = {**storable_attributes(given.attrs), **words, **links}
    for key in ("coordinates", "grid_mapping", *(["units", "calendar"] if variable.dtype.kind in "MmO" else [])):
        attributes.pop(key, None)
    stored = variable.copy(deep=False)
    stored.dims = tuple(legal(dimension) for dimension in variable.dims)
    stored.attrs = attributes
    stored.encoding = dict(_TIMES if is_time else _DURATIONS if variable.dtype.kind == "m" else {})
    return with_true_packing(stored, given.encoding)


def _is_time(variable: xr.Variable) -> bool:
    is_cftime = variable.dtype.kind == "O" and variable.size > 0 and hasattr(variable[(0,) * variable.ndim].values.item(), "calendar")
    return variable.dtype.kind == "M" or is_cftime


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
