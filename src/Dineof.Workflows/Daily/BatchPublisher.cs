using Dineof.Ensembles;
using Dineof.Formats;
using Dineof.Formats.Places;
using Dineof.Formats.Storage;
using Dineof.Formats.Writing;
using Dineof.Reports;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Daily;

/// <summary>
/// Publishes one batch. Every file is finished before the first is moved into place, so a full disk changes nothing.
/// Then come the sea, the products, the model and the state, in that order. Until the state is written, a rerun decides as this run did;
/// a model that was moved without its state fails its checksum, which leads to the same full fit again.
/// </summary>
internal sealed class BatchPublisher
{
    private readonly DailyJob _job;
    private readonly JobRun _run;
    private readonly StagedOutput _folder;
    private readonly DailyState _state;
    private readonly Batch _batch;
    private readonly Fingerprints _prints;
    private readonly BatchInputs _sifted;
    private readonly IProductWriter _writer;
    private readonly Region[] _regions;

    /// <summary>Refuses at once, before the long work, inputs that the format cannot hold.</summary>
    public BatchPublisher(
        DailyJob job, JobRun run, StagedOutput folder, DailyState state, Batch batch, Fingerprints prints, BatchInputs sifted)
    {
        _job = job;
        _run = run;
        _folder = folder;
        _state = state;
        _batch = batch;
        _prints = prints;
        _sifted = sifted;
        _writer = job.Recipe.CheckedWriter(Format, sifted.Opened, run);
        _regions = Uncertainty.ReadRegions(job.Product, sifted.Opened.Descriptions[0]);
    }

    public required DueDays Days { get; init; }

    public required RunNotes Notes { get; init; }

    public required StacCatalogue Catalogue { get; init; }

    /// <summary>The sea that the analysis was given; null where it found its own.</summary>
    public required KeptSea? Sea { get; init; }

    private OutputFormat Format => _job.Product.Format ?? OutputFormat.NetCdf;

    /// <summary>The share of a batch's progress that comes before it. The report, the model and the state take a tenth of a fill.</summary>
    public double ShareOfFill(BatchInputs inputs) =>
        1 / (1.1 + (_job.Product.WritingWork(inOneFile: false) * Days.Due.Count / inputs.Opened.Scenes));

    /// <summary>Returns the new state. <paramref name="refit"/> says why the analysis is a full fit, and is null for an update.</summary>
    public DailyState Publish(BatchInputs inputs, HeldResult analysis, string? refit, double? drift)
    {
        _run.Warn(_sifted.Opened.Warnings.Concat(inputs.Opened.Warnings));
        _run.Warn(analysis.Result.Warnings);
        var sensors = SensorStatus.Of(inputs.Opened.Merged, _batch.Published);
        _run.Warn(sensors?.Where(sensor => sensor.DroppedOut).Select(sensor => sensor.Warning()) ?? []);
        var fill = new FinishedFill(_run, _job.Recipe, inputs.Opened, analysis.Result);

        var (days, isSettled) = Settle(inputs);
        var sea = Sea ?? NewSea(fill, inputs, days.Values);
        var progress = _run.Share(ShareOfFill(inputs), 1).Named("Writing");
        var staged = Stage(fill, days, isSettled ? AnalysisId(inputs, isUpdate: refit is null, sea) : "", progress);
        var files = WithoutThoseInTheWay(staged);
        var figures = Figures(fill, inputs.Intake, refit, drift) with { Sensors = sensors };
        var fingerprint = isSettled && files.Count == staged.Count ? _prints.Products : "";
        var next = _state.With(new(_batch.Published, fingerprint, Checksums(files), figures) { Sea = sea?.Fingerprint });
        if (_batch.IsCurrent && refit is not null)
        {
            var name = DailyState.ModelName(_job.Tiles);
            var path = Path.Combine(_folder.Scratch("model"), Path.GetFileName(name));
            analysis.SaveModel(path);
            files.Add((name, path));
            next = next with
            {
                Model = new(_batch.Window.Last, _prints.Setup, _prints.Scenes, Checksum(path), figures.CvRms),
                Sensors = SensorState.After(_state.Sensors, inputs.Opened.Merged, _job.Input),
            };
        }

        next = _batch.IsCurrent && next.Model is { } model ? next with { Model = model with { Sea = sea?.Fingerprint } } : next;
        _run.Cancellation.ThrowIfCancellationRequested();
        Put(Sea is null ? sea : null, files);
        RemoveStale([.. files.Select(file => file.Name)]);
        next.Write(_folder);
        _run.Log.LogInformation(
            "Published {First:O} to {Last:O}, with the {Modes} modes of {ModelDate:O}",
            _batch.Published.First,
            _batch.Published.Last,
            figures.Modes,
            figures.ModelDate);
        return next;
    }

    private static string Checksum(string path) => Digest.OfFile(path) ?? throw new IOException($"{path} cannot be read back");

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    /// <summary>Null where it is too early to keep one.</summary>
    private KeptSea? NewSea(FinishedFill fill, BatchInputs inputs, IEnumerable<DueDay> days) =>
        inputs.Opened.Scenes - inputs.Intake.EmptyDays.Count >= KeptSea.LeastScenes || days.Any(day => day.IsFinal)
            ? KeptSea.Of(fill.Result, _job.Input, inputs)
            : null;

    private string AnalysisId(BatchInputs inputs, bool isUpdate, KeptSea? sea) =>
        Digest.Of(_prints.Products, isUpdate ? _state.Model?.Checksum : inputs.Intake.Content, sea?.Fingerprint)[..16];

