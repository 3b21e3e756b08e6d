using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Gher;

/// <summary>A GHER array as kmax scenes of jmax rows and imax columns. The format stores no names, so the caller may give one.</summary>
internal sealed class GherSceneFile(InputFile input, string? variable, ReadOptions options) : ISceneFile
{
    private readonly GherFile _file = new(input);

    public (int Scenes, int Rows, int Columns) Shape => (_file.Shape[0], _file.Shape[1], _file.Shape[2]);

    public SceneFileHeader ReadHeader()
    {
        var grid = new Grid(new("y", _file.Shape[1], null, Attributes.Empty), new("x", _file.Shape[2], null, Attributes.Empty));
        return new(SourceFormat.Gher, variable ?? "value", grid, _file.Shape[0])
        {
            Times = _file.Shape[0] == 1 ? FileTimes.OfSingleScene(input.Path, Attributes.Empty, []) : null,
            Decoding = [.. UnpackingOf(0).Describe()],
        };
    }

    public void Read(int index, PixelWindow window, Span<float> into)
    {
        var width = _file.Shape[2];
        var first = ((((long)index * _file.Shape[1]) + window.FirstRow) * width) + window.FirstColumn;
        var rowsAtOnce = window.Columns == width ? window.Rows : 1;
        for (var row = 0; row < window.Rows; row += rowsAtOnce)
        {
            _file.ReadFloats(first + ((long)row * width), into.Slice(row * window.Columns, rowsAtOnce * window.Columns));
        }

        foreach (var missing in options.MissingValues)
        {
            into.Replace((float)missing, float.NaN);
        }
    }

    public Unpacking UnpackingOf(int index) => _file.Unpacking with { Missing = [.. _file.Unpacking.Missing, .. options.MissingValues] };

    public void Dispose() => _file.Dispose();
}
