"""Gives a DataArray what lies beside it in its file: quality levels, flags, ice, errors, a land mask and the global attributes.

Without them, ``open_dataset(path).sst`` would keep the clouds that the command takes out of the same file.
"""
import contextlib
import os
import re
from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np
import xarray as xr

from ._packing import sample

_QUALITY = re.compile(r"qual|flag|cloud|reliab|(?<![a-z])(qc|qa|dqf|scl|fmask)(?![a-z])", re.IGNORECASE)
_OTHER_LAYERS = re.compile(r"mask|land|ice|bias|dtime|sses|uncertainty|rmsd", re.IGNORECASE)


@contextlib.contextmanager
def with_its_layers(array: xr.DataArray, name: Hashable, label: str, doubts: list[str]) -> Iterator[xr.Dataset]:
    """The array under that name, with as much of its file as belongs to it. Layers that are out of reach are noted in ``doubts``."""
    alone = array.to_dataset(name=name)
    with _opened(array.encoding.get("source")) as file:
        matched = None if file is None or array.name not in file.data_vars else _matched(file, array)
        if matched is not None:
            layers = [other for other, layer in matched.data_vars.items() if _is_layer(layer, array) and other not in alone.variables]
            yield alone.assign({other: matched.variables[other] for other in layers}).assign_attrs(matched.attrs)
            return

        # An array that arithmetic has made has no encoding, and its maker has had the chance to screen it.
        names = [*_ancillary(array), *(() if file is None else file.data_vars)] if array.encoding else []

        # The flags of a fill say how its values were made, and screen none.
        own = [f"{str(array.name).removesuffix('_analysis')}_flags"] if f"{array.name}_error" in _ancillary(array) else []
        lost = sorted({str(other) for other in names if _QUALITY.search(str(other)) and other not in [*alone.variables, *own]})
        if lost:
            doubts.append(
                f"{label}: the array comes without its quality layers ({', '.join(lost)}), so all its values are taken as good. "
                "Unless you have screened it, pass its Dataset or its files.")
        yield alone


@contextlib.contextmanager
def _opened(source: Any) -> Iterator[xr.Dataset | None]:
    """None unless the source is a NetCDF file on this machine."""
    with contextlib.ExitStack() as stack:
        file = None
        if isinstance(source, str) and os.path.isfile(source):
            with contextlib.suppress(OSError, ValueError):
                file = stack.enter_context(xr.open_dataset(source, engine="netcdf4", decode_timedelta=False, cache=False))
        yield file


def _matched(file: xr.Dataset, array: xr.DataArray) -> xr.Dataset | None:
    """The part of the file that the array was cut from; None unless that has the array's values."""
    labels = {dim: array[dim].values for dim in file[array.name].dims if dim in file.indexes and dim in array.coords}
    cuts = {dim: values for dim, values in labels.items() if not np.array_equal(values, file[dim].values)}
    try:
        part = file.sel(cuts)
        own = part[array.name]
        if dict(own.sizes) != dict(array.sizes):
            return None
    except (KeyError, ValueError, TypeError):
        return None
    theirs, ours = sample(own.variable), sample(array.variable.transpose(*own.dims))
    return part if np.all((theirs == ours) | np.isnan(ours)) else None


def _ancillary(array: xr.DataArray) -> list[str]:
    return str(array.attrs.get("ancillary_variables", "")).split()


def _is_layer(other: xr.DataArray, array: xr.DataArray) -> bool:
    """Other quantities are left in the file, as copying them would only cost time."""
    name = str(other.name)
    is_named = _QUALITY.search(name) or _OTHER_LAYERS.search(name) or any(name in str(text) for text in array.attrs.values())
    tells = bool(is_named) or "flag_meanings" in other.attrs or other.ndim == 0
    return other.name != array.name and set(other.dims) <= set(array.dims) and tells
