using System.Buffers;

namespace Dineof.Filling;

/// <summary>An outlier stays among a fill's values, and may be as wild as 31234. Whatever sums the values up reads them here.</summary>
internal static class VettedValues
{
    /// <summary>The values of whole rows, with the analysis in place of each outlier, and their status.</summary>
    public static void ReadVetted(this IFilledField field, int scene, int firstRow, Span<float> values, Span<PixelStatus> status)
    {
        field.Read(FillLayer.Value, scene, firstRow, values);
        field.ReadStatus(scene, firstRow, status);
        float[]? analysis = null;
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            if ((status[pixel] & PixelStatus.Outlier) == 0)
            {
                continue;
            }

            if (analysis is null)
            {
                analysis = ArrayPool<float>.Shared.Rent(values.Length);
                field.Read(FillLayer.Analysis, scene, firstRow, analysis.AsSpan(0, values.Length));
            }

            values[pixel] = analysis[pixel];
        }

        if (analysis is not null)
        {
            ArrayPool<float>.Shared.Return(analysis);
        }
    }
}
