using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Tests.Reading;

/// <summary>A synthetic NetCDF file of one row of pixels, with variables of any type.</summary>
internal sealed class Row
{
    private readonly NetCdfDocument _document = new();
    private DocumentDimension[] _dimensions;

    public static ValueFindings Examine(string input, ReadOptions options = null)
    {
        using var source = SceneSources.Open([input], options ?? new());
        return source.Examine(Enumerable.Range(0, source.Description.Scenes.Count), CancellationToken.None);
    }

    public Row With<T>(string name, T[] values, Attributes attributes = null)
        where T : unmanaged
    {
        _dimensions ??= [_document.AddDimension("y", 1), _document.AddDimension("x", values.Length)];
        _document.Add(name, _dimensions, attributes ?? Attributes.Empty, values);
        return this;
    }

    public string Save(string path)
    {
        _document.Save(path, OutputFormat.NetCdf3);
        return path;
    }
}
