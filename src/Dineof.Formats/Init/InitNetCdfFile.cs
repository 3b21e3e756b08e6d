using System.Runtime.InteropServices;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Init;

/// <summary>
/// A NetCDF output of a parameter file. GHER DINEOF adds its variable to a file that exists, and users rely on that to collect runs
/// or to supply coordinates, so the other variables of such a file are carried over.
/// </summary>
internal sealed class InitNetCdfFile
{
    /// <summary>Marks a file that a run made from nothing, whose coordinates are therefore not the user's.</summary>
    private const string MadeByRun = "dineof_made_this_file";

    private readonly NetCdfDocument _document = new() { Attributes = Attributes.Empty.With(MadeByRun, "yes") };
    private readonly List<(Axis Axis, DocumentDimension Dimension, bool WasThere)> _dimensions = [];
    private readonly List<InitResult> _partials = [];

    /// <summary>Refuses an existing file whose other contents would be lost.</summary>
    public static void Check(string path, ArrayName[] names)
    {
        using var earlier = OpenEarlier(path);
        new InitNetCdfFile().CarryOver(earlier, names);
    }

    public static void Write(string temporary, string path, InitResult[] arrays, Provenance provenance, WriteRun run)
    {
        using var earlier = OpenEarlier(path);
        var file = new InitNetCdfFile();
        file._partials.AddRange(arrays.Where(array => array.Name.Subscripts is not null));
        file.CarryOver(earlier, [.. arrays.Select(array => array.Name)]);
        string[] names = [.. arrays.Select(array => array.Name.Variable ?? "")];
        foreach (var (array, name) in arrays.Zip(names).Where(pair => pair.First.Name.Subscripts is null))
        {
            var dimensions = new List<DocumentDimension>();
            foreach (var axis in array.Axes)
            {
                // The names in the parameter file are what scripts read, so a dimension gives way to them.
                var wanted = names.Contains(axis.Dimension) ? $"{axis.Dimension}_index" : axis.Dimension;
                dimensions.Add(file.Find(axis, dimensions) ?? file.Add(wanted, axis));
            }

            file._document.AddRows(
                name,
                dimensions,
                array.Attributes.With("_FillValue", InitArray.Missing).With("missing_value", InitArray.Missing),
                array.Read);
        }

        file._document.Attributes = file._document.Attributes.WithDefault("Conventions", "CF-1.8").With(provenance);
        file._document.Save(temporary, earlier?.Format == SourceFormat.NetCdf4 ? OutputFormat.NetCdf : OutputFormat.NetCdf3, run);
    }

    private static NetCdfFile? OpenEarlier(string path) =>
        new FileInfo(path) is { Exists: true, Length: > 0 } ? NetCdfFile.Open(path) : null;

    private static bool IsCoordinate(StoredVariable variable) => variable.Dimensions is [var only] && only.Name == variable.Name;

    /// <summary>A dimension that is there already and fits the axis.</summary>
    private DocumentDimension? Find(Axis axis, List<DocumentDimension> taken)
    {
        var candidates = _dimensions.FindAll(known => known.Axis.Length == axis.Length && !taken.Contains(known.Dimension));
        double[]?[] spellings = [axis.Values, DecodableTimes.Of(axis).Values];
        var same = candidates.Find(
            known => known.Axis.Dimension == axis.Dimension && spellings.Any(values => known.Axis.Values.AsSpan().SequenceEqual(values)));

        // GHER binary has no coordinates, so its arrays take those that the user put in the file, if there is no doubt which.
        return same.Dimension ?? (axis.Values is null && candidates is [{ WasThere: true } only] ? only.Dimension : null);
    }

    private DocumentDimension Add(string name, Axis axis)
    {
        var dimension = _document.AddDimension(name, axis.Length);
        if (DecodableTimes.Of(axis) is { Values: { } values, Attributes: var attributes })
        {
            _document.Add(dimension.Name, [dimension], CfAttributes.Kept(attributes), values);
        }

        _dimensions.Add((axis, dimension, false));
        return dimension;
    }

    private void CarryOver(NetCdfFile? earlier, ArrayName[] names)
    {
        var replaced = names.Where(name => name.Subscripts is null).Select(name => name.Variable);
        StoredVariable[] kept = [.. earlier?.Variables.ExceptBy(replaced, variable => variable.FullName) ?? []];

        // Coordinates alone, in a file that an earlier run made, belonged to what is being replaced.
        if (earlier is null || (kept.All(IsCoordinate) && earlier.Attributes[MadeByRun] is not null))
        {
            return;
        }

        _document.Attributes = kept.Length == 0 ? earlier.Attributes.With(_document.Attributes) : earlier.Attributes;
        var odd = Array.Find(kept, variable => variable.Group.Length > 0 || variable.Shape.Contains(0) || Copier(variable.Type) is null);
        if (odd is not null)
        {
            throw Refusal.Of(
                earlier.Path, $"its variable '{odd.FullName}' could not be kept beside the results. Write them to a new file.");
        }

        var dimensions = earlier.Dimensions.Intersect(kept.SelectMany(variable => variable.Dimensions))
            .ToDictionary(stored => stored, stored => _document.AddDimension(stored.Name, stored.Length, stored.IsUnlimited));
        foreach (var (stored, dimension) in dimensions)
        {
            var values = Array.Find(kept, variable => IsCoordinate(variable) && variable.Dimensions[0] == stored)?.ReadCoordinates();
            _dimensions.Add((new(stored.Name, stored.Length, values, Attributes.Empty), dimension, true));
        }

        foreach (var variable in kept)
        {
            Copier(variable.Type)?.Invoke(variable, [.. variable.Dimensions.Select(dimension => dimensions[dimension])]);
        }
    }

    private Action<StoredVariable, DocumentDimension[]>? Copier(NumberType? type) => type switch
    {
        NumberType.Int8 => Copy<sbyte>,
        NumberType.Int16 => Copy<short>,
        NumberType.Int32 => Copy<int>,
        NumberType.Float32 => Copy<float>,
        NumberType.Float64 => Copy<double>,
        _ => null,
    };

    private void Copy<T>(StoredVariable variable, DocumentDimension[] dimensions)
        where T : unmanaged
    {
        var result = _partials.Find(partial => partial.Name.Variable == variable.FullName);
        var block = result is { Axes: [var time, var y, var x] }
            ? new PartialResult(result.Name, variable, time.Length, y.Length, x.Length)
            : null;
        _document.AddRows<T>(variable.Name, dimensions, block?.Attributes ?? variable.Attributes, (plane, row, into) =>
        {
            var (start, count) = (new int[dimensions.Length], variable.Shape);
            for (var dimension = dimensions.Length - 3; dimension >= 0; plane /= dimensions[dimension--].Length)
            {
                (start[dimension], count[dimension]) = (plane % dimensions[dimension].Length, 1);
            }

            if (dimensions.Length > 1)
            {
                (start[^2], count[^2]) = (row, into.Length / dimensions[^1].Length);
            }

            // An open file serves one thread at a time.
            lock (_document)
            {
                variable.ReadRaw(start, count, MemoryMarshal.AsBytes(into));
            }

            if (result is not null)
            {
                block?.Overlay(result.Read, start, MemoryMarshal.AsBytes(into));
            }
        });
    }
}
