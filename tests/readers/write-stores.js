// Has zarrita write synthetic stores of version 3 into a folder, and lists what they hold in cases.json, as ProducerTests reads it.
// zarrita writes no shards, so its chunks are put into shards here, and it must then read the same values from those.
import assert from "node:assert";
import fs from "node:fs";
import path from "node:path";
import { FileSystemStore } from "@zarrita/storage";
import * as zarr from "zarrita";

const folder = process.argv[2];
const shape = [5, 37, 43], chunkShape = [2, 8, 11];
const days = [1, 2, 3, 4, 5].map(day => `2024-05-0${day}`);
const cases = [];

const arrays = { int8: Int8Array, uint16: Uint16Array, int32: Int32Array, float32: Float32Array, float64: Float64Array };
const bytes = endian => ({ name: "bytes", configuration: { endian } });
const blosc = (cname, shuffle) => ({ name: "blosc", configuration: { cname, shuffle, clevel: 5, typesize: 4, blocksize: 0 } });
const zstd = { name: "zstd", configuration: { level: 3, checksum: false } };
const chains = {
  plain: [bytes("little")],
  big: [bytes("big")],
  zstd: [bytes("little"), zstd],
  lz4: [bytes("little"), blosc("lz4", "shuffle")],
  bits: [bytes("little"), blosc("zstd", "bitshuffle")],
  zlib: [bytes("little"), blosc("zlib", "noshuffle")],
  twice: [bytes("little"), blosc("blosclz", "shuffle"), zstd],
  turned: [{ name: "transpose", configuration: { order: [2, 0, 1] } }, bytes("little"), zstd],
};

const open = name => zarr.root(new FileSystemStore(path.join(folder, name)));
const whole = (data, lengths) => ({ data, shape: lengths, stride: lengths.map((_, d) => lengths.slice(d + 1).reduce((a, b) => a * b, 1)) });

// The first two scenes are never written.
async function write(name, dtype, codecs, options = {}) {
  const { fillValue = 101, attributes = {}, expect = value => value === 101 ? NaN : value, ...more } = options;
  const root = open(name), scene = shape[1] * shape[2];
  await zarr.create(root);
  const time = await zarr.create(root.resolve("time"), {
    shape: [5], chunkShape: [2], dtype: "int64", fillValue: 0, codecs: chains.zstd, dimensionNames: ["time"],
    attributes: { units: "days since 2024-05-01" },
  });
  await zarr.set(time, null, whole(BigInt64Array.of(0n, 1n, 2n, 3n, 4n), [5]));
  const sst = await zarr.create(root.resolve("sst"), {
    shape, chunkShape, dtype, codecs, fillValue, dimensionNames: ["time", "y", "x"], attributes: { units: "K", ...attributes }, ...more,
  });
  const values = arrays[dtype].from({ length: shape[0] * scene }, (_, i) => i < 2 * scene ? fillValue : (i * i % 397) / 4);
  await zarr.set(sst, [zarr.slice(2, 5), null, null], whole(values.slice(2 * scene), [3, shape[1], shape[2]]));
  fs.writeFileSync(path.join(folder, `${name}.expected`), Float32Array.from(values, expect));
  cases.push({ input: name, values: `${name}.expected`, shape, days, units: "K" });
  return values;
}

function change(name, edit) {
  const file = path.join(folder, name, "sst", "zarr.json"), metadata = JSON.parse(fs.readFileSync(file));
  edit(metadata);
  fs.writeFileSync(file, JSON.stringify(metadata));
}

function* places([first, ...rest]) {
  for (let index = 0; index < first; index++) {
    for (const others of rest.length ? places(rest) : [[]]) yield [index, ...others];
  }
}

function crc32c(buffer) {
  let sum = ~0;
  for (const byte of buffer) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0x82f63b78 : 0);
  }
  return Buffer.from(Int32Array.of(~sum).buffer);
}

