"""Options that make a new grid or time axis, or take further sources, on arrays."""
import numpy as np
import pandas as pd
import pytest
import rioxarray  # noqa: F401
import xarray as xr

import dineof

pytestmark = pytest.mark.filterwarnings("ignore::dineof.DineofWarning")

# Cells of 2 by 2 pixels of the synthetic sea.
GRID = (9.9, 36.5, 14.3, 40.1, 0.4)


def assert_cells_are_means(result, sst):
    expected = sst.sortby("lat").coarsen(lat=2, lon=2).mean().assign_coords(lat=result.lat, lon=result.lon)
    np.testing.assert_allclose(result.sst.transpose(*sst.dims).where(expected.notnull()), expected, rtol=1e-6)


def test_a_sensor_is_an_array_too(sst, plain, fill):
    other = (plain.sst + 0.5).rename("skin").transpose("lon", "time", "lat")

    result = fill(sst, sensor={"modis": other})

    [sensor] = dineof.summary(result)["sensors"]
    assert sensor["name"] == "modis" and sensor["offset"] == pytest.approx(0.5, abs=0.01)
    xr.testing.assert_equal(result.sst.where(sst.notnull()), sst)
    assert result.sst_source.dims == sst.dims and result.sst_source.dtype.kind in "iu"


def test_ice_is_an_array_too(sst, fill):
    ice = xr.where(sst.lon > 13.5, 1.0, 0.0).broadcast_like(sst).transpose("lat", "lon", "time")

    result = fill(sst.where(sst.time.dt.day % 2 * ice == 0), ice=ice)

    np.testing.assert_allclose(result.sst[::2, :, -1], -1.8, atol=1e-5)
    xr.testing.assert_equal(result.sst_ice_fraction[:, 3:], ice.transpose(*sst.dims)[:, 3:])


def test_a_step_makes_a_new_time_axis_and_keeps_the_rest(sst, fill, tmp_path):
    given = sst.assign_coords(orbit=("time", np.arange(16)), row=("lat", np.arange(18))).transpose("lat", "lon", "time")[..., ::-1]

    result = fill(given, step="2d")

    assert result.sst.dims == given.dims and "orbit" not in result.coords and result.row.identical(given.row)
    assert result.indexes["time"].equals(pd.date_range("2024-05-02", periods=8, freq="2D"))
    expected = sst.coarsen(time=2).mean()
    np.testing.assert_allclose(result.sst.transpose(*sst.dims).where(expected.notnull()), expected, rtol=1e-6)
    result.to_netcdf(tmp_path / "saved.nc")


def test_a_step_fills_the_days_that_are_missing(sst, fill):
    result = fill(sst.drop_isel(time=[4, 9]), step="1d")
    assert result.indexes["time"].equals(sst.indexes["time"])
    assert result.sst[4].count() == result.sst[3].count()


@pytest.mark.parametrize("names", [{}, {"lat": "y", "lon": "x"}])
def test_a_grid_replaces_the_coordinates_and_the_placement(sst, fill, names):
    result = fill(sst.rename(names).rio.set_spatial_dims(names.get("lon", "lon"), names.get("lat", "lat")).rio.write_crs(4326), grid=GRID)
    assert_cells_are_means(result, sst)
    assert "spatial_ref" not in result.coords


def test_swaths_come_as_a_list(sst, fill):
    lat, lon = (axis.variable for axis in xr.broadcast(sst.lat, sst.lon))
    where = {"lat": (("nj", "ni"), lat.values, lat.attrs), "lon": (("nj", "ni"), lon.values, lon.attrs)}
    swaths = [xr.DataArray(scene.values, {"time": scene.time, **where}, ("nj", "ni"), "sst", sst.attrs) for scene in sst]

    assert_cells_are_means(fill(swaths, grid=GRID, step="1d"), sst)
