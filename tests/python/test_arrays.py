"""Whatever the form of the data, the result has the same values, in that form."""
import subprocess
import threading

import cftime
import dask.array
import numpy as np
import pandas as pd
import pytest
import rioxarray  # noqa: F401
import xarray as xr

import dineof
import dineof_engine


def assert_same_coordinates(result, given):
    xr.testing.assert_identical(xr.Dataset(coords=result.coords), xr.Dataset(coords=given.coords))


def test_it_gives_what_the_command_gives_and_changes_nothing(sst, plain, tmp_path):
    sst.to_netcdf(tmp_path / "in.nc")
    subprocess.run([dineof_engine.path(), "fill", tmp_path / "in.nc", "--output", tmp_path / "out", "--modes", "2"], check=True)
    with xr.open_dataset(tmp_path / "out" / "filled.nc") as expected:
        xr.testing.assert_equal(plain, expected)
    assert_same_coordinates(plain, sst)
    assert plain.attrs["modes"] == 2 and 0 < plain.attrs["cv_rms"] < 1
    plain.to_netcdf(tmp_path / "saved.nc")
    plain.to_zarr(tmp_path / "saved.zarr")


def test_any_order_of_dimensions_and_times_comes_back(sst, plain, fill):
    shuffled = np.random.default_rng(2).permutation(16)
    given = sst.isel(time=shuffled).expand_dims(depth=[0.5]).transpose("lon", "depth", "time", "lat").astype(">f8")
    before = given.copy(deep=True)

    result = fill(given)

    xr.testing.assert_identical(given, before)
    assert result.sst.dims == result.sst_flags.dims == given.dims
    assert_same_coordinates(result, given)
    xr.testing.assert_equal(result.squeeze(drop=True).transpose(*sst.dims), plain.isel(time=shuffled))


def test_integers_are_unpacked_by_their_attributes(sst, fill):
    packed = (100 * sst).round().fillna(-1).astype("i2").assign_attrs(scale_factor=0.01, _FillValue=-1, units="degree_C")
    result = fill(packed).sst
    np.testing.assert_allclose(result.where(sst.notnull()), sst, atol=0.0051)
    assert set(result.attrs) == {"units", "long_name", "ancillary_variables"}


def test_a_valid_range_in_packed_units_is_applied_as_its_file_meant(sst, tmp_path):
    sst.attrs.update(valid_min=np.int16(-100), valid_max=np.int16(10))
    sst.to_netcdf(tmp_path / "in.nc", encoding={"sst": {"dtype": "i2", "scale_factor": 0.01, "add_offset": 18, "_FillValue": -32768}})
    with xr.open_dataarray(tmp_path / "in.nc") as unpacked:
        assert dineof.inspect(unpacked)["cloud_cover"] == dineof.inspect(tmp_path / "in.nc")["cloud_cover"] > 0.5
    assert dineof.inspect(sst)["cloud_cover"] < 0.3


def test_dask_arrays_are_computed_in_pieces(sst, plain, fill):
    sizes = []

    def watch(block):
        sizes.append(block.size)
        return block

    lazy = sst.copy(data=dask.array.from_array(sst.values, chunks=(4, 9, 22)).map_blocks(watch, meta=np.empty((0, 0, 0), "f4")))
    with dask.callbacks.Callback(posttask=lambda key, value, *_: sizes.append(np.size(value))):
        result = fill(lazy.transpose("lat", "lon", "time"))

    xr.testing.assert_equal(result.transpose(*sst.dims), plain)
    assert max(sizes) == 4 * 9 * 22 and lazy.chunks


def test_dask_arrays_are_read_by_the_thread_that_writes_them(sst, fill):
    """Two threads could wait for each other's locks for ever."""
    threads = set()

    def watch(block):
        threads.add(threading.get_ident())
        return block

    fill(sst.copy(data=dask.array.from_array(sst.values, chunks=(4, 9, 22)).map_blocks(watch, meta=np.empty((0, 0, 0), "f4"))))
    assert threads == {threading.get_ident()}


@pytest.mark.filterwarnings("ignore:The calendar has days")
@pytest.mark.parametrize("times", [
    [cftime.Datetime360Day(2001, 2, day, 12) for day in range(15, 31)],
    [cftime.DatetimeNoLeap(1, 1, day) for day in range(1, 17)],
    pd.date_range("2024-05-01 12:00:00.123456789", periods=16),
    pd.date_range("2024-05-01", periods=16, tz="Asia/Tokyo"),
    pd.period_range("2024-05-01", periods=16),
    [f"2024-05-{day:02}" for day in range(1, 17)],
], ids=["360_day", "noleap", "nanoseconds", "zone", "periods", "text"])
def test_any_calendar_is_kept(sst, plain, fill, times):
    given = sst.assign_coords(time=times)[::-1]
    result = fill(given)
    assert result.indexes["time"].equals(given.indexes["time"])
    np.testing.assert_allclose(result.sst[::-1], plain.sst, atol=1e-4)


