using Dineof.Filling;
using Dineof.Outliers;

namespace Dineof.Formats.Init;

/// <summary>What a GHER DINEOF parameter file asks for. Reading it opens no other file.</summary>
internal sealed class InitParameters
{
    // These two decide the lengths of diagnostic files.
    private const int MostModes = 100_000;
    private const int MostRounds = 10_000_000;
    private const int MostWarnings = 20;

    /// <summary>GHER DINEOF's keys. The last two tune its eigensolver, and have no counterpart here.</summary>
    private static readonly string[] Known =
    [
        "data", "mask", "time", "clouds", "alpha", "numit", "neini", "nev", "nitemax", "toliter", "rec", "norm", "seed",
        "Output", "results", "eof", "EOF.U", "EOF.V", "EOF.Sigma", "ncv", "tol",
    ];

    private readonly InitFile _file;

    public InitParameters(InitFile file)
    {
        _file = file;
        Data = Names("data") ?? throw Missing("data");
        Masks = OnePerVariable("mask");
        Results = OnePerVariable("results") ?? throw Missing("results");
        Clouds = Name("clouds");
        Folder = file.Text("Output") is { Length: > 0 } folder ? Checked("Output", folder) : ".";
        Options = ReadOptions(file);
        Time = Options.FilterAlpha == 0 ? null : Name("time") ?? throw Missing("time", ", and the filter needs it unless alpha is 0");
        var wantsModes = file.Integer("eof", 0, 1) == 1;
        HasTextModes = wantsModes && !file.Keys.Any(entry => entry.Key is "EOF.U" or "EOF.V" or "EOF.Sigma");
        if (wantsModes && !HasTextModes)
        {
            const string Why = ", and eof = 1 needs it";
            Eofs = (OnePerVariable("EOF.U") ?? throw Missing("EOF.U", Why),
                Name("EOF.V") ?? throw Missing("EOF.V", Why),
                Name("EOF.Sigma") ?? throw Missing("EOF.Sigma", Why));
        }
    }

    public string Path => _file.Path;

    public IReadOnlyList<ArrayName> Data { get; }

    /// <summary>One for each variable; null makes every pixel sea.</summary>
    public IReadOnlyList<ArrayName>? Masks { get; }

    /// <summary>Null where there is no temporal filter.</summary>
    public ArrayName? Time { get; }

    public ArrayName? Clouds { get; }

    public IReadOnlyList<ArrayName> Results { get; }

    public (IReadOnlyList<ArrayName> Spatial, ArrayName Temporal, ArrayName Sigma)? Eofs { get; }

    /// <summary>True for a file of version 2 or 3, which asks for the modes but names no files for them.</summary>
    public bool HasTextModes { get; }

    /// <summary>The folder of the diagnostics.</summary>
    public string Folder { get; }

    public FillOptions Options { get; }

    public IEnumerable<ArrayName> Inputs => Data.Concat(Masks ?? []).Append(Time).Append(Clouds).OfType<ArrayName>();

    /// <summary>The keys that the file sets, with their values as it wrote them, for the record.</summary>
    public IEnumerable<(string Key, string Text)> Values =>
        _file.Keys.Where(entry => Known.Contains(entry.Key)).Select(entry => (entry.Key, _file.Raw(entry.Key)));

    public IEnumerable<string> Warnings => _file.Keys.Where(entry => !Known.Contains(entry.Key)).Take(MostWarnings).Select(entry =>
        $"{Path}, line {entry.Line}: '{entry.Key}' is not a key that GHER DINEOF reads, so it is ignored." +
        (Array.Find(Known, known => known.Equals(entry.Key, StringComparison.OrdinalIgnoreCase)) is { } meant
            ? $" Did you mean '{meant}'?"
            : "")).Concat(_file.Warnings);

    private static FillOptions ReadOptions(InitFile file)
    {
        var defaults = new FillOptions();
        var options = new FillOptions
        {
            Method = FillMethod.Classic,
            CrossValidation = CrossValidation.Random,
            MinClearFraction = 0,
            Outliers = new() { Action = OutlierAction.Off },
            MinModes = file.Integer("neini", 1, MostModes) ?? defaults.MinModes,
            MaxModes = file.Integer("nev", 1, MostModes) ?? defaults.MaxModes,
            MaxRounds = file.Integer("nitemax", 1, MostRounds) ?? defaults.MaxRounds,

            // A tolerance of 0 asks for all nitemax rounds.
            Tolerance = Math.Max(file.Number("toliter", 0) ?? defaults.Tolerance, double.Epsilon),
            FilterAlpha = file.Number("alpha", 0) ?? 0,
            FilterSteps = file.Integer("numit", 0, MostRounds) ?? defaults.FilterSteps,
            ReconstructObserved = file.Integer("rec", 0, 1) == 1,
            Normalise = file.Integer("norm", 0, 1) == 1,
            Seed = file.Integer("seed", int.MinValue, int.MaxValue) ?? defaults.Seed,
        };
        return options.MinModes <= options.MaxModes
            ? options
            : throw file.Wrong("neini", $"must not be above nev, which is {options.MaxModes}");
    }

    private InvalidInputException Missing(string key, string why = "") => _file.Wrong(key, $"is missing{why}. Add a line for it");

    private ArrayName? Name(string key) => _file.Text(key) is { } text ? Parse(key, text) : null;

    private ArrayName[]? Names(string key) => _file.List(key) is { } texts ? [.. texts.Select(text => Parse(key, text))] : null;

    /// <summary>GHER DINEOF ignores entries beyond the number of variables, and its own example has some.</summary>
    private ArrayName[]? OnePerVariable(string key) => Names(key) is not { } names ? null
        : names.Length >= Data.Count ? names[..Data.Count]
        : throw _file.Wrong(key, $"needs one entry for each of the {Data.Count} in 'data'");

    private ArrayName Parse(string key, string text) => ArrayName.Parse(Checked(key, text)) is { Path.Length: > 0, Variable: not "" } name
        ? name
        : throw _file.Wrong(key, $"must name a FILE or FILE#VARIABLE, not '{text}'");

    private string Checked(string key, string path) =>
        path.Any(char.IsControl) ? throw _file.Wrong(key, "holds a control character") : path;
}
