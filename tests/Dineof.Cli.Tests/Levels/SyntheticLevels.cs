using Dineof.Cli.Tests.Support;
using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using static Dineof.Cli.Tests.Support.SyntheticCube;

namespace Dineof.Cli.Tests.Levels;

/// <summary>A synthetic sea at four depths. The third lacks its first columns, and the fourth lies under the sea floor.</summary>
internal sealed record SyntheticLevels
{
    public const int Days = 16, Levels = 4, Shelf = 5, Map = Rows * Columns;

    public static double[] Depths => [0, 20, 50, 100];

    public int FirstScene { get; init; }

    /// <summary>Changes the value at a level.</summary>
    public Func<int, double, double> Change { get; init; } = (_, value) => value;

    public float[] Truth => Values((_, _, _) => false);

    /// <summary>A cloud hides all the levels.</summary>
    public float[] Given => Values(IsCloud);

    public static int LevelOf(int index) => index / Map % Levels;

    /// <summary>With a map of the coast, which is all sea.</summary>
    public string Save(string path)
    {
        var document = new NetCdfDocument();
        DocumentDimension Axis(string name, string units, IEnumerable<double> values)
        {
            var dimension = document.AddDimension(name, values.Count());
            document.Add(name, [dimension], Attributes.Empty.With("units", units), [.. values]);
            return dimension;
        }

        DocumentDimension[] dimensions =
        [
            Axis("time", $"days since {TestScenes.FirstDay:O}", Enumerable.Range(FirstScene, Days).Select(day => day + 0.5)),
            Axis("depth", "m", Depths),
            Axis("lat", "degrees_north", Enumerable.Range(0, Rows).Select(row => 40 + (0.1 * row))),
            Axis("lon", "degrees_east", Enumerable.Range(0, Columns).Select(column => 5 + (0.1 * column))),
        ];
        document.Add("speed", dimensions, Attributes.Empty.With("units", "m/s"), Given);
        document.Add("mask", dimensions[2..], Attributes.Empty, [.. Enumerable.Repeat(1f, Map)]);
        new FileInfo(path).Directory.Create();
        document.Save(path, OutputFormat.NetCdf3);
        return path;
    }

    /// <summary>Up to 0.05 either way, and with no pattern that modes could learn.</summary>
    private static double Noise(int index) => 0.1 * ((43758.5453 * (1 + Math.Sin(12.9898 * index)) % 1) - 0.5);

    private float[] Values(Func<int, int, int, bool> isHidden) =>
    [
        .. from scene in Enumerable.Range(FirstScene, Days)
           from level in Enumerable.Range(0, Levels)
           from row in Enumerable.Range(0, Rows)
           from column in Enumerable.Range(0, Columns)
           let isLand = level == 3 || (level == 2 && column < Shelf)
           let value = Wave(scene, row, column) + Noise((((scene * Levels) + level) * Map) + (row * Columns) + column)
           select isLand || isHidden(scene, row, column) ? float.NaN : (float)Change(level, value / (1 + (9 * level))),
    ];
}
