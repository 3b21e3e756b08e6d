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
        var intake = inputs.Intake;
        var input = inputs.AsChosen().Input;
        var fitting = new JsonObject().WithFilling(job.Fill, input).Without("threads", "background").WithTiles(job.Tiles)
            .WithFurtherTransforms(input.With).WithScreening(input).With("window", job.Window)
            .With("has-background", input.Background is null ? null : true)
            .With("reference", inputs.Opened.Descriptions[0].Satellites is [var reference, ..] ? reference : null)
            .WithObservations(WithoutPaths(input));
        var writing = new JsonObject().WithProduct(job.Product).With("no-report", !job.Report)
            .With("regions", job.Product.Files.Select(Digest.OfFile).FirstOrDefault());
        var setup = Digest.Of(About.Version, fitting.ToJsonString(), intake.Layout);
        var scenes = Digest.Of($"{batch}", intake.Content + inputs.DigestOfBackground());
        return new(setup, scenes, Digest.Of(setup, writing.ToJsonString()));
    }

    private static InputOptions WithoutPaths(InputOptions input) => input with
    {
        Sensors = [.. input.Sensors.Select(sensor => sensor with { Path = "" })],
        Ice = input.IceMaps is null ? input.Ice : "maps",
    };
}
