using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Fill;

/// <summary><c>dineof fill</c>.</summary>
internal sealed class FillCommand : ICommand
{
    public static readonly Setting<string?> UseModes = Define.Path(
        "use-modes",
        "FILE",
        "Fills the scenes, even a single one, by optimal interpolation on the modes.nc of an earlier fill, with no new fit.");

    /// <summary>The settings of a fit to gridded scenes.</summary>
    public static IReadOnlyList<Setting> SceneSettings =>
    [
        .. InputSettings.All, .. OutputSettings.Folder, .. OutputSettings.Product, .. FillSettings.All,
        .. JointSettings.All, .. TileSettings.All,
    ];

    public string Name => "fill";

    public string Summary => "Fills the gaps in a series of scenes or a station table, and writes errors, flags, modes and a report.";

    public string Example => "dineof fill sample-scenes --output out";

    public IReadOnlyList<Setting> Settings => [.. SceneSettings, UseModes, .. TableSettings.All];

    public static FillJob ToJob(SettingValues values) => new(InputSettings.ToOptions(values), OutputSettings.ToOptions(values))
    {
        Fill = FillSettings.ToFillOptions(values),
        Product = OutputSettings.ToProductOptions(values),
        Tiles = TileSettings.ToTileOptions(values),
        SavedModes = values.Get(UseModes),
    };

    public void Run(CommandContext context)
    {
        var summary = ToJob(context.Settings).Run(context.Job);
        context.Close(FillWords.Of(summary), summary);
    }
}
