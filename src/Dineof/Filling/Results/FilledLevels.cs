using System.Buffers;
using Dineof.Scenes;

namespace Dineof.Filling;

/// <summary>A variable's filled levels as one quantity, although each has its own transform.</summary>
internal static class FilledLevels
{
    /// <summary>The transform in whose units the errors of all the levels are given: theirs if they agree, and otherwise none.</summary>
    public static Transform CommonTransform(IEnumerable<Transform> ofLevelsWithSea) =>
        ofLevelsWithSea.Distinct().ToList() is [var only] ? only : Transform.None;

    /// <summary>A level's field with its errors in the units of the common transform.</summary>
    public static IFilledField WithErrorsIn(this IFilledField field, Transform own, Transform common) =>
        own == Transform.Log && common == Transform.None ? new ErrorsOfValues(field) : field;

    /// <summary>The counts are of all the levels, and the errors of those that have the common transform.</summary>
    public static (VariableSummary Summary, Transform Transform) Pool(IReadOnlyList<(VariableSummary Summary, Transform Transform)> levels)
    {
        var withSea = levels.Where(level => level.Summary.SeaPixels > 0).ToList();
        if (withSea.Count <= 1)
        {
            return withSea.FirstOrDefault(levels[0]);
        }

        var common = CommonTransform(withSea.Select(level => level.Transform));
        var all = withSea.ConvertAll(level => level.Summary);
        var seaPixels = all.Sum(level => (long)level.SeaPixels);
        double Rms(Func<VariableSummary, double> figure, Func<VariableSummary, double> weight)
        {
            var measured = all.Where((level, index) => withSea[index].Transform == common && double.IsFinite(figure(level))).ToList();
            return Math.Sqrt(measured.Sum(level => weight(level) * figure(level) * figure(level)) / measured.Sum(weight));
        }

        double Clear(int scene) => all.Sum(level => level.ClearFractions[scene] * level.SeaPixels);
        var pooled = all[0] with
        {
            SeaPixels = int.CreateSaturating(seaPixels),
            ClearFractions = [.. all[0].ClearFractions.Select((_, scene) => Clear(scene) / seaPixels)],
            Observed = all.Sum(level => level.Observed),
            Filled = all.Sum(level => level.Filled),
            Outliers = all.Sum(level => level.Outliers),
            Withheld = all.Sum(level => level.Withheld),
            CvRms = Rms(level => level.CvRms, level => Math.Max(1, level.Withheld)),
            Noise = Rms(level => level.Noise, level => level.SeaPixels),
            OiDistance = Rms(level => level.OiDistance, level => level.Filled),
            GapError = Rms(level => level.GapError, level => level.Filled),
            Pairs = ErrorPairs.Sum(all.Select(level => level.Pairs)),
        };
        return (pooled, common);
    }

    /// <summary>Gives half the span from value / 10^σ to value × 10^σ in place of an error σ in log10.</summary>
    private sealed class ErrorsOfValues(IFilledField inner) : IFilledField
    {
        public int Rows => inner.Rows;

        public int Columns => inner.Columns;

        public int Count => inner.Count;

        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
        {
            inner.Read(layer, scene, firstRow, into);
            FillLayer? subject = layer switch
            {
                FillLayer.Error => FillLayer.Value,
                FillLayer.AnalysisError => FillLayer.Analysis,
                FillLayer.OiError => FillLayer.OiAnalysis,
                _ => null,
            };
            if (subject is { } ofValues)
            {
                var values = ArrayPool<float>.Shared.Rent(into.Length);
                inner.Read(ofValues, scene, firstRow, values.AsSpan(0, into.Length));
                for (var pixel = 0; pixel < into.Length; pixel++)
                {
                    into[pixel] = Math.Min(float.MaxValue, Math.Abs(values[pixel]) * MathF.Sinh(MathF.Log(10) * into[pixel]));
                }

                ArrayPool<float>.Shared.Return(values);
            }
        }

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => inner.ReadStatus(scene, firstRow, into);
    }
}
