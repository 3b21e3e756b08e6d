using Dineof.Workflows.Outputs;

namespace Dineof.Workflows.Daily;

/// <summary>The daily products in a folder. All deleting is done here, and only of what a daily job wrote.</summary>
internal static class ProductFiles
{
    /// <summary>The folder itself, and the subfolders that products lie in.</summary>
    public static IEnumerable<string> Folders(string folder) =>
        Directory.Exists(folder)
            ? [folder, .. Directory.GetDirectories(folder).Where(path => ProductFile.IsSubfolder(Path.GetFileName(path)))]
            : [];

    /// <summary>Every file with a product's name, whoever wrote it.</summary>
    public static IEnumerable<ProductFile> Named(string folder) => Folders(folder).SelectMany(Directory.GetFiles)
        .Select(path => ProductFile.Named(folder, Path.GetRelativePath(folder, path).Replace('\\', '/')))
        .OfType<ProductFile>();

    /// <summary>The newest day with a product, up to a limit. Any later ones come of a wrong clock.</summary>
    public static DateOnly? Newest(string folder, DateOnly limit) => Backwards(folder, limit).FirstOrDefault(file => file.IsOwn())?.Day;

    /// <summary>The same, of the days that had a scene. No wrong date can move it, as it brings no scenes.</summary>
    public static DateOnly? NewestObserved(string folder, DateOnly limit) => Backwards(folder, limit)
        .FirstOrDefault(file => file.OwnLabel() is { } label && ProductOrigin.In(label) is not { HasScenes: false })?.Day;

    /// <summary>Returns the number of files deleted.</summary>
    public static int Delete(string folder, Func<ProductFile, bool> isUnwanted)
    {
        var unwanted = Named(folder).Where(file => isUnwanted(file) && file.IsOwn()).ToList();
        unwanted.ForEach(file => File.Delete(file.Path));
        foreach (var subfolder in unwanted.Select(file => Path.GetDirectoryName(file.Name)).OfType<string>().Except([""]))
        {
            StagedOutput.RemoveIfEmpty(Path.Combine(folder, subfolder));
        }

        return unwanted.Count;
    }

    public static void DeleteReport(string folder)
    {
        if (IsOwn(folder, ResultFolder.ReportName))
        {
            File.Delete(Path.Combine(folder, ResultFolder.ReportName));
        }
    }

    /// <summary>True for a product or a report that a daily job wrote.</summary>
    public static bool IsOwn(string folder, string name) => name == ResultFolder.ReportName
        ? Path.Combine(folder, name) is var path && File.Exists(path) && File.ReadAllText(path).Contains(ProductFile.DailySetting)
        : ProductFile.Named(folder, name)?.IsOwn() == true;

    private static IEnumerable<ProductFile> Backwards(string folder, DateOnly limit) =>
        Named(folder).Where(file => file.HoldsValues && file.Day <= limit).OrderByDescending(file => file.Day);
}
