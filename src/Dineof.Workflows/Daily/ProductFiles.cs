using Dineof.Formats.Catalogue;
using Dineof.Formats.Storage;
using Dineof.Workflows.Outputs;

namespace Dineof.Workflows.Daily;

/// <summary>The daily products in a folder. All deleting is done here, and only of what a daily job wrote.</summary>
internal static class ProductFiles
{
    /// <summary>The folder itself, and the subfolders that products lie in.</summary>
    public static IEnumerable<string> Folders(IStorage storage) =>
        storage.List("").Where(entry => entry.IsFolder).Select(entry => entry.Name).Where(ProductFile.IsSubfolder).Prepend("");

    /// <summary>Every file with a product's name, whoever wrote it.</summary>
    public static IEnumerable<ProductFile> Named(string folder)
    {
        var storage = IStorage.At(folder);
        var files = Folders(storage).SelectMany(storage.List).Where(entry => !entry.IsFolder);
        return files.Select(file => ProductFile.Named(folder, file.Name)).OfType<ProductFile>();
    }

    /// <summary>The newest day with a product, up to a limit. Any later ones come of a wrong clock.</summary>
    public static DateOnly? Newest(string folder, DateOnly limit) => Backwards(folder, limit).FirstOrDefault(file => file.IsOwn())?.Day;

    /// <summary>The same, of the days that had a scene. No wrong date can move it, as it brings no scenes.</summary>
    public static DateOnly? NewestObserved(string folder, DateOnly limit) => Backwards(folder, limit)
        .FirstOrDefault(file => file.OwnLabel() is { } label && ProductOrigin.In(label) is not { HasScenes: false })?.Day;

    /// <summary>That of one day's files of values. There are two only after a kill, while the day was changing its format.</summary>
    public static FileLabel? LatestLabel(IEnumerable<ProductFile> files) =>
        files.Select(file => file.OwnLabel()).OfType<FileLabel>().MaxBy(label => ProductVersion.In(label.Attributes)?.Revision ?? 0);

    /// <summary>Returns the number of files deleted.</summary>
    public static int Delete(string folder, Func<ProductFile, bool> isUnwanted)
    {
        var unwanted = Named(folder).Where(file => isUnwanted(file) && file.IsOwn()).ToList();
        IStorage.At(folder).Delete([.. unwanted.Select(file => file.Name)]);
        return unwanted.Count;
    }

    public static void DeleteReport(string folder)
    {
        if (IsOwn(folder, ResultFolder.ReportName))
        {
            IStorage.At(folder).Delete(ResultFolder.ReportName);
        }
    }

    /// <summary>True for a product or a report that a daily job wrote.</summary>
    public static bool IsOwn(string folder, string name) => name == ResultFolder.ReportName
        ? IStorage.At(folder).ReadText(name)?.Contains(ProductFile.DailySetting) == true
        : ProductFile.Named(folder, name)?.IsOwn() == true;

    private static IEnumerable<ProductFile> Backwards(string folder, DateOnly limit) =>
        Named(folder).Where(file => file.HoldsValues && file.Day <= limit).OrderByDescending(file => file.Day);
}
