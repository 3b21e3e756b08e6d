using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Tables;
using Dineof.Formats.Writing;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Outputs;

namespace Dineof.Workflows.Daily;

/// <summary>Writes one product a day, in any format, ready to be moved into place.</summary>
internal static class DailyProducts
{
    /// <summary>The files written, by their paths within the output folder, oldest day first.</summary>
    /// <remarks><c>analysis</c> is the fingerprint that <see cref="ProductVersion"/> has.</remarks>
    public static List<(string Name, string Path)> Stage(
        FinishedFill fill, IReadOnlyDictionary<DateOnly, DueDay> days, string analysis, IProductWriter writer, OutputFormat format,
        StagedOutput folder, IProgress<double> progress, CancellationToken cancellation)
    {
        var product = fill.ToProduct();
        var files = new List<(string, string)>();
        var scenes =
            product.Variables[0].Description.Scenes.Select(Intake.DayOf).Index().Where(scene => days.ContainsKey(scene.Item)).ToList();
        foreach (var (done, (scene, day)) in scenes.Index())
        {
            var scratch = folder.Scratch($"{day:O}");
            var ofDay = OfDay(product.Scene(scene), day, days[day], analysis);
            RequireComplete(ofDay, day);
            writer.Write(ofDay, scratch, null, cancellation);
            fill.WriteMembers(ofDay, scene, scratch, format, progress: null);
            fill.WriteMeans(Path.Combine(scratch, MeansTable.FileName), [scene]);
            foreach (var path in Directory.GetFiles(scratch, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
            {
                var name = Path.GetRelativePath(scratch, path).Replace('\\', '/');
                files.Add((NameOfDay(name, day), path));
            }

            progress.Report((done + 1.0) / scenes.Count);
        }

        return files;
    }

    private static string NameOfDay(string name, DateOnly day) => name switch
    {
        NetCdfProduct.FileName => $"{day:O}.nc",
        NetCdfMembers.FileName => $"{MemberProduct.Name}/{day:O}.nc",
        MeansTable.FileName => $"{MeansTable.Name}/{day:O}.csv",
        _ => name,
    };

    private static FilledProduct OfDay(FilledProduct product, DateOnly day, DueDay due, string analysis) => product with
    {
        ProducerAttributes = due.Scenes.Instruments.With(product.ProducerAttributes)
            .With(ProductVersion.After(due.Earlier, due.IsFinal, analysis).Attributes)
            .With(DayScenes.FilesAttribute, due.Scenes.Files)
            .With(ProductOrigin.Attribute, due.Origin.ToJson()),
        Variables = [.. product.Variables.Select(variable => variable with { Description = OfDay(variable.Description, day) })],
    };

    /// <summary>A product is the mean of its UTC day, whatever the input's scenes stood for, and one of a series to be joined.</summary>
    private static SeriesDescription OfDay(SeriesDescription series, DateOnly day)
    {
        var cellMethods = series.Attributes.Text("cell_methods")?.Replace("time: point", "time: mean", StringComparison.Ordinal);
        return series with
        {
            Attributes = series.Attributes.With("cell_methods", cellMethods),
            GlobalAttributes = series.GlobalAttributes.Without("temporal_range").With("time_coverage_resolution", "P1D"),
            Time = series.Time with { IsUnlimited = true },

            // GeoTIFFs are named after their scene's file, and a day may have none or several.
            Scenes = [series.Scenes[0] with { Path = $"{day:O}.tif" }],
        };
    }

    /// <summary>The last guard before a product reaches its users: every sea pixel has each value and its error.</summary>
    private static void RequireComplete(FilledProduct product, DateOnly day)
    {
        var layers = product.Layers.Intersect([FillLayer.Value, FillLayer.Error, FillLayer.Analysis, FillLayer.AnalysisError]).ToList();
        if (!product.Variables.All(variable => IsComplete(variable.Field, layers)))
        {
            throw new JobFailedException(
                $"The analysis of {day:O} has sea pixels with no value, so nothing was published. Look for wild values in the scenes.");
        }
    }

    private static bool IsComplete(IFilledField field, List<FillLayer> layers)
    {
        var rows = Math.Clamp((1 << 20) / field.Columns, 1, field.Rows);
        var values = new float[rows * field.Columns];
        var status = new PixelStatus[values.Length];
        for (var first = 0; first < field.Rows; first += rows)
        {
            var count = Math.Min(rows, field.Rows - first) * field.Columns;
            field.ReadStatus(0, first, status.AsSpan(0, count));
            foreach (var layer in layers)
            {
                field.Read(layer, 0, first, values.AsSpan(0, count));
                for (var pixel = 0; pixel < count; pixel++)
                {
                    if ((status[pixel] & PixelStatus.Land) == 0 && !float.IsFinite(values[pixel]))
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }
}
