using Dineof.Formats.Model;

namespace Dineof.Formats.NetCdf;

/// <summary>Picks one step of a dimension that is neither time nor space, such as depth or wavelength.</summary>
internal static class LevelChoice
{
    /// <summary>The index whose coordinate is nearest to <paramref name="wanted"/>. Without coordinates, levels count from 1.</summary>
    public static int Index(NetCdfFile file, string shape, StoredDimension dimension, double? wanted)
    {
        var levels = CfRoles.Coordinate(file, dimension) is { Type: not null } coordinate
            && coordinate.ReadCoordinates() is var values && values.All(double.IsFinite)
                ? values
                : [.. Enumerable.Range(1, dimension.Length).Select(number => (double)number)];
        var list = Refusal.List(levels.Select(level => FormattableString.Invariant($"{level:G6}")));
        if (wanted is not { } target)
        {
            throw Refusal.Of(
                file.Path,
                $"{shape} has {dimension.Length} steps along '{dimension.Name}', and only one can be read. "
                + $"Choose with {OptionNames.Level} from: {list}.");
        }

        // Beyond an end, the nearest level counts only within the step that it has to its neighbour.
        var nearest = Enumerable.Range(0, levels.Length).MinBy(index => Math.Abs(levels[index] - target));
        var step = Math.Abs(levels[nearest] - levels[nearest == 0 ? 1 : nearest - 1]);
        return (target >= levels.Min() && target <= levels.Max()) || Math.Abs(levels[nearest] - target) < step
            ? nearest
            : throw Refusal.Of(file.Path, $"{OptionNames.Level} {target} is outside '{dimension.Name}'. Choose from: {list}.");
    }
}
