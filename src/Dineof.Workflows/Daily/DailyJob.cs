using System.Text.Json.Nodes;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Storage;
using Dineof.Tiling;
using Dineof.Workflows.Daily;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows;

/// <summary>
/// One operational run. It publishes one product for each of the last days, or backfills a range of dates, and does the least that
/// this needs: nothing, an update of the saved model, or a full fit.
/// </summary>
/// <param name="Input">Where scenes arrive. Its range of times is not used, as each run reads its own window.</param>
/// <param name="Folder">The folder of products, status and state: a path, or <c>s3://BUCKET/PREFIX</c>.</param>
public sealed record DailyJob(InputOptions Input, string Folder)
{
    /// <summary>The options by the keys that the command has for them.</summary>
    public static OptionTable<DailyJob> Options => DailySettings.Table;

    /// <summary>The last day to publish. Null is today in UTC, less the <see cref="Lag"/>, and any days that were missed.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Backfills: publishes every day from this one on.</summary>
    public DateOnly? BackfillFrom { get; init; }

    /// <summary>The last day of a backfill. Null is today in UTC, less the <see cref="Lag"/>.</summary>
    public DateOnly? BackfillTo { get; init; }

    /// <summary>Lets a backfill replace final products, which then get a new revision.</summary>
    public bool Reprocess { get; init; }

    /// <summary>How many days before today the newest product is, for scenes that arrive late.</summary>
    public int Lag { get; init; }

    /// <summary>How many days each run publishes, or publishes again.</summary>
    public int Days { get; init; } = 10;

    /// <summary>How many days of scenes the model is fitted on.</summary>
    public int Window { get; init; } = 183;

    /// <summary>The model's age in days at which it is fitted afresh. Until then runs are cheap updates.</summary>
    public int RefitDays { get; init; } = 7;

    /// <summary>Refits early when the newest scenes fit the model this many times worse than those it was learnt from.</summary>
    public double MaxDrift { get; init; } = 1.5;

    /// <summary>Deletes its own products beyond so many days up to the newest that had a scene. Null keeps all.</summary>
    public int? KeepDays { get; init; }

    /// <summary>A table of measurements, or a folder or glob of them, with which each run compares the published days.</summary>
    public string? InSitu { get; init => field = AddressSecrets.Hide(value); }

    /// <summary>How those are read. A measurement belongs to its day in UTC, so the hours are not used.</summary>
    public InSituOptions InSituOptions { get; init; } = new();

    /// <inheritdoc cref="OutputOptions.Report"/>
    public bool Report { get; init; } = true;

    /// <inheritdoc cref="FillJob.Fill"/>
    public FillOptions Fill { get; init; } = new();

    /// <inheritdoc cref="FillJob.Product"/>
    public ProductOptions Product { get; init; } = new();

    /// <inheritdoc cref="FillJob.Tiles"/>
    public TileOptions Tiles { get; init; } = new();

    /// <summary>The order of dates is for the measurements.</summary>
    internal FillRecipe Recipe => new(InSitu is null ? Input : Input with { DateOrder = DateOrder.Auto }, Fill, Tiles, Product);

    /// <summary>Refuses options that contradict each other, so that a service can fail as it starts and not at every run.</summary>
    /// <exception cref="InvalidInputException">They do, or a bucket is missing or refuses the credentials.</exception>
    public void Validate() => JobRun.Enter(context: null, _ =>
    {
        try
        {
            RequireSoundOptions();
            if (Address.IsRemote(Folder))
            {
                IStorage.At(Folder).List(DailyFolder.StateName);
            }
        }
        catch (RemoteException outage) when (outage.AsRefusal is null)
        {
            // A service outlives that, and its runs report it.
        }

        return true;
    });

    /// <summary>Does the job, and leaves <c>status.json</c> and <c>metrics.prom</c>, after a failure too.</summary>
    /// <exception cref="InvalidInputException">The data or the options are wrong.</exception>
    /// <exception cref="JobFailedException">Another run holds the folder, or an analysis is not fit to publish.</exception>
    public DailySummary Run(JobContext? context = null) => JobRun.Enter(context, given => new DailyRun(this, given).Execute());

    /// <summary>
    /// Notes in a folder's status that a run failed before there was a job, as when its settings could not be read. A folder with no
    /// status is left alone.
    /// </summary>
    public static void RecordRefusal(string folder, InvalidInputException refusal, JobContext? context = null) =>
        JobRun.Enter(context, given =>
        {
            StatusKeeper.RecordRefusal(folder, refusal, given);
            return true;
        });

    internal JsonObject Settings() => Options.Record(this);

    internal void RequireSoundOptions()
    {
        OutputAddress.RequireFolder(Folder);
        Recipe.Validate();
        Require.That(
            Product.Format != OutputFormat.Zarr,
            $"{OptionNames.Format} zarr cannot serve a daily job, as a store cannot be replaced while it is read. Choose another.");
        Options.RequireInRange(this, DailySettings.Own);
        Require.That(
            new[] { Date, BackfillFrom, BackfillTo }.All(DailySettings.IsInRange),
            $"{DailySettings.Date.Name}, {DailySettings.From.Name} and {DailySettings.To.Name} must lie in the years 1000 to 8999.");
        Require.That(
            Window >= Days, $"{DailySettings.Window.Name} {Window} is shorter than {DailySettings.Days.Name} {Days}. Lengthen it.");
        Require.That(
            !(KeepDays < Days), $"{DailySettings.KeepDays.Name} {KeepDays} would delete some of the {Days} days just published. Raise it.");
        Require.That(
            Date is null || BackfillFrom is null,
            $"{DailySettings.Date.Name} is for one run, and {DailySettings.From.Name} for a backfill. "
            + $"End a backfill with {DailySettings.To.Name}.");
        Require.That(
            BackfillTo is null || BackfillFrom is not null,
            $"{DailySettings.To.Name} ends a backfill, which needs {DailySettings.From.Name} too. "
            + $"For one run, use {DailySettings.Date.Name}.");
        Require.That(
            !Reprocess || BackfillFrom is not null,
            $"{DailySettings.Reprocess.Name} replaces final products, so it needs their days: give {DailySettings.From.Name}.");
        if (InSitu is null && Options.Chosen(this, InSituSettings.OfTable) is [var idle, ..])
        {
            throw Refusal.OfOption($"{idle} has no use without {DailySettings.InSitu.Name}. Leave it out.");
        }

        Require.That(
            Input.CrossValidationMask is null, $"{FitSettings.CrossValidationMask.Name} cannot follow a moving window. Leave it out.");
        Require.That(
            Input.Step is null || StepLength.Parse(Input.Step) == StepLength.Day,
            $"A daily job makes one product a day, so {OptionNames.Step} can only be 1d. Leave it out.");
        FolderSeparation.Require(Input, Folder);
    }
}
