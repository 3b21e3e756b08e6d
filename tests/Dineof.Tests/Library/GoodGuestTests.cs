using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Dineof.Eofs;
using Dineof.Filling;
using Dineof.Filling.Context;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Outliers;
using Dineof.Scenes;
using Dineof.Tests.Filling;

namespace Dineof.Tests.Library;

public class GoodGuestTests
{
    /// <summary>Counting collections would also count those that the runtime chooses, so this reads what the assembly calls.</summary>
    [Fact]
    public void The_library_asks_nothing_of_the_collector_but_arrays()
    {
        using var assembly = new PEReader(File.OpenRead(typeof(GapFiller).Assembly.Location));
        var metadata = assembly.GetMetadataReader();
        var calls =
            from member in metadata.MemberReferences.Select(metadata.GetMemberReference)
            where member.Parent.Kind == HandleKind.TypeReference
            let type = metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)member.Parent).Name)
            where type is nameof(GC) or "GCSettings"
            select $"{type}.{metadata.GetString(member.Name)}";
        Assert.Equal(["GC.AllocateArray"], calls.Distinct());
    }

    [Theory]
    [InlineData(FillMethod.Multiscale, Transform.None, OutlierAction.Flag, false)]
    [InlineData(FillMethod.Classic, Transform.Log, OutlierAction.Remove, false)]
    [InlineData(FillMethod.Classic, Transform.None, OutlierAction.Off, true)]
    public void A_fill_stays_the_same_when_the_caller_reuses_its_arrays(
        FillMethod method, Transform transform, OutlierAction outliers, bool reconstructs)
    {
        var series = KnownField.Sea(20, 24, 10).Observed;
        var options = new FillOptions { Method = method, Outliers = new() { Action = outliers }, ReconstructObserved = reconstructs };
        var fill = GapFiller.Fill([new(series) { Transform = transform }], options, null, TestContext.Current.CancellationToken);
        float[] Everything() =>
        [
            .. Enum.GetValues<FillLayer>().SelectMany(layer => KnownField.All(fill, layer)),
            .. Enumerable.Range(0, series.Count).SelectMany(fill.Variables[0].ReadStatus).Select(status => (float)status),
        ];

        var before = Everything();
        Overwrite(series);

        Assert.Equal(before, Everything());
    }

    [Fact]
    public void An_analysis_and_its_projection_stay_the_same_when_the_caller_reuses_its_arrays()
    {
        var series = KnownField.Sea(20, 24, 10).Observed;
        double[] weights = [.. Enumerable.Range(1, 20 * 24).Select(pixel => Math.Sqrt(pixel))];
        var eofs = EofAnalyzer.Analyze([new(series, weights)], new() { Modes = 2 }, null, TestContext.Current.CancellationToken);
        var projected = eofs.Project(series);
        var untouched = EofAnalyzer.Analyze([new(series, weights)], new() { Modes = 2 }, null, TestContext.Current.CancellationToken);
        static double[] Everything(EofResult result, PrincipalComponents pcs) =>
        [
            .. result.Modes[0].Pattern().Real, .. result.Modes[1].Correlation().Real, .. result.Pcs.Reconstruct(3),
            .. pcs.Reconstruct(4), .. KnownField.All(result.Fill).Select(value => (double)value),
        ];

        // Patterns are computed when first asked for, so those of the analysis under test must not be read before the change.
        var expected = Everything(untouched, untouched.Project(series));
        Overwrite(series);
        Array.Clear(weights);

        Assert.Equal(expected, Everything(eofs, projected));
    }

    [Theory]
    [InlineData(16, 0)]
    [InlineData(1024, 1)]
    public void Only_a_large_fill_tells_its_host_when_a_collection_would_pay(int side, int reports)
    {
        using var workers = new Workers(1);
        var field = FieldPacker.Pack([new(new(side, side, [.. Enumerable.Repeat(new float[side * side], 4)]))], normalise: true, workers);
        var heard = new ProgressLog();

        new FillContext(field, new(), workers, new ProgressShare(heard, 0, 0.5)).EndStage();

        Assert.Equal(reports, heard.Reports.Count(report => report.ReleasedMemory));
    }

    private static void Overwrite(SceneSeries series)
    {
        Array.ForEach(series.Scenes, scene => Array.Fill(scene, -7));
        Array.Clear(series.SeaMask);
    }
}
