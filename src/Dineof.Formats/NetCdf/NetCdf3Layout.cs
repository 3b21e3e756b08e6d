namespace Dineof.Formats.NetCdf;

/// <summary>
/// Chooses the oldest NetCDF-3 layout that holds a document, and places its values. The 64-bit offset format limits a variable to
/// 4 GiB, or to that much a record if its first dimension is the unlimited one; CDF-5 has no limit, but fewer programs read it.
/// </summary>
internal sealed class NetCdf3Layout
{
    public const long SizeLimit = uint.MaxValue - 3L;

    private readonly Dictionary<string, long> _starts = [];
    private readonly long _recordBytes;

    public NetCdf3Layout(IReadOnlyList<DocumentVariable> variables, long sizeLimit)
    {
        var declared = variables.SelectMany(variable => variable.Dimensions).FirstOrDefault(dimension => dimension.IsUnlimited);
        if ((declared ?? variables.FirstOrDefault(variable => variable.Bytes > sizeLimit)?.Dimensions[0]) is { } outer)
        {
            var isAlwaysFirst = !variables.Any(variable => variable.Dimensions.Skip(1).Contains(outer));
            var recordsFit = variables.All(
                variable => variable.Bytes / (isAlwaysFirst && variable.Dimensions.Contains(outer) ? outer.Length : 1) <= sizeLimit);
            Unlimited = isAlwaysFirst && (recordsFit || outer.IsUnlimited) ? outer : null;
            IsCdf5 = !recordsFit;
        }

        var next = 0L;
        foreach (var variable in variables.OrderBy(IsRecord))
        {
            _starts[variable.Name] = next;
            next += PaddedBytes(variable);
        }

        // The format pads records only where they hold more than one variable.
        DocumentVariable[] inRecords = [.. variables.Where(IsRecord)];
        _recordBytes = inRecords is [var only] ? ContiguousBytes(only) : inRecords.Sum(PaddedBytes);
        Bytes = next + (_recordBytes * ((Unlimited?.Length ?? 1) - 1));
    }

    public bool IsCdf5 { get; }

    public DocumentDimension? Unlimited { get; }

    /// <summary>The size of everything after the header.</summary>
    public long Bytes { get; }

    /// <summary>The size of one record of a variable, or of the whole of a fixed one.</summary>
    public long ContiguousBytes(DocumentVariable variable) => variable.Bytes / (IsRecord(variable) ? variable.Dimensions[0].Length : 1);

    public long PaddedBytes(DocumentVariable variable) => (ContiguousBytes(variable) + 3) & ~3L;

    /// <summary>Where a byte of a variable lies, counted from the end of the header.</summary>
    public long Position(DocumentVariable variable, long offset)
    {
        var (record, within) = Math.DivRem(offset, ContiguousBytes(variable));
        return _starts[variable.Name] + (record * _recordBytes) + within;
    }

    private bool IsRecord(DocumentVariable variable) => variable.Dimensions is [var first, ..] && first == Unlimited;
}
