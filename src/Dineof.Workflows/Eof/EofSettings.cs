using Dineof.Eofs;
using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows.Eof;

/// <summary>The options of an EOF analysis.</summary>
internal static class EofSettings
{
    private const int MostModes = 100_000;

    public static readonly OptionRow Modes = Row(
        "modes", Integer(1, MostModes), OptionScope.Fit,
        "The number of modes; fewer if the data holds fewer.",
        (EofOptions eof) => eof.Modes, (eof, value) => eof with { Modes = value });

    public static readonly OptionRow Weights = Row(
        "weights", Form("none|coslat|area|FILE#VAR", ParseWeighting, weighting => weighting.Name).Repeated(), OptionScope.Fit,
        "Factors on the data: the root of cos(latitude), the root of the cells' areas, or a map. Give one for all variables, or one each.",
        (EofJob job) => job.Weights, (job, value) => job with { Weights = value });

    public static readonly OptionRow TimeWeights = Row(
        "time-weights", Flag, OptionScope.Fit,
        "Lets each scene count by the time that it stands for.",
        (EofOptions eof) => eof.WeightTimeSteps, (eof, value) => eof with { WeightTimeSteps = value });

    public static readonly OptionRow NoCenter = Row(
        "no-center", Flag, OptionScope.Fit,
        "Leaves each pixel's time mean in.",
        (EofOptions eof) => !eof.Center, (eof, value) => eof with { Center = !value });

    public static readonly OptionRow Detrend = Row(
        "detrend", Flag, OptionScope.Fit,
        "Removes each pixel's linear trend.",
        (EofOptions eof) => eof.Detrend, (eof, value) => eof with { Detrend = value });

    public static readonly OptionRow SeasonalHarmonics = Row(
        "seasonal-harmonics", Integer(0, 183), OptionScope.Fit,
        "Removes each pixel's seasonal cycle as this many annual harmonics; 3 is usual.",
        (EofOptions eof) => eof.SeasonalHarmonics, (eof, value) => eof with { SeasonalHarmonics = value });

    public static readonly OptionRow Standardize = Row(
        "standardize", Flag, OptionScope.Fit,
        "Divides each pixel by its standard deviation.",
        (EofOptions eof) => eof.Standardize, (eof, value) => eof with { Standardize = value });

    public static readonly OptionRow Complex = Row(
        "complex", Choice<ComplexForm>(), OptionScope.Fit,
        "Vector takes the input and one `with` as u + iv. Hilbert shows travelling features.",
        (EofOptions eof) => eof.Complex, (eof, value) => eof with { Complex = value });

    public static readonly OptionRow Lags = Row(
        "lags", Integer(1), OptionScope.Fit,
        "The number of consecutive scenes in a pattern. Above 1 the analysis is SSA or MSSA.",
        (EofOptions eof) => eof.Lags, (eof, value) => eof with { Lags = value });

    public static readonly OptionRow Varimax = Row(
        "varimax", Flag, OptionScope.Fit,
        "Rotates the modes towards patterns that are each large in one region.",
        (EofOptions eof) => eof.Varimax, (eof, value) => eof with { Varimax = value });

    public static readonly OptionRow Scaling = Row(
        "scaling", Choice<EofScaling>(), OptionScope.Fit,
        "Patterns of unit length; those multiplied or divided by the eigenvalue's root; "
        + "or of unit RMS or spread, with PCs in the data's units.",
        (EofOptions eof) => eof.Scaling, (eof, value) => eof with { Scaling = value });

    public static readonly OptionRow MonteCarlo = Row(
        "monte-carlo", Integer(0, 100_000), OptionScope.Fit,
        "The number of runs, 20 or more, for errors on the eigenvalues and a test against red noise.",
        (EofOptions eof) => eof.MonteCarloRuns, (eof, value) => eof with { MonteCarloRuns = value });

    public static readonly OptionRow Forecast = Row(
        "forecast", Integer(1).Optional(), OptionScope.Product,
        "Forecasts so many time steps by autoregression on the PCs, and reports its hindcast skill.",
        (EofJob job) => job.ForecastSteps, (job, value) => job with { ForecastSteps = value });

    public static readonly OptionRow Reconstruct = Row(
        "reconstruct", Form<IReadOnlyList<int>?>("all|LIST", ParseModes, modes => SpellModes(modes)), OptionScope.Product,
        "Also writes the data as these modes rebuild it, such as 1 or 1-3,5.",
        (EofJob job) => job.Reconstruct, (job, value) => job with { Reconstruct = value });

    public static readonly OptionRow SavedEofs = Row(
        "use-modes", OptionalText("FILE"), OptionScope.Fit,
        "Projects the scenes, cloudy ones too, on the eofs.nc of an earlier analysis, with no new one.",
        (EofJob job) => job.SavedEofs, (job, value) => job with { SavedEofs = value });

    private static readonly OptionRow Transform = FitSettings.Transform with
    {
        Help = "Log analyses log10 of the values. Auto is none.",
        Get = input => ((InputOptions)input).Transform ?? Scenes.Transform.None,
    };

    /// <summary>How the gaps are filled. The analysis has its own meanings for the fill's other keys.</summary>
    private static readonly IReadOnlyList<OptionRow> OfFill =
        [.. FitSettings.All.Except([FitSettings.Transform, FitSettings.Modes, FitSettings.Threads])];

    /// <summary>What only a new analysis uses.</summary>
    public static readonly IReadOnlyList<OptionRow> OfAnalysis =
    [
        Modes, Weights, TimeWeights, NoCenter, Detrend, SeasonalHarmonics, Standardize, Complex, Lags, Varimax, Scaling, MonteCarlo,
        Forecast, Transform, .. OfFill,
    ];

    public static readonly OptionTable<EofJob> Table = new OptionTable<EofJob>(
        new(new(), new(Folder: "")),
        [
            .. InputSettings.All, .. OutputSettings.OfFolder, .. OfAnalysis, Reconstruct, SavedEofs, .. JointSettings.All,
            .. InputSettings.OfTables, FitSettings.Threads,
        ])
        .WithPart(job => job.Input, (job, part) => job with { Input = part })
        .WithPart(job => job.Output, (job, part) => job with { Output = part })
        .WithPart(job => job.Analysis, (job, part) => job with { Analysis = part })
        .WithPart(job => job.Analysis.Fill, (job, part) => job with { Analysis = job.Analysis with { Fill = part } });

    private static Weighting ParseWeighting(string text) => text.ToLowerInvariant() switch
    {
        "none" => Weighting.None,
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
            : throw new FormatException("'all' or modes counted from 1, as in 1-3,5");
    }

    private static string? SpellModes(IReadOnlyList<int>? modes) => modes switch
    {
        null => null,
        [] => "all",
        _ => string.Join(',', modes.Select(mode => mode + 1)),
    };
}
