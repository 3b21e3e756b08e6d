using System.Reflection;
using System.Text.RegularExpressions;
using Dineof.Filling;
using Dineof.Scenes;
using Dineof.Tests.Eofs;

namespace Dineof.Tests.Library;

public sealed partial class LibraryPageTests
{
    private static readonly string Page = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "docs", "library.md"));

    [Fact]
    public void Every_example_on_the_page_is_compiled()
    {
        static string Lines(string text) => string.Join('\n', text.Split('\n', StringSplitOptions.TrimEntries));
        string[] compiled =
        [
            "tests/Dineof.Tests/Library/LibraryExamples.cs", "tests/Dineof.Workflows.Tests/Library/WorkflowExamples.cs",
            ".ci/workflow-user/Program.cs",
        ];
        var source = Lines(string.Concat(compiled.Select(file => File.ReadAllText(Path.Combine(Needs.RepositoryRoot, file)))));
        var examples = Example().Matches(Page);

        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(Lines(example.Groups[1].Value), source));
    }

    [Fact]
    public void The_page_names_every_public_type_and_member()
    {
        string[] generated = ["Equals", "GetHashCode", "ToString", "Deconstruct", "<Clone>$", "Item"];
        var types = typeof(GapFiller).Assembly.GetExportedTypes();
        var members = types.SelectMany(
            type => type.GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly))
            .Where(member => member is PropertyInfo or FieldInfo { IsSpecialName: false } or MethodInfo { IsSpecialName: false });

        Assert.All(types.Concat(members).Select(member => member.Name).Except(generated), name => Assert.Matches($@"[`.( ]{name}\b", Page));
    }

    [Fact]
    public void The_fill_examples_recover_the_wave()
    {
        var series = LibraryExamples.MakeSeries();

        var (values, errors, status) = LibraryExamples.Fill(series);
        var joint = LibraryExamples.FillTogether(series, series, TestContext.Current.CancellationToken);

        Fields.AssertClose(Truth(0), values.Select(value => (double)value), 0.3);
        Assert.True(status[0].HasFlag(PixelStatus.Filled) && errors[0] > 0);
        Fields.AssertClose(Truth(0), joint.Variables[1].Read(0).Select(value => (double)value), 0.3);
    }

    [Fact]
    public void The_eof_examples_find_the_wave_behind_the_clouds_and_carry_it_on()
    {
        var (result, share, pattern, pc, aboveNoise) = LibraryExamples.Analyze(LibraryExamples.MakeSeries());
        var (smooth, completed, tomorrow, skill) = LibraryExamples.Use(
            result, [.. Truth(60).Select((value, p) => p < 300 ? float.NaN : (float)value)]);

        Assert.Equal(8 / 30.0, result.FilledFraction, 1e-9);
        Assert.True(share > 0.99 && aboveNoise == true && skill > 0.9);
        Assert.Equal(Truth(0)[8] - 20, pattern[8] * pc[0], 0.15);
        Fields.AssertClose(Truth(10), smooth, 0.1);
        Fields.AssertClose(Truth(60), completed, 0.1);
        Fields.AssertClose(Truth(60), tomorrow, 0.1);
    }

    [Fact]
    public void The_variant_examples_give_their_kinds_of_modes()
    {
        SceneSeries series = Fields.TwoModes(12, 80), other = Fields.TwoModes(12, 80, seed: 2);

        var (phase, currents, mssa, rotated) = LibraryExamples.Variants(series, series, other);

        // The leading mode is a standing wave, so it has one phase.
        Assert.All(phase, degrees => Assert.InRange(degrees, -5, 5));
        Assert.NotNull(currents.Pcs[0].Imaginary);
        Assert.Equal([1, 1, 2, 2], mssa.Spectrum.Select(line => line.Group));
        Assert.True(rotated.Modes[0].Variance < 0.9 * rotated.Spectrum[0].Eigenvalue);
    }

    private static double[] Truth(int day) =>
        [.. Enumerable.Range(0, 600).Select(pixel => 20 + (2 * Math.Sin(pixel % 30 / 5.0) * Math.Cos(day / 3.0)))];

    [GeneratedRegex("```csharp\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
