using System.Globalization;
using System.Text.RegularExpressions;

namespace Dineof.Formats.Init;

/// <summary>
/// An array as a parameter file names it: <c>FILE</c> for GHER binary or <c>FILE#VARIABLE</c> for NetCDF, then any subscripts.
/// </summary>
/// <param name="Text">The name as it was written.</param>
/// <param name="Path">The file.</param>
/// <param name="Variable">The NetCDF variable.</param>
/// <param name="Subscripts">What stood between the brackets, as in <c>10:50,:,1:end</c>.</param>
internal sealed partial record ArrayName(string Text, string Path, string? Variable, string? Subscripts)
{
    public static ArrayName Parse(string text)
    {
        var brackets = TrailingSubscripts().Match(text);
        var name = brackets.Success ? text[..brackets.Index].TrimEnd() : text;
        var subscripts = brackets.Success ? brackets.Groups[1].Value : null;
        var hash = name.LastIndexOf('#');
        return hash < 0 ? new(text, name, null, subscripts) : new(text, name[..hash], name[(hash + 1)..], subscripts);
    }

    /// <summary>The block that the subscripts choose. They count from 1, include both ends, and run from the fastest dimension.</summary>
    /// <param name="shape">The array's lengths, the slowest first.</param>
    public (int[] Start, int[] Count) Block(int[] shape)
    {
        var (start, count) = (new int[shape.Length], (int[])shape.Clone());
        if (Subscripts?.Split(',') is not { } ranges)
        {
            return (start, count);
        }

        if (ranges.Length > shape.Length || shape[..^ranges.Length].Any(length => length > 1))
        {
            throw Wrong($"it needs {shape.Length} subscripts, not {ranges.Length}");
        }

        foreach (var (place, range) in ranges.Index())
        {
            var dimension = shape.Length - 1 - place;
            var length = shape[dimension];
            var ends = range.Split(':', StringSplitOptions.TrimEntries);
            var (first, last) = (Index(ends[0], 1, length), Index(ends[^1], length, length));
            if (ends.Length > 2 || first < 1 || last < first || last > length)
            {
                throw Wrong($"the subscript '{range.Trim()}' is not a range FIRST:LAST within 1:{length}");
            }

            (start[dimension], count[dimension]) = (first - 1, last - first + 1);
        }

        return (start, count);

        InvalidInputException Wrong(string problem) =>
            Refusal.Of(Text, $"{problem}. The array is {string.Join(" by ", shape.Reverse())}, in the order of the subscripts.");
    }

    private static int Index(string word, int ifEmpty, int length) => word switch
    {
        "" => ifEmpty,
        "start" => 1,
        "end" => length,
        _ => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? index : 0,
    };

    /// <summary>Brackets with neither a colon nor a comma, nor just an index, are part of a file's name.</summary>
    [GeneratedRegex(@"\((?=[^()]*[:,]|\s*(?:[0-9]+|start|end)\s*\))([^()]*)\)$")]
    private static partial Regex TrailingSubscripts();
}