function intoShards(name, counts, location, checksum) {
  const chunks = path.join(folder, name, "sst", "c"), loose = path.join(folder, `${name}.chunks`);
  fs.renameSync(chunks, loose);
  for (const shard of places(shape.map((length, d) => Math.ceil(length / chunkShape[d] / counts[d])))) {
    const files = [...places(counts)].map(place => path.join(loose, ...place.map((index, d) => String(shard[d] * counts[d] + index))));
    const index = new BigInt64Array(2 * files.length).fill(-1n), parts = [];
    let offset = location === "start" ? index.byteLength + (checksum ? 4 : 0) : 0;

    // Backwards, as nothing but the index says where a chunk lies.
    for (const [number, file] of [...files.entries()].reverse().filter(([, file]) => fs.existsSync(file))) {
      parts.push(fs.readFileSync(file));
      index.set([BigInt(offset), BigInt(parts.at(-1).length)], 2 * number);
      offset += parts.at(-1).length;
    }
    const table = [Buffer.from(index.buffer), ...(checksum ? [crc32c(Buffer.from(index.buffer))] : [])];
    const target = path.join(chunks, ...shard.map(String));
    fs.mkdirSync(path.dirname(target), { recursive: true });
    if (parts.length) fs.writeFileSync(target, Buffer.concat(location === "start" ? [...table, ...parts] : [...parts, ...table]));
  }
  change(name, metadata => {
    const index_codecs = [bytes("little"), ...(checksum ? [{ name: "crc32c" }] : [])];
    const configuration = { chunk_shape: chunkShape, codecs: metadata.codecs, index_codecs, index_location: location };
    metadata.codecs = [{ name: "sharding_indexed", configuration }];
    metadata.chunk_grid.configuration.chunk_shape = chunkShape.map((length, d) => length * counts[d]);
  });
}

for (const dtype of Object.keys(arrays)) {
  for (const [label, codecs] of Object.entries(chains)) await write(`${dtype}-${label}.zarr`, dtype, codecs);
}

await write("points.zarr", "float32", chains.zstd, { chunkSeparator: "." });

// A 0 that was written is a value. It is too rare there to have filled the scenes that were not.
const isUnwritten = index => index < 2 * shape[1] * shape[2];
await write("zeros.zarr", "float32", chains.zstd, { fillValue: 0, expect: (value, i) => isUnwritten(i) ? NaN : value });

// xarray leaves the fill value at 0, and writes a floating-point _FillValue in Base64.
const base64 = Buffer.from(Float64Array.of(2.25).buffer).toString("base64");
await write("xarray.zarr", "float32", chains.zstd, {
  fillValue: 0, attributes: { _FillValue: base64 }, expect: (value, i) => isUnwritten(i) || value === 2.25 ? NaN : value,
});
for (const [label, word] of [["word", "NaN"], ["hex", "0x7fc00000"]]) {
  await write(`${label}.zarr`, "float32", chains.zstd);
  change(`${label}.zarr`, metadata => metadata.fill_value = word);
}

for (const [number, counts] of [[1, 2, 3], [3, 5, 4], [2, 1, 1]].entries()) {
  for (const [location, checksum] of [["end", true], ["end", false], ["start", true]]) {
    const name = `shards-${number}-${location}-${checksum}.zarr`;
    const values = await write(name, "float32", [chains.zstd, chains.lz4, chains.plain][number]);
    intoShards(name, counts, location, checksum);
    if (location === "end" && checksum) {
      const store = new FileSystemStore(path.join(folder, name));
      store.getRange = async (key, range) => {
        const file = await store.get(key);
        return file && ("suffixLength" in range ? file.slice(-range.suffixLength) : file.slice(range.offset, range.offset + range.length));
      };
      const get = store.get.bind(store);
      store.get = async key => { const file = await get(key); return file && new Uint8Array(file); };
      assert.deepEqual((await zarr.get(await zarr.open(zarr.root(store).resolve("sst"), { kind: "array" }))).data, values);
    }
  }
}

for (const [refusal, edit] of Object.entries({
  "'pcodec'": metadata => metadata.codecs = [{ name: "pcodec" }],
  "'rectilinear'": metadata => metadata.chunk_grid = { name: "rectilinear" },
  "format 4": metadata => metadata.zarr_format = 4,
})) {
  const input = `refused-${cases.length}.zarr`;
  await write(input, "float32", chains.plain);
  change(input, edit);
  cases[cases.length - 1] = { input, refusal };
}

fs.writeFileSync(path.join(folder, "cases.json"), JSON.stringify(cases));
