"""Stores go both ways between the engine and the zarr-python at hand. Only its version 3 writes Zarr 3."""
import numcodecs
import numpy as np
import pytest
import xarray as xr
import zarr

import dineof

PACKED = {"dtype": "i2", "scale_factor": 0.01, "add_offset": 18.0, "_FillValue": -32768}
LAYOUTS = {"default": ({}, {}), "packed": ({}, PACKED), "doubles": ({}, {"dtype": "f8"})}
if hasattr(zarr, "create_array"):
    LAYOUTS |= {
        "version 2": ({"zarr_format": 2}, {}),
        "version 2, zlib": ({"zarr_format": 2}, {"compressors": [numcodecs.Zlib()]}),
        "plain": ({}, {"compressors": None}),
        "gzip": ({}, {"compressors": [zarr.codecs.GzipCodec(), zarr.codecs.Crc32cCodec()]}),
        "blosc": ({}, {"compressors": [zarr.codecs.BloscCodec(cname="lz4", shuffle="bitshuffle")]}),
        "transposed": ({}, {"filters": [zarr.codecs.TransposeCodec(order=(2, 0, 1))], "serializer": zarr.codecs.BytesCodec(endian="big")}),
        "shards": ({}, {"shards": (10, 14, 20)}),
        "packed shards": ({}, {"shards": (20, 7, 10), **PACKED}),
    }

pytestmark = pytest.mark.filterwarnings("ignore:Consolidated metadata", "ignore:The data type .* does not have a Zarr V3")


@pytest.mark.parametrize("options, encoding", LAYOUTS.values(), ids=LAYOUTS)
def test_a_store_is_read_as_xarray_reads_it(sst, fill, tmp_path, options, encoding):
    store = tmp_path / "in.zarr"
    labelled = sst.assign_coords(platform=("time", ["Aqua", "Terra"] * 8), depth=0.5)
    labelled.to_dataset().to_zarr(store, encoding={"sst": {"chunks": (5, 7, 10), **encoding}}, **options)
    expected = xr.open_zarr(store).sst.sel(time=slice("2024-05-03", None), lon=slice(10.9, 13.5)).drop_vars("platform").load()

    result = fill(store, method="classic", from_="2024-05-03", bbox=(10.9, 30, 13.5, 50))

    xr.testing.assert_allclose(result.sst.where((result.sst_flags & 1) == 0), expected, rtol=1e-6)


def test_a_written_store_opens_with_its_types_and_attributes(sst, plain, fill, tmp_path):
    fill(sst, output=tmp_path, format="zarr")

    stored = xr.open_zarr(tmp_path / "filled.zarr", consolidated=True)

    xr.testing.assert_equal(stored.load(), plain)
    assert stored.sst_flags.dtype.kind in "iu" and np.array_equal(stored.sst_flags.flag_masks, plain.sst_flags.flag_masks)
    assert dineof.inspect(tmp_path / "filled.zarr", variable="sst")["observed"] == plain.sst.count()
