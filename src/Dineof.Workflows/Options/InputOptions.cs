using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Workflows;

/// <summary>What a job reads: gridded scenes, or for a fill, a validation and an EOF analysis also station tables.</summary>
/// <param name="Paths">Each is a folder, a glob, a file or <c>FILE#VARIABLE</c>. Several are joined along time.</param>
public sealed record InputOptions(params IReadOnlyList<string> Paths)
{
    /// <summary>In place of a name, all the variables that could be the main one.</summary>
    internal const string EveryVariable = "*";

    /// <summary>The inputs. Here, as in every option, an address's password and query are replaced by a mark.</summary>
    public IReadOnlyList<string> Paths { get; init => field = AddressSecrets.HideAll(value); } = AddressSecrets.HideAll(Paths);

    /// <summary>The variable, where the files hold several and none is obviously the main one. <c>*</c> takes all of those.</summary>
    public string? Variable { get; init; }

    /// <summary>
    /// <c>FILE</c> or <c>FILE#VARIABLE</c>, in which 0 is land. Null takes the files' own, else what is never observed.
    /// <c>none</c> ignores the files' own.
    /// </summary>
    public string? Mask { get; init => field = AddressSecrets.Hide(value); }

    /// <summary>A pixel that is observed in less than this share of the scenes, 0 to 1, is land.</summary>
    public double MinSeen { get; init; }

    /// <summary>Reads only this region.</summary>
    public BoundingBox? Box { get; init; }

    /// <summary>The earliest time that is read, in UTC.</summary>
    public DateTime? From { get; init; }

    /// <summary>The latest time that is read, in UTC.</summary>
    public DateTime? To { get; init; }

    /// <summary>The lowest GHRSST quality level that is kept, 0 to 5. Null takes the product's usual one.</summary>
    public int? MinQuality { get; init; }

    /// <summary>Subtracts GHRSST's <c>sses_bias</c> from the observations.</summary>
    public bool SubtractBias { get; init; }

    /// <summary>Keeps the pixels that are flagged as ice, which otherwise become gaps.</summary>
    public bool KeepIce { get; init; }

    /// <summary>
    /// Which pixels of the main variable to keep, by another layer: <c>DQF=0,1</c>, <c>error&lt;0.5</c>, or for some bits
    /// <c>QC_Day[0-1]=0</c>. A pixel must pass all. A rule takes the place of a product's own for that layer.
    /// </summary>
    public IReadOnlyList<string> QualityRules { get; init; } = [];

    /// <summary>Keeps the values outside the files' valid range, which otherwise become gaps.</summary>
    public bool IgnoreValidRange { get; init; }

    /// <summary>
    /// Takes the inputs at their word. No code for a gap, stale range, scale, unit, satellite or speck of land is inferred, a background
    /// is used even if it harms, and what is merely doubtful is not refused.
    /// </summary>
    public bool AsDeclared { get; init; }

    /// <summary>
    /// Where a variable has a further axis, such as depth or wavelength, the coordinate of the only level to read. The nearest is taken.
    /// Null fills all the levels together, and the outputs keep the axis.
    /// </summary>
    public double? Level { get; init; }

    /// <summary>Averages scenes that have the same time, which are otherwise refused.</summary>
    public bool MergeDuplicates { get; init; }

    /// <summary>
    /// What is fitted in place of the values. Null lets a fill choose, by the quantity and then by its values. For EOF
    /// analyses it is none, and saved modes bring their own.
    /// </summary>
    public Transform? Transform { get; init; }

    /// <summary>A physical floor for filled values, in the data's units.</summary>
    public double? Minimum { get; init; }

    /// <summary>A physical ceiling for filled values, in the data's units.</summary>
    public double? Maximum { get; init; }

    /// <summary>
    /// A climatology or a coarser analysis that a fill departs from, on any grid that covers the data and at any times. It is named
    /// as an input is. For stations it is a table of the same stations.
    /// </summary>
    public string? Background { get; init => field = AddressSecrets.Hide(value); }

    /// <summary><c>FILE#VARIABLE</c> of a mask that is 1 at the pixels to cross-validate on, in place of a draw.</summary>
    public string? CrossValidationMask { get; init => field = AddressSecrets.Hide(value); }

    /// <summary>Further variables, on any grids, which are fitted jointly at the main one's times.</summary>
    public IReadOnlyList<FurtherInput> With { get; init; } = [];

    /// <summary>Puts swaths and other grids on these cells. A cell is the mean of the good pixels whose centres lie in it.</summary>
    public TargetGrid? Grid { get; init; }

    /// <summary>
    /// A regular time axis from 00:00 UTC of the first day, such as <c>6h</c>, <c>1d</c>, <c>8d</c> or <c>1month</c>. A step is the mean
    /// of its clear pixels, and one with none is filled.
    /// </summary>
    public string? Step { get; init; }

    /// <summary>Keeps only the pixels that were seen by day, or by night.</summary>
    public Passes Passes { get; init; }

