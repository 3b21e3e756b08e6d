"""Reads a variable of a result on demand, in the order of the user's data."""
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray
from xarray.backends import BackendArray
from xarray.core import indexing

from ._scratch import Scratch

Indices = NDArray[np.intp]


def arranged(stored: xr.Variable, dims: list[Hashable], picks: Mapping[Hashable, Indices], scratch: Scratch | None) -> xr.Variable:
    """The variable with those dimensions, of which any new one has length 1. ``picks`` gives the stored index of each place."""
    return xr.Variable(dims, indexing.LazilyIndexedArray(_Arranged(stored, dims, picks, scratch)))


class _Arranged(BackendArray):
    """xarray's own lazy transpose builds an index for every value, and its arrays could not keep the scratch folder alive."""

    def __init__(self, stored: xr.Variable, dims: list[Hashable], picks: Mapping[Hashable, Indices], scratch: Scratch | None) -> None:
        self._stored = stored
        self._dims = dims
        self._picks = picks
        self._scratch = scratch
        self.shape = tuple(stored.sizes.get(name, 1) for name in dims)
        self.dtype = stored.dtype.newbyteorder("=")

    def __getitem__(self, key: indexing.ExplicitIndexer) -> Any:
        return indexing.explicit_indexing_adapter(key, self.shape, indexing.IndexingSupport.OUTER, self._read)

    def _read(self, key: tuple[Any, ...]) -> NDArray[Any]:
        wanted = dict(zip(self._dims, key))
        places = {name: self._picks[name][part] if name in self._picks else part for name, part in wanted.items()}
        part = self._stored.isel({name: places[name] for name in self._stored.dims}).load()
        shapes = {name: np.empty(length, bool)[wanted[name]].shape for name, length in zip(self._dims, self.shape)}
        sizes = {name: shape[0] for name, shape in shapes.items() if shape}
        values = np.asarray(part.set_dims(sizes).values, self.dtype)
        return values if values.flags.writeable else values.copy()
