using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>The land mask that a file holds beside its data.</summary>
internal sealed record CfLandMask(SceneVariable Values, Func<float, bool> IsSea, bool IsDeclared)
{
    /// <summary>Without flag meanings, a variable named like a product's mask may be a user's own, so it is checked first.</summary>
    public static CfLandMask Flagged(SceneVariable flags, FlagTest land) =>
        new(flags, flag => float.IsFinite(flag) && !land.Holds(flag), flags.Variable.Attributes["flag_meanings"] is not null);

    public static CfLandMask? Find(NetCdfFile file, StoredVariable main, SceneDimensions dimensions)
    {
        foreach (var variable in file.Variables.Where(variable => variable != main))
        {
            if (SceneVariable.On(variable, dimensions) is not { } values)
            {
                continue;
            }

            var attributes = variable.Attributes;
            var named = VariableNames.OneIsSea(variable.Name);
            var isOwnFlags = variable.Name == $"{main.Name}_flags" && attributes["flag_masks"] is not null;
            if ((named is not null || isOwnFlags) && FlagMeanings.Land(attributes) is { } land)
            {
                return Flagged(values, land) with { IsDeclared = !isOwnFlags };
            }

            var oneIsSea = attributes.Text("standard_name") switch { "sea_binary_mask" => true, "land_binary_mask" => false, _ => named };
            if (oneIsSea is { } sea && !values.VariesInTime)
            {
                return new(values, sea ? value => Math.Abs(value) >= 0.5f : value => !(Math.Abs(value) >= 0.5f), IsDeclared: false);
            }
        }

        return null;
    }

    public void Read(PixelWindow window, Span<float> into)
    {
        Values.Read(0, window, into);
        foreach (ref var value in into)
        {
            value = IsSea(value) ? 1 : 0;
        }
    }

    public OwnMask Describe() => new(Values.Variable.Name, IsDeclared) { HasLevels = Values.Levels > 1 };
}
