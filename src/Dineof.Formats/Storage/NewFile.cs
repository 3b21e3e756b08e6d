namespace Dineof.Formats.Storage;

/// <summary>A file for <see cref="IStorage.Put"/>.</summary>
/// <param name="Name">Where it is to lie.</param>
/// <param name="Write">Writes it at the local path that it is given.</param>
internal sealed record NewFile(string Name, Action<string> Write)
{
    /// <summary>In UTF-8 with no byte-order mark.</summary>
    public static NewFile OfText(string name, string text) => new(name, path => File.WriteAllText(path, text));

    /// <summary>Takes over a local file that is already written.</summary>
    public static NewFile OfFinished(string name, string finished) => new(name, path => File.Move(finished, path));
}
