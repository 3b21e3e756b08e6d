using Dineof.Cli.Settings;
using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Workflows;

namespace Dineof.Cli.Daily;

/// <summary>The settings of <c>daily</c>, <c>worker</c> and <c>health</c>, which can share one settings file.</summary>
internal static class DailySettings
{
    private const int Century = 36_525;

    private static readonly DailyJob Defaults = new(new(), Folder: "");

    public static readonly Setting<IReadOnlyList<string>> Input = InputSettings.Inputs with
    {
        IsPositional = false,
        ValueName = "DIR",
        Help = "The folder where scenes arrive, or a glob. May repeat.",
    };

    /// <summary>A product is replaced while others read it. That takes one rename for a file, and cannot be done for a store.</summary>
    public static readonly Setting<OutputFormat?> Format = Define.Optional(
        OutputSettings.Format.Name,
        "netcdf|netcdf3|geotiff|ghrsst",
        "By default compressed NetCDF-4.",
        text => ValueParsers.Choice<OutputFormat>(text) is not OutputFormat.Zarr and var format
            ? format
            : throw new FormatException("a format of single files, which can be replaced while they are read"));

    public static readonly Setting<string> Output = OutputSettings.Output with { Help = "The folder of products, status and state." };

    public static readonly Setting<DateOnly?> Date =
        Define.Optional("date", "DATE", "The last day to publish. By default today in UTC, less --lag.", ParseDay);

    public static readonly Setting<DateOnly?> From =
        Define.Optional("from", "DATE", "Backfills: publishes every day from this one on.", ParseDay);

    public static readonly Setting<DateOnly?> To =
        Define.Optional("to", "DATE", "The last day of a backfill. By default today in UTC, less --lag.", ParseDay);

    public static readonly Setting<int> Lag =
        Define.Integer("lag", "How many days before today the newest product is, for scenes that arrive late.", 0, 0, Century);

    public static readonly Setting<int> Days =
        Define.Integer("days", "How many days each run publishes, or publishes again.", Defaults.Days, 1, Century);

    public static readonly Setting<int> Window =
        Define.Integer("window", "How many days of scenes the model is fitted on.", Defaults.Window, 2, Century);

    public static readonly Setting<int> RefitDays = Define.Integer(
        "refit-days",
        "The model's age at which it is fitted afresh. Until then runs are cheap updates; 0 refits every time.",
        Defaults.RefitDays);

    public static readonly Setting<double> MaxDrift = Define.Number(
        "max-drift",
        "Refits early when the newest scenes fit the model this many times worse than those it was learnt from.",
        Defaults.MaxDrift,
        least: 0);

    public static readonly Setting<int?> KeepDays = Define.OptionalInteger(
        "keep-days", "Deletes products that are not among the last N days. By default none is ever deleted.", 1, Century);

    public static readonly Setting<string> Schedule =
        Define.Text("schedule", "CRON", "When to run: minute, hour, day of the month, month and weekday, as in cron.", "0 6 * * *");

    public static readonly Setting<string> TimeZone =
        Define.Text("time-zone", "ZONE", "The schedule's time zone, such as Europe/Brussels. Products' days are always in UTC.", "UTC");

    public static readonly Setting<int> RetryMinutes =
        Define.Integer("retry-minutes", "How soon a failed run is tried again; 0 waits for the schedule.", 30, 0, Century);

    public static readonly Setting<int> MaxAge =
        Define.Integer("max-age", "Fails when the newest product is more than this many days behind today, less --lag.", 2);

    public static readonly Setting<int> MaxSceneAge =
        Define.Integer("max-scene-age", "Fails when the newest scene is more than this many days behind, as the feed has then stopped.", 7);

    /// <summary>A mask of withheld pixels cannot follow a moving window.</summary>
    private static readonly Setting<CrossValidation> Cv =
        Define.Choice("cv", "The pixels withheld to choose the model: under borrowed clouds, or scattered.", CrossValidation.Clouds);

    /// <summary>What shapes a run, whoever starts it.</summary>
    public static IReadOnlyList<Setting> Run =>
    [
        Input, Output, Lag, Days, Window, RefitDays, MaxDrift, KeepDays,
        .. InputSettings.All.Except([InputSettings.Inputs, InputSettings.From, InputSettings.To]),
        OutputSettings.NoReport,
        Format,
        .. OutputSettings.Product.Except([OutputSettings.Format]),
        .. FillSettings.All.Select(setting => setting == FillSettings.Cv ? Cv : setting),
        .. JointSettings.All,
        .. TileSettings.All,
    ];

    public static IReadOnlyList<Setting> Dates => [Date, From, To];

    public static IReadOnlyList<Setting> Worker => [Schedule, TimeZone, RetryMinutes];

    public static IReadOnlyList<Setting> Health => [MaxAge, MaxSceneAge];

    public static DailyJob ToJob(SettingValues values) =>
        new(InputSettings.ToOptions(values) with { From = null, To = null }, values.Get(Output))
        {
            Date = values.Get(Date),
            BackfillFrom = values.Get(From),
            BackfillTo = values.Get(To),
            Lag = values.Get(Lag),
            Days = values.Get(Days),
            Window = values.Get(Window),
            RefitDays = values.Get(RefitDays),
            MaxDrift = values.Get(MaxDrift),
            KeepDays = values.Get(KeepDays),
            Report = !values.Get(OutputSettings.NoReport),
            Fill = FillSettings.ToFillOptions(values),
            Product = OutputSettings.ToProductOptions(values),
            Tiles = TileSettings.ToTileOptions(values),
        };

    /// <summary>The bounds keep a window's edges inside the calendar.</summary>
    private static DateOnly ParseDay(string text) =>
        ValueParsers.Date(text) is { Year: >= 1000 and < 9000 } day ? day : throw new FormatException("a date in the years 1000 to 8999");
}
