"""Says how an array's numbers are to be read, so that the engine finds what it would in the array's own file.

xarray unpacks values as it opens a file, and may or may not. Arithmetic then keeps the attributes, which no longer hold.
"""
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray

_RANGE = ("valid_min", "valid_max", "valid_range")
_SCALE = ("scale_factor", "add_offset")

# A test of the values looks at so many scenes, as a dask array may be too large to read twice.
_SCENES_TESTED = 8


def with_true_packing(variable: xr.Variable, encoding: dict[Any, Any]) -> xr.Variable:
    """The variable with packing attributes that are true of its values. ``encoding`` is xarray's record of how they were stored."""
    if variable.dtype.kind != "f":
        return variable
    if (restored := _as_stored(variable, encoding)) is not None:
        return restored
    described = variable.copy(deep=False)
    if any(key in variable.attrs for key in _SCALE):
        if not _is_still_packed(variable, encoding):
            described.attrs = {key: value for key, value in variable.attrs.items() if key not in (*_SCALE, *_RANGE)}
    else:
        described.attrs = _with_unpacked_range(variable.attrs, encoding)
    return described


def sample(variable: xr.Variable) -> NDArray[np.float64]:
    """The values at a few places along the first dimension, spread from end to end."""
    if variable.ndim > 0 and variable.shape[0] > _SCENES_TESTED:
        variable = variable[np.linspace(0, variable.shape[0] - 1, _SCENES_TESTED).astype(int)]
    return np.asarray(variable.values, np.float64)


def _is_still_packed(variable: xr.Variable, encoding: dict[Any, Any]) -> bool:
    """Packed values are whole numbers, unless their file holds floats. Arithmetic leaves no record of a file."""
    if any(key in encoding for key in _SCALE):
        return False
    if np.dtype(encoding.get("dtype", int)).kind == "f":
        return True
    values = sample(variable)
    values = values[np.isfinite(values)]
    return bool(np.all(values == np.round(values)))


def _as_stored(variable: xr.Variable, encoding: dict[Any, Any]) -> xr.Variable | None:
    """The integers of the file again, where xarray's reading of them may not be the engine's; None if there is no need, or no way.

    MODIS declares its best quality, 0, as a fill value, which xarray shows as NaN. And it gives 10000 for a scale of 0.0001.
    A scale below 1 is left unpacked, so that observations come back with the very digits that the user sees.
    """
    stored = np.dtype(encoding.get("dtype", float))
    fills = np.ravel(encoding.get("_FillValue", encoding.get("missing_value", [])))
    scale, offset = float(encoding.get("scale_factor", 1)), float(encoding.get("add_offset", 0))
    if stored.kind not in "iu" or stored.itemsize > 4 or len(fills) != 1 or fills.dtype.kind not in "iu" or scale < 1 or offset != 0:
        return None
    dtype = np.dtype(f"u{stored.itemsize}" if str(encoding.get("_Unsigned")).lower() == "true" else f"{stored.kind}{stored.itemsize}")
    fill = fills.astype(dtype)[0]
    numbers = sample(variable) / scale
    numbers = numbers[~np.isnan(numbers)]
    if np.any((abs(numbers - np.round(numbers)) > 0.01) | (numbers < np.iinfo(dtype).min) | (numbers > np.iinfo(dtype).max)):
        return None
    restored: xr.Variable = xr.apply_ufunc(
        lambda values: np.where(np.isnan(values), fill, np.round(values / scale)).astype(dtype),
        variable, dask="parallelized", output_dtypes=[dtype])
    restored.attrs = {**variable.attrs, **{key: encoding[key] for key in _SCALE if key in encoding}, "_FillValue": fill}
    restored.attrs.update({key: np.asarray(variable.attrs[key]).astype(dtype) for key in _packed_range(variable.attrs) if dtype != stored})
    return restored


def _packed_range(attributes: dict[Any, Any]) -> list[str]:
    return [key for key in _RANGE if isinstance(attributes.get(key), (np.integer, np.ndarray)) and attributes[key].dtype.kind in "iu"]


def _with_unpacked_range(attributes: dict[Any, Any], encoding: dict[Any, Any]) -> dict[Any, Any]:
    """xarray unpacks the values but not their valid range, which would then turn good values into gaps."""
    packed = _packed_range(attributes)
    kept = {key: value for key, value in attributes.items() if key not in packed}
    scale, offset = float(encoding.get("scale_factor", 1)), float(encoding.get("add_offset", 0))

    # Arithmetic loses the encoding, and the range then means nothing. Half a step to either side allows for rounding.
    if "dtype" in encoding and "_Unsigned" not in encoding and scale > 0:
        margins = {"valid_min": -0.5, "valid_max": 0.5, "valid_range": np.resize([-0.5, 0.5], np.size(attributes.get("valid_range", 0)))}
        kept.update({key: (attributes[key] + margins[key]) * scale + offset for key in packed})
        # The engine doubts a range that cuts through floats, but not one that a producer set on integers.
        if packed and np.dtype(encoding["dtype"]).kind in "iu":
            kept["_WasPacked"] = "true"
    return kept
