using Dineof.Eofs;
using Dineof.Eofs.Preparation;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Formats.Eofs;

/// <summary>The model that <see cref="EofsFile"/> wrote, read back for new scenes.</summary>
/// <param name="Model">The modes and their preparation.</param>
/// <param name="Stations">For each variable the stations, in the order of the patterns; null for grids.</param>
internal sealed record SavedEofs(EofModel Model, IReadOnlyList<string[]?> Stations)
{
    /// <summary>Reads the model, which must have been made for the grids, units and calendar of the sources.</summary>
    public static SavedEofs Read(string path, IReadOnlyList<EofSource> sources)
    {
        using var file = NetCdfFile.Open(path);
        var version = file.Attributes.Number(EofsFile.VersionAttribute)
            ?? throw Refusal.Of(path, $"it does not hold an EOF analysis. Use the {EofsFile.FileName} that dineof eof writes.");
        if (version != EofsFile.Version)
        {
            throw Refusal.Of(
                path, $"it has format version {version}, and this dineof reads version {EofsFile.Version}. Upgrade it, or analyse again.");
        }

        double Number(string name, double least, double most) =>
            file.Attributes.Number(name) is { } value && value >= least && value <= most ? value : throw Damaged(path);
        T Choice<T>(string name)
            where T : struct, Enum =>
                Enum.TryParse(file.Attributes.Text(name), true, out T value) && Enum.IsDefined(value) ? value : throw Damaged(path);

        var terms = new TimeTerms(
            Number("centered", 0, 1) == 1, Number("detrended", 0, 1) == 1, (int)Number("seasonal_harmonics", 0, 183),
            Number("origin_day", -1e15, 1e15), Number("year_length", 1, 1000));
        var (weights, form) = (Listed(file, file.Attributes, "weight_variables"), Choice<ComplexForm>("complex"));
        string[]?[] stations = [.. weights.Select(weight => StationsOf(file, weight))];
        RequireMatch(path, weights, stations, sources);
        RequireSameClock(path, terms, Number("dated", 0, 1) == 1, sources[0]);

        var layout = new ModeLayout(
            [.. weights.Select(weight => ReadPreparation(file, weight, terms))], form, (int)Number("lags", 1, int.MaxValue));
        if (form == ComplexForm.Vector && !(layout.Variables is [var u, var v] && u.Pixels.SequenceEqual(v.Pixels)))
        {
            throw Damaged(path);
        }

        var noise = Number("projection_noise", double.Epsilon, double.MaxValue);
        var model = new EofModel(layout, terms, ReadLoadings(file, weights, layout), Choice<EofScaling>("scaling"), noise)
        {
            KeepsUnits = Number("dimensional", 0, 1) == 1,
        };
        return model.Variances.All(variance => variance is > 0 and < double.PositiveInfinity) ? new(model, stations) : throw Damaged(path);
    }

    private static InvalidInputException Damaged(string path) =>
        Refusal.Of(path, "its modes are incomplete or were altered. Analyse again.");

    private static StoredVariable[] Listed(NetCdfFile file, Attributes attributes, string name) =>
        [.. (attributes.Text(name) ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(each => file.Find(each) ?? throw Damaged(file.Path))];

    private static string[]? StationsOf(NetCdfFile file, StoredVariable weight) => weight.Dimensions switch
    {
        [_, _] or [_, _, _] => null,
        [var along] when file.Find(along.Name)?.Attributes.Text(EofDocument.StationNames)?.Split('\n') is { } names
            && names.Length == along.Length => names,
        _ => throw Damaged(file.Path),
    };

    private static void RequireMatch(string path, StoredVariable[] weights, string[]?[] stations, IReadOnlyList<EofSource> sources)
    {
        if (stations.Any(names => names is null != sources[0].Table is null))
        {
            throw Refusal.Of(
                path, sources[0].Table is null ? "its modes are for stations, not a grid." : "its modes are for a grid, not stations.");
        }

        if (sources[0].Table is null || weights.Length != sources.Count)
        {
            ModesFile.RequireMatch(path, weights, [.. sources.Select(source => source.Description)]);
        }

        foreach (var (weight, source) in weights.Zip(sources))
        {
            if ((weight.Attributes.Text("data_units"), source.Table?.Units) is ({ } saved, { } given)
                && !UnitNames.Agree(saved, given))
            {
                throw Refusal.Of(path, $"its modes are for values in {saved}, not {given}. Convert the table.");
            }
        }
    }

    private static void RequireSameClock(string path, TimeTerms terms, bool isDated, EofSource source)
    {
        if ((terms.HasTrend || terms.Harmonics > 0) && !(isDated && source.IsDated && terms.YearLength == source.YearLength))
        {
            throw Refusal.Of(
                path, "a trend or a seasonal cycle was removed, so its scenes and the new ones must have dates in one calendar.");
        }
    }

    private static PreparedVariable ReadPreparation(NetCdfFile file, StoredVariable weight, TimeTerms terms)
    {
        var factors = weight.ReadDoubles();
        int[] pixels = [.. Enumerable.Range(0, factors.Length).Where(pixel => double.IsFinite(factors[pixel]))];
        var removed = Listed(file, weight.Attributes, "removed_variables").SelectMany(variable => Maps(variable, factors.Length, pixels))
            .ToArray();
        if (removed.Length != terms.Count || weight.Attributes.Text("transform") is not (("none" or "log10") and var transform))
        {
            throw Damaged(file.Path);
        }

        var columns = weight.Shape[^1];
        double[][] coefficients = [.. pixels.Select((_, channel) => Array.ConvertAll(removed, term => term[channel]))];
        return new(
            factors.Length / columns, columns, pixels, transform == "none" ? Transform.None : Transform.Log, coefficients,
            Array.ConvertAll(pixels, pixel => factors[pixel]));
    }

    private static double[][] ReadLoadings(NetCdfFile file, StoredVariable[] weights, ModeLayout layout)
    {
        var maps = layout.Variables.Take(layout.Patterns)
            .Select((variable, v) => Listed(file, weights[v].Attributes, "covariance_variables")
            .Select(part => Maps(part, variable.Rows * variable.Columns, variable.Pixels)).ToArray()).ToArray();
        var count = maps is [[var first, ..], ..] ? first.Length / layout.Lags : 0;
        if (count == 0 || !maps.All(parts => parts.Length == layout.Parts && parts.All(part => part.Length == count * layout.Lags)))
        {
            throw Damaged(file.Path);
        }

        return [.. Enumerable.Range(0, count).Select(mode => (
            from part in Enumerable.Range(0, layout.Parts)
            from lag in Enumerable.Range(0, layout.Lags)
            from variable in maps
            from value in variable[part][(mode * layout.Lags) + lag]
            select value).ToArray())];
    }

    /// <summary>Each map of a stack, at the given pixels, where it must have values.</summary>
    private static double[][] Maps(StoredVariable variable, int size, int[] pixels)
    {
        var values = variable.ReadDoubles();
        var maps = pixels.Length > 0 && values.Length % size == 0
            ? values.Chunk(size).Select(map => Array.ConvertAll(pixels, pixel => map[pixel])).ToArray()
            : null;
        return maps?.All(map => map.All(double.IsFinite)) == true ? maps : throw Damaged(variable.Path);
    }
}
