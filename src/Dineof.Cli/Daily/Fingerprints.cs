using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Tiles;

namespace Dineof.Cli.Daily;

/// <summary>What a batch depends on. Paths are left out, as their content counts and the folders may move.</summary>
/// <param name="Setup">The version, settings and grids: a model suits only the setup that it was fitted with.</param>
/// <param name="Scenes">The days, and the values of the scenes that an update reads.</param>
/// <param name="Products">Both of those, and the settings that shape the files.</param>
internal sealed record Fingerprints(string Setup, string Scenes, string Products)
{
    public static Fingerprints Of(SettingValues values, Batch batch, SceneIntake intake)
    {
        Setting[] fitting =
        [
            .. FillSettings.All.Except([FillSettings.Threads]), .. TileSettings.All,
            JointSettings.Transforms, InputSettings.MinQuality, InputSettings.SsesBias, InputSettings.KeepIce, DailySettings.Window,
        ];
        Setting[] writing = [.. OutputSettings.Product, OutputSettings.NoReport];
        var setup = Digest.Of(Application.Version, values.ToJson(fitting).ToJsonString(), intake.Layout);
        var scenes = Digest.Of($"{batch}", intake.Content);
        return new(setup, scenes, Digest.Of(setup, scenes, values.ToJson(writing).ToJsonString()));
    }
}
