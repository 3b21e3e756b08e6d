using Dineof.Formats.Hdf5;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// Writes a document as NetCDF-4, in the layout that libnetcdf uses and so every reader takes. The headers come first in the file and
/// are written last. The chunks between are compressed on all threads and stored in order, so only a few are held at a time.
/// </summary>
internal static class NetCdf4Writer
{
    /// <param name="document">What to write.</param>
    /// <param name="path">The new file.</param>
    /// <param name="run">The threads, progress and cancellation.</param>
    /// <param name="gap">Bytes left unused after the headers, with which a test reaches large addresses.</param>
    public static void Write(NetCdfDocument document, string path, WriteRun run, long gap = 0)
    {
        var headers = new NetCdf4Headers(document);
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write);
        file.Position = headers.Length + gap;

        var storage = new Dictionary<string, long>();
        var trees = new Dictionary<string, ChunkTree>();
        foreach (var variable in document.Variables)
        {
            if (NetCdf4Datasets.Of(variable) is { Chunk: { } chunk } dataset)
            {
                trees[variable.Name] = new(dataset.Lengths, chunk, dataset.ValueSize);
            }
            else
            {
                storage[variable.Name] = file.Position;
                var values = new byte[variable.RowBytes];
                variable.ReadBytes(0, 0, values);
                file.Write(values);
            }
        }

        var bands = DocumentVariable.BandsOf(
            document.Variables.Where(variable => trees.ContainsKey(variable.Name) && variable.TransposeOf is null));
        var handle = file.SafeFileHandle;
        run.ForEach(bands.Length, (index, into) => Compress(bands[index], into), (index, compressed) =>
        {
            trees[bands[index].Variable.Name][bands[index].Number] = (file.Position, compressed.Length);
            file.Write(compressed.Span);
            Disk.KeepUp(handle, index);
        });
        ShareChunks(document, trees);
        foreach (var (name, tree) in trees)
        {
            storage[name] = tree.Write(file);
        }

        var length = file.Position;
        file.Position = 0;
        file.Write(headers.Encode(storage, length));
        Disk.Begin(handle);
    }

    /// <summary>A chunk holds rows of one map, so the tree of a transposed variable can list the original's in another order.</summary>
    private static void ShareChunks(NetCdfDocument document, Dictionary<string, ChunkTree> trees)
    {
        foreach (var transposed in document.Variables.Where(variable => variable.TransposeOf is not null))
        {
            var original = document.Variables.Single(variable => variable.Name == transposed.TransposeOf);
            var bands = original.Bands.Count;
            for (var chunk = 0; chunk < original.Planes * bands; chunk++)
            {
                trees[transposed.Name][chunk] = trees[original.Name][(original.PlaneOfTransposed(chunk / bands) * bands) + (chunk % bands)];
            }
        }
    }

    private static void Compress(VariableBand band, Stream into)
    {
        using var planes = band.ReadBytePlanes();
        Deflater.CompressPlanes(planes.Span, band.Variable.ValueSize, into);
    }
}
