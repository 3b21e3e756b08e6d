"""Stores of version 2, as zarr-python and xarray write them."""
import itertools

import numcodecs
import numpy as np
import xarray
import zarr

from cases import FOLDER, SCENES, field, finish, is_refused, reads_as

DAYS = [f"2024-05-{day + 1:02}" for day in range(SCENES)]


def store(name, values, times=None, **options):
    group = zarr.open_group(FOLDER / name, mode="w")
    options = {"chunks": (2, 16, 21), "fill_value": None, **options}
    group.array("sst", values, **options).attrs["_ARRAY_DIMENSIONS"] = ["time", "y", "x"]
    if times is not None:
        group.array("time", times).attrs["_ARRAY_DIMENSIONS"] = ["time"]
    return group


def codecs():
    # Repeats near and far, and noise, so that each compressor uses all its kinds of instruction.
    noise = np.random.default_rng(2).integers(0, 100, (1, 37, 430))
    noise[:, 10:14] = 7
    repeating = np.tile(noise, (SCENES, 1, 1))
    for inner, shuffle, dtype in itertools.product(["blosclz", "lz4", "lz4hc", "zlib", "zstd"], [0, 1, 2], ["u1", "<i2", "<f4", "<f8"]):
        for label, chunks, blocksize in [("odd", (3, 37, 429), 0), ("blocks", (4, 32, 400), 8200)]:
            name = f"blosc-{inner}-{shuffle}-{dtype[-2:]}-{label}.zarr"
            store(name, repeating.astype(dtype), chunks=chunks, compressor=numcodecs.Blosc(inner, 9, shuffle, blocksize))
            reads_as(name, repeating)
    values = field()[0]
    others = {"none": None, "zlib": numcodecs.Zlib(), "gzip": numcodecs.GZip(), "zstd": numcodecs.Zstd(), "lz4": numcodecs.LZ4(),
              "copied": numcodecs.Blosc(clevel=0)}
    for label, compressor in others.items():
        store(f"{label}.zarr", values, compressor=compressor)
        reads_as(f"{label}.zarr", values)
    for codec in [numcodecs.Shuffle(4), numcodecs.BitRound(7), numcodecs.Quantize(1, "<f4")]:
        reads_as(f"{codec.codec_id}.zarr", store(f"{codec.codec_id}.zarr", values, filters=[codec]).sst[:])
    for words, options in {"'bz2'": {"compressor": numcodecs.BZ2()}, "'lzma'": {"compressor": numcodecs.LZMA()},
                           "snappy": {"compressor": numcodecs.Blosc("snappy")}, "'delta'": {"filters": [numcodecs.Delta("<f4")]}}.items():
        name = f"refused{len(words)}-{len(str(options))}.zarr"
        store(name, values, **options)
        is_refused(name, words)


def layouts():
    for kind, ends, order in itertools.product(["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8"], "<>", "CF"):
        name, values = f"{kind}-{ord(ends)}-{order}.zarr", field(ends + kind)[0]
        store(name, values, order=order, dimension_separator="/" if order == "F" else ".")
        reads_as(name, values)
    for label, dtype, fill in [("nan", "f4", np.nan), ("number", "f8", -999.0), ("integer", "i2", -999), ("zero", "i4", 0)]:
        values = field(dtype)[0]
        values[:2, :32] = fill
        store(f"unwritten-{label}.zarr", values, fill_value=fill, write_empty_chunks=False)
        assert not (FOLDER / f"unwritten-{label}.zarr/sst/0.0.0").exists()
        reads_as(f"unwritten-{label}.zarr", np.ma.masked_equal(values, fill))
    values = field()[0]
    zarr.save_array(str(FOLDER / "alone.zarr"), values, fill_value=None)
    reads_as("alone.zarr", values, variable="alone")
    for label, times in {"dates": np.array(DAYS, "M8[ns]"), "wide": np.array(DAYS, ">U12"), "bytes": np.array(DAYS, "S10")}.items():
        store(f"{label}.zarr", values, times)
        reads_as(f"{label}.zarr", values, DAYS)
    store("from-zero.zarr", values, np.arange(SCENES)).time.attrs["units"] = "days since 2024-05-01"
    reads_as("from-zero.zarr", values, DAYS)


def from_xarray():
    values, missing = field()
    coordinates = {"time": np.array(DAYS, "M8[ns]"), "lat": 40 - np.arange(37.0), "lon": np.arange(43.0)}
    attributes = {"units": "°C", "odd": {"a": [1, None]}, "actual_range": [np.nan, np.inf], "comment": 'a "NaN" \\', "empty": []}
    data = xarray.Dataset({"sst": (("time", "lat", "lon"), np.where(missing, np.nan, values), attributes)}, coordinates)
    common = {"days": DAYS, "units": "°C", "corner": [40, 0]}
    data.to_zarr(FOLDER / "plain.zarr")
    for name in ["plain.zarr", "plain.zarr/", "plain.zarr#sst", "plain.zarr/sst"]:
        reads_as(name, data.sst.values, **common)
    data.transpose("lon", "time", "lat").to_zarr(FOLDER / "turned", encoding={"sst": {"chunks": (9, 2, 30)}})
    reads_as("turned", data.sst.values, **common)
    packing = {"dtype": "i2", "scale_factor": 0.25, "add_offset": 8.0, "_FillValue": -32768}
    data.to_zarr(FOLDER / "packed.zarr", encoding={"sst": packing})
    reads_as("packed.zarr", xarray.open_zarr(FOLDER / "packed.zarr").sst.values, **common)
    data.to_zarr(FOLDER / "groups.zarr", group="fine")
    data.assign_coords(lat=data.lat + 5).to_zarr(FOLDER / "groups.zarr", group="shifted")
    reads_as("groups.zarr#shifted/sst", data.sst.values, **{**common, "corner": [45, 0]})
    for day in range(SCENES):
        data.isel(time=day).to_zarr(FOLDER / "daily" / "2024" / f"scene{day}.zarr")
    for name in ["daily", "daily/**/*.zarr", "daily/2024/*#sst"]:
        reads_as(name, data.sst.values, **common)


codecs()
layouts()
from_xarray()
finish()
