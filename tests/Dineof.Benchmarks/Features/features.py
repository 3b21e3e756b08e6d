"""Prints the processor time of one call and its engine, for the benchmark 'features'. Usage: features.py FUNCTION INPUT [KEY=VALUE...]"""
import os
import sys
import warnings
from typing import Any

import pandas
import xarray

import dineof


def in_memory(argument: str) -> Any:
    """What a user would hold: a DataFrame, a DataArray, or else the path."""
    path, _, variable = argument.partition("#")
    if path.endswith(".csv"):
        return pandas.read_csv(path, index_col=0, parse_dates=True)
    return xarray.load_dataset(path)[variable] if path.endswith(".nc") else argument


def main(function: str, argument: str, *settings: str) -> None:
    warnings.simplefilter("ignore", dineof.DineofWarning)
    options: dict[str, Any] = {}
    for key, value in (setting.split("=", 1) for setting in settings):
        name, is_named, source = value.partition("=")
        keyword = key.replace("-", "_")
        options[keyword] = {**options.get(keyword, {}), name: in_memory(source)} if is_named else value or True
    data = in_memory(argument)
    started = sum(os.times()[:4])
    getattr(dineof, function)(data, progress=False, **options)
    print(sum(os.times()[:4]) - started)


if __name__ == "__main__":
    main(*sys.argv[1:])
