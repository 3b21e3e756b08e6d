"""Writes GeoTIFFs in the layouts that GDAL offers. usage: geotiff_variants.py FOLDER"""
import gzip
import itertools

import numpy as np
from osgeo import gdal, gdal_array, osr

from cases import COLUMNS, FOLDER, ROWS, SCENES, field, finish, is_refused, reads_as

gdal.UseExceptions()
TILED = ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16"]
DAYS = [f"2023-04-0{day + 1}" for day in range(SCENES)]


def image(dtype="f4", bands=SCENES, nodata=120, raw=None):
    values, gaps = field(dtype)
    if nodata is not None:
        values[gaps] = nodata
    memory = gdal.GetDriverByName("MEM").Create("", COLUMNS, ROWS, bands, gdal_array.NumericTypeCodeToGDALTypeCode(np.dtype(dtype)))
    system = osr.SpatialReference()
    system.ImportFromEPSG(4326)
    memory.SetSpatialRef(system)
    memory.SetGeoTransform([-87, 0.25, 0, 28, 0, -0.5])
    for band in range(bands):
        memory.GetRasterBand(band + 1).WriteArray((values if raw is None else raw)[band])
        if nodata is not None:
            memory.GetRasterBand(band + 1).SetNoDataValue(nodata)
    return memory


def write(name, memory, *options, driver="GTiff"):
    gdal.GetDriverByName(driver).CreateCopy(str(FOLDER / name), memory, options=list(options)).FlushCache()
    return name


def as_gdal(name, bands=None, days=None, **more):
    file = gdal.Open(str(FOLDER / name.split("#")[0]))
    layers = [file.GetRasterBand(band) for band in bands or range(1, file.RasterCount + 1)]
    values = [np.where(band.GetMaskBand().ReadAsArray() == 0, np.nan, band.ReadAsArray().astype("f8")
                       * (band.GetScale() or 1) + (band.GetOffset() or 0))
              for band in layers]
    left, width, _, top, _, height = file.GetGeoTransform()
    reads_as(name, values, days, corner=[top + height / 2, left + width / 2], **more)


codings = [("NONE", 1), ("PACKBITS", 1), *itertools.product(("LZW", "DEFLATE", "ZSTD"), (1, 2, 3))]
layouts = itertools.cycle([(TILED, "PIXEL"), (TILED, "BAND"), (["BLOCKYSIZE=5"], "PIXEL"), (["BLOCKYSIZE=5"], "BAND"),
                           (["BLOCKYSIZE=37"], "PIXEL")])
for dtype, (compression, predictor), order in itertools.product(("u1", "i2", "u2", "i4", "f4", "f8"), codings, ("LITTLE", "BIG")):
    if predictor < 3 or dtype[0] == "f":
        blocks, interleave = next(layouts)
        name = write(f"{dtype}-{compression}{predictor}-{order}.tif", image(dtype), f"COMPRESS={compression}", f"ENDIANNESS={order}",
                     f"INTERLEAVE={interleave}", *blocks, *([f"PREDICTOR={predictor}"] if predictor > 1 else []))
        is_refused(name, "big-endian") if (predictor, order) == (3, "BIG") else as_gdal(name)

as_gdal(write("bigtiff.tif", image(), "BIGTIFF=YES", "COMPRESS=LZW", *TILED))
is_refused(write("bigtiff-big-endian.tif", image(), "BIGTIFF=YES", "ENDIANNESS=BIG"), "BigTIFF in big-endian")
as_gdal(write("cog.tif", image(), "OVERVIEW_COUNT=2", driver="COG"))
as_gdal(write("half.tif", image(), "NBITS=16", "COMPRESS=DEFLATE"))
as_gdal(write("uint32.tif", image("u4")))
as_gdal(write("int64.tif", image("i8")))
for bits, dtype in ((1, "u1"), (4, "u1"), (12, "u2")):
    as_gdal(write(f"bits{bits}.tif", image(dtype, 1, None, field("u2")[0] * 37 % (1 << bits)), f"NBITS={bits}", "COMPRESS=LZW"))
for compression, words in (("LERC", "LERC"), ("LERC_ZSTD", "LERC"), ("LZMA", "LZMA"), ("JPEG", "JPEG")):
    is_refused(write(f"{compression}.tif", image("u1", 1), f"COMPRESS={compression}"), words)
