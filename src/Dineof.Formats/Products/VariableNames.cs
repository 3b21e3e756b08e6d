namespace Dineof.Formats.Products;

/// <summary>What the usual names of variables and bands say about them.</summary>
internal static class VariableNames
{
    private static readonly string[] CompanionWords =
    [
        "mask", "landmask", "seamask", "lsm", "lsmask", "flag", "flags", "qual", "quality", "qc", "qa", "error", "err", "uncertainty",
        "unc", "std", "stddev", "stdev", "deviation", "rmsd", "bias", "count", "counts", "nobs", "num", "dtime", "bnds", "bounds",
        "palette", "weights", "zenith", "score", "dqf", "pqi", "reliability", "fmask", "scl", "angl", "angle", "azimuth",
        "cloudmask", "qa60",
    ];

    private static readonly string[] QualityWords = ["qual", "quality", "qc", "qa", "dqf", "qflag"];

    /// <summary>True for a name that tells about another variable: its errors, flags or counts.</summary>
    public static bool IsCompanion(string name) =>
        OneIsSea(name) is not null || Words(name).Intersect(CompanionWords).Any();

    public static bool IsQuality(string name) => Words(name).Intersect(QualityWords).Any();

    /// <summary>True where a text, such as a file's name, has the name as whole words.</summary>
    public static bool IsIn(string text, string name) => Spaced(text).Contains(Spaced(name), StringComparison.Ordinal);

    /// <summary>True for the name itself, or for the name after a prefix such as <c>250m_16_days_</c>.</summary>
    public static bool EndsIn(string text, string name) => Spaced(text).EndsWith(Spaced(name), StringComparison.Ordinal);

    /// <summary>What 1 means in a land mask of this name; null for any other name.</summary>
    public static bool? OneIsSea(string name) => name.ToLowerInvariant().Replace("_", "", StringComparison.Ordinal) switch
    {
        "mask" or "seamask" or "watermask" or "oceanmask" or "maskrho" or "tmask" or "lsmask" or "landseamask" => true,
        "landmask" or "land" or "lsm" => false,
        _ => null,
    };

    /// <summary>A name in lower case, with only its letters and digits.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    private static string[] Words(string name) =>
        name.ToLowerInvariant().Split(['_', '-', ' ', '.'], StringSplitOptions.RemoveEmptyEntries);

    private static string Spaced(string name) => $" {string.Join(' ', Words(name))} ";
}
