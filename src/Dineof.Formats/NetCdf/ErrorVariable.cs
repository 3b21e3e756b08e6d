using System.Numerics.Tensors;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>The variable in which a file states each pixel's error.</summary>
/// <param name="Layer">The variable.</param>
/// <param name="ToShare">Turns its numbers into shares of the values; null where they have the values' units.</param>
internal sealed record ErrorVariable(SceneVariable Layer, float? ToShare)
{
    public PixelLayers Layers => PixelLayers.Errors | (ToShare is null ? 0 : PixelLayers.AsShares);

    public Remark Decoding => $"Each observation is weighed by its error in {Layer.Variable.Name}.";

    /// <summary>The one that CF's attributes declare, or else that of a known product. Null if there is none in fitting units.</summary>
    public static ErrorVariable? Find(
        NetCdfFile file, StoredVariable main, SceneDimensions dimensions, IEnumerable<Product> products, ReadOptions options)
    {
        var ancillaries = main.Attributes.Text("ancillary_variables")?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) ?? [];
        var declared = ancillaries
            .Where(name => file.FindNear(main, name)?.Attributes.Text("standard_name")?.Trim().Split(' ') is [_, .., "standard_error"])
            .Select(name => new ErrorLayer(name));
        var known = products.Where(product => !options.AsDeclared && product.Covers(main.Name, main.Attributes.Text("standard_name")))
            .SelectMany(product => product.Errors);
        ErrorVariable? Open(ErrorLayer entry)
        {
            var variable = file.FindNear(main, entry.Name.Replace("*", main.Name, StringComparison.Ordinal));
            return variable != main && SceneVariable.On(variable, dimensions) is { } layer
                ? InUnitsOf(main.Attributes.Text("units"), layer, entry)
                : null;
        }

        return options.Purpose is ReadPurpose.Overlay or ReadPurpose.Quality
            ? null
            : declared.Concat(known).Select(Open).FirstOrDefault(found => found is not null);
    }

    public void Read(int scene, PixelWindow window, Span<float> into)
    {
        try
        {
            Layer.Variable.RequireReadable();
            Layer.Read(scene, window, into);
            TensorPrimitives.Multiply(into, ToShare ?? 1, into);
        }
        catch (InvalidInputException)
        {
            // Sound observations are not given up for their errors.
            into.Fill(float.NaN);
        }
    }

    private static ErrorVariable? InUnitsOf(string? units, SceneVariable layer, ErrorLayer entry)
    {
        static bool IsPerCent(string? units) => units?.Trim().ToLowerInvariant() is "%" or "percent";
        static bool IsInKelvins(string? units) => UnitNames.IsKelvin(units) || UnitNames.IsCelsius(units);
        var own = layer.Variable.Attributes.Text("units");
        return entry.IsOfLogarithm ? new(layer, MathF.Log(10))
            : IsPerCent(own) && !IsPerCent(units) ? new(layer, 0.01f)
            : UnitNames.Agree(own, units) || (IsInKelvins(own) && IsInKelvins(units)) ? new(layer, ToShare: null)
            : null;
    }
}
