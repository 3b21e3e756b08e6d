"""Arrays with a further axis, and Datasets of several quantities. The data is synthetic."""
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import dineof


@pytest.fixture
def cube() -> xr.DataArray:
    """Three depths, stored last and from the bottom up. The deepest lacks the first columns."""
    time, row, column, level = np.ogrid[:14, :10, :12, :3]
    values = (1 + level) * (np.sin(time / 2) * np.cos(column / 5) + np.sin(row / 4)) + 10
    values = np.where(((time + row // 3 + column // 4) % 4 == 0) | ((level == 0) & (column < 3)), np.nan, values)
    coordinates = {
        "time": np.datetime64("2024-04-01", "ns") + np.arange(14) * np.timedelta64(1, "D"),
        "lat": 40 + np.arange(10) / 10, "lon": 5 + np.arange(12) / 10, "depth": ("depth", [50, 20, 0], {"units": "m"})}
    return xr.DataArray(values.astype("f4"), coordinates, ("time", "lat", "lon", "depth"), name="t")


def test_a_fill_keeps_the_axis_where_it_was(cube: xr.DataArray) -> None:
    result = dineof.fill(cube, members=2, no_report=True)
    assert result.t.dims == result.t_error.dims == cube.dims and result.t_members.dims == ("realization", *cube.dims)
    xr.testing.assert_equal(result.t.where(cube.notnull()), cube)
    xr.testing.assert_equal(result.t.notnull().all("time"), cube.notnull().any("time"))
    assert [level["level"] for level in dineof.summary(result)["levels"]] == [50, 20, 0]


def test_a_saved_result_keeps_its_summary_and_goes_on_into_an_analysis(cube: xr.DataArray, tmp_path: Path) -> None:
    result = dineof.fill(xr.Dataset({"t": cube, "s": 35 - cube / 10}), no_report=True)
    result.to_netcdf(tmp_path / "saved.nc")
    with xr.open_dataset(tmp_path / "saved.nc") as saved:
        assert dineof.summary(saved) == dineof.summary(result)
        modes = dineof.eof(saved, modes=2, no_report=True)
    assert [each["variable"] for each in dineof.summary(modes)["variables"]] == ["t", "s"]
    assert modes.sizes["depth"] == 3


def test_the_first_quantity_of_a_dataset_is_the_main_one(cube: xr.DataArray) -> None:
    names = ["zos", "thetao", "so", "uo", "vo", "mld", "chl"]
    result = dineof.fill(xr.Dataset({name: cube.isel(depth=1) for name in names}), modes=2, no_report=True)
    assert [each["variable"] for each in dineof.summary(result)["variables"]] == names
    assert "dineof_variable_order" not in result.attrs


def test_bands_keep_their_names(cube: xr.DataArray) -> None:
    bands = cube.rename(depth="band").assign_coords(band=["red", "green", "blue"])
    xr.testing.assert_equal(dineof.fill(bands, no_report=True).t.where(bands.notnull()), bands)


def test_modes_span_the_levels_and_scores_part_them(cube: xr.DataArray) -> None:
    assert dineof.eof(cube, modes=2, no_report=True).eof.dims == ("mode", "lat", "lon", "depth")
    scores = dineof.validate(cube, methods=["multiscale"], repeats=1, no_report=True)
    assert [level["level"] for level in dineof.summary(scores)["methods"]["multiscale"]["by_level"]] == [50, 20, 0]


def test_the_quantities_of_a_dataset_are_filled_together(cube: xr.DataArray) -> None:
    height = cube.isel(depth=2, drop=True).transpose("lon", "time", "lat").assign_attrs(units="m")
    data = xr.Dataset({"t": cube, "sea level": height, "t_error": cube * 0 + 0.1})
    result = dineof.fill(data, no_report=True)
    assert [each["variable"] for each in dineof.summary(result)["variables"]] == ["t", "sea_level"]
    assert result["sea level_error"].dims == height.dims and result["sea level"].units == "m"
    xr.testing.assert_equal(result["sea level"].where(height.notnull()), data["sea level"])
    assert "t" not in dineof.fill(data, variable="sea_level", no_report=True)
