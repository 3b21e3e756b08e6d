using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Formats.Init;

/// <summary>
/// The inputs that a parameter file names. Opening them reads only headers, so that their size is known before their values.
/// </summary>
internal sealed class InitInputs : IDisposable
{
    private readonly InitParameters _parameters;
    private readonly List<InitArray> _data = [];
    private readonly List<string> _warnings = [];

    public InitInputs(InitParameters parameters)
    {
        _parameters = parameters;
        try
        {
            foreach (var name in parameters.Data)
            {
                _data.Add(new(name));
                if (_data[^1].Planes < 2 || _data[^1].Planes != Scenes)
                {
                    var needed = _data.Count == 1 ? "a fill needs at least 2" : $"{_data[0].Name.Text} has {Scenes}";
                    throw Refusal.Of(
                        name.Text, $"its number of scenes is {_data[^1].Planes}, but {needed}. Time must be the slowest dimension.");
                }
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IReadOnlyList<InitArray> Data => _data;

    public int Scenes => _data[0].Planes;

    public long Pixels => _data.Sum(array => (long)array.Rows * array.Columns);

    /// <summary>What <see cref="Load"/> noticed.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The variables to fill, and the points of <c>clouds</c>, which they withhold.</summary>
    public (FillVariable[] Variables, CloudPoints? Clouds) Load(IProgress<double>? progress, CancellationToken cancellation)
    {
        var times = _parameters.Time is { } time ? ReadTimes(time) : null;
        var series = new SceneSeries[_data.Count];
        foreach (var (index, array) in _data.Index())
        {
            var sea = _parameters.Masks is { } masks
                ? ReadSea(masks[index], array)
                : [.. Enumerable.Repeat(true, array.Rows * array.Columns)];
            var scenes = new float[Scenes][];
            for (var scene = 0; scene < Scenes; scene++)
            {
                cancellation.ThrowIfCancellationRequested();
                scenes[scene] = array.ReadPlane(scene);
                progress?.Report((index + ((scene + 1.0) / Scenes)) / _data.Count);
            }

            series[index] = new(array.Rows, array.Columns, scenes, times, sea);
        }

        var clouds = _parameters.Clouds is { } name ? CloudPoints.Read(name, series) : null;
        var variables =
            series.Select((one, index) => new FillVariable(one) { Name = _data[index].Name.Text, Withheld = clouds?.Of(index) });
        return ([.. variables], clouds);
    }

    public void Dispose() => _data.ForEach(array => array.Dispose());

    /// <summary>GHER DINEOF compares the stored numbers with 0 and 9999, whatever the file declares as missing.</summary>
    private bool[] ReadSea(ArrayName name, InitArray data)
    {
        using var mask = new InitArray(name);
        if ((mask.Planes, mask.Rows, mask.Columns) != (1, data.Rows, data.Columns))
        {
            throw Refusal.Of(
                name.Text,
                $"the mask is {mask.Columns} by {mask.Rows} by {mask.Planes}, " +
                $"but a scene of {data.Name.Text} is {data.Columns} by {data.Rows}. Give it the same subscripts.");
        }

        var values = mask.ReadDeclared(0);
        var isMissingLand = mask.DeclaredMissing.Any(number => number is 0 or InitArray.Missing);
        if (!isMissingLand && values.Count(float.IsNaN) is > 0 and var missing)
        {
            _warnings.Add(
                $"{name.Text}: {missing} pixels of the mask are missing. As in GHER DINEOF they are sea. If they are land, make them 0.");
        }

        return Array.ConvertAll(values, value => float.IsNaN(value) ? !isMissingLand : value is not (0 or InitArray.Missing));
    }

    private double[] ReadTimes(ArrayName name)
    {
        using var array = new InitArray(name);
        var times = array.ReadDoubles();
        if (times.Length < Scenes)
        {
            throw Refusal.Of(name.Text, $"it has {times.Length} times for {Scenes} scenes. Give one time for each scene.");
        }

        if (times.Length > Scenes)
        {
            _warnings.Add($"{name.Text}: it has {times.Length} times for {Scenes} scenes, so the first {Scenes} are used.");
        }

        // Only the steps between the times matter to the filter, so they may fall as well as rise.
        times = times[Scenes - 1] < times[0] ? Array.ConvertAll(times, time => -time) : times;
        var wrong = Enumerable.Range(0, Scenes)
            .FirstOrDefault(scene => !double.IsFinite(times[scene]) || (scene > 0 && times[scene] <= times[scene - 1]), -1);
        return wrong < 0 ? times[..Scenes]
            : throw Refusal.Of(name.Text, $"time {wrong + 1} is missing, or out of order. Correct it, or set alpha = 0.");
    }
}
