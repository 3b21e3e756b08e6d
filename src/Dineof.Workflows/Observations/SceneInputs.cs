using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Backgrounds;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Scenes;
using Dineof.Workflows.Running;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Observations;

/// <summary>Gridded variables. Their headers are read and checked, and their values are still on disk.</summary>
internal sealed class SceneInputs : OpenedInputs
{
    private readonly List<InputVariable> _variables = [];
    private bool _isClosed;
    private bool _isExamined;
    private bool _backgroundHarms;

    private SceneInputs(InputOptions options)
        : base(options)
    {
    }

    /// <summary>Opens the files of one variable.</summary>
    public delegate ISceneSource Opener(IReadOnlyList<string> paths, ReadOptions options);

    /// <summary>The main variable first.</summary>
    public IReadOnlyList<InputVariable> Variables => _variables;

    public override IReadOnlyList<SeriesDescription> Descriptions => _variables.ConvertAll(variable => variable.Description);

    public override IReadOnlyList<Transform> Transforms => _variables.ConvertAll(variable => variable.Transform);

    public override MergedSource? Merged => _variables[0].Source as MergedSource;

    public override IEnumerable<Remark> Warnings
    {
        get
        {
            var onlyForTables = new ChosenOptions
            {
                { OptionNames.StationColumn, Options.StationColumn is not null },
                { OptionNames.DateOrder, Options.DateOrder != DateOrder.Auto },
            };
            return onlyForTables.Select(option => Remark.Of($"{option} has no effect, as the input is not a station table."))
                .Concat(Descriptions.SelectMany(description => description.Warnings))
                .Concat(Background?.Description.Warnings ?? [])
                .Concat(_backgroundHarms ? [BackgroundHarm.Warning(Options.Background ?? "")] : [])
                .Concat(Options.FreezingPoint is not null && Merged?.Sources.Ice is null
                    ? [Remark.Of($"{JobOptionNames.FreezingPoint} has no effect without {OptionNames.Ice}.")]
                    : []);
        }
    }

    protected override IEnumerable<string> DataFiles =>
        Descriptions.SelectMany(series => series.Scenes.Select(scene => scene.Path).Concat(series.SourceFiles).Concat(series.QualityFiles))
            .Concat(Background?.Files ?? []);

    private BackgroundSource? Background => _variables.FirstOrDefault()?.Background;

    /// <param name="input">What to open.</param>
    /// <param name="threads">The most threads that decode at once; 0 uses every core.</param>
    /// <param name="open">Another way to open a variable than as it is stored. It is called for the main one first.</param>
    /// <param name="skipped">If set, takes the refusal of each of the background's files that is broken, which is then left out.</param>
    public static SceneInputs Open(InputOptions input, int threads, Opener? open = null, Action<InvalidInputException>? skipped = null)
    {
        var inputs = new SceneInputs(input);
        try
        {
            inputs.OpenAll(ToReadOptions(input, threads), open ?? new Compositor(input).Open);
            inputs.OpenBackground(ToReadOptions(input, threads) with { OnSkipped = skipped });
            return inputs;
        }
        catch
        {
            inputs.Dispose();
            throw;
        }
    }

    public static ReadOptions ToReadOptions(InputOptions input, int threads) => new()
    {
        Variable = input.Variable,
        Mask = input.Mask,
        Box = input.Box,
        From = input.From,
        To = input.To,
        MinQuality = input.MinQuality,
        SubtractBias = input.SubtractBias,
        KeepIce = input.KeepIce,
        MissingValues = input.MissingValues,
        IgnoreValidRange = input.IgnoreValidRange,
        AsDeclared = input.AsDeclared,
        Overlays = [.. new[] { input.Mask, input.CrossValidationMask, input.Overlay }.OfType<string>()],
        QualityRules = [.. input.QualityRules.Select(QualityRule.Parse)],
        Level = input.Level,
        MergeDuplicates = input.MergeDuplicates,
        Threads = threads,
    };

