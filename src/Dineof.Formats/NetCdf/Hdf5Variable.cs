using Dineof.Formats.Hdf5;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Dineof.Formats.NetCdf;

/// <summary>A variable of a NetCDF-4 file.</summary>
internal sealed class Hdf5Variable(
    InputFile input, GuardedStream stream, string fullName, StoredDimension[] dimensions, NativeDataset dataset,
    List<IH5Attribute> attributes)
    : StoredVariable(input.Path, fullName, dimensions, Hdf5Attributes.NumberTypeOf(dataset.Type)), IReadingChunkCache
{
    private readonly BlockCache _cache = new();
    private bool? _isBigEndian;
    private Hdf5Chunks? _indexed;

    public override Attributes Attributes => field ??= Guard(() => Hdf5Attributes.Read(attributes));

    public override int[]? Chunks => dataset.Layout.Class == H5DataLayoutClass.Chunked
        ? Array.ConvertAll(dataset.Layout.Chunks, length => (int)Math.Clamp(length, 1, int.MaxValue))
        : null;

    private ChunkShape ChunkShape => field ??= new(Chunks ?? [], dataset.Type.Size);

    private Hdf5Ranges Ranges => field ??= new(stream.Stored, dataset, ChunkShape, _indexed);

    public override void RequireReadable()
    {
        base.RequireReadable();
        RequireStorage();
    }

    public override void ReadRaw(int[] start, int[] count, Span<byte> into)
    {
        Prepare();

        // A variable may end before its unlimited dimension does.
        var stored = dataset.Space.Dimensions;
        int[] present = [.. count.Select((length, d) => Math.Clamp((int)stored[d] - start[d], 0, length))];
        var isShort = !present.SequenceEqual(count);
        if (isShort)
        {
            FillUnwritten(into);
        }

        try
        {
            if (!present.Contains(0))
            {
                input.Expect(Ranges.Of(start, present, isKept: number => _cache.Find(number) is not null));
                BeginStep();
                _cache.Budget = Chunks is { } chunks ? BlockCache.BudgetFor(chunks, dataset.Type.Size, start, present, Sweep) : 0;
                ReadStored(start, present, isShort ? count : null, into);
            }
        }
        catch (Exception error) when (Hdf5Catalog.IsDamage(error))
        {
            throw FileRefusal.Damaged(Path, $"'{FullName}' cannot be decoded: {error.GetBaseException().Message}", error);
        }

        NumberTypes.SwapBytes(into, _isBigEndian is true ? dataset.Type.Size : 1);
    }

    public override string[]? ReadTexts()
    {
        _ = WholeCount();
        if (Hdf5Internals.IsVariableText(dataset) || dataset.Type is { Class: H5DataTypeClass.String, Size: > 1 })
        {
            Prepare();
            return Guard(() => Array.ConvertAll(dataset.Read<string?[]>(new H5DatasetAccess(ChunkCache: this)), text => text ?? ""));
        }

        return dataset.Type.Class == H5DataTypeClass.String ? ReadCharacters() : null;
    }

    public override void Release() => _cache.Clear();

    Memory<byte> IReadingChunkCache.GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
    {
        var number = (long)chunkIndex;
        var read = _indexed is { } chunks ? () => chunks.Read(number) : chunkReader;
        return (_cache.Find(number) ?? _cache.Add(number, Hdf5Filters.Decode(read))).Bytes;
    }

    private static ulong[] Wide(int[] numbers) => Array.ConvertAll(numbers, number => (ulong)number);

    private T Guard<T>(Func<T> read) => Hdf5Catalog.Guard(Path, () =>
    {
        BeginStep();
        return read();
    });

    private void Prepare()
    {
        if (_isBigEndian is null)
        {
            RequireStorage();
            _indexed = Guard(() => Hdf5Chunks.Of(stream.Stored, dataset, ChunkShape));
            _isBigEndian = Hdf5Internals.IsBigEndian(dataset);
        }
    }

    private void BeginStep() => stream.BeginStep(ChunkShape);

    private void ReadStored(int[] start, int[] count, int[]? targetShape, Span<byte> into)
    {
        var access = new H5DatasetAccess(ChunkCache: this);
        var selection = count.Length == 0 ? null : new HyperslabSelection(count.Length, Wide(start), Wide(count));
        if (targetShape is null)
        {
            dataset.Read(access, into, selection);
            return;
        }

        var part = new byte[count.Aggregate(dataset.Type.Size, (bytes, length) => bytes * length)];
        dataset.Read(access, part.AsSpan(), selection);
        var run = count[^1] * dataset.Type.Size;
        for (var index = 0; index * run < part.Length; index++)
        {
            var (offset, stride, rest) = (0, targetShape[^1] * dataset.Type.Size, index);
            for (var d = count.Length - 2; d >= 0; d--)
            {
                (offset, stride, rest) = (offset + (rest % count[d] * stride), stride * targetShape[d], rest / count[d]);
            }

            part.AsSpan(index * run, run).CopyTo(into[offset..]);
        }
    }

    private void FillUnwritten(Span<byte> into)
    {
        var fill = dataset.FillValue.Value ?? (Type is null or NumberType.Int8 or NumberType.UInt8 ? [0] : throw Refusal.Of(
            Path, $"'{FullName}' is shorter than its dimensions, and has no fill value. Write the file again."));
        for (var offset = 0; offset < into.Length; offset += fill.Length)
        {
            fill.CopyTo(into[offset..]);
        }
    }

    private void RequireStorage()
    {
        var problem = dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || Hdf5Internals.HasExternalFiles(dataset)
            ? "keeps its values in other files"
            : ChunkShape.Bytes > Limits.BlockBytes
            ? $"has chunks above the limit of {Limits.BlockBytes >> 20} MiB"
            : Hdf5Internals.Filters(dataset).Select(Hdf5Filters.Unsupported).OfType<string>().FirstOrDefault() is { } filter
            ? $"is compressed with {filter}"
            : null;
        if (problem is not null)
        {
            throw Refusal.Of(
                Path, $"'{FullName}' {problem}, which is not supported. Rewrite it with nccopy -F none -c / or h5repack -f GZIP=4.");
        }
    }
}
