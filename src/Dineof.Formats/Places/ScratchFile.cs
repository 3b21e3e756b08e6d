namespace Dineof.Formats.Places;

internal static class ScratchFile
{
    /// <summary>An empty file in the temporary folder; null where there is none, as in a read-only container.</summary>
    public static FileStream? TryCreate()
    {
        try
        {
            // Deleted while open, so that not even a killed process leaves it behind.
            var name = Path.GetTempFileName();
            var scratch = new FileStream(name, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
            File.Delete(name);
            return scratch;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
