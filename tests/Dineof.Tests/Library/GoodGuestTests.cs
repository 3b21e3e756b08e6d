using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Dineof.Filling;
using Dineof.Filling.Context;
using Dineof.Filling.Packing;
using Dineof.Kernels;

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
}