    /// <summary>
    /// Warns of what the values show, and refuses a variable of which a rule has left nothing. It reads what has not been read.
    /// </summary>
    public void Examine(JobRun run)
    {
        foreach (var variable in _isExamined ? [] : _variables)
        {
            if (variable.Source.Examine(Enumerable.Range(0, Scenes), run.Cancellation) is not { } found)
            {
                continue;
            }

            if (found.NothingLeft is { } cause)
            {
                throw Refusal.Of(variable.Name, $"no observation is left. {cause}");
            }

            if (found.Doubts is [var doubt, ..])
            {
                throw Refusal.Of(variable.Name, doubt);
            }

            Remark Named(Remark remark) => _variables.Count > 1 ? Remark.Of($"{variable.Name}: {remark}") : remark;
            run.Warn(found.Warnings.Select(Named));
            foreach (var loss in found.Losses)
            {
                run.Log.LogInformation("{Loss}", run.Context.Spell(Named(loss)));
            }

            if (variable is { ChoseTransform: true, Transform: Transform.Log })
            {
                run.Log.LogInformation("{Transform}", run.Context.Spell(TransformChoice.Describe(variable.Description)));
            }

            CheckLogarithms(run, variable.Name, variable.Transform, found.NotPositive, found.Usable);
        }

        if (!_isExamined && Background is { } background)
        {
            run.Log.LogInformation("{Background}", run.Context.Spell(background.Description.Decoding[0]));
            run.Warn(BackgroundCheck.Run(_variables[0], background, Options.Background ?? "", run.Cancellation));
        }

        _isExamined = true;
    }

    public override void Dispose()
    {
        _variables.ForEach(variable => variable.Source.Dispose());
        CloseBackground();
    }

    protected override void Close()
    {
        Merged?.Rest();
        _variables.Skip(Merged is null ? 0 : 1).ToList().ForEach(variable => variable.Source.Dispose());
        CloseBackground();
    }

    protected override FillVariable Read(int variable, IProgress<double> progress, CancellationToken cancellation) =>
        _variables[variable].Load(progress, cancellation);

    protected override void Examine(JobRun run, IReadOnlyList<FillVariable> loaded) => Examine(run);

    private void CloseBackground()
    {
        if (!_isClosed)
        {
            _isClosed = true;
            Background?.Dispose();
        }
    }

    private void OpenBackground(ReadOptions reading)
    {
        if (Options.Background is { } path)
        {
            var main = _variables[0];
            var background = BackgroundSource.Open(path, main.Description, main.Transform, reading);
            _variables[0] = main with { Background = background };
            _backgroundHarms = Options is { AsDeclared: false, TrustsBackground: false } && BackgroundHarm.Harms(main, background);
            if (_backgroundHarms)
            {
                background.Dispose();
                _variables[0] = main;
            }
        }
    }

    private void OpenAll(ReadOptions reading, Opener open)
    {
        _variables.Add(Of(open(Options.Paths, reading), Name, Options.Transform, Options.Mask) with
        {
            Minimum = Options.Minimum,
            Maximum = Options.Maximum,
            Withheld = Options.CrossValidationMask,
        });
        foreach (var further in Options.With)
        {
            // It joins the list before its times are matched, so that it is closed if they are refused.
            var source = open([further.Path], reading with { Variable = null, Mask = further.Mask, QualityRules = [] });
            _variables.Add(Of(source, further.Path, further.Transform, further.Mask));
            _variables[^1] = _variables[^1] with { Source = TimeMatching.Match(source, further.Path, _variables[0].Description) };
        }
    }

    private InputVariable Of(ISceneSource source, string name, Transform? transform, string? mask) => new(source)
    {
        Name = name,
        Transform = transform ?? TransformChoice.For(source.Description),
        ChoseTransform = transform is null,
        MinSeen = Options.MinSeen,
        LeavesSpecks = mask is null && Options is { MinSeen: 0, AsDeclared: false },
    };
}
