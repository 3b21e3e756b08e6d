using System.IO.Compression;
using Dineof.Formats.Gher;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Storage;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Init;

/// <summary>
/// Writes a run's files where its parameter file says. Earlier results are replaced, as GHER DINEOF does, but never an input.
/// </summary>
internal static class InitOutputs
{
    /// <summary>Refuses names that cannot be written, so that this is known before the fit.</summary>
    public static void Check(InitParameters parameters, IReadOnlyList<InitArray> data)
    {
        var inputs = new ProtectedFiles(parameters.Inputs.Select(input => input.Path).Append(parameters.Path));
        foreach (var file in ByFile(InitResults.Targets(parameters), name => name))
        {
            var path = file.First().Path;
            RequireWritable(path, file.Key);
            inputs.RefuseToReplace(path);
            var parts = file.Where(name => name.Subscripts is not null);
            if (parts.FirstOrDefault(name => name.Variable is null || !parameters.Results.Contains(name)) is { } partial)
            {
                throw Refusal.Of(partial.Text, "only results in NetCDF can be written in part. Remove the subscripts.");
            }

            if (file.Skip(1).Any()
                && (file.Any(name => name.Variable is null) || file.CountBy(name => name.Variable ?? "").Any(use => use.Value > 1)))
            {
                throw Refusal.Of(
                    path, $"{parameters.Path} sends two outputs to the same place in it. Give each its own file or NetCDF variable.");
            }

            if (file.First().Variable is not null)
            {
                InitNetCdfFile.Check(path, [.. file]);
            }
        }

        foreach (var (name, array) in parameters.Results.Zip(data).Where(pair => pair.First.Subscripts is not null))
        {
            using var file = NetCdfFile.Open(name.Path);
            _ = new PartialResult(name, file.Require(name.Variable ?? ""), array.Planes, array.Rows, array.Columns);
        }
    }

    /// <summary>Writes every file under a temporary name, and renames them only once all are whole.</summary>
    public static void Write(InitResults results, Provenance provenance, WriteRun run)
    {
        var arrays = ByFile(results.Arrays(), array => array.Name)
            .Select(file => new NewFile(file.Key, Writer(file.Key, [.. file], provenance, run)));
        var texts = results.Texts().Select(text => new NewFile(ProtectedFiles.RealPath(text.Path), Writer(text.Lines)));

        // These are full paths, as a parameter file may send each output to another folder.
        IStorage.At(".").Put([.. arrays, .. texts]);
    }

    private static IEnumerable<IGrouping<string, T>> ByFile<T>(IEnumerable<T> items, Func<T, ArrayName> name) =>
        items.GroupBy(item => ProtectedFiles.RealPath(name(item).Path), ProtectedFiles.PathComparer);

    private static Action<string> Writer(IEnumerable<string> lines) => temporary =>
    {
        using var writer = new StreamWriter(temporary) { NewLine = "\n" };
        foreach (var line in lines)
        {
            writer.WriteLine(line);
        }
    };

    private static Action<string> Writer(string path, InitResult[] arrays, Provenance provenance, WriteRun run) => temporary =>
    {
        if (arrays is not [{ Name.Variable: null } array])
        {
            InitNetCdfFile.Write(temporary, path, arrays, provenance, run);
            return;
        }

        using var file = File.Create(temporary);
        using Stream stream = path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionLevel.Fastest) : file;
        GherWriter.Write(stream, [.. array.Axes.Select(axis => axis.Length)], InitArray.Missing, (plane, row, into) =>
        {
            run.Cancellation.ThrowIfCancellationRequested();
            array.Read(plane, row, into);
        });
    };

    /// <summary>Tries the nearest folder that exists, as the rest are made only when there is something to put in them.</summary>
    private static void RequireWritable(string name, string path)
    {
        // An output is renamed into place, which would remove a device such as /dev/null.
        if (Directory.Exists(path) || Path.GetDirectoryName(path) == "/dev")
        {
            throw Refusal.Of(name, "this is a folder or a device. Give the output a file's name.");
        }

        var folder = Path.GetDirectoryName(path) ?? path;
        while (!Path.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            folder = parent;
        }

        try
        {
            File.Create(Path.Combine(folder, $".{Guid.NewGuid():N}"), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal.Of(name, $"it cannot be written, as {folder} is not a writable folder. Choose another place.", error);
        }
    }
}
