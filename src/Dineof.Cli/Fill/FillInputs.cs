using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Tiles;

namespace Dineof.Cli.Fill;

/// <summary>The first step of a fill: its variables, opened and on the same times, with no values read yet.</summary>
internal sealed class FillInputs : IDisposable
{
    private readonly List<TileInput> _variables = [];
    private readonly List<string> _files = [];
    private bool _disposed;

    private FillInputs()
    {
    }

    /// <summary>The main variable first.</summary>
    public IReadOnlyList<TileInput> Variables => _variables;

    public IReadOnlyList<SeriesDescription> Descriptions { get; private set; } = [];

    /// <summary>Every file that the run reads, and so must never replace.</summary>
    public IReadOnlyList<string> Files => _files;

    /// <summary>The main input, for messages.</summary>
    public string Name => _variables[0].Name;

    public IEnumerable<string> Warnings => Descriptions.SelectMany(description => description.Warnings).Distinct();

    /// <summary>Opens what <see cref="InputSettings"/> and <see cref="JointSettings"/> name.</summary>
    public static FillInputs Open(CommandContext context) => Open(context.Settings, SceneSources.Open);

    /// <param name="values">The settings.</param>
    /// <param name="open">Opens one variable's inputs. It is called for the main one first.</param>
    public static FillInputs Open(SettingValues values, Func<IReadOnlyList<string>, ReadOptions, ISceneSource> open)
    {
        var inputs = new FillInputs();
        try
        {
            inputs.OpenAll(values, open);
            return inputs;
        }
        catch
        {
            inputs.Dispose();
            throw;
        }
    }

    /// <summary>All inputs as the user named them, for the outputs to record.</summary>
    public static IReadOnlyList<string> Named(SettingValues values) =>
        [.. values.Get(InputSettings.Inputs), .. values.Get(JointSettings.With)];

    /// <inheritdoc cref="InputNaming.Around"/>
    public T Naming<T>(Func<T> compute) => InputNaming.Around([.. _variables.Select(input => input.Name), .. _files], compute);

    /// <summary>Reads all values.</summary>
    public IReadOnlyList<FillVariable> Load(IProgress<StageProgress> progress, CancellationToken cancellation) =>
    [
        .. _variables.Select((input, index) =>
        {
            var reading = progress.Stage("Reading", (double)index / _variables.Count, (index + 1.0) / _variables.Count);
            return new FillVariable(SeriesLoader.Load(input.Source, null, null, reading, cancellation))
            {
                Name = input.Name,
                Transform = input.Transform,
                Minimum = input.Minimum,
                Maximum = input.Maximum,
                Withheld = input.Withheld is null ? null : SeriesLoader.LoadPixelSet(input.Withheld, input.Source.Description, null),
            };
        }),
    ];

    /// <summary>Closes the files and frees the readers' buffers. The descriptions stay.</summary>
    public void Dispose()
    {
        if (!_disposed)
        {
            _disposed = true;
            _variables.ForEach(input => input.Source.Dispose());
        }
    }

    private void OpenAll(SettingValues values, Func<IReadOnlyList<string>, ReadOptions, ISceneSource> open)
    {
        var options = InputSettings.ToReadOptions(values);
        var further = JointSettings.Variables(values);
        var named = values.Get(InputSettings.Inputs);
        var name = named.Count == 1 ? named[0] : $"{named[0]} and {named.Count - 1} more";
        Add(new(open(named, options))
        {
            Name = name,
            Transform = values.Get(FillSettings.Transform),
            Minimum = values.Get(FillSettings.Minimum),
            Maximum = values.Get(FillSettings.Maximum),
            Withheld = FillSettings.WithheldMask(values),
        });
        foreach (var (input, transform, mask) in further)
        {
            var source = open([input], options with { Variable = null, Mask = mask });
            Add(new(source) { Name = input, Transform = transform });
            _variables[^1] = _variables[^1] with { Source = TimeMatching.Match(source, input, _variables[0].Source.Description) };
        }

        Descriptions = [.. _variables.Select(input => input.Source.Description)];
        _files.AddRange(values.Paths().Select(path => InputSpec.Parse(path).Path).Where(File.Exists).Except(_files).ToList());
    }

    private void Add(TileInput input)
    {
        _variables.Add(input);
        _files.AddRange(input.Source.Description.Scenes.Select(scene => scene.Path).Distinct());
    }
}
