namespace Dineof.Tests.Architecture;

/// <summary>One file's use of a type that another declares. Paths are relative to the project, with forward slashes.</summary>
internal sealed record FileUse(string User, string Used)
{
    public string UserFolder => FolderOf(User);

    public string UsedFolder => FolderOf(Used);

    public override string ToString() => $"{User} uses {Used}";

    /// <summary>The project's own folder is ".".</summary>
    private static string FolderOf(string file) => file.Contains('/') ? file[..file.LastIndexOf('/')] : ".";
}
