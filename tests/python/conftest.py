"""Tests of the Python package: the one installed, or else the source, with the engine that the variable DINEOF names."""
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import dineof


def make_sea(scenes=16, rows=18, columns=22):
    """Synthetic scenes: two waves and a little noise, under clouds, with land in a corner."""
    random = np.random.default_rng(1)
    time, y, x = np.meshgrid(np.arange(scenes), np.linspace(0, 1, rows), np.linspace(0, 1, columns), indexing="ij")
    values = 18 + 2 * np.sin(time / 3) * y + np.cos(time / 2) * np.sin(4 * x) + random.normal(0, 0.05, time.shape)
    centres = random.random((2, scenes, 1, 1))
    values[np.hypot(y - centres[0], x - centres[1]) < 0.3] = np.nan
    values[:, :3, :4] = np.nan
    coordinates = {
        "time": pd.date_range("2024-05-01 12:00", periods=scenes),
        "lat": ("lat", np.linspace(40, 36.6, rows, dtype="f4"), {"units": "degrees_north"}),
        "lon": ("lon", np.linspace(10, 14.2, columns), {"units": "degrees_east"}),
    }
    return xr.DataArray(values.astype("f4"), coordinates, ("time", "lat", "lon"), "sst", {"units": "degree_C"})


@pytest.fixture
def sst():
    return make_sea()


@pytest.fixture(scope="session")
def plain():
    """The fill of `sst` that others are compared with."""
    return dineof.fill(make_sea(), modes=2)


@pytest.fixture
def fill():
    return lambda data, **options: dineof.fill(data, modes=2, no_report=True, **options)


@pytest.fixture
def temporary(tmp_path, monkeypatch):
    """Lists what lies in the folder of temporary files, whose name has a space and an accent."""
    folder = tmp_path / "tést temp"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return lambda: [path.name for path in Path(folder).rglob("*") if path.is_file() or path.parent == folder]
