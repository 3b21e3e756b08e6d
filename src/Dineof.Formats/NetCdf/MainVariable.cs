using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>Finds the variable that a file is about, by setting aside all that only describes another.</summary>
internal static class MainVariable
{
    private static readonly string[] References = ["coordinates", "bounds", "climatology", "ancillary_variables", "cell_measures"];

    public static StoredVariable Find(NetCdfFile file, IReadOnlyList<Product> products, ReadPurpose purpose)
    {
        var choices = Candidates(file, products, purpose);
        var means = purpose == ReadPurpose.Overlay ? "FILE#VARIABLE" : Remark.Of($"{OptionNames.Variable} or FILE#VARIABLE");
        return choices is [var only]
            ? only
            : throw Refusal.Of(file.Path, $"it holds several variables: {Names(choices)}. Name one with {means}.");
    }

    /// <summary>Those that are left when all preferences have been applied.</summary>
    public static List<StoredVariable> Candidates(NetCdfFile file, IReadOnlyList<Product> products, ReadPurpose purpose)
    {
        var maps = file.Variables.Where(variable => variable is { Type: not null, Dimensions.Count: >= 2 } && variable.Path == file.Path)
            .ToList();
        var choices = maps.FindAll(variable => !CfRoles.IsLatitude(variable) && !CfRoles.IsLongitude(variable));
        if (choices.Count == 0)
        {
            throw Refusal.Of(file.Path, $"it holds no maps (its variables: {Names(file.Variables)}). Use a gridded product.");
        }

        void Prefer(Predicate<StoredVariable> test) =>
            choices = choices.Count > 1 && choices.FindAll(test) is { Count: > 0 } kept ? kept : choices;

        var roles = new Dictionary<StoredDimension, AxisRole>();
        bool HasRole(StoredVariable variable, AxisRole role) => variable.Dimensions.Any(
            dimension => (roles.TryGetValue(dimension, out var known) ? known : roles[dimension] = CfRoles.Of(file, dimension)) == role);

        if (purpose == ReadPurpose.Overlay)
        {
            Prefer(variable => VariableNames.OneIsSea(variable.Name) is not null);
        }

        if (purpose == ReadPurpose.Quality)
        {
            Prefer(IsCompanion);
        }

        var referred =
            file.Variables.SelectMany(variable => References.SelectMany(name => variable.Attributes.Text(name)?.Split(' ') ?? []))
                .ToHashSet();
        Prefer(variable => !referred.Contains(variable.Name));
        Prefer(variable => !IsCompanion(variable));
        Prefer(variable => variable.Attributes.Text("standard_name") != "sea_ice_area_fraction");
        Prefer(variable => HasRole(variable, AxisRole.Y) && HasRole(variable, AxisRole.X));
        Prefer(variable => HasRole(variable, AxisRole.Time));
        Prefer(variable => variable.Dimensions.Count > 2);
        Prefer(variable => products.Any(product => product.IsMain(variable.Name) && !product.IsOfBands));
        return choices;
    }

    private static string Names(IEnumerable<StoredVariable> variables) =>
        Refusal.List(variables.Select(variable => variable.FullName).Order(StringComparer.Ordinal));

    private static bool IsCompanion(StoredVariable variable) =>
        VariableNames.IsCompanion(variable.Name) || CloudLayers.IsNamed(variable.Name) || IsTimeOfPixels(variable)
        || !DeclaredGaps.IsMeasurement(variable.Name, variable.Attributes, isPacked: variable.Attributes["scale_factor"] is not null)
        || variable.Attributes.Text("standard_name")?.Split(' ') is [.., "standard_error" or "status_flag" or "number_of_observations"];

    private static bool IsTimeOfPixels(StoredVariable variable) =>
        VariableNames.IsIn(variable.Name, "time") && variable.Attributes.Text("units")?.Split(' ')[0].ToLowerInvariant()
            is "seconds" or "minutes" or "min" or "hours" or "hrs" or "days";
}
