"""Walks a STAC catalogue with pystac, offline. It prints a line for each item, once the item's files have their sizes and checksums."""
import hashlib
import sys
from pathlib import Path

import pystac
from pystac.extensions.file import FileExtension
from pystac.validation import JsonSchemaSTACValidator


def validate(entry: pystac.STACObject) -> None:
    """Only the core's schemas come with pystac. Those of the extensions would be downloaded."""
    JsonSchemaSTACValidator().validate_core(entry.to_dict(), entry.STAC_OBJECT_TYPE, "1.1.0")


catalogue = pystac.Catalog.from_file(sys.argv[1])
validate(catalogue)
for collection in catalogue.get_collections():
    validate(collection)
    print(collection.id, *collection.extent.spatial.bboxes[0], *(f"{time:%F}" for time in collection.extent.temporal.intervals[0]))
    for item in collection.get_items():
        validate(item)
        for asset in item.assets.values():
            content, stated = Path(asset.get_absolute_href()).read_bytes(), FileExtension.ext(asset)
            assert (stated.size, stated.checksum) == (len(content), "1220" + hashlib.sha256(content).hexdigest()), asset.href
        print(f"{item.datetime:%F}", item.properties["dineof:status"], item.ext.version.version, *item.properties["dineof:source_files"])
