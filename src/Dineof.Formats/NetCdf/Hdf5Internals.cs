using System.Collections;
using System.Reflection;
using PureHDF;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// Facts that PureHDF parses but does not make public. Without them a big-endian variable could only be told by a failed read, and an
/// unknown compression only in the middle of a job. The package's version is pinned, and the tests read a file for each of these.
/// </summary>
internal static class Hdf5Internals
{
    public static bool IsBigEndian(IH5Dataset dataset) => IsBigEndianType(Get(dataset, "InternalDataType"));

    public static bool IsBigEndian(IH5Attribute attribute) => IsBigEndianType(Get(Get(attribute, "Message"), "Datatype"));

    /// <summary>True for strings of any length, and not for such sequences of bytes.</summary>
    public static bool IsVariableText(IH5Dataset dataset) => Bits(Get(dataset, "InternalDataType"), "Type") == "String";

    /// <inheritdoc cref="IsVariableText(IH5Dataset)"/>
    public static bool IsVariableText(IH5Attribute attribute) => Bits(Get(Get(attribute, "Message"), "Datatype"), "Type") == "String";

    /// <summary>The stored bytes of an attribute of fixed size, perhaps with padding after them.</summary>
    public static byte[] Bytes(IH5Attribute attribute) =>
        Get(Get(attribute, "Message"), "InputData") is Memory<byte> bytes ? bytes.ToArray() : [];

    /// <summary>What references to the object hold.</summary>
    public static ulong Address(IH5Object item) => Get(Get(item, "Reference"), "Value") is ulong address ? address : 0;

    public static bool HasExternalFiles(IH5Dataset dataset) => Get(dataset, "InternalExternalFileList") is not null;

    public static IEnumerable<ushort> Filters(IH5Dataset dataset) =>
        (Get(Get(dataset, "InternalFilterPipeline"), "FilterDescriptions") as IEnumerable ?? Array.Empty<object>())
            .Cast<object>().Select(filter => Get(filter, "Identifier")).OfType<ushort>();

    /// <summary>The kind of index, by PureHDF's name for it, and its address. Null for the layouts before HDF5 1.10.</summary>
    public static (string Kind, long Address)? ChunkIndex(IH5Dataset dataset) =>
        NewerChunks(dataset) is { } chunks && Get(chunks, "IndexingInformation") is { } index && Get(chunks, "Address") is ulong address
            ? (index.GetType().Name, (long)address)
            : null;

    /// <summary>That of values in one piece, or of the tree of chunks that HDF5 writes by default; null for any other layout.</summary>
    public static long? ValuesAddress(IH5Dataset dataset)
    {
        var layout = dataset.Layout.Class == H5DataLayoutClass.Compact || NewerChunks(dataset) is not null
            ? null
            : Get(dataset, "InternalDataLayout");
        return Get(layout?.GetType().Name == "DataLayoutMessage12" ? layout : Get(layout, "Properties"), "Address") is ulong address
            ? (long)address
            : null;
    }

    /// <summary>
    /// Makes PureHDF take the dataset for one with no index. It would fail on one whose unlimited dimension is not the first, even though
    /// it is given every chunk.
    /// </summary>
    public static void ForgetChunkIndex(IH5Dataset dataset)
    {
        var none = typeof(H5File).Assembly.GetType("PureHDF.VOL.Native.ImplicitIndexingInformation", throwOnError: true);
        var chunks = NewerChunks(dataset);
        chunks?.GetType().GetProperty("IndexingInformation")?.SetValue(chunks, none is null ? null : Activator.CreateInstance(none));
    }

    /// <summary>True where the chunks that reach past the dataset's end were spared its filters.</summary>
    public static bool HasUnfilteredEdges(IH5Dataset dataset) =>
        Get(NewerChunks(dataset), "Flags") is IConvertible flags && (flags.ToInt32(null) & 1) != 0;

    private static object? NewerChunks(IH5Dataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.Chunked && Get(dataset, "InternalDataLayout") is { } layout
        && layout.GetType().Name == "DataLayoutMessage4" ? Get(layout, "Properties") : null;

    private static bool IsBigEndianType(object? type) => Bits(type, "ByteOrder") == "BigEndian";

    /// <summary>One of a type's flags, by its name; null where its class has no such flag.</summary>
    private static string? Bits(object? type, string name) =>
        Get(type, "BitField") is { } bits ? bits.GetType().GetProperty(name)?.GetValue(bits)?.ToString() : null;

    private static object? Get(object? owner, string name) => owner is null
        ? null
        : (owner.GetType().GetProperty(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            ?? throw new MissingMemberException(owner.GetType().Name, name)).GetValue(owner);
}
