using System.Text.Json.Nodes;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>What a batch depends on. Paths are left out, as their content counts and the folders may move.</summary>
/// <param name="Setup">The version, settings and grids: a model suits only the setup that it was fitted with.</param>
/// <param name="Scenes">The days, and the values of the scenes that an update reads.</param>
/// <param name="Settings">The setup, and the settings that shape the files.</param>
internal sealed record Fingerprints(string Setup, string Scenes, string Settings)
{
    /// <summary>Of all that the filled values depend on.</summary>
    public string Values => Digest.Of(Setup, Scenes);

    /// <summary>Of all that the files depend on.</summary>
    public string Products => Digest.Of(Settings, Scenes);

    public static Fingerprints Of(DailyJob job, Batch batch, BatchInputs inputs)
    {
        var input = inputs.AsChosen().Input;
        var settings = (job with { Input = WithoutPaths(input) }).Settings();
        var setup = Digest.Of(
            About.Version,
            OfScopes(settings, OptionScope.Reading | OptionScope.Fit | OptionScope.Tile),
            input.Background is null ? null : "background",
            inputs.Opened.Descriptions[0].Satellites is [var reference, ..] ? reference : null,
            inputs.Intake.Layout);
        var scenes = Digest.Of($"{batch.Published} {batch.Window} {batch.IsCurrent}", inputs.Intake.Content + inputs.DigestOfBackground());
        var regions = job.Product.Files.Select(path => Digest.OfFile(path) ?? job.Product.Regions).FirstOrDefault();
        return new(setup, scenes, Digest.Of(setup, OfScopes(settings, OptionScope.Layer | OptionScope.Product), regions));
    }

    private static string OfScopes(JsonObject settings, OptionScope scopes)
    {
        using var digest = new Digest();
        digest.Add(settings, DailyJob.Options.Rows, scopes);
        return digest.Finish();
    }

    /// <summary>These two options say more than a path, so they count, but not their paths.</summary>
    private static InputOptions WithoutPaths(InputOptions input) => input with
    {
        Sensors = [.. input.Sensors.Select(sensor => sensor with { Path = "" })],
        Ice = input.IceMaps is null ? input.Ice : "maps",
    };
}
