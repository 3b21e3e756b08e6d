"""Gives a result the dimensions, coordinates and attributes of the data that it came from.

The engine writes (time, y, x) or (time, level, y, x), sorted by time. An axis that it made anew, for a regular step or another
grid, stays as it is.
"""
from collections.abc import Hashable
from typing import Any

import numpy as np
import xarray as xr

from ._handover import Handed, is_mapping, legal, storable_attributes
from ._lazy import Indices


class Layout:
    """How the dimensions of one file of a result, ``raw`` with its times not decoded, relate to those of the variables handed over."""

    def __init__(self, handed: Handed, variables: list[str], raw: xr.Dataset) -> None:
        self._data = handed.data
        given = {legal(name): array for name, array in handed.data.data_vars.items()}
        self._arrays = {name: given[name] for name in variables if name in given}
        self._used = handed.data[[array.name for array in self._arrays.values()]]
        self._dims = [legal(name) for name in self._used.dims]
        with xr.open_dataset(handed.path, engine="netcdf4", decode_times=False, decode_timedelta=False) as written:
            found = {name: _places(name, raw, written) for name in self._dims if name in raw.dims}
        self._places = {name: places for name, places in found.items() if places is not None}
        self._singles = [legal(name) for name, length in self._used.sizes.items() if length == 1 and legal(name) not in raw.dims]

        # A regular step renews one dimension. Another grid renews two, perhaps under other names.
        self._is_regridded = sum(name not in self._places and name not in self._singles for name in self._dims) > 1

        # Only where the engine's order is not the user's.
        self.picks: dict[Hashable, Indices] = {
            name: np.argsort(places) for name, places in self._places.items() if np.any(np.diff(places) < 0)
        }

    def order(self, variable: str, dims: tuple[Hashable, ...]) -> list[Hashable]:
        """The user's dimensions change places among themselves. A full cube also gets back those of length 1."""
        users = [legal(name) for name in self._arrays[self._owner(variable) or next(iter(self._arrays))].dims]
        is_cube = sum(name in users for name in dims) >= 3
        own: list[Hashable] = [name for name in users if name in dims or (is_cube and name in self._singles)]
        return [own.pop(0) if name in users else name for name in dims] + own

    def restore(self, result: xr.Dataset) -> xr.Dataset:
        """Puts the user's names, coordinates and attributes on a result whose values are in their order."""
        coordinates = self._coordinates(result)
        replaced = {legal(name) for name in coordinates.coords}
        result = result.drop_vars([name for name in result.coords if name in replaced or name in self._places])
        for name in self._used.coords:
            if self._used[name].ndim == 0 and result.sizes.get(legal(name)) == 1:
                result = result.squeeze(legal(name), drop=True)
        for variable, array in self._arrays.items():
            if variable in result:
                result[variable].attrs = _attributes(array.attrs, result[variable].attrs)
        result.attrs = _attributes(self._data.attrs, result.attrs)
        return result.rename(self._names(result)).merge(coordinates, compat="override", join="override", combine_attrs="override")

    def _coordinates(self, result: xr.Dataset) -> xr.Dataset:
        """The user's, with their indexes, as far as they still hold."""
        cuts: dict[Hashable, Any] = {}
        for name, length in self._used.sizes.items():
            if legal(name) in self._singles:
                cuts[name] = slice(None) if legal(name) in result.dims else 0
            elif (places := self._places.get(legal(name))) is not None:
                cuts[name] = slice(None) if len(places) == length else np.sort(places)
        mappings = {name: each for name, each in self._data.variables.items() if each.ndim == 0 and is_mapping(each)}
        own = self._used.coords.to_dataset().assign_coords(mappings)
        own = own.drop_dims([name for name in own.dims if name not in cuts]).drop_vars(list(mappings) if self._is_regridded else [])
        return own.isel(cuts, missing_dims="ignore").copy(deep=True)

    def _owner(self, name: str) -> str | None:
        """The variable of which one of the result's is a layer."""
        owners = [own for own in self._arrays if name == own or name.startswith(f"{own}_")]
        return max(owners, key=len) if owners else None

    def _names(self, result: xr.Dataset) -> dict[Hashable, Hashable]:
        """Those that NetCDF could not hold."""
        names: dict[Hashable, Hashable] = {legal(name): name for name in self._used.dims if legal(name) in result.dims}
        for name in map(str, result.data_vars):
            if (owner := self._owner(name)) is not None:
                names[name] = f"{self._arrays[owner].name}{name.removeprefix(owner)}"
        return {stored: own for stored, own in names.items() if stored != own}


def _places(dimension: str, raw: xr.Dataset, written: xr.Dataset) -> Indices | None:
    """Where each of the result's steps along a dimension lies in the data; None if the axis is a new one."""
    ours = {name: each for name, each in written.variables.items() if each.dims == (dimension,) and each.dtype.kind in "iuf"}
    theirs = {name: each for name, each in raw.coords.items() if each.dims == (dimension,)}
    for name, found in theirs.items():
        for own_name, own in ours.items():
            units = str(own.attrs.get("units"))
            if units == found.attrs.get("units") if " since " in units else name == own_name:
                places = _find(found.values, own.values)

                # Longitudes that jump, as at the date line, come back without the jump.
                if places is None and found.attrs.get("standard_name") == "longitude":
                    places = _find_longitudes(found.values, own.values)
                if places is not None:
                    return places

    # With no coordinate the engine writes none, or counts the scenes.
    count = np.arange(written.sizes[dimension])
    is_counted = all(np.array_equal(found.values, count) for found in theirs.values())
    return count if raw.sizes[dimension] == len(count) and is_counted else None


def _find(values: Any, among: Any) -> Indices | None:
    first = {float(value): place for place, value in reversed(list(enumerate(among)))}
    places = [first.get(float(value), -1) for value in values]
    return None if -1 in places or len(set(places)) < len(places) else np.array(places, np.intp)


def _find_longitudes(values: Any, among: Any) -> Indices | None:
    """As `_find`, but for whole turns, and the rounding that adding one costs in single precision."""
    among = np.asarray(among, float)
    places = np.array([np.argmin(abs((among - value + 180) % 360 - 180)) for value in values], np.intp)
    return places if np.allclose((among[places] - values + 180) % 360, 180, rtol=0, atol=5e-5) and len(set(places)) == len(places) else None


def _attributes(own: dict[Any, Any], found: dict[Any, Any]) -> dict[Any, Any]:
    """The engine drops and renews attributes. Those that it left alone, or never saw, are the user's own objects."""
    seen = storable_attributes(own)
    untouched = {name: value for name, value in own.items() if name not in seen or (name in found and _are_same(value, found[name]))}
    return {**found, **untouched}


def _are_same(one: Any, other: Any) -> bool:
    return bool(np.ravel(one).tolist() == np.ravel(other).tolist())
