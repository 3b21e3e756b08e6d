// Prints what HDF5 2.0 finds in each file, in the words of describe.py.
import { createHash } from 'node:crypto';
import h5wasm from 'h5wasm/node';

const bookkeeping = ['CLASS', 'NAME', 'DIMENSION_LIST', 'REFERENCE_LIST', '_Netcdf4Dimid', '_Netcdf4Coordinates', '_NCProperties'];
const arrays = {
  i1: Int8Array, i2: Int16Array, i4: Int32Array, i8: BigInt64Array, f4: Float32Array,
  u1: Uint8Array, u2: Uint16Array, u4: Uint32Array, u8: BigUint64Array, f8: Float64Array,
};

function typeAndHash({ metadata, value }) {
  const type = metadata.type === 3 ? 'text' : (metadata.type === 1 ? 'f' : metadata.signed ? 'i' : 'u') + metadata.size;
  const stored = type === 'text' ? value ?? '' : ArrayBuffer.isView(value) ? value : arrays[type].of(value);
  return `${type} ${createHash('sha256').update(stored).digest('hex').slice(0, 16)}`;
}

function attributes(owner, name) {
  for (const [key, attribute] of Object.entries(owner.attrs).filter(([key]) => !bookkeeping.includes(key))) {
    const metadata = h5wasm.Module.get_attribute_metadata(owner.file_id, owner.path, key);
    console.log(`attribute ${name}:${key} ${typeAndHash({ metadata, value: metadata.shape === null ? '' : attribute.value })}`);
  }
}

h5wasm.Module = await h5wasm.ready;
for (const path of process.argv.slice(2)) {
  const file = new h5wasm.File(path, 'r');
  console.log('file');
  attributes(file, '');
  for (const name of file.keys()) {
    const dataset = file.get(name);
    const scaleName = dataset.get_scale_name();
    if (scaleName !== null) {
      console.log(`dimension ${name} ${dataset.shape[0]}${dataset.metadata.maxshape[0] === dataset.shape[0] ? '' : ' unlimited'}`);
    }

    if (!scaleName?.startsWith('This is a netCDF dimension')) {
      const along = scaleName === null ? dataset.shape.map((_, d) => dataset.get_attached_scales(d)[0].slice(1)) : [name];
      console.log(`variable ${name}(${along}) ${typeAndHash(dataset)}`);
      attributes(dataset, name);
    }
  }

  file.close();
}
