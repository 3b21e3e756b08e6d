using Dineof.Formats.Hdf5;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// All that describes a NetCDF-4 file, in one piece at its start. As in libnetcdf, each dimension is a dataset marked as a dimension
/// scale, which lists the variables along it, while each of those lists its scales.
/// </summary>
internal sealed class NetCdf4Headers
{
    private readonly NetCdfDocument _document;
    private readonly OrderedDictionary<string, long> _addresses = [];
    private long _heapAddress;

    public NetCdf4Headers(NetCdfDocument document)
    {
        _document = document;

        // The headers hold each other's addresses. Their sizes do not depend on those, so a first encoding finds them all.
        Length = Encode(new Dictionary<string, long>(), fileLength: 0).Length;
    }

    /// <summary>The bytes to keep free at the start of the file.</summary>
    public int Length { get; }

    /// <param name="storage">For each variable, the address of its values or of their tree.</param>
    /// <param name="fileLength">The length of the finished file.</param>
    public byte[] Encode(IReadOnlyDictionary<string, long> storage, long fileLength)
    {
        var file = new Hdf5Buffer(Math.Max(Length, 1 << 14)).Zeros(RootGroup.SuperblockSize);
        var heap = new GlobalHeap { Address = _heapAddress };
        foreach (var dimension in _document.Dimensions)
        {
            var coordinate = _document.Variables.FirstOrDefault(variable => variable.Name == dimension.Name);
            var dataset = coordinate is null ? NetCdf4Datasets.OfBare(dimension) : NetCdf4Datasets.Of(coordinate);
            var own = OwnAttributes(coordinate?.Attributes ?? Attributes.Empty);
            Write(dimension.Name, dataset, [.. ScaleAttributes(dimension, isVariable: coordinate is not null), .. own]);
        }

        foreach (var variable in _document.Variables.Where(variable => !variable.IsCoordinate))
        {
            AttributeMessage[] scales = variable.Dimensions.Count == 0 ? [] : [DimensionList(variable, heap)];
            Write(variable.Name, NetCdf4Datasets.Of(variable), [.. scales, .. OwnAttributes(variable.Attributes)]);
        }

        _heapAddress = file.Length;
        heap.Write(file);
        var root = RootGroup.Header([.. _addresses.Select(link => (link.Key, link.Value))])
            .Write(file, [.. OwnAttributes(_document.Attributes)]);
        var bytes = file.ToArray();
        RootGroup.Superblock(root, fileLength).CopyTo(bytes, 0);
        return bytes;

        void Write(string name, Dataset dataset, IReadOnlyList<AttributeMessage> attributes) =>
            _addresses[name] = dataset.Header(storage.GetValueOrDefault(name, Hdf5Buffer.Undefined)).Write(file, attributes);
    }

    private static IEnumerable<AttributeMessage> OwnAttributes(Attributes attributes) =>
        NetCdfNames.Storable(attributes).Select(attribute => attribute.Value is string text
            ? AttributeMessage.OfText(attribute.Key, text)
            : AttributeMessage.OfNumbers(attribute.Key, (Array)attribute.Value));

    private long AddressOf(string name) => _addresses.GetValueOrDefault(name);

    private IEnumerable<AttributeMessage> ScaleAttributes(DocumentDimension dimension, bool isVariable)
    {
        yield return AttributeMessage.OfText("CLASS", "DIMENSION_SCALE\0");
        yield return AttributeMessage.OfText(
            "NAME", isVariable ? $"{dimension.Name}\0" : $"{NetCdfNames.OnlyADimension}.{dimension.Length,10}\0");
        yield return AttributeMessage.OfScalar("_Netcdf4Dimid", _document.Dimensions.TakeWhile(other => other != dimension).Count());

        var uses = new Hdf5Buffer();
        foreach (var variable in _document.Variables.Where(variable => !variable.IsCoordinate))
        {
            foreach (var (place, _) in variable.Dimensions.Index().Where(along => along.Item == dimension))
            {
                uses.Long(AddressOf(variable.Name)).Int(place).Zeros(sizeof(int));
            }
        }

        if (uses.Length > 0)
        {
            var count = uses.Length / Datatypes.ReferenceListItemSize;
            yield return new("REFERENCE_LIST", Datatypes.ReferenceListItem, Dataspaces.List(count), uses.Written);
        }
    }

    private AttributeMessage DimensionList(DocumentVariable variable, GlobalHeap heap)
    {
        byte[] scales = [.. variable.Dimensions.SelectMany(dimension => heap.Add(AddressOf(dimension.Name)))];
        return new("DIMENSION_LIST", Datatypes.ReferenceSequence, Dataspaces.List(variable.Dimensions.Count), scales);
    }
}
