using System.Numerics.Tensors;
using Dineof.Common;
using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Reports.Maps;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using Dineof.Scenes;

namespace Dineof.Reports.Fill;

/// <summary>One scene's fill beside its first member.</summary>
internal static class MemberMaps
{
    private const int MostCells = 200_000;
    private const int BandPixels = 1 << 20;

    private delegate void Rows(int firstRow, Span<float> into);

    public static Figure Draw(FillReportInput input, Ensemble ensemble, GridDomain grid, Timeline timeline)
    {
        var variable = input.Variables[0];
        var scene = input.OpenAtLatest ? timeline.Count - 1 : SceneChoice.HalfCloudy(variable.Summary.ClearFractions);
        var layout = MapLayout.Of(grid, MostCells);
        var fill = Rasterise(variable, layout, (row, into) => variable.Field.Read(FillLayer.Value, scene, row, into));
        var member = Rasterise(variable, layout, (row, into) => ensemble.Read(member: 0, scene, row, into));
        var scale = new ColourScale(
            Palette.Values, Interval.Typical(fill), Words.Units(variable.Variable.Units), variable.Transform == Transform.Log);
        MapPanel[] panels =
        [
            new($"Fill, {timeline.Label(scene)}", layout.Trim(scale.Encode(fill)), scale),
            new("The first member", layout.Trim(scale.Encode(member)), scale),
        ];
        return Sheet.ForMaps(layout, grid.Units, 440, 520).Draw("fill-and-member", panels, columns: 2) with
        {
            Caption = "The fill is the mean of all that may lie under the clouds, and so is smoother than the sea. A member is one "
                + "possibility: its details in the gaps are random, and only their size and texture are known.",
        };
    }

    private static float[] Rasterise(FillReportVariable variable, MapLayout layout, Rows read)
    {
        var field = variable.Field;
        var raster = new float[layout.Source.Length];
        Array.Fill(raster, float.NaN);
        var bandRows = Math.Clamp(BandPixels / field.Columns, 1, field.Rows);
        var buffer = new float[bandRows * field.Columns];
        for (var row = 0; row < field.Rows; row += bandRows)
        {
            var band = buffer.AsSpan(0, Math.Min(bandRows, field.Rows - row) * field.Columns);
            read(row, band);
            layout.Gather<float>(band, row * field.Columns, raster);
        }

        if (variable.Transform == Transform.Log)
        {
            TensorPrimitives.Log10<float>(raster, raster);
        }

        return raster;
    }
}
