using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Compatibility;

/// <summary>A scratch copy of the files that one release wrote. README.md beside this file lists them.</summary>
internal sealed class ReleasedFiles : IDisposable
{
    /// <summary>The flag of a pixel that was a gap.</summary>
    private const int Filled = 1;

    private static readonly string Kept = Path.Combine(Needs.RepositoryRoot, "tests", "Dineof.Cli.Tests", "Compatibility", "Files");

    /// <summary>The time that the scenes had when the tiles were planned. Git does not keep it.</summary>
    private static readonly DateTime Written = new(2024, 5, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly TempFolder _folder = new();

    public ReleasedFiles(string version)
    {
        var source = Path.Combine(Kept, version);
        foreach (var path in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(this[Path.GetRelativePath(source, path)]);
            copy.Directory.Create();
            File.Copy(path, copy.FullName);
            copy.LastWriteTimeUtc = Written;
        }
    }

    public static string[] Versions => [.. Directory.GetDirectories(Kept).Select(Path.GetFileName)];

    public string Root => _folder.Root;

    public string Scenes => this["synthetic-scenes"];

    public string this[string name] => _folder[name];

    /// <summary>Asserts that two files lack a variable's values in the same places, and have the others within the tolerance.</summary>
    public void AssertAlike(string expected, string actual, string variable, double tolerance) =>
        AssertAlike(TestScenes.Read(this[expected], variable), TestScenes.Read(this[actual], variable), tolerance);

    /// <summary>
    /// Compares the values, and the errors in the gaps. An observation's error is estimated from the scenes in hand, so it may improve
    /// from release to release and says nothing of what was stored.
    /// </summary>
    public void AssertSameFill(string expected, string actual, double tolerance)
    {
        var flags = TestScenes.Read(this[expected], "sst_flags");
        AssertAlike(expected, actual, "sst", tolerance);
        AssertAlike(GapErrors(expected), GapErrors(actual), tolerance);

        float[] GapErrors(string name) => [.. TestScenes.Read(this[name], "sst_error").Where((_, pixel) => flags[pixel] == Filled)];
    }

    public void AssertSameObservations(string expected, string actual)
    {
        var flags = TestScenes.Read(this[expected], "sst_flags");
        AssertAlike(Observed(expected), Observed(actual), tolerance: 0);

        float[] Observed(string name) => [.. TestScenes.Read(this[name]).Where((_, pixel) => flags[pixel] == 0)];
    }

    public bool WasRewritten(string name) => File.GetLastWriteTimeUtc(this[name]) != Written;

    public void Dispose() => _folder.Dispose();

    private static void AssertAlike(float[] expected, float[] actual, double tolerance)
    {
        Assert.Equal(expected.Select(float.IsFinite), actual.Select(float.IsFinite));
        var differences = expected.Zip(actual, (one, other) => Math.Abs(one - other)).Where(float.IsFinite);
        Assert.InRange(differences.Max(), 0, tolerance);
    }
}
