"""``data.dineof.fill()`` and its like, on every DataArray, Dataset and DataFrame once the package is imported."""
from typing import Any

import pandas as pd
import xarray as xr

from . import _functions


class Accessor:
    """Dineof's functions, with this object as their data."""

    def __init__(self, data: xr.DataArray | xr.Dataset | pd.DataFrame) -> None:
        self._data = data

    def fill(self, **options: Any) -> xr.Dataset | pd.DataFrame:
        """Fills the gaps, as in ``sst.dineof.fill(max_modes=10)``. See `dineof.fill`."""
        return _functions.fill(self._data, **options)

    def eof(self, **options: Any) -> xr.Dataset:
        """Finds the modes of variability, as in ``sst.dineof.eof(modes=3)``. See `dineof.eof`."""
        return _functions.eof(self._data, **options)

    def validate(self, **options: Any) -> pd.DataFrame:
        """Measures the error under virtual clouds, as in ``sst.dineof.validate(repeats=1)``. See `dineof.validate`."""
        return _functions.validate(self._data, **options)

    def inspect(self, **options: Any) -> dict[str, Any]:
        """Says how the data is read, as in ``sst.dineof.inspect()["cloud_cover"]``. See `dineof.inspect`."""
        return _functions.inspect(self._data, **options)


xr.register_dataarray_accessor("dineof")(Accessor)
xr.register_dataset_accessor("dineof")(Accessor)
pd.api.extensions.register_dataframe_accessor("dineof")(Accessor)
