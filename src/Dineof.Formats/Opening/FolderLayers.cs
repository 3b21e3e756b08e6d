using System.Text.RegularExpressions;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Places;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Opening;

/// <summary>
/// Tells apart the layers of a folder that has several files for each date, as AppEEARS, Landsat and Sentinel deliver them. Names that
/// differ only in a version, a satellite or a tile are of one layer.
/// </summary>
internal static partial class FolderLayers
{
    /// <summary>The files of the layer that is meant.</summary>
    public static List<InputSpec> Choose(IReadOnlyList<InputSpec> files, ReadOptions options, List<Remark> decoding)
    {
        var folders = files.GroupBy(file => (Address.Parent(file.Path), file.Variable)).ToList();
        var unwanted = folders.Where(folder => options.Purpose != ReadPurpose.Overlay && folder.Count() > 1)
            .SelectMany(folder => Unwanted([.. folder], folder.Key.Variable ?? options.Variable, options, folders.Count > 1)).ToHashSet();
        if (unwanted.Count > 0)
        {
            var example = Path.GetFileName(files.First(unwanted.Contains).Path);
            decoding.Add($"Files of other layers, such as {example}, are not read as scenes.");
        }

        return [.. files.Where(file => !unwanted.Contains(file))];
    }

    /// <summary>True for two files of one folder whose names tell of different layers.</summary>
    public static bool Differ(string path, string other) => Address.Parent(path) == Address.Parent(other)
        && !LayerWords(path).SequenceEqual(LayerWords(other), StringComparer.OrdinalIgnoreCase);

    /// <summary>What a file's name says of its layer, and that of a file <paramref name="beside"/> it does not.</summary>
    public static string LayerOf(string name, string beside) =>
        string.Join('_', LayerWords(name).Except(LayerWords(beside), StringComparer.OrdinalIgnoreCase));

    private static IEnumerable<InputSpec> Unwanted(List<InputSpec> files, string? variable, ReadOptions options, bool isOneOfMany)
    {
        if (Sentinel3Folder.Holds(files[0].Path))
        {
            var chosen = Sentinel3Folder.Choose(files.ConvertAll(file => file.Path), variable);
            return files.Where(file => file.Path != chosen);
        }

        var all = files.GroupBy(file => string.Join('_', LayerWords(file.Path)), StringComparer.OrdinalIgnoreCase).ToList();
        var folderDate = isOneOfMany || all.Exists(layer => LayerNames.BandIn(layer.Key) is not null)
            ? FileTimes.InFolderName(files[0].Path)
            : null;
        bool AreSeveral(List<IGrouping<string, InputSpec>> some) => some.Count > 1
            && (ShareDates(some, folderDate) || (options.Infers && some.Exists(layer => LayerNames.Conflict(layer.Key, some[0].Key))));
        if (!AreSeveral(all))
        {
            return [];
        }

        // NetCDF files name their variables, which are compared when they are opened.
        var areImages = files.TrueForAll(file => file.Path.Contains(".tif", StringComparison.OrdinalIgnoreCase));
        var common = all.Select(layer => layer.Key.Split('_').AsEnumerable()).Aggregate((some, more) => some.Intersect(more)).ToList();
        string Name(IGrouping<string, InputSpec> layer) => string.Join('_', layer.Key.Split('_').Where(word => !common.Contains(word)));
        var layers = all;
        void Prefer(Predicate<IGrouping<string, InputSpec>> test) =>
            layers = AreSeveral(layers) && layers.FindAll(test) is { Count: > 0 } kept ? kept : layers;

        if (variable is not null && (areImages || !options.MergeDuplicates))
        {
            Prefer(layer => VariableNames.IsIn(Path.GetFileName(layer.First().Path), variable));
            Prefer(layer => Name(layer).Length == 0 || VariableNames.IsIn(variable, Name(layer)));
        }

        Prefer(layer =>
            !VariableNames.IsCompanion(Name(layer)) && !CloudLayers.IsNamed(Name(layer)) && !KnownProducts.IsQualityLayer(Name(layer))
            && !options.QualityRules.Any(rule => VariableNames.IsIn(Path.GetFileName(layer.First().Path), rule.Layer)));
        Prefer(layer => variable is null && KnownProducts.IsMainFile(layer.First().Path));
        if (areImages && AreSeveral(layers))
        {
            var names = layers.Select(layer => Name(layer) is "" ? layer.Key : Name(layer));
            throw Refusal.Of(
                Address.Parent(files[0].Path) is { Length: > 0 } folder ? folder : files[0].Path,
                $"it holds several layers: {Refusal.List(names)}. Name one with {OptionNames.Variable} or a glob. "
                + $"If they are sources of one quantity, give each but one as a {OptionNames.Sensors}.");
        }

        return all.Except(layers).SelectMany(layer => layer);
    }

    private static bool ShareDates(List<IGrouping<string, InputSpec>> layers, DateTime? folderDate) => layers
        .SelectMany(layer => layer.Select(file => Path.GetFileName(file.Path))
            .Select(name => DateText.Find(name) ?? DateText.FindLoose(name) ?? folderDate).OfType<DateTime>().Distinct())
        .CountBy(date => date).Any(date => date.Value > 1);

    /// <summary>The words of a file's name that may say what it holds.</summary>
    private static IEnumerable<string> LayerWords(string path)
    {
        var words = Dates().Replace(LayerNames.WithoutTile(Path.GetFileName(path)), "_")
            .Split(['_', '.', '-', ' '], StringSplitOptions.RemoveEmptyEntries);
        return words.Where(
            (word, i) => word.All(char.IsAsciiDigit) ? i > 0 && Numbered().IsMatch(words[i - 1]) : !Incidental().IsMatch(word));
    }

    [GeneratedRegex(@"(?:doy)?(?:(?:19|20)[0-9]{2}(?:[-_.][0-9]{2}){2}|[0-9]{6,})(?:T[0-9]+Z?)?")]
    private static partial Regex Dates();

    /// <summary>Words whose number tells a band, as in Rrs_443.</summary>
    [GeneratedRegex("^(?:b|band|ch|channel|rrs|rhow|rhos|nlw|emis|kd)$", RegexOptions.IgnoreCase)]
    private static partial Regex Numbered();

    /// <summary>Extensions, versions, stages of processing, resolutions in tens of metres, and satellites.</summary>
    [GeneratedRegex(
        """
        ^(?: g?tiff? | nc[34]? | gz | \(?[0-9]+\)? | [ac-z][0-9]* | b | (?:fv|ver|version|rev|run|aid)[0-9]* | [126]0m
           | nrt | rt | dt | rep | repro | reprocessed | final | prelim | preliminary | interim | new | newer | old | copy | late | again
           | aqua | terra | modis | viirs | avhrr | olci | slstr | snpp | (?:noaa|jpss|metop|goes)[0-9a-c]* | s[123][a-d] | l[cet]0[4-9]
           | (?:mod|myd|mcd|vnp|vj1)[0-9]{2}[a-z][0-9] )$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Incidental();
}
