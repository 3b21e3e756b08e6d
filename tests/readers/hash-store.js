// Prints a hash of the values of each array in each store named, as zarrita reads them by way of the consolidated metadata.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { FileSystemStore } from "@zarrita/storage";
import * as zarr from "zarrita";

for (const path of process.argv.slice(2)) {
  const root = zarr.root(new FileSystemStore(path));
  for (const key of Object.keys(JSON.parse(fs.readFileSync(`${path}/.zmetadata`)).metadata).filter(key => key.endsWith("/.zarray"))) {
    const name = key.slice(0, -"/.zarray".length), array = await zarr.open.v2(root.resolve(name), { kind: "array" });
    const { data } = array.shape.length ? await zarr.get(array) : await array.getChunk([]);
    console.log(name, createHash("sha256").update(data).digest("hex"));
  }
}