    private void Put(KeptSea? newSea, List<(string Name, string Path)> files)
    {
        var products =
            from file in files
            let product = ProductFile.Named(_folder.Root, file.Name)
            where product is not null
            select (product, file.Path);
        var others = files.Where(file => DayOf(file.Name) is null).Select(file => NewFile.OfFinished(file.Name, file.Path));
        Catalogue.Put(newSea is null ? [] : [newSea.ToFile()], products, others);
    }

    /// <summary>The days to publish after all, and whether the scenes stayed as they were fingerprinted. If not, none is final.</summary>
    private (IReadOnlyDictionary<DateOnly, DueDay> Days, bool IsSettled) Settle(BatchInputs filled)
    {
        var wasMisread = filled.Watch.HasLostAFile
            || _batch.WithClosing.Each().Any(day => filled.Intake.Days[day].Content != _sifted.Intake.Days[day].Content);
        if (!wasMisread && !_sifted.Watch.HasChanged && !filled.Watch.HasChanged)
        {
            return (Days.Due, true);
        }

        Notes.Warn($"Scenes changed while {_batch.Published} was being filled. The next run takes them in.");
        var days = Days.Due.Where(day => !(wasMisread && Days.Observed.Contains(day.Key)) && day.Value.Earlier is not { IsFinal: true });
        static DueDay Unsettled(DueDay day) => day with { Origin = day.Origin with { Content = "" }, IsFinal = false };
        return (days.ToDictionary(day => day.Key, day => Unsettled(day.Value)), false);
    }

    /// <summary>A day is left out whole if any of its files would replace somebody else's. One that a receipt lists is ours.</summary>
    private List<(string Name, string Path)> WithoutThoseInTheWay(List<(string Name, string Path)> staged)
    {
        // What a bucket held when the work began may have changed since.
        Place.Forget(_folder.Root);
        var blocked = staged.Select(file => file.Name).Where(name => _folder.Storage.KindOf(name) == EntryKind.File
            && !_state.Receipts.Any(receipt => receipt.Files.ContainsKey(name)) && !ProductFiles.IsOwn(_folder.Root, name)).ToList();
        Notes.InTheWay.AddRange(blocked);
        return staged.FindAll(file => !blocked.Exists(name => DayOf(name) == DayOf(file.Name)));
    }

    /// <summary>Of the report and the published days' files, both the new ones and those that stay as they are.</summary>
    private Dictionary<string, string> Checksums(List<(string Name, string Path)> files)
    {
        var renewed = files.Select(file => DayOf(file.Name)).ToHashSet();
        var kept = ProductFiles.Named(_folder.Root)
            .Where(file => _batch.Published.Contains(file.Day) && !renewed.Contains(file.Day) && file.IsOwn());
        return files.Where(file => !(DayOf(file.Name) < _batch.Published.First)).Concat(kept.Select(file => (file.Name, file.Path)))
            .ToDictionary(file => file.Name, file => Checksum(file.Path));
    }

    /// <summary>What earlier options gave of the same days would now disagree with the new files.</summary>
    private void RemoveStale(HashSet<string> written)
    {
        var renewed = written.Select(DayOf).ToHashSet();
        ProductFiles.Delete(_folder.Root, file => renewed.Contains(file.Day) && !written.Contains(file.Name));
        if (_batch.IsCurrent && !_job.Report)
        {
            ProductFiles.DeleteReport(_folder.Root);
        }

        if (written.Contains(DailyState.ModelName(_job.Tiles)))
        {
            _folder.Storage.Delete([.. DailyState.ModelNames.Except(written)]);
        }
    }

    /// <summary>Null for the report and the model.</summary>
    private DateOnly? DayOf(string name) => ProductFile.Named(_folder.Root, name)?.Day;

    private List<(string Name, string Path)> Stage(
        FinishedFill fill, IReadOnlyDictionary<DateOnly, DueDay> days, string analysis, ProgressShare progress)
    {
        fill.AssessUncertainty(_regions);
        var files = DailyProducts.Stage(fill, days, analysis, _writer, Format, _folder, progress, _run.Cancellation);
        if (_batch.IsCurrent && _job.Report)
        {
            var path = Path.Combine(_folder.Scratch("report"), ResultFolder.ReportName);
            using var page = File.Create(path);
            var report = fill.ToReport() with { OpenAtLatest = true };
            FillReport.Write(report, page, _job.Fill.Threads, _run.Cancellation);
            files.Add((ResultFolder.ReportName, path));
        }

        return files;
    }

    private AnalysisFigures Figures(FinishedFill fill, Intake intake, string? refit, double? drift)
    {
        var used = refit is null ? _state.Model : null;
        var (summary, scenes) = (fill.ByVariable[0].Summary, fill.Descriptions[0].Scenes);
        var clear = summary.ClearFractions.Where((_, scene) => _batch.Published.Contains(Intake.DayOf(scenes[scene])));
        return new(
            refit,
            used?.Fitted ?? _batch.Window.Last,
            fill.Result.Modes,
            used is null ? Finite(summary.CvRms) : used.CvRms,
            Finite(drift),
            intake.Scenes,
            intake.LatestScene,
            1 - clear.Average(),
            intake.EmptyDays,
            [.. _run.Warnings])
        {
            Variable = fill.Descriptions[0].Variable,
            Transform = fill.ByVariable[0].Transform,
        };
    }
}
