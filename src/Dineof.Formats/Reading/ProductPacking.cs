using Dineof.Formats.Model;
using Dineof.Formats.Products;

namespace Dineof.Formats.Reading;

/// <summary>How a variable's integers become values, where its format's own means do not say, or say it upside down.</summary>
/// <param name="Unpacking">What is applied.</param>
internal sealed record ProductPacking(Unpacking Unpacking)
{
    private static readonly string[] ScaleNames = ["scale_factor", "Slope", "slope", "scale", "Scale", "ScaleFactor", "Scale Factor"];
    private static readonly string[] OffsetNames = ["add_offset", "Intercept", "intercept", "offset", "Offset", "Add Offset"];

    /// <summary>Those of the values, where the product's scale has given them.</summary>
    public string? Units { get; init; }

    /// <summary>What was done that the file did not ask for.</summary>
    public Remark? Warning { get; init; }

    /// <summary>Why the scale cannot be told.</summary>
    public Remark? Doubt { get; init; }

    /// <summary>Floats are taken to have been unpacked already, whatever their metadata still say.</summary>
    /// <param name="declared">As the format has it.</param>
    /// <param name="known">The product's, if that is known.</param>
    /// <param name="metadata">All else that the file notes of the variable.</param>
    /// <param name="options">Whether the file is taken at its word.</param>
    public static ProductPacking Settle(Unpacking declared, KnownPacking? known, Attributes metadata, ReadOptions options)
    {
        if (!declared.Type.IsInteger() || options.Purpose is ReadPurpose.Overlay or ReadPurpose.Quality)
        {
            return new(declared);
        }

        double? Noted(string[] names) => names.Select(name => DeclaredGaps.Numbers(metadata, name))
            .Select(numbers => numbers is [var only] ? only : (double?)null).FirstOrDefault(number => number is not null);
        var scale = declared.IsPacked ? declared.Scale : Noted(ScaleNames) is { } noted and not 0 ? noted : 1;
        var offset = declared.IsPacked ? declared.Offset : Noted(OffsetNames) ?? 0;
        bool IsNear(double one, double other) => Math.Abs((one / other) - 1) < 1e-4;

        // HDF4 subtracts its offset before it scales, and MODIS's land products then divide. Only some of them follow either rule.
        var isFromHdf4 = metadata["calibrated_nt"] is not null || metadata["scale_factor_err"] is not null;
        var isRatio = Quantities.Of(metadata.Text("units"), metadata.Text("long_name")) == Quantity.LandCover
            || metadata.Text("units") == "reflectance";
        if (known is not null
            && ((scale == 1 && offset == 0 && options.Infers) || IsNear(scale, known.Scale) || IsNear(1 / scale, known.Scale)))
        {
            var settled = declared.IsPacked && IsNear(scale, known.Scale)
                ? new(declared)
                : Changed(declared, known.Scale, known.Offset, "as the product is");

            // A file that states the product's scale, in whatever way, has asked for it.
            return settled with { Units = known.Units, Warning = scale == 1 ? settled.Warning : null };
        }

        if (!options.Infers)
        {
            return new(declared);
        }

        if (scale is 100 or 1000 or 10_000 && offset == 0 && (isFromHdf4 || isRatio))
        {
            return Changed(declared, 1 / scale, 0, $"as its scale of {scale} is a divisor");
        }

        var isLogarithmic = metadata.Text("Scaling")?.StartsWith("log", StringComparison.OrdinalIgnoreCase) == true;
        return declared.IsPacked || (scale == 1 && offset == 0) ? new(declared)
            : isLogarithmic || (isFromHdf4 && offset != 0) ? new(declared)
            {
                Doubt = $"its metadata mention a scale of {scale:G6} and an offset of {offset:G6}, by a formula other than CF's. "
                    + $"Unpack it first, or fill the numbers as they are with {OptionNames.AsDeclared}.",
            }
            : Changed(declared, scale, offset, "as its metadata say");
    }

    /// <summary>The attributes without those of a scale that has been applied.</summary>
    public Attributes Remaining(Attributes attributes) =>
        (Warning is null ? attributes : attributes.Without([.. ScaleNames, .. OffsetNames]))
        .With("units", string.IsNullOrWhiteSpace(attributes.Text("units")) ? Units : null);

    private static ProductPacking Changed(Unpacking declared, double scale, double offset, string reason) =>
        new(declared with { Scale = scale, Offset = offset, InSinglePrecision = false })
        {
            Warning = $"The variable is unpacked as stored * {scale:G7} + {offset:G7}, {reason}. "
                + $"{OptionNames.AsDeclared} applies only the scale that the format declares.",
        };
}