def test_an_array_needs_no_name_and_no_coordinates(sst, plain, fill):
    with pytest.warns(dineof.DineofWarning, match="no dates"):
        result = fill(xr.DataArray(sst.values))
    assert result.value.dims == ("dim_0", "dim_1", "dim_2") and not result.coords
    assert result.value.count() == plain.sst.count()


def test_names_and_attributes_that_netcdf_cannot_hold_are_kept(sst, fill):
    attributes = {"units": "°C", "checked": True, "none": None, "nested": {"a": 1}, "words": ["a", "b"], "a/b": 1, "count": 2**40}
    given = sst.rename("sea #1 / skin").rename(lat="north south").assign_attrs(attributes)
    given = given.assign_coords(sensor=("time", list("ab" * 8)), things=("lon", [{}] * 22), area=given[0].variable.fillna(0), run=3)

    result = fill(given)

    assert result[f"{given.name}_error"].dims == given.dims
    assert result[given.name].attrs.items() >= attributes.items()
    assert_same_coordinates(result, given)


def test_longitudes_across_the_date_line_are_kept(sst, fill):
    given = sst.assign_coords(lon=sst.lon.copy(data=(np.arange(22.0) + 350) % 360 - 180))
    assert fill(given).lon.identical(given.lon)


def test_a_subset_keeps_its_part_of_the_coordinates(sst, fill):
    given = sst.assign_coords(orbit=("time", np.arange(16) + 100))
    result = fill(given, from_=np.datetime64("2024-05-03"), to=sst.time[13], bbox=(10.9, 37.1, 13.5, 39.5))
    expected = given.sel(time=slice("2024-05-03", "2024-05-14"), lon=slice(10.9, 13.5), lat=slice(39.5, 37.1))
    assert_same_coordinates(result, expected)
    xr.testing.assert_equal(result.sst.where(expected.notnull()), expected)


def test_rioxarray_finds_its_projection_and_placement(sst, fill, tmp_path):
    given = sst.rename(lat="y", lon="x").assign_coords(y=4e6 - 500.0 * np.arange(18), x=5e5 + 500.0 * np.arange(22))
    given = given.rio.write_crs(32633).rio.write_transform().rio.write_nodata(np.nan)

    result = fill(given)

    for array in result.data_vars.values():
        assert (array.rio.crs, array.rio.transform()) == (given.rio.crs, given.rio.transform())
    assert result.spatial_ref.identical(given.spatial_ref) and np.isnan(result.sst.rio.nodata)
    result.sst[0].rio.to_raster(tmp_path / "scene.tif")
    result.to_netcdf(tmp_path / "saved.nc")


def test_a_mask_and_further_variables_are_arrays_too(sst, fill):
    sea = (sst.notnull().any("time") & (sst.lon < 13)).transpose("lon", "lat")
    chlorophyll = (10 ** (sst / 10 - 2)).rename("chl")[:, ::2, ::2]

    result = fill(sst, mask=sea, with_=[chlorophyll, (sst + 1).rename(None)], with_transform=["log", "none"])

    xr.testing.assert_equal(result.sst.notnull().all("time").rename(None), sea.T.rename(None))
    assert result.chl.shape == chlorophyll.shape and result.chl_error.attrs["transform"] == "log10"
    assert result.with2.dims == sst.dims


def test_a_background_is_an_array_too(sst, plain, fill):
    result = fill(sst, background=plain.sst.mean("time").fillna(18))
    assert dineof.summary(result)["settings"]["background"] == "background"
    assert not result.sst.equals(plain.sst)


def test_a_dataset_brings_its_quality_levels(sst, fill):
    quality = xr.where(sst.time == sst.time[3], 2, 5).broadcast_like(sst).astype("i1")
    result = fill(xr.Dataset({"sea_surface_temperature": sst, "quality_level": quality}, attrs={"institution": "Ours"}))
    is_filled_or_land = result.sea_surface_temperature_flags & 9
    assert is_filled_or_land[3].all() and not is_filled_or_land[4].all()
    assert result.attrs["source_institution"] == "Ours"


def test_paths_are_read_as_the_command_reads_them(sst, plain, fill, tmp_path):
    sst[:9].to_netcdf(tmp_path / "-early.nc")
    sst[9:].to_dataset().to_zarr(tmp_path / "late.zarr")
    xr.testing.assert_equal(fill([tmp_path / "-early.nc", f"{tmp_path}/late.zarr#sst"]), plain)


@pytest.mark.filterwarnings("ignore:Filled values draw on later")
def test_eofs_come_with_their_reconstruction_and_forecast(sst):
    given = sst.transpose("lon", "lat", "time")[..., ::-1]

    found = given.dineof.eof(modes=2, reconstruct="all", forecast=2, weights=np.cos(np.deg2rad(sst.lat)) * xr.ones_like(sst.lon))

    assert (found.eof.dims, found.pc.dims) == (("mode", "lon", "lat"), ("time", "mode"))
    assert found.time.identical(given.time)
    assert float(abs(found.sst_reconstruction - given).mean()) < 0.1
    assert list(found.forecast_time.dt.day) == [17, 18] and found.sst_forecast.sizes["forecast_time"] == 2
