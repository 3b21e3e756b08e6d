namespace Dineof.Testing;

/// <summary>
/// Finds what a test needs outside the repository. Without it the test skips, with the reason.
/// Where nothing may be missing, it is <c>.ci/run</c> that counts a skip as a failure.
/// </summary>
internal static class Needs
{
    public static string RepositoryRoot { get; } = FindRoot();

    /// <summary>The path of a file or folder of real data, given relative to <c>../shared/data</c>.</summary>
    public static string Data(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", "data", relative));
        That(Path.Exists(path), $"the real data ../shared/data/{relative}, which the repository does not hold");
        return path;
    }

    /// <summary>The path of a program on the PATH.</summary>
    public static string Tool(string name)
    {
        var path = OnPath(name).FirstOrDefault();
        That(path is not null, $"the program {name}");
        return path;
    }

    /// <summary>The path of a Python that can import all the modules.</summary>
    public static string Python(params string[] modules)
    {
        var imports = string.Join(", ", modules);
        var path = OnPath("python3").FirstOrDefault(python => Programs.Run(python, "-c", $"import {imports}").ExitCode == 0);
        That(path is not null, $"python3 with {imports}");
        return path;
    }

    /// <summary>The path of a script in <c>tests/readers</c>, beside which the npm package must be installed.</summary>
    public static string NodeScript(string name, string package)
    {
        var readers = Path.Combine(RepositoryRoot, "tests", "readers");
        That(Directory.Exists(Path.Combine(readers, "node_modules", package)), $"{package} (npm install --prefix tests/readers)");
        return Path.Combine(readers, name);
    }

    public static void That(bool present, string what) => Assert.SkipUnless(present, $"Needs {what}.");

    private static IEnumerable<string> OnPath(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .Where(File.Exists);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Dineof.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run from inside the repository.");
        }

        return folder.FullName;
    }
}
