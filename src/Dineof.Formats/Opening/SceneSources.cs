using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>Opens inputs of any format as one series.</summary>
internal static class SceneSources
{
    /// <summary>Reads and checks the headers. Each input is a folder, a glob, a file or <c>FILE#VARIABLE</c>.</summary>
    public static ISceneSource Open(IReadOnlyList<string> inputs, ReadOptions options) => OpenFiles(inputs, options);

    /// <inheritdoc cref="Open"/>
    public static FileSeries OpenFiles(IReadOnlyList<string> inputs, ReadOptions options)
    {
        var survey = new FileSurvey(options);
        List<Remark> decoding = [];
        var (files, main) = survey.Read(List(inputs, options, decoding));
        if (SeriesDates.AreDatedStacks(files.ConvertAll(file => (file.Path, file.Kind.Header, file.Scenes, file.Times)), options))
        {
            return OpenFiles(inputs, options with { StacksAreLevels = true });
        }

        var warnings = files.SelectMany(file => file.Warnings).Distinct().Take(20).ToList();
        files = FileAgreement.EquallyScreened(files, file => (file.Path, file.IsGraded), options, warnings);
        files = options.Infers ? Borrowed.Share(files, warnings) : files;
        var order = SceneOrder.Build(files, options, survey, warnings);
        var header = main.Header with { Grid = survey.Union ?? main.Header.Grid };
        var siblings = files.SelectMany(file => file.Siblings, (_, sibling) => sibling.Rule.Decoding).Distinct();
        decoding = [.. decoding, .. header.Decoding, .. siblings, order.Decoding];
        if (survey.Union is { } union)
        {
            decoding.Add(
                $"The files have different extents on one lattice, which together are {union.Rows} by {union.Columns} pixels. "
                + "What a file does not cover is a gap.");
        }
        else if (survey.Placements.Values.Any(placement => !placement.IsIdentity))
        {
            decoding.Add($"Files whose axes run otherwise are turned to match {Path.GetFileName(main.First.Path)}.");
        }

        var kept = options.Box is { } box ? GridCrop.Select(header.Grid, box, main.First.Path) : null;
        var layers = files.Aggregate(PixelLayers.None, (all, file) => all | file.Layers);
        var combines = layers.HasFlag(PixelLayers.Errors) && order.Scenes.Exists(scene => scene.Stored.Length > 1);
        var description = new SeriesDescription
        {
            Format = header.Format,
            Variable = header.Variable,
            Attributes = header.Attributes,
            GlobalAttributes = header.GlobalAttributes,
            Grid = kept is null ? header.Grid : GridCrop.Apply(header.Grid, kept),
            Subset = kept is null ? null : new(header.Grid, kept),
            ScalarCoordinates = SharedCoordinates(files),
            Levels = header.Levels,
            Satellites = survey.Parted,
            Time = order.Axis,
            Scenes = order.Scenes.ConvertAll(scene => scene.Info),
            QualityFiles =
                [.. files.SelectMany(file => file.Siblings.Select(sibling => sibling.Spec.Path).Concat(file.SharedFiles)).Distinct()],
            Layers = layers | (combines ? PixelLayers.Shifts : 0),
            Decoding = decoding,
            Warnings = warnings,
        };
        var placements = survey.Placements.ToDictionary(pair => pair.Key, pair => kept?.Then(pair.Value) ?? pair.Value);
        var series = new FileSeries(description, [.. order.Scenes.Select(scene => scene.Stored)], placements, options);
        try
        {
            if (options.Purpose != ReadPurpose.Overlay)
            {
                series.Settle();
            }

            return series;
        }
        catch
        {
            series.Dispose();
            throw;
        }
    }

    /// <summary>Checks the options, and lists the files that hold the variable.</summary>
    public static List<InputSpec> List(IReadOnlyList<string> inputs, ReadOptions options, List<Remark> decoding)
    {
        Validate(options);
        return FolderLayers.Choose(WithoutTheMask(InputList.Expand(inputs, options.OnSkipped), options.Mask), options, decoding);
    }

    /// <summary>The scalar coordinates on which all the files agree, as any other would be false of some scenes.</summary>
    private static List<ScalarCoordinate> SharedCoordinates(List<SeriesFile> files) =>
    [
        .. files[0].ScalarCoordinates.Where(coordinate =>
            files.TrueForAll(
                file => file.ScalarCoordinates.Any(own => own.Name == coordinate.Name && own.Quantity == coordinate.Quantity))),
    ];

    private static void Validate(ReadOptions options)
    {
        if (options.MinQuality is < 0 or > QualityScale.BestLevel)
        {
            throw Refusal.OfOption($"{OptionNames.MinQuality} must be from 0 to {QualityScale.BestLevel}.");
        }

        if (options.From > options.To)
        {
            throw Refusal.OfOption($"{OptionNames.From} is after {OptionNames.To}. Swap them.");
        }
    }

    /// <summary>A mask is often kept in the folder of the scenes. A file with a date in its name is a scene that carries one.</summary>
    private static IReadOnlyList<InputSpec> WithoutTheMask(IReadOnlyList<InputSpec> files, string? mask)
    {
        if (mask is null || files.Count == 1 || InputSpec.Parse(mask) is not { Path.Length: > 0 } spec)
        {
            return files;
        }

        var name = Path.GetFileNameWithoutExtension(spec.Path);
        var isOnlyAMask = spec.Variable is null
            ? Times.DateText.Find(name) is null
            : VariableNames.IsCompanion(name) && !name.Any(char.IsAsciiDigit);
        return isOnlyAMask ? [.. files.Where(file => Path.GetFullPath(file.Path) != Path.GetFullPath(spec.Path))] : files;
    }
}
