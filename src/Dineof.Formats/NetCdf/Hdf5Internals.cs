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

    /// <summary>The stored bytes of an attribute of fixed size, perhaps with padding after them.</summary>
    public static byte[] Bytes(IH5Attribute attribute) =>
        Get(Get(attribute, "Message"), "InputData") is Memory<byte> bytes ? bytes.ToArray() : [];

    /// <summary>What references to the object hold.</summary>
    public static ulong Address(IH5Object item) => Get(Get(item, "Reference"), "Value") is ulong address ? address : 0;

    public static bool HasExternalFiles(IH5Dataset dataset) => Get(dataset, "InternalExternalFileList") is not null;

    public static IEnumerable<ushort> Filters(IH5Dataset dataset) =>
        (Get(Get(dataset, "InternalFilterPipeline"), "FilterDescriptions") as IEnumerable ?? Array.Empty<object>())
            .Cast<object>().Select(filter => Get(filter, "Identifier")).OfType<ushort>();

    private static bool IsBigEndianType(object? type) =>
        Get(type, "BitField") is { } bits && bits.GetType().GetProperty("ByteOrder")?.GetValue(bits)?.ToString() == "BigEndian";

    private static object? Get(object? owner, string name) => owner is null
        ? null
        : (owner.GetType().GetProperty(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            ?? throw new MissingMemberException(owner.GetType().Name, name)).GetValue(owner);
}
