using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Synthetic;
using Dineof.Workflows.Sample;

namespace Dineof.Benchmarks;

/// <summary>The synthetic inputs of the benchmarks.</summary>
internal static class SyntheticCube
{
    /// <summary>A sea the size of the published Adriatic case, 94,755 pixels by 105 scenes with 52% cloud.</summary>
    public static SyntheticSea Adriatic() => new(330, 400, 105, landFraction: 1 - (94_755 / (330.0 * 400))) { CloudCover = 0.52 };

    /// <summary>Writes <c>sst</c> and <c>mask</c>. Gaps are a number rather than NaN, as GHER DINEOF needs.</summary>
    public static void Write(SyntheticSea sea, string path, OutputFormat format)
    {
        const float Missing = 9999;
        var (description, document) = (SampleFiles.Describe(sea), new NetCdfDocument());
        var (time, grid) = (document.AddTime(description), document.AddGrid(description));
        document.AddRows<float>("sst", [time, grid.Y, grid.X], description.Attributes.With("_FillValue", Missing), (scene, row, into) =>
        {
            sea.Observe(scene, into, row);
            into.Replace(float.NaN, Missing);
        });
        document.Add("mask", [grid.Y, grid.X], Attributes.Empty, Array.ConvertAll(sea.Sea, isSea => (sbyte)(isSea ? 1 : 0)));
        document.Save(path, format);
    }
}
