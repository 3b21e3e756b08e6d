using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>A NetCDF file, perhaps gzipped, or a Zarr store: its dimensions, variables and attributes. Not thread-safe.</summary>
internal sealed class NetCdfFile : IDisposable
{
    private readonly InputFile? _input;
    private readonly IDisposable? _library;
    private readonly Lazy<Attributes> _attributes;
    private readonly List<NetCdfFile> _joined = [];

    public NetCdfFile(
        InputFile input, IReadOnlyList<StoredDimension> dimensions, IReadOnlyList<StoredVariable> variables, Func<Attributes> attributes,
        IDisposable? library = null)
        : this(input.Path, library is null ? SourceFormat.NetCdf3 : SourceFormat.NetCdf4, dimensions, variables, attributes)
    {
        _input = input;
        _library = library;
    }

    public NetCdfFile(
        string path, SourceFormat format, IReadOnlyList<StoredDimension> dimensions, IReadOnlyList<StoredVariable> variables,
        Func<Attributes> attributes)
    {
        Path = path;
        Format = format;
        Dimensions = dimensions;
        Variables = variables;
        _attributes = new(attributes);
    }

    public string Path { get; }

    public SourceFormat Format { get; }

    public IReadOnlyList<StoredDimension> Dimensions { get; }

    /// <summary>The variables of all groups.</summary>
    public IReadOnlyList<StoredVariable> Variables { get; private set; }

    /// <summary>The global attributes.</summary>
    public Attributes Attributes => _attributes.Value;

    public static NetCdfFile Open(string path) => Stores.IsStore(path) ? ZarrCatalog.Read(path) : InputFile.Open(path, Open);

    /// <summary>Takes over an open file.</summary>
    public static NetCdfFile Open(InputFile input) => FileSignature.Require(input) switch
    {
        SourceFormat.NetCdf3 => ClassicHeader.Read(input),
        SourceFormat.NetCdf4 => Hdf5Catalog.Read(input),
        _ => throw Refusal.Of(input.Path, "it is not a NetCDF file. Check the path."),
    };

    /// <summary>Takes over another file, whose variables are then found as this one's.</summary>
    public void Join(NetCdfFile other)
    {
        _joined.Add(other);
        Variables = [.. Variables.UnionBy(other.Variables, variable => variable.FullName)];
    }

    /// <summary>The variable with this path, or the only one in any group with this name.</summary>
    public StoredVariable? Find(string name) =>
        Variables.FirstOrDefault(variable => variable.FullName == name.TrimStart('/'))
        ?? (Variables.Where(variable => variable.Name == name).ToList() is [var only] ? only : null);

    public StoredVariable Require(string name) =>
        Find(name) ?? throw Refusal.Of(
            Path, $"it has no variable '{name}'. Choose from: {Refusal.List(Variables.Select(variable => variable.FullName))}.");

    /// <summary>The variable that another one means by a name: in its own group, else in the nearest above, else anywhere.</summary>
    public StoredVariable? FindNear(StoredVariable from, string name) =>
        Variables.Where(variable => variable.Name == name && from.Group.StartsWith(variable.Group, StringComparison.Ordinal))
            .MaxBy(variable => variable.Group.Length)
        ?? Find(name);

    public void Dispose()
    {
        foreach (var variable in Variables)
        {
            variable.Release();
        }

        _joined.ForEach(other => other.Dispose());
        _library?.Dispose();
        _input?.Dispose();
    }
}
