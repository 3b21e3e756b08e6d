using Dineof.Cli.Settings;
using Dineof.Eofs;
using Dineof.Workflows;

namespace Dineof.Cli.Eof;

/// <summary>The settings of an EOF analysis. Their defaults are the library's.</summary>
internal static class EofSettings
{
    private const int MostModes = 100_000;

    private static readonly EofOptions Defaults = new();

    public static readonly Setting<int> Modes =
        Define.Integer("modes", "The number of modes; fewer if the data holds fewer.", Defaults.Modes, 1, MostModes);

    public static readonly Setting<IReadOnlyList<string?>> Weights = Define.Path(
        "weights",
        "none|coslat|area|FILE#VAR",
        "Factors on the data: the root of cos(latitude), the root of the cells' areas, or a map. Give one for all variables, or one each.",
        "none", "coslat", "area").Repeated() with
    { Default = "none" };

    public static readonly Setting<bool> TimeWeights = Define.Flag("time-weights", "Lets each scene count by the time that it stands for.");

    public static readonly Setting<bool> NoCenter = Define.Flag("no-center", "Leaves each pixel's time mean in.");

    public static readonly Setting<bool> Detrend = Define.Flag("detrend", "Removes each pixel's linear trend.");

    public static readonly Setting<int> SeasonalHarmonics =
        Define.Integer("seasonal-harmonics", "Removes each pixel's seasonal cycle as this many annual harmonics; 3 is usual.", 0, 0, 183);

    public static readonly Setting<bool> Standardize = Define.Flag("standardize", "Divides each pixel by its standard deviation.");

    public static readonly Setting<ComplexForm> Complex =
        Define.Choice("complex", "Vector takes the input and one --with as u + iv. Hilbert shows travelling features.", Defaults.Complex);

    public static readonly Setting<int> Lags =
        Define.Integer("lags", "The number of consecutive scenes in a pattern. Above 1 the analysis is SSA or MSSA.", Defaults.Lags, 1);

    public static readonly Setting<bool> Varimax = Define.Flag(
        "varimax", "Rotates the modes towards patterns that are each large in one region.");

    public static readonly Setting<EofScaling> Scaling = Define.Choice(
        "scaling",
        "Patterns of unit length; those multiplied or divided by the eigenvalue's root; or of unit RMS or spread, "
            + "with PCs in the data's units.",
        Defaults.Scaling);

    public static readonly Setting<int> MonteCarlo =
        Define.Integer(
            "monte-carlo", "The number of runs, 20 or more, for errors on the eigenvalues and a test against red noise.", 0, 0, 100_000);

    public static readonly Setting<int?> Forecast =
        Define.OptionalInteger("forecast", "Forecasts so many time steps by autoregression on the PCs, and reports its hindcast skill.", 1);

    public static readonly Setting<string?> Reconstruct =
        Define.Text("reconstruct", "all|LIST", "Also writes the data as these modes rebuild it, such as 1 or 1-3,5.");

    public static readonly Setting<string?> UseModes =
        Define.Path("use-modes", "FILE", "Projects the scenes, cloudy ones too, on the eofs.nc of an earlier analysis, with no new one.");

    /// <summary>What only a new analysis uses.</summary>
    public static readonly IReadOnlyList<Setting> Analysis =
    [
        Modes, Weights, TimeWeights, NoCenter, Detrend, SeasonalHarmonics, Standardize, Complex, Lags, Varimax, Scaling, MonteCarlo,
        Forecast, FillSettings.Transform, FillSettings.Method, FillSettings.MaxModes, FillSettings.Seed,
    ];

    public static EofJob ToJob(SettingValues values) => new(InputSettings.ToOptions(values), OutputSettings.ToOptions(values))
    {
        Analysis = ToOptions(values),
        Weights = [.. values.Get(Weights).Select(ToWeighting)],
        ForecastSteps = values.Get(Forecast),
        Reconstruct = values.Get(Reconstruct) is { } list ? ParseModes(list) : null,
        SavedEofs = values.Get(UseModes),
    };

    private static EofOptions ToOptions(SettingValues values) =>
        new()
        {
            Modes = values.Get(Modes),
            Center = !values.Get(NoCenter),
            Detrend = values.Get(Detrend),
            SeasonalHarmonics = values.Get(SeasonalHarmonics),
            Standardize = values.Get(Standardize),
            WeightTimeSteps = values.Get(TimeWeights),
            Complex = values.Get(Complex),
            Lags = values.Get(Lags),
            Varimax = values.Get(Varimax),
            Scaling = values.Get(Scaling),
            MonteCarloRuns = values.Get(MonteCarlo),
            Fill = Defaults.Fill with
            {
                Method = values.Get(FillSettings.Method),
                MaxModes = values.Get(FillSettings.MaxModes),
                Seed = values.Get(FillSettings.Seed),
                Threads = values.Get(FillSettings.Threads),
            },
        };

    private static Weighting ToWeighting(string? text) => text?.ToLowerInvariant() switch
    {
        null or "none" => Weighting.None,
        "coslat" => Weighting.CosLatitude,
        "area" => Weighting.Area,
        _ => Weighting.FromMap(text),
    };

    /// <summary>Users count modes from 1, and the library from 0.</summary>
    private static int[] ParseModes(string text)
    {
        if (text.Equals("all", StringComparison.OrdinalIgnoreCase))
        {
            return [];
        }

        var ranges = text.Split(',').Select(item => Array.ConvertAll(item.Split('-'), end => int.TryParse(end, out var mode) ? mode : 0));
        return ranges.All(ends => ends.Length <= 2 && ends[0] >= 1 && ends[0] <= ends[^1] && ends[^1] <= MostModes)
            ? [.. ranges.SelectMany(ends => Enumerable.Range(ends[0] - 1, ends[^1] - ends[0] + 1))]
            : throw new InvalidInputException($"{Reconstruct.Option} must be 'all' or modes counted from 1, as in 1-3,5, not '{text}'.");
    }
}
