namespace Dineof.Formats.Tests;

internal static class Remarks
{
    public static bool Contains(this Remark remark, string words) => remark.ToString().Contains(words, StringComparison.Ordinal);
}
