"""Finds the dates along a dimension, however they are labelled. The engine sorts by them, and they lead back to the user's order."""
import contextlib
import datetime
import re
from collections.abc import Hashable
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import NDArray


def plain(labels: list[Any]) -> NDArray[Any]:
    """Python's dates, dates as text, pandas' periods and times with a zone become NumPy's times in UTC."""
    labels = [label.start_time if isinstance(label, pd.Period) else label for label in labels]
    if all(isinstance(label, datetime.date) or (isinstance(label, str) and re.match(r"\d{4}-\d\d-\d\d", label)) for label in labels):
        with contextlib.suppress(ValueError):
            return np.asarray(pd.to_datetime(labels, utc=True).tz_localize(None))
    return np.array(labels) if all(isinstance(label, str) for label in labels) else np.fromiter(labels, object, len(labels))


def spelt_out(data: xr.Dataset, dimension: Hashable) -> NDArray[Any] | None:
    """The dates of a dimension that has them as numbers such as 20240501, or in parts, as after ``stack(time=("year", "month"))``."""
    along = {str(name).lower(): each for name, each in data.coords.items() if each.dims == (dimension,)}
    if any(each.dtype.kind == "M" or " since " in str(each.attrs.get("units")) for each in along.values()):
        return None
    parts = {name: each.values for name, each in along.items() if each.dtype.kind in "iu"}
    of_year = next((parts[name] for name in ("dayofyear", "day_of_year", "doy", "yday") if name in parts), None)
    own = along.get(str(dimension).lower())
    if "year" in parts and of_year is not None:
        digits, form = 1000 * parts["year"].astype(int) + of_year, "%Y%j"
    elif "year" in parts and "month" in parts:
        digits, form = 10000 * parts["year"].astype(int) + 100 * parts["month"].astype(int) + parts.get("day", 1), "%Y%m%d"
    elif own is not None and re.search("time|date", str(dimension).lower()) and all(re.fullmatch(r"\d{8}", str(n)) for n in own.values):
        digits, form = own.values, "%Y%m%d"
    else:
        return None
    dates = pd.to_datetime([str(number) for number in digits], format=form, errors="coerce")
    return np.asarray(dates) if dates.is_unique and not dates.hasnans else None
