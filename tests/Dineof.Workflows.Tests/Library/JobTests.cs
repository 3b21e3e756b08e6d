using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Dineof.Formats;
using Dineof.Validation;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dineof.Workflows.Tests.Library;

/// <summary>What a C# user can do, with the public types alone.</summary>
public sealed class JobTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public JobTests() => new SampleJob(new(Scenes)) { Rows = 30, Columns = 40, Scenes = 16 }.Run();

    private string Scenes => _folder["scenes"];

    private FillJob Fill => new(new(Scenes), new(_folder["out"]) { Report = false }) { Fill = new() { MaxModes = 2 } };

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_pages_examples_fill_with_options_and_in_tiles()
    {
        var whole = WorkflowExamples.WithOptions(Scenes, _folder["log"], NullLogger.Instance, TestContext.Current.CancellationToken);
        var merged = WorkflowExamples.InTiles(Fill);

        Assert.Equal((14, "log10"), (whole.Scenes, whole.Variables[0].ErrorUnits));
        Assert.Equal(["filled.nc", "means.csv", "modes.nc", "report.html", "summary.json"], whole.Files);
        Assert.Equal(16, Directory.GetFiles(Path.Combine(merged.Folder, "filled")).Length);
    }

    [Fact]
    public void Each_other_job_runs_and_sums_itself_up()
    {
        var input = new InputOptions(Scenes);

        var found = new InspectionJob(input).Run();
        var eofs = new EofJob(input, new(_folder["eof"])) { Analysis = new() { Modes = 2 }, Weights = [Weighting.CosLatitude] }.Run();
        var validation = new ValidationJob(input, new(_folder["v"])) { Methods = [ValidationMethod.PixelMean], Repeats = 1 }.Run();
        var daily = new DailyJob(input, _folder["daily"]) { Date = new(2024, 4, 16), Days = 2, Report = false };

        Assert.Equal((16, 30, 40, 1), (found.Times.Count, found.Y.Length, found.X.Length, found.UsualStep));
        Assert.Equal(2, eofs.Result.Modes.Count);
        Assert.InRange(validation.Methods.Single().UnderClouds.Rms, 0.05, 2);
        Assert.True(daily.Run().HasPublished);
        Assert.False(daily.Run().HasPublished);
        Assert.Equal(daily.Date, DailyHealth.Of(daily.Folder).NewestProduct);
    }

    [Fact]
    public void A_refusal_says_its_kind_its_path_and_its_option()
    {
        Fill.Run();

        Assert.Equal((RefusalKind.Output, Fill.Output.Folder, "OutputOptions.Overwrite"), Facts(Fill));
        Assert.Equal((RefusalKind.Unreadable, _folder["absent"], null), Facts(Fill with { Input = new(_folder["absent"]) }));
        Assert.Equal((RefusalKind.Option, null, "TileOptions.Size"), Facts(Fill with { Tiles = new() { Size = 3 } }));
        Assert.Equal((RefusalKind.Memory, Scenes, "TileOptions.Size"), Facts(Fill, new() { Memory = 1000 }));
        Assert.Equal(RefusalKind.Data, Facts(Fill with { Input = new(Scenes) { Box = new(0, 0, 1, 1) } }).Kind);

        static (RefusalKind Kind, string, string) Facts(FillJob job, JobContext context = null)
        {
            var refusal = Assert.Throws<InvalidInputException>(() => job.Run(context));
            return (refusal.Kind, refusal.Path, refusal.Option);
        }
    }

    [Fact]
    public void The_caller_spells_the_options_in_warnings_and_refusals()
    {
        var context = new JobContext { SpellOption = property => $"<{property}>" };
        var job = Fill with { Input = new(Scenes) { StationColumn = "name" } };

        Assert.Contains(job.Run(context).Warnings, warning => warning.Contains("<InputOptions.StationColumn> has no effect"));
        Assert.Contains("Add <OutputOptions.Overwrite> to", context.Describe(Assert.Throws<InvalidInputException>(() => job.Run())));
    }

    [Fact]
    public void The_callers_culture_reaches_no_file_and_is_left_as_it_was()
    {
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        var job = Fill with { Input = new(Scenes) { Box = new(-47.75, 30.5, -40.5, 40.5) } };
        CultureInfo.CurrentCulture = comma;

        job.Run();

        Assert.Same(comma, CultureInfo.CurrentCulture);
        Assert.Equal("-47.75,30.5,-40.5,40.5", (string)JsonNode.Parse(File.ReadAllText(_folder["out/summary.json"]))["settings"]["bbox"]);
    }

    [Fact]
    public void Progress_rises_to_the_end_and_a_cancelled_job_leaves_nothing()
    {
        using var stop = new CancellationTokenSource();
        List<double> fractions = [];

        Assert.ThrowsAny<OperationCanceledException>(
            () => Fill.Run(new() { Progress = new Listener(_ => stop.Cancel()), Cancellation = stop.Token }));
        Assert.False(Directory.Exists(Fill.Output.Folder));

        (Fill with { Fill = Fill.Fill with { Threads = 1 } }).Run(new() { Progress = new Listener(fractions.Add) });
        Assert.All(fractions.Zip(fractions.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 1e-9));
        Assert.Equal(1, fractions[^1], 9);
    }

    [Fact]
    public void Every_option_that_a_message_mentions_is_a_public_property()
    {
        var types = new[] { typeof(FillJob), typeof(InSituOptions), typeof(StageProgress) }
            .SelectMany(type => type.Assembly.GetExportedTypes()).ToDictionary(type => type.Name);
        OptionRow[] rows =
        [
            .. FillJob.Options.Rows, .. DailyJob.Options.Rows, .. EofJob.Options.Rows, .. ValidationJob.Options.Rows,
            .. SampleJob.Options.Rows,
        ];
        var mentioned = Sources.MentionedOptions().Concat(rows.Select(row => row.Property)).Select(option => option.Split('.')).ToList();

        Assert.True(Sources.MentionedOptions().Count() > 25 && mentioned.Count > 50);
        Assert.All(
            mentioned, path => Assert.NotNull(path[1..].Aggregate(types[path[0]], (type, name) => type.GetProperty(name)?.PropertyType)));
    }

    [Fact]
    public void The_page_names_every_public_type()
    {
        var page = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "docs", "library.md"));
        var types = typeof(FillJob).Assembly.GetExportedTypes().Concat(typeof(InSituOptions).Assembly.GetExportedTypes());
        Assert.All(types, type => Assert.Matches($@"`{type.Name.Split('`')[0]}\b", page));
    }

    [Fact]
    public void Only_the_command_spells_flags()
    {
        var libraries = Sources.Files().Where(file => !file.Contains("Dineof.Cli"));
        Assert.DoesNotContain(libraries, file => Regex.IsMatch(File.ReadAllText(file), "[ \"]--[a-z]+[a-z-]*[ .,\"]"));
    }

    private sealed class Listener(Action<double> hear) : IProgress<StageProgress>
    {
        public void Report(StageProgress value) => hear(value.Fraction);
    }
}
