using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats;
using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows.Daily;

/// <summary>The options of a daily job.</summary>
internal static class DailySettings
{
    private const int Century = 36_525;

    public static readonly OptionRow Folder = Row(
        "output", Text("DIR"), OptionScope.Run,
        "The folder of products, status and state: a path, or s3://BUCKET/PREFIX.",
        (DailyJob job) => job.Folder, (job, value) => job with { Folder = value }) with
    {
        IsRequired = true,
    };

    public static readonly OptionRow Date = Row(
        "date", Day().Optional(), OptionScope.Run,
        "The last day to publish. By default today in UTC, less `lag`.",
        (DailyJob job) => job.Date, (job, value) => job with { Date = value });

    public static readonly OptionRow From = Row(
        "from", Day().Optional(), OptionScope.Run,
        "Backfills: publishes every day from this one on.",
        (DailyJob job) => job.BackfillFrom, (job, value) => job with { BackfillFrom = value });

    public static readonly OptionRow To = Row(
        "to", Day().Optional(), OptionScope.Run,
        "The last day of a backfill. By default today in UTC, less `lag`.",
        (DailyJob job) => job.BackfillTo, (job, value) => job with { BackfillTo = value });

    public static readonly OptionRow Reprocess = Row(
        "reprocess", Flag, OptionScope.Product,
        "Lets a backfill replace final products, with a new revision.",
        (DailyJob job) => job.Reprocess, (job, value) => job with { Reprocess = value }) with
    {
        IsOmittedAtDefault = true,
    };

    public static readonly OptionRow Lag = Row(
        "lag", Integer(0, Century), OptionScope.Run,
        "How many days before today the newest product is, for scenes that arrive late.",
        (DailyJob job) => job.Lag, (job, value) => job with { Lag = value });

    public static readonly OptionRow Days = Row(
        "days", Integer(1, Century), OptionScope.Run,
        "How many days each run publishes, or publishes again.",
        (DailyJob job) => job.Days, (job, value) => job with { Days = value });

    public static readonly OptionRow Window = Row(
        "window", Integer(2, Century), OptionScope.Fit,
        "How many days of scenes the model is fitted on.",
        (DailyJob job) => job.Window, (job, value) => job with { Window = value });

    public static readonly OptionRow RefitDays = Row(
        "refit-days", Integer(), OptionScope.Run,
        "The model's age at which it is fitted afresh. Until then runs are cheap updates; 0 refits every time.",
        (DailyJob job) => job.RefitDays, (job, value) => job with { RefitDays = value });

    public static readonly OptionRow MaxDrift = Row(
        "max-drift", Number(0), OptionScope.Run,
        "Refits early when the newest scenes fit the model this many times worse than those it was learnt from.",
        (DailyJob job) => job.MaxDrift, (job, value) => job with { MaxDrift = value });

    public static readonly OptionRow KeepDays = Row(
        "keep-days", Integer(1, Century).Optional(), OptionScope.Run,
        "Deletes products that are not among the last N days. By default none is ever deleted.",
        (DailyJob job) => job.KeepDays, (job, value) => job with { KeepDays = value });

    public static readonly OptionRow NoReport = Row(
        "no-report", Flag, OptionScope.Product,
        OutputSettings.NoReport.Help,
        (DailyJob job) => !job.Report, (job, value) => job with { Report = !value });

    public static readonly OptionRow InSitu = Row(
        "in-situ", OptionalText("CSV"), OptionScope.Run,
        "Compares the published days with measurements: a table, or a folder or glob of tables, as they arrive.",
        (DailyJob job) => job.InSitu, (job, value) => job with { InSitu = value });

    /// <summary>No measurement reaches a product, so how they are read calls for no new one.</summary>
    public static readonly IReadOnlyList<OptionRow> Own =
    [
        Folder, Date, From, To, Reprocess, Lag, Days, Window, RefitDays, MaxDrift, KeepDays, NoReport, InSitu,
        .. InSituSettings.OfTable.Append(InputSettings.DateOrder)
            .Select(row => row with { Scope = OptionScope.Run, IsOmittedAtDefault = true }),
    ];

    private static readonly OptionRow Paths = InputSettings.Paths with
    {
        Form = Text("DIR").Repeated(),
        Help = "The folder where scenes arrive, or a glob. May repeat.",
    };

    /// <summary>A product is replaced while others read it. That takes one rename for a file, and cannot be done for a store.</summary>
    private static readonly OptionRow Format = OutputSettings.Format with
    {
        Form = OutputSettings.Format.Form with { Name = "netcdf|netcdf3|geotiff|ghrsst", Check = RequireSingleFiles },
        Help = "By default compressed NetCDF-4.",
    };

    /// <summary>A mask of withheld pixels cannot follow a moving window.</summary>
    private static readonly OptionRow CrossValidation = FitSettings.CrossValidation with
    {
        Form = Choice<CrossValidation>(),
        Help = "The pixels withheld to choose the model: under borrowed clouds, or scattered.",
    };

    public static readonly OptionTable<DailyJob> Table = new OptionTable<DailyJob>(
        new(new(), Folder: ""),
        [
            Paths,
            .. InputSettings.All.Except([InputSettings.Paths, InputSettings.From, InputSettings.To]),
            .. Own,
            Format,
            .. OutputSettings.OfProduct.Except([OutputSettings.Format]),
            .. FitSettings.All.Select(row => row.Key == CrossValidation.Key ? CrossValidation : row).Distinct(),
            .. JointSettings.All,
            .. TileSettings.All,
        ])
        .WithPart(job => job.Input, (job, part) => job with { Input = part })
        .WithPart(job => job.Product, (job, part) => job with { Product = part })
        .WithPart(job => job.Fill, (job, part) => job with { Fill = part })
        .WithPart(job => job.InSituOptions, (job, part) => job with { InSituOptions = part })
        .WithPart(job => job.Tiles, (job, part) => job with { Tiles = part });

    /// <summary>These bounds keep a window's edges inside the calendar.</summary>
    public static bool IsInRange(DateOnly? day) => day is null or { Year: >= 1000 and < 9000 };

    private static ValueForm<DateOnly> Day() => Form(
        "DATE",
        text => ValueParsers.Date(text) is var day && IsInRange(day) ? day : throw new FormatException("a date in the years 1000 to 8999"),
        day => day.ToString("O"));

    private static void RequireSingleFiles(string format)
    {
        if (ValueParsers.Choice<OutputFormat>(format) == OutputFormat.Zarr)
        {
            throw new FormatException("a format of single files, which can be replaced while they are read");
        }
    }
}
