namespace Dineof.Formats.Writing;

/// <summary>Publishes a file so that a reader, a kill or a power cut finds the old one or the new one, and never a part.</summary>
internal static class AtomicFile
{
    private const string Extension = ".dineof-partial";

    /// <summary>Calls <paramref name="write"/> with a temporary path beside the target, then flushes that file and renames it.</summary>
    public static void Write(string path, Action<string> write) => WriteAll([(path, write)]);

    /// <summary>Publishes several files, none of them before all are written.</summary>
    public static void WriteAll(IReadOnlyList<(string Path, Action<string> Write)> files)
    {
        string[] folders = [.. files.Select(file => Path.GetFullPath(Path.Combine(file.Path, "..")))];
        var temporaries = Array.ConvertAll(folders, folder => Path.Combine(folder, $".{Guid.NewGuid():N}{Extension}"));
        try
        {
            foreach (var (file, temporary) in files.Zip(temporaries))
            {
                file.Write(temporary);
                Disk.FlushFile(temporary);
            }

            foreach (var (file, temporary) in files.Zip(temporaries))
            {
                File.Move(temporary, file.Path, overwrite: true);
            }
        }
        finally
        {
            Array.ForEach(Array.FindAll(temporaries, File.Exists), File.Delete);
        }

        Array.ForEach([.. folders.Distinct()], Disk.FlushFolder);
    }

    /// <summary>Publishes text as UTF-8 with no byte-order mark.</summary>
    public static void WriteText(string path, string text) => Write(path, temporary => File.WriteAllText(temporary, text));

    /// <summary>Deletes what killed writers left in a folder. The caller must know that no other is at work there.</summary>
    public static void RemoveLeftovers(string folder)
    {
        foreach (var leftover in Directory.GetFiles(folder, $".*{Extension}"))
        {
            File.Delete(leftover);
        }
    }
}
