using System.Runtime.CompilerServices;
using Dineof.Formats.Hdf5;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;
using PureHDF;
using PureHDF.VOL.Native;

namespace Dineof.Formats.NetCdf;

/// <summary>Lists a NetCDF-4 file's dimensions and variables, from the HDF5 datasets and dimension scales of all its groups.</summary>
internal sealed class Hdf5Catalog(InputFile input, GuardedStream stream)
{
    private const string NamedLikeADimension = "_nc4_non_coord_";

    private readonly List<Entry> _entries = [];
    private readonly HashSet<ulong> _groups = [];
    private readonly List<StoredDimension> _dimensions = [];
    private readonly List<StoredDimension> _unnamed = [];
    private readonly Dictionary<ulong, StoredDimension> _byAddress = [];
    private readonly Dictionary<int, StoredDimension> _byId = [];

    public static NetCdfFile Read(InputFile input)
    {
        var stream = Guard(input.Path, () => new GuardedStream(input.Stream, ReadSuperblock(input), 2 * Limits.HeaderBytes));
        var file = Guard(input.Path, () => H5File.Open(stream, leaveOpen: true));
        try
        {
            var catalog = new Hdf5Catalog(input, stream);
            var variables = Guard(input.Path, () => catalog.ReadVariables(file));
            return new(input, catalog._dimensions, variables, () => catalog.ReadAttributes(file), file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>PureHDF reports damage through exceptions of every type, the base one included.</summary>
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error.GetBaseException() is NotImplementedException or NotSupportedException)
        {
            var cause = error.GetBaseException();
            var feature = cause is NotSupportedException ? cause.Message.TrimEnd('.') : "shared header messages";
            throw Refusal.OfUnreadable(
                path, $"it uses a feature of HDF5 that cannot be read ({feature}). Copy it with nccopy, and use the copy.", error);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw FileRefusal.Damaged(path, error.GetBaseException().Message, error);
        }
    }

    public static bool IsDamage(Exception error) => error is not (InvalidInputException or MissingMemberException);

    /// <summary>The superblock records the file's length. Past the end of a cut file, PureHDF would read on without a word.</summary>
    private static Superblock ReadSuperblock(InputFile input)
    {
        var bytes = new byte[Superblock.LongestSize];
        var start = FileSignature.Hdf5Start(input) ?? 0;
        input.Read(start, bytes);
        var superblock = Superblock.Parse(bytes, start);
        input.Require((ulong)superblock.End);
        return superblock;
    }

    private static ulong Address(NativeObjectReference1 reference) => Unsafe.BitCast<NativeObjectReference1, ulong>(reference);

    private Attributes ReadAttributes(NativeFile file)
    {
        stream.BeginStep();
        return Guard(input.Path, () => Hdf5Attributes.Read(file.Attributes()));
    }

    private List<StoredVariable> ReadVariables(NativeFile file)
    {
        Walk(file, "", 0);
        foreach (var entry in _entries.Where(entry => entry.Value("CLASS") is "DIMENSION_SCALE" && entry.Dataset.Space.Rank > 0))
        {
            var space = entry.Dataset.Space;
            var dimension = new StoredDimension(
                entry.Dataset.Name, Length(space.Dimensions[0]), space.MaxDimensions[0] == H5Constants.Unlimited);
            _dimensions.Add(dimension);
            _byAddress[Hdf5Internals.Address(entry.Dataset)] = dimension;
            if (entry.Value("_Netcdf4Dimid") is int[] and [var id])
            {
                _byId[id] = dimension;
            }
        }

        return
        [
            .. _entries.Where(entry => !entry.IsOnlyADimension)
                .Select(entry => new Hdf5Variable(input, stream, entry.FullName, DimensionsOf(entry), entry.Dataset, entry.Attributes)),
        ];
    }

    private void Walk(IH5Group group, string prefix, int depth)
    {
        if (depth > Limits.GroupDepth || _entries.Count + _groups.Count > Limits.Items)
        {
            throw Refusal.Of(
                input.Path,
                $"it is above the limit of {Limits.GroupDepth} nested groups or {Limits.Items:N0} objects. Extract a part with ncks.");
        }

        HashSet<string> names = [];
        foreach (var child in _groups.Add(Hdf5Internals.Address(group)) ? group.Children() : [])
        {
            // Each member is a step of its own, as there may be thousands. Damage that closes a loop brings one back.
            stream.BeginStep();
            if (!names.Add(child.Name))
            {
                throw new InvalidDataException($"'{child.Name}' is in its group twice");
            }

            if (child is IH5Group inner)
            {
                Walk(inner, $"{prefix}{child.Name}/", depth + 1);
            }
            else if (child is NativeDataset dataset)
            {
                var name = child.Name.Replace(NamedLikeADimension, "", StringComparison.Ordinal);
                RequireSoundShape(dataset);
                _entries.Add(new(prefix + name, dataset, [.. dataset.Attributes()]));
            }
        }
    }

    /// <summary>Old headers have no checksum, and memory is set aside by the lengths in them.</summary>
    private static void RequireSoundShape(NativeDataset dataset)
    {
        var space = dataset.Space;
        if (space.Type == H5DataspaceType.Simple && space.Dimensions.Zip(space.MaxDimensions).Any(length => length.First > length.Second))
        {
            throw new InvalidDataException($"'{dataset.Name}' is longer than its own limit");
        }

        if (dataset.Layout.Class == H5DataLayoutClass.Chunked && dataset.Layout.Chunks.Length != space.Rank)
        {
            throw new InvalidDataException($"the chunks of '{dataset.Name}' do not have its dimensions");
        }
    }

    private StoredDimension[] DimensionsOf(Entry entry)
    {
        var lengths = entry.Dataset.Space.Type == H5DataspaceType.Simple ? Array.ConvertAll(entry.Dataset.Space.Dimensions, Length) : [];
        var ids = entry.Value("_Netcdf4Coordinates") as int[];
        var scales = new Lazy<NativeObjectReference1[][]?>(() => Hdf5Attributes.References(entry.Find("DIMENSION_LIST")));
        var dimensions = new StoredDimension[lengths.Length];
        for (var d = 0; d < lengths.Length; d++)
        {
            var named = (d == 0 ? _byAddress.GetValueOrDefault(Hdf5Internals.Address(entry.Dataset)) : null)
                ?? (scales.Value?.ElementAtOrDefault(d) is [var scale, ..] ? _byAddress.GetValueOrDefault(Address(scale)) : null)
                ?? (ids?.Length == lengths.Length ? _byId.GetValueOrDefault(ids[d]) : null);
            dimensions[d] = named is not null && (named.IsUnlimited || named.Length == lengths[d])
                ? named
                : Unnamed(lengths[d], dimensions);
            dimensions[d].Length = Math.Max(dimensions[d].Length, lengths[d]);
        }

        return dimensions;
    }

    /// <summary>Plain HDF5 has no dimensions. As in libnetcdf, datasets share made-up ones by length.</summary>
    private StoredDimension Unnamed(int length, StoredDimension[] taken)
    {
        if (_unnamed.Find(dimension => dimension.Length == length && !taken.Contains(dimension)) is not { } found)
        {
            found = new($"phony_dim_{_unnamed.Count}", length, isUnlimited: false);
            _unnamed.Add(found);
            _dimensions.Add(found);
        }

        return found;
    }

    private int Length(ulong length) =>
        length <= int.MaxValue ? (int)length : throw FileRefusal.Damaged(input.Path, $"a dimension is {length:N0} long");

    private sealed record Entry(string FullName, NativeDataset Dataset, List<IH5Attribute> Attributes)
    {
        public bool IsOnlyADimension => (Value("NAME") as string)?.StartsWith(NetCdfNames.OnlyADimension, StringComparison.Ordinal) == true;

        public IH5Attribute? Find(string name) => Attributes.Find(attribute => attribute.Name == name);

        public object? Value(string name) => Find(name) is { } attribute ? Hdf5Attributes.Value(attribute) : null;
    }
}
