using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Values;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Opening;

/// <summary>An open file with the quality layers beside it. Every observation comes through here, of a fixed grid or of a swath.</summary>
internal sealed class ScreenedFile : IDisposable
{
    private readonly string _path;
    private readonly ReadOptions _options;
    private readonly List<(SiblingLayer Layer, ISceneFile File)> _siblings = [];

    /// <param name="spec">The file.</param>
    /// <param name="shape">The size that it had when it was surveyed.</param>
    /// <param name="siblings">Its layers in other files or bands.</param>
    /// <param name="options">The options with which it was surveyed.</param>
    public ScreenedFile(InputSpec spec, (int, int, int) shape, IReadOnlyList<SiblingLayer> siblings, ReadOptions options)
    {
        _path = spec.Path;
        _options = options;
        File = SceneFiles.Open(spec, options).File;
        try
        {
            RequireUnchanged(File, shape, spec.Path);
            foreach (var sibling in siblings)
            {
                _siblings.Add((sibling, SceneFiles.Open(sibling.Spec, SiblingLayers.Reading(options)).File));
                RequireUnchanged(_siblings[^1].File, sibling.Shape, sibling.Spec.Path);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ISceneFile File { get; }

    public Borrowed? Borrowed { get; init; }

    /// <inheritdoc cref="ISceneFile.MoveTo"/>
    public ScreenedFile At(int level)
    {
        File.MoveTo(level);
        foreach (var (_, file) in _siblings)
        {
            file.MoveTo(level);
        }

        return this;
    }

    /// <summary>Reads part of a scene, with NaN for all that is no observation.</summary>
    public void Read(int scene, PixelWindow window, Span<float> into, ValueRules rules, Losses? losses)
    {
        File.Read(scene, window, into);
        var unpacking = File.UnpackingOf(scene);
        if (ValidRange.Of(unpacking) is var range && rules.Usual?.IsStale(range) != true)
        {
            range.Apply(into, losses);
        }

        Borrowed?.Apply(unpacking, into, losses);
        if (rules.Screens)
        {
            Screen(scene, window, into, losses);
        }

        if (rules.Usual?.Mend(into, _path, losses) is { } cause && rules.MayRefuse)
        {
            _options.Doubt(Refusal.Of(_path, cause), losses);
        }
    }

    public SamplePatch ReadPatch(int scene, PixelWindow window)
    {
        using var values = new Rented<float>(Bands.Pixels(window));
        var unpacking = File.UnpackingOf(scene);
        File.Read(scene, window, values.Span);
        Borrowed?.Apply(unpacking, values.Span, losses: null);
        Screen(scene, window, values.Span, losses: null);
        var count = 0;
        foreach (var value in values.Span)
        {
            values.Array[count] = value;
            count += float.IsNaN(value) ? 0 : 1;
        }

        // A range is of the stored numbers, which a borrowed scale has changed.
        return new(values.Array[..count], ValidRange.Of(Borrowed?.Packing ?? unpacking));
    }

    public void Dispose()
    {
        _siblings.ForEach(sibling => sibling.File.Dispose());
        File.Dispose();
    }

    private static void RequireUnchanged(ISceneFile file, (int, int, int) shape, string path)
    {
        if (file.Shape != shape)
        {
            throw Refusal.Of(path, "it changed while it was being read. Run again once it is complete.");
        }
    }

    private void Screen(int scene, PixelWindow window, Span<float> values, Losses? losses)
    {
        File.Screen(scene, window, values, losses);
        foreach (var (layer, file) in _siblings)
        {
            using var flags = new Rented<float>(values.Length);
            layer.Read(file, scene, window, flags.Span);
            Screening.Apply<float>(layer.Rule, values, flags.Span, _path, _options, losses);
        }
    }
}
