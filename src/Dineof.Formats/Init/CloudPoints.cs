using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Formats.Init;

/// <summary>
/// The observations that a <c>clouds</c> file withholds: a row of sea-point numbers and a row of scene numbers, both from 1.
/// Sea points are counted down each column in turn, and a second variable's follow the first's.
/// </summary>
internal sealed class CloudPoints
{
    /// <summary>In the order in which a fill reports them, each with its place in the file.</summary>
    private readonly (int Scene, int Variable, int Pixel, int Place)[] _points;
    private readonly int _scenes;

    private CloudPoints((int, int, int, int)[] points, int scenes) => (_points, _scenes) = (points, scenes);

    public static CloudPoints Read(ArrayName name, IReadOnlyList<SceneSeries> series)
    {
        using var array = new InitArray(name);
        if ((long)array.Planes * array.Rows != 2)
        {
            throw Refusal.Of(
                name.Text, "it must have the shape (2, points) in ncdump's order: the sea-point numbers, then the scene numbers.");
        }

        var numbers = array.ReadDoubles();
        (int Variable, int Pixel)[] sea =
        [
            .. series.SelectMany((one, variable) =>
                from column in Enumerable.Range(0, one.Columns)
                from row in Enumerable.Range(0, one.Rows)
                where one.SeaMask[(row * one.Columns) + column]
                select (variable, (row * one.Columns) + column)),
        ];
        var scenes = series[0].Count;
        var points = new (int Scene, int Variable, int Pixel, int Place)[array.Columns];
        for (var place = 0; place < points.Length; place++)
        {
            var (point, scene) = (numbers[place], numbers[points.Length + place]);
            if (!IsIndex(point, sea.Length) || !IsIndex(scene, scenes))
            {
                throw Wrong(place, $"is outside the {sea.Length} sea points and {scenes} scenes");
            }

            var (variable, pixel) = sea[(int)point - 1];
            points[place] = float.IsFinite(series[variable][(int)scene - 1][pixel])
                ? ((int)scene - 1, variable, pixel, place)
                : throw Wrong(place, "is a gap already");
        }

        Array.Sort(points);
        foreach (var (before, point) in points.Zip(points.Skip(1)))
        {
            if ((before.Scene, before.Variable, before.Pixel) == (point.Scene, point.Variable, point.Pixel))
            {
                throw Wrong(point.Place, "is listed twice");
            }
        }

        return new(points, scenes);

        InvalidInputException Wrong(int place, string problem) => Refusal.Of(
            name.Text,
            $"entry {place + 1} (sea point {numbers[place]}, scene {numbers[array.Columns + place]}) {problem}. " +
            "Make the file again for this data and mask.");
    }

    /// <summary>The pixels withheld from one variable.</summary>
    public PixelSet Of(int variable)
    {
        var byScene = _points.Where(point => point.Variable == variable).ToLookup(point => point.Scene, point => point.Pixel);
        return new(Enumerable.Range(0, _scenes).Select(scene => byScene[scene].ToArray()));
    }

    /// <summary>Puts a fill's values at the withheld pixels in the order of the file.</summary>
    public float[] InFileOrder(float[] values)
    {
        var ordered = new float[_points.Length];
        foreach (var (point, value) in _points.Zip(values))
        {
            ordered[point.Place] = value;
        }

        return ordered;
    }

    private static bool IsIndex(double number, int count) => double.IsInteger(number) && number >= 1 && number <= count;
}
