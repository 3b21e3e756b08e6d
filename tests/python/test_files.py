"""An array or a Dataset is read as the command reads the file that it came from."""
import numpy as np
import pytest
import xarray as xr

import dineof


def kept(found):
    return round((1 - found["cloud_cover"]) * found["sea_pixels"] * found["scenes"])


def saved(data, path, **options):
    data.to_netcdf(path, **options)
    return xr.open_dataset(path)


@pytest.fixture
def l3(sst):
    """As GHRSST has it: cloud has values, and only its quality level tells."""
    levels = xr.where(sst.isnull(), 1, 5).astype("i1")
    values = sst.fillna(np.random.default_rng(1).uniform(2, 9, sst.shape).astype("f4")).assign_attrs(sst.attrs)
    return xr.Dataset({"sea_surface_temperature": values, "quality_level": levels}, attrs={"creator_name": "Them", "license": "CC-BY"})


@pytest.mark.parametrize("cut", [
    lambda array: array,
    lambda array: array.isel(time=slice(2, 14), lat=slice(None, None, -1), lon=[3, 5, 7, 9, 11]).transpose("lon", "lat", "time"),
    lambda array: array.chunk(time=5),
])
def test_an_array_is_screened_by_the_layers_in_its_file(sst, l3, cut, tmp_path):
    array = cut(saved(l3, tmp_path / "l3.nc").sea_surface_temperature)
    assert kept(dineof.inspect(array)) == cut(sst).count()
    assert kept(dineof.inspect(array, min_quality=0)) == array.size


def test_an_array_is_weighed_by_the_errors_in_its_file(l3, tmp_path):
    stated = l3.assign(sses_standard_deviation=0.1 * l3.quality_level)
    for data in (stated, saved(stated, tmp_path / "l3.nc").sea_surface_temperature):
        assert any("sses_standard_deviation" in line for line in dineof.inspect(data)["decoding"])


def test_an_array_credits_its_file(l3, fill, tmp_path):
    result = fill(saved(l3, tmp_path / "l3.nc").sea_surface_temperature)
    assert (result.attrs.get("creator_name"), result.attrs["source_creator_name"], result.attrs["license"]) == (None, "Them", "CC-BY")
    assert result.sea_surface_temperature.min() > 10 and "quality_level" not in result


def test_an_array_that_no_longer_fits_its_file_says_that_it_is_not_screened(l3, tmp_path):
    array = saved(l3, tmp_path / "l3.nc").sea_surface_temperature
    with pytest.warns(dineof.DineofWarning, match="quality_level"):
        found = dineof.inspect(array.assign_coords(lon=array.lon + 100))
    assert kept(found) == array.size and "quality_level" in found["warnings"][0]


def test_the_best_quality_is_kept_though_it_is_the_fill_value(sst, tmp_path):
    data = xr.Dataset({"LST_Day_1km": sst.fillna(0) + 275, "QC_Day": xr.where(sst.isnull(), 129, 0).astype("u1")})
    data = saved(data, tmp_path / "lst.nc", encoding={"QC_Day": {"_FillValue": 0}})
    assert data.QC_Day.isnull().any()
    for given in (data, data.chunk(time=3), data.LST_Day_1km):
        assert kept(dineof.inspect(given, quality="QC_Day[6-7]=0")) == sst.count()


def test_flags_whose_meanings_are_a_list_apply(sst):
    flags = sst.isnull().astype("i1").assign_attrs(flag_values=[0, 1], flag_meanings=["clear", "cloud"])
    data = xr.Dataset({"sst": sst.fillna(2).assign_attrs(ancillary_variables=["sst_flag"]), "sst_flag": flags})
    assert kept(dineof.inspect(data)) == sst.count()


def test_a_scale_is_applied_once(sst, tmp_path):
    packing = {"dtype": "i2", "scale_factor": 0.01, "add_offset": 10.0, "_FillValue": -32768}
    sst.assign_attrs(valid_range=np.int16([0, 3000])).to_netcdf(tmp_path / "packed.nc", encoding={"sst": packing})
    raw = xr.open_dataset(tmp_path / "packed.nc", mask_and_scale=False).sst
    with xr.set_options(keep_attrs=True):
        masked = raw.where(raw != -32768)
        by_hand = masked * 0.01 + 10
    assert by_hand.scale_factor == 0.01
    for given in (xr.open_dataset(tmp_path / "packed.nc").sst, raw, masked, by_hand):
        found = dineof.inspect(given)
        assert (found["observed"], found["mean"]) == (sst.count(), pytest.approx(float(sst.mean()), abs=1e-3))


def test_a_scale_that_is_meant_as_a_divisor_is_read_as_in_the_file(sst, tmp_path):
    stored = (sst * 300).round().fillna(-3000).astype("i2").assign_attrs(scale_factor=10000.0, _FillValue=np.int16(-3000))
    data = saved(xr.Dataset({"NDVI": stored, "pixel_reliability": xr.zeros_like(sst, "i1")}), tmp_path / "MOD13Q1.nc")
    assert dineof.inspect(data)["mean"] == dineof.inspect(tmp_path / "MOD13Q1.nc")["mean"] == pytest.approx(0.54, abs=0.02)


@pytest.mark.parametrize("order", [("year", "month"), ("month", "year")])
def test_stacked_times_come_back(sst, fill, order):
    parts = {"year": [2020, 2021], "month": np.arange(1, 9), "lat": sst.lat, "lon": sst.lon}
    whole = xr.DataArray(sst.values.reshape(2, 8, *sst.shape[1:]), parts, tuple(parts), "sst")
    stacked = whole.stack(time=order)
    result = fill(stacked).sst
    assert result.dims == stacked.dims and result.indexes["time"].equals(stacked.indexes["time"])
    np.testing.assert_array_equal(result.unstack().where(whole.notnull()).transpose(*whole.dims), whole)
    assert dineof.eof(stacked, modes=2, no_report=True).pc.indexes["time"].equals(stacked.indexes["time"])


def test_dates_as_numbers_and_longitudes_that_jump_come_back(sst, fill):
    longitudes = ((178.1 + 0.2 * np.arange(22) + 180) % 360 - 180).astype("f4")
    given = sst.assign_coords(time=20240516 - np.arange(16), lon=("lon", longitudes, sst.lon.attrs))
    xr.testing.assert_equal(fill(given).sst.where(given.notnull()), given)
