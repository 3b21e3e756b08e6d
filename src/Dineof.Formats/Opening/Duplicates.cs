using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Opening;

/// <summary>Deals with scenes that share a time.</summary>
internal static class Duplicates
{
    public static List<(SceneInfo Info, StoredScene[] Stored)> Resolve(
        List<(SceneInfo Info, StoredScene Stored)> inOrder, ReadOptions options, FileSurvey survey, List<Remark> warnings)
    {
        var groups = inOrder.GroupBy(scene => Math.Round(scene.Info.Day * TimeSpan.MillisecondsPerDay)).Select(group => group.ToList())
            .ToList();
        var shared = groups.FindAll(group => group.Count > 1);
        if (shared is not [[var first, var second, ..], ..])
        {
            return Separately(inOrder);
        }

        shared.ForEach(group => RequireOneLayer([.. group.Select(scene => scene.Stored.File)]));
        var more = shared.Count > 1 ? $" ({shared.Count} times are shared in all)" : "";
        var report = $"{Name(first.Stored)} and {Name(second.Stored)} have the same time, {When(first.Info)}{more}.";
        Remark advice = $"Leave one out, or average them with {OptionNames.MergeDuplicates}.";
        if (options.MergeDuplicates)
        {
            warnings.Add($"{report} Such scenes are averaged.");
            return groups.ConvertAll(group => (
                group[0].Info with { Duplicates = [.. group.Skip(1).Select(scene => scene.Info)] },
                group.Select(scene => scene.Stored).ToArray()));
        }

        if (options.Purpose != ReadPurpose.Data)
        {
            warnings.Add($"{report} A fill refuses that. {advice}");
            return Separately(inOrder);
        }

        if (options.OnSkipped is null)
        {
            throw Refusal.Of(
                second.Info.Path, $"{Which(second.Stored)} has the same time as {Name(first.Stored)}, {When(first.Info)}{more}. {advice}");
        }

        // An unattended run goes on with the file that arrived last, which is the reprocessed one as a rule.
        return Separately(groups.ConvertAll(group =>
        {
            var newest = group.OrderBy(scene => Place.FactsOf(scene.Info.Path)?.Modified).Last();
            foreach (var (info, _) in group.Where(scene => scene.Stored != newest.Stored))
            {
                survey.Reject(Refusal.Of(info.Path, $"its scene of {When(info)} is replaced by the newer {Name(newest.Stored)}."));
            }

            return newest;
        }));
    }

    /// <summary>Other layers must not be averaged, so this comes before any advice to do so.</summary>
    private static void RequireOneLayer(List<SeriesFile> files)
    {
        static bool IsInFolderOfFlags(SeriesFile file) => Path.GetFileName(Path.GetDirectoryName(file.Path)) is { } folder
            && (VariableNames.IsCompanion(folder) || CloudLayers.IsNamed(folder));
        var first = files[0];
        if (first.Kind.Header.IsUnnamed
            && files.Find(
                file => FolderLayers.Differ(file.Path, first.Path) || IsInFolderOfFlags(file) != IsInFolderOfFlags(first)) is { } other)
        {
            throw Refusal.Of(
                other.Path,
                $"by its name it holds another layer than {first.Path}, of the same time. Choose one with a glob, "
                + "and keep any flags in the folder of their scenes.");
        }
    }

    private static List<(SceneInfo, StoredScene[])> Separately(List<(SceneInfo Info, StoredScene Stored)> scenes) =>
        scenes.ConvertAll(scene => (scene.Info, new[] { scene.Stored }));

    private static string Name(StoredScene scene) =>
        scene.File.Scenes > 1 ? $"{scene.File.Path} (scene {scene.Index + 1})" : scene.File.Path;

    private static string Which(StoredScene scene) => scene.File.Scenes > 1 ? $"its scene {scene.Index + 1}" : "it";

    private static string When(SceneInfo scene) => scene.Time is { } time ? DateText.Iso(time) : $"{scene.AxisValue}";
}