is_refused(write("complex.tif", image("c8", 1, None)), "complex")
for number, nodata in enumerate((np.nan, -3.4028234663852886e38, -3.4e38, -99.9)):
    as_gdal(write(f"nodata{number}.tif", image(nodata=nodata)))

for nodata in (120, None):
    raw = field()[0]
    raw[:, :32, 16:] = nodata or 0
    as_gdal(write(f"sparse-{nodata}.tif", image(nodata=nodata, raw=raw), "SPARSE_OK=TRUE", *TILED))
    raw[:, :10] = nodata or 0
    as_gdal(write(f"sparse-strips-{nodata}.tif", image(nodata=nodata, raw=raw), "SPARSE_OK=TRUE", "BLOCKYSIZE=5", "INTERLEAVE=BAND"))

for internal in ("YES", "NO"):
    masked = image(bands=2, nodata=None)
    masked.CreateMaskBand(gdal.GMF_PER_DATASET)
    masked.GetRasterBand(1).GetMaskBand().WriteArray(np.where(field()[1][0], 0, 255))
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", internal)
    as_gdal(write(f"mask-{internal}.tif", masked, "COMPRESS=LZW"))
as_gdal(write("alpha.tif", image("u1", 2, None, field("u1")[0] // 50 * 100), "ALPHA=YES"), [1])

described = image("i2")
for band, day in enumerate(DAYS[::-1], 1):
    layer = described.GetRasterBand(band)
    layer.SetDescription(f"{day.replace('-', '')}_sst"), layer.SetScale(0.01 * band), layer.SetOffset(band), layer.SetUnitType("°C <&>")
as_gdal(write("described.tif", described), range(SCENES, 0, -1), DAYS, units="°C <&>", variable="sst")
as_gdal(write("side-file.tif", described, "PROFILE=GeoTIFF"), units="°C <&>")
as_gdal(write("baseline.tif", image(), "PROFILE=BASELINE"))
as_gdal(write("world-file.tif", image(nodata=None), "PROFILE=BASELINE", "TFW=YES"))
(FOLDER / "world-file.tif.aux.xml").unlink(missing_ok=True)

point = image()
point.SetMetadataItem("AREA_OR_POINT", "Point")
as_gdal(write("point.tif", point))
upward = image()
upward.SetGeoTransform([10, 0.25, 0, -5, 0, 0.25])
as_gdal(write("south-up.tif", upward))

from_netcdf = image()
from_netcdf.SetMetadataItem("time#units", "hours since 2023-04-01")
for band in range(SCENES):
    from_netcdf.GetRasterBand(band + 1).SetMetadata({"NETCDF_DIM_time": str(24 * band), "NETCDF_VARNAME": "thetao"})
as_gdal(write("from-netcdf.tif", from_netcdf), days=DAYS, variable="thetao")

for name, labels in (("quality_20230401.tif", ("qual_sst", "sst")), ("variables_20230401.tif", ("chlor_a", "sst"))):
    pair = image(bands=2)
    for band, label in enumerate(labels, 1):
        pair.GetRasterBand(band).SetDescription(label)
    write(name, pair)
for name in ("quality_20230401.tif", "variables_20230401.tif#sst", "variables_20230401.tif#2"):
    as_gdal(name, [2], DAYS[:1], variable="sst")
is_refused("variables_20230401.tif", "chlor_a, sst")

for scene in range(SCENES):
    write("pages.tif", image(bands=1, nodata=None, raw=field()[0][scene:]), "COMPRESS=LZW", "PREDICTOR=3",
          *(["APPEND_SUBDATASET=YES"] if scene else []))
reads_as("pages.tif", field()[0])

whole = (FOLDER / "bigtiff.tif").read_bytes()
(FOLDER / "packed.tif.gz").write_bytes(gzip.compress(whole))
reads_as("packed.tif.gz", np.ma.masked_where(field()[1], field()[0]))
for length in (6, 100, len(whole) - 1):
    (FOLDER / f"cut{length}.tif").write_bytes(whole[:length])
    is_refused(f"cut{length}.tif", "cut short")
finish()
