namespace Dineof.Testing;

/// <summary>A scratch folder. Its name has a space and an accent, so that every test also covers such paths.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("dineof tést ").FullName;

    public string this[string relative] => Path.Combine(Root, relative);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
