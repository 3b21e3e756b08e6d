using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// The description of a NetCDF file to be written. Large variables hold no values: they are pulled band by band on saving.
/// </summary>
internal sealed class NetCdfDocument
{
    private readonly List<DocumentDimension> _dimensions = [];
    private readonly List<DocumentVariable> _variables = [];

    /// <summary>The global attributes.</summary>
    public Attributes Attributes { get; set; } = Attributes.Empty;

    public IReadOnlyList<DocumentDimension> Dimensions => _dimensions;

    public IReadOnlyList<DocumentVariable> Variables => _variables;

    /// <summary>The grids that <see cref="DocumentCoordinates"/> has described, so that variables can share them.</summary>
    public List<(Grid Grid, DocumentGrid Added)> Grids { get; } = [];

    /// <summary>Likewise the further axes, each with the name of any coordinate that is not its dimension's.</summary>
    public List<(LevelAxis Axis, DocumentDimension Dimension, string? Auxiliary)> Levels { get; } = [];

    /// <summary>Likewise the variables of the scalar coordinates.</summary>
    public Dictionary<(string Name, string Quantity), string> Scalars { get; } = [];

    /// <summary>The dimension of length two that all bounds share, once there are any.</summary>
    public DocumentDimension? BoundsDimension { get; set; }

    /// <summary>A legal name that no dimension or variable has yet: the one wanted, or that with a number.</summary>
    /// <param name="wanted">The name that would be best.</param>
    /// <param name="reserved">Names to leave for variables that are yet to come.</param>
    public string FreeName(string wanted, params IEnumerable<string> reserved)
    {
        var legal = NetCdfNames.ForVariable(wanted);
        return Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? legal : $"{legal}_{number}")
            .Except(reserved.Select(NetCdfNames.ForVariable))
            .First(name => !_dimensions.Exists(other => other.Name == name) && !_variables.Exists(other => other.Name == name));
    }

    /// <summary>Adds a dimension under a <see cref="FreeName"/>.</summary>
    public DocumentDimension AddDimension(string name, int length, bool isUnlimited = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        _dimensions.Add(new(FreeName(name), length, isUnlimited));
        return _dimensions[^1];
    }

    /// <summary>Adds a variable from all its values, the last dimension varying fastest.</summary>
    /// <returns>Its name, as <see cref="AddRows"/> gives it.</returns>
    public string Add<T>(string name, IReadOnlyList<DocumentDimension> dimensions, Attributes attributes, T[] values)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, dimensions.Aggregate(1L, (count, along) => count * along.Length));
        var (rows, columns) = DocumentVariable.MapShape(dimensions);
        return AddRows<T>(name, dimensions, attributes, (plane, firstRow, into) =>
            values.AsSpan(((plane * rows) + firstRow) * columns, into.Length).CopyTo(into));
    }

    /// <summary>Adds a variable of sbyte, short, int, float or double, whose values are pulled on saving.</summary>
    /// <returns>Its name: its dimension's if it is named after its only one, and otherwise a <see cref="FreeName"/>.</returns>
    public string AddRows<T>(
        string name, IReadOnlyList<DocumentDimension> dimensions, Attributes attributes, RowReader<T> read, bool holdsMembers = false)
        where T : unmanaged
    {
        var isCoordinate = dimensions is [var only] && only.Name == name && !_variables.Exists(other => other.Name == name);
        var variable = DocumentVariable.Create(isCoordinate ? name : FreeName(name), dimensions, attributes, read);
        _variables.Add(variable with { HoldsMembers = holdsMembers });
        return _variables[^1].Name;
    }

    /// <summary>Adds the last variable, of members, again with time first. NetCDF-4 stores the values only once.</summary>
    public void AddTransposed(string name, Attributes attributes) => _variables.Add(_variables[^1].Transposed(FreeName(name), attributes));

    /// <summary>Writes the file: as NetCDF-3 or as a Zarr store if that is the format, and otherwise as compressed NetCDF-4.</summary>
    public void Save(string path, OutputFormat format = OutputFormat.NetCdf, WriteRun? run = null)
    {
        if (format == OutputFormat.NetCdf3)
        {
            NetCdf3Writer.Write(this, path, run ?? new());
        }
        else if (format == OutputFormat.Zarr)
        {
            ZarrWriter.Write(this, path, run ?? new());
        }
        else
        {
            NetCdf4Writer.Write(this, path, run ?? new());
        }
    }
}