    /// <summary>Further sources of the main variable. Each is calibrated to those before it, and fills their gaps.</summary>
    public IReadOnlyList<SensorInput> Sensors { get; init; } = [];

    /// <summary>
    /// <c>FILE#VARIABLE</c> of the ice concentration, <c>flags</c> for the files' own, or <c>none</c>. Gaps under ice are drawn towards
    /// freezing. Null takes the files' own flags, if they are of a water's temperature and have any.
    /// </summary>
    public string? Ice { get; init => field = AddressSecrets.Hide(value); }

    /// <summary>The water's temperature under ice, in °C. Null is the open ocean's, -1.8.</summary>
    public double? FreezingPoint { get; init; }

    /// <summary>In tables, the column that names the stations. Null finds it.</summary>
    public string? StationColumn { get; init; }

    /// <summary>In tables, whether the day or the month comes first in 01/02/2024.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>Numbers that stand for a gap, such as -999, as they are stored before any scale.</summary>
    public IReadOnlyList<double> MissingValues { get; init; } = [];

    /// <summary>The satellites that an earlier run parted, with the reference first. A daily job keeps to them.</summary>
    internal IReadOnlyList<string> KnownSatellites { get; init; } = [];

    /// <summary>True where an earlier run has found the background useful, so that it is not judged again.</summary>
    internal bool TrustsBackground { get; init; }

    /// <summary>A further mask that the job lays over the series.</summary>
    internal string? Overlay { get; init; }

    /// <summary>All the inputs as they were named, for the outputs to record.</summary>
    internal IReadOnlyList<string> Named =>
        [.. Paths, .. With.Select(further => further.Path), .. Sensors.Select(sensor => sensor.Path).Append(IceMaps).OfType<string>()];

    internal bool AsksForIce => Ice is not null && !Ice.Equals("none", StringComparison.OrdinalIgnoreCase);

    /// <summary>The input that <see cref="Ice"/> names, if it names one.</summary>
    internal string? IceMaps => AsksForIce && !"flags".Equals(Ice, StringComparison.OrdinalIgnoreCase) ? Ice : null;

    /// <summary>False where no option asks for anything but the scenes as they are stored. The files themselves still may.</summary>
    internal bool IsComposited => Grid is not null || Step is not null || Passes != Passes.All || Sensors.Count > 0 || AsksForIce;

    /// <summary>The same inputs, with these transforms for the variables that name none. The main variable's is first.</summary>
    internal InputOptions WithTransforms(IReadOnlyList<Transform?> transforms) => Variable == EveryVariable ? this : this with
    {
        Transform = Transform ?? transforms.ElementAtOrDefault(0),
        With = [.. With.Select(
            (further, index) => further with { Transform = further.Transform ?? transforms.ElementAtOrDefault(index + 1) })],
    };

    internal InputOptions WithNoTransformByDefault() => this with
    {
        Transform = Transform ?? Scenes.Transform.None,
        With = [.. With.Select(further => further with { Transform = further.Transform ?? Scenes.Transform.None })],
    };

    /// <summary>The same inputs from any working folder.</summary>
    internal InputOptions WithFullPaths() => this with
    {
        Paths = [.. Paths.Select(FullPath)],
        Mask = Mask is null || ReadOptions.IsNoMask(Mask) ? Mask : FullPath(Mask),
        Background = Background is null ? null : FullPath(Background),
        CrossValidationMask = CrossValidationMask is null ? null : FullPath(CrossValidationMask),
        Sensors = [.. Sensors.Select(sensor => sensor with { Path = FullPath(sensor.Path) })],
        Ice = IceMaps is { } maps ? FullPath(maps) : Ice,
        With = [.. With.Select(one => one with { Path = FullPath(one.Path), Mask = one.Mask is null ? null : FullPath(one.Mask) })],
    };

    internal void Validate()
    {
        Require.That(Paths.Count > 0, "No input was given. Name a folder, a glob, a file or FILE#VARIABLE.");
        Require.That(!(From > To), $"{OptionNames.From} {From:yyyy-MM-dd} is after {OptionNames.To} {To:yyyy-MM-dd}. Swap them.");
        Require.That(MinSeen is >= 0 and <= 1, $"{FitSettings.MinSeen.Name} must be a share from 0 to 1, not {MinSeen}.");
        Require.That(!(Minimum >= Maximum), $"{FitSettings.Minimum.Name} {Minimum} must be below {FitSettings.Maximum.Name} {Maximum}.");
        ObservationRules.Validate(this);
    }

    /// <summary>Unlike <see cref="Path.GetFullPath(string)"/>, this leaves what follows a # as it is.</summary>
    internal static string FullPath(string path) =>
        AddressSecrets.IsHidden(path) ? throw Refusal.OfOption("its query or password cannot be kept in a plan. Download it first.", path)
        : Address.IsRemote(path) ? path
        : Path.Combine(Environment.CurrentDirectory, path);
}
