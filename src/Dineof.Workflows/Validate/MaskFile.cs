using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Writing;

namespace Dineof.Workflows.Validate;

/// <summary>The pixels hidden in each repeat, in a form that a later validation or fill reads back.</summary>
internal static class MaskFile
{
    public const string Name = "withheld.nc";

    public static string Variable(int repeat) => repeat == 0 ? "withheld" : $"withheld_{repeat + 1}";

    public static NetCdfDocument Describe(FinishedValidation validation, Provenance provenance)
    {
        var document = new NetCdfDocument { Attributes = Attributes.Empty.With("Conventions", "CF-1.8").With(provenance) };
        var (time, grid) = (document.AddTime(validation.Description), document.AddGrid(validation.Description));
        foreach (var (repeat, (seed, hidden)) in validation.Result.Repeats.Index())
        {
            var attributes = Attributes.Empty
                .With("long_name", "observations hidden for validation")
                .With<sbyte>("flag_values", 0, 1)
                .With("flag_meanings", "not_hidden hidden")
                .With("seed", seed);
            document.AddRows<sbyte>(Variable(repeat), [time, .. grid.Dimensions], grid.Locate(attributes), (plane, firstRow, into) =>
            {
                var (scene, level) = Math.DivRem(plane, validation.Description.LevelCount);
                var (pixels, first) = (hidden[scene], ((level * grid.Y.Length) + firstRow) * grid.X.Length);
                var start = Array.BinarySearch(pixels, first);
                into.Clear();
                for (var index = start < 0 ? ~start : start; index < pixels.Length && pixels[index] - first < into.Length; index++)
                {
                    into[pixels[index] - first] = 1;
                }
            });
        }

        return document;
    }
}
