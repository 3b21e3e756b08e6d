using System.Text.RegularExpressions;

namespace Dineof.Cli.Stations;

/// <summary>The pipeline sees a table as scenes of one row. This restates its warnings for someone who gave it stations.</summary>
internal static partial class StationWords
{
    /// <summary>Whole phrases are matched, so that a file whose name holds one of the words keeps it.</summary>
    public static string Restate(string warning) =>
        SeaPixels().Replace(Scenes().Replace(warning, "time steps"), "station")
            .Replace("% clear:", "% complete:", StringComparison.Ordinal)
            .Replace("seen in no scene of the fit", "observed at no time step of the fit", StringComparison.Ordinal);

    [GeneratedRegex(@"(?<=\d of \d+ )scenes\b")]
    private static partial Regex Scenes();

    [GeneratedRegex(@"(?<=\d )sea pixel")]
    private static partial Regex SeaPixels();
}
