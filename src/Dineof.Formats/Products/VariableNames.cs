namespace Dineof.Formats.Products;

/// <summary>What the usual names of variables and bands say about them.</summary>
internal static class VariableNames
{
    private static readonly string[] CompanionWords =
    [
        "mask", "landmask", "seamask", "lsm", "lsmask", "flag", "flags", "qual", "quality", "qc", "qa", "error", "err", "uncertainty",
        "unc", "std", "stddev", "stdev", "deviation", "rmsd", "bias", "count", "counts", "nobs", "num", "dtime", "bnds", "bounds",
        "palette", "weights", "zenith", "score",
    ];

    /// <summary>True for a name that tells about another variable: its errors, flags or counts.</summary>
    public static bool IsCompanion(string name) =>
        OneIsSea(name) is not null || name.ToLowerInvariant().Split('_', '-', ' ', '.').Intersect(CompanionWords).Any();

    /// <summary>What 1 means in a land mask of this name; null for any other name.</summary>
    public static bool? OneIsSea(string name) => name.ToLowerInvariant().Replace("_", "", StringComparison.Ordinal) switch
    {
        "mask" or "seamask" or "watermask" or "oceanmask" or "maskrho" or "tmask" or "lsmask" or "landseamask" => true,
        "landmask" or "land" or "lsm" => false,
        _ => null,
    };

    /// <summary>A name in lower case, with only its letters and digits.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));
}
