using Dineof.Formats.Gher;

namespace Dineof.Benchmarks.Features;

/// <summary>A cube as a GHER binary file.</summary>
internal sealed record GherArray(Cube Cube) : ISyntheticInput
{
    private const float Missing = 9999;

    public string Argument => "cube.gher";

    public long Values => Cube.Values;

    public void Write(string folder)
    {
        var sea = Cube.Sea();
        using var file = File.Create(Path.Combine(folder, Argument));
        GherWriter.Write(file, [sea.Count, sea.Rows, sea.Columns], Missing, (scene, row, into) =>
        {
            sea.Observe(scene, into, row);
            into.Replace(float.NaN, Missing);
        });
    }
}
