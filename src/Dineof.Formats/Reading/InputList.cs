using System.Text;
using Dineof.Formats.Model;
using Dineof.Formats.Places;

namespace Dineof.Formats.Reading;

/// <summary>Turns folders and globs into files and stores.</summary>
internal static class InputList
{
    private const int MostDepth = 4;

    private static readonly string[] DataExtensions =
        [".nc", ".nc3", ".nc4", ".cdf", ".netcdf", ".h5", ".he5", ".hdf5", ".tif", ".tiff", ".gtif"];

    /// <summary>Checksums, side files and downloads in progress.</summary>
    private static readonly string[] OtherExtensions =
    [
        ".xml", ".md5", ".sha1", ".sha256", ".ovr", ".msk", ".aux", ".tfw", ".tifw", ".tiffw", ".gfw", ".wld", ".prj", ".json",
        ".txt", ".md", ".png", ".jpg", ".part", ".partial", ".tmp", ".crdownload", ".filepart", ".bak",
    ];

    /// <summary>
    /// Each file once: the inputs in the order given, and the files of each in natural order. No file is opened if names suffice.
    /// </summary>
    /// <param name="inputs">Files, folders and globs.</param>
    /// <param name="onSkipped">If given, an unreadable folder within an input is passed here, where it would otherwise be refused.</param>
    public static IReadOnlyList<InputSpec> Expand(IReadOnlyList<string> inputs, Action<InvalidInputException>? onSkipped = null)
    {
        // A shell that expands folder/* passes the side files too.
        var wanted = Folders.WithoutSystemFolders(inputs).Where(input => !IsOther(input) || Place.IsFolder(input)).ToList();
        var files = new List<InputSpec>();
        foreach (var spec in InputSpec.ParseAll(wanted.Count > 0 ? wanted : inputs))
        {
            files.AddRange(Paths(spec.Path, onSkipped).Order(NaturalOrder).Select(path => Stores.WithItsGroup(spec with { Path = path })));
        }

        return files.Count > 0
            ? [.. files.DistinctBy(file => (Address.Full(file.Path), file.Variable))]
            : throw Refusal.OfOption("No input was given. Name a folder, a glob, a file or FILE#VARIABLE.");
    }

    /// <summary>Orders scene2 before scene10.</summary>
    public static Comparer<string> NaturalOrder { get; } = Comparer<string>.Create((one, other) =>
        StringComparer.OrdinalIgnoreCase.Compare(PadNumbers(one), PadNumbers(other)) is not 0 and var order
            ? order
            : string.CompareOrdinal(one, other));

    /// <summary>True for a checksum, a side file or a download in progress.</summary>
    public static bool IsOther(string path) => OtherExtensions.Contains(Extension(path)) || path.EndsWith('~');

    private static List<string> Paths(string path, Action<InvalidInputException>? onSkipped)
    {
        try
        {
            if (Place.IsFile(path))
            {
                return [path];
            }

            var (isFolder, isPattern) = (Place.IsFolder(path) || Stores.IsStore(path), Glob.IsPattern(path));
            List<string> found = isFolder ? InFolder(path, depth: 0, onSkipped)
                : isPattern ? [.. Glob.Expand(path, onSkipped).SelectMany(match => InMatch(match, onSkipped))]
                : [];
            if (found.Count > 0)
            {
                return found;
            }

            RequireReadable(path, isFolder);
            throw Refusal.OfUnreadable(
                path,
                isFolder && IsNamedAsStore(path) ? "it has no zarr.json or .zgroup. Copy the store again, with its hidden files."
                : isFolder ? "the folder holds no NetCDF, Zarr, GeoTIFF or GHER files. Check the path."
                : Address.SchemeOf(path) is "https" or "http" ? "the server has no such file or store. Folders and patterns need s3://."
                : isPattern ? "no file matches this pattern. Check it."
                : "there is no such file or folder. Check the path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw FileRefusal.Unreadable(path, error);
        }
    }

    /// <summary>An input that is closed as a whole must not pass for an empty or a missing one.</summary>
    private static void RequireReadable(string path, bool isFolder)
    {
        Folders.RequireReachable(path);
        if (isFolder)
        {
            Folders.List(path, onSkipped: null);
        }
    }

    private static List<string> InMatch(string path, Action<InvalidInputException>? onSkipped) =>
        Place.IsFolder(path) ? InFolder(path, depth: 0, onSkipped) : IsOther(path) ? [] : [path];

    private static bool IsNamedAsData(string file) => DataExtensions.Contains(Extension(file));

    private static bool IsNamedAsStore(string folder) => Extension(Path.TrimEndingDirectorySeparator(folder)) == Stores.Extension;

    /// <summary>A folder's own scenes; failing those, its stores and the scenes of its subfolders, as in an archive by year.</summary>
    private static List<string> InFolder(string folder, int depth, Action<InvalidInputException>? onSkipped)
    {
        if (Stores.IsStore(folder))
        {
            return [Path.TrimEndingDirectorySeparator(folder)];
        }

        // A folder that was named, and holds only an earlier result, was meant.
        var results = new EarlierResults();
        var all = Folders.List(folder, onSkipped);
        if (all.FindAll(entry => !entry.IsFolder && IsNamedAsData(entry.Path) && !results.Contains(entry.Path)) is [_, ..] own)
        {
            return own.ConvertAll(entry => entry.Path);
        }

        Place.ExpectFolders(all.Where(entry => entry.IsFolder && depth < MostDepth).Select(entry => entry.Path));
        var entries = all.FindAll(entry => !results.Contains(entry.Path));
        entries = entries.Count == 0 && depth == 0 ? all : entries;
        var files = entries.Where(entry => !entry.IsFolder && !IsOther(entry.Path)).Select(entry => entry.Path).ToList();
        var found = files.FindAll(IsNamedAsData);
        found = found.Count > 0 ? found : [.. ReadAhead.Through(files, file => file, file => HoldsData(file)).Where(HoldsData)];
        var subfolders = entries.Where(entry => entry.IsFolder);
        return found.Count > 0 || depth == MostDepth
            ? found
            : [.. subfolders.SelectMany(inner => InFolder(inner.Path, depth + 1, onSkipped))];
    }

    /// <summary>GHER files have no extension of their own. One that cannot be read is listed, so that it is reported.</summary>
    private static bool HoldsData(string path)
    {
        try
        {
            using var input = Place.FactsOf(path)?.Length != 0 ? InputFile.Open(path) : null;
            return Extension(path) is ".dat" or ".gher" or ".hdf"
                ? input is null || !IsText(input)
                : input is not null && FileSignature.Find(input) is not null;
        }
        catch (InvalidInputException)
        {
            return true;
        }
    }

    private static bool IsText(InputFile input) => input.Head(256).All(value => value is 9 or 10 or 13 or >= 32);

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant() is var last && last is ".gz" or ".bz2"
        ? Path.GetExtension(path[..^last.Length]).ToLowerInvariant()
        : last;

    private static string PadNumbers(string text)
    {
        var padded = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]) && (i == 0 || !char.IsAsciiDigit(text[i - 1])))
            {
                var digits = text.AsSpan(i).IndexOfAnyExceptInRange('0', '9');
                padded.Append('0', Math.Max(0, 20 - (digits < 0 ? text.Length - i : digits)));
            }

            padded.Append(text[i]);
        }

        return padded.ToString();
    }
}
