using System.Text.RegularExpressions;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Zarr;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// Decides what an array's fill value means. A chunk is missing from a store either because it was never written, or because it held
/// nothing but the fill value. Writers put 0 there unless they are told otherwise, so a missing chunk may be a lost day or a dry one.
/// </summary>
internal sealed partial class ZarrGaps
{
    private const string FillValue = "_FillValue";

    /// <summary>Rain and ice are 0 in far more of their pixels, and a packed temperature is 0 °C in far fewer.</summary>
    private const double UsualShare = 0.02;

    private readonly ZarrArray _array;
    private readonly Lazy<bool> _fillIsUsual;

    /// <param name="store">The store's path, for messages.</param>
    /// <param name="array">The array.</param>
    public ZarrGaps(string store, ZarrArray array)
    {
        _array = array;
        _fillIsUsual = new(() => ChunkSample.ShareOfFill(store, array) >= UsualShare);
    }

    /// <summary>The array's attributes, with the <c>_FillValue</c> that NetCDF would have.</summary>
    public Attributes Attributes => field ??= _array.Type.Number is { } type && FillMarksGaps(type)
        ? new(_array.Attributes.Append(new(FillValue, type.ToArray(_array.Fill))))
        : _array.Attributes;

    /// <summary>True for the maps of a quantity in which a missing chunk may be a gap, though the fill value is not one.</summary>
    public bool IsInDoubt(Unpacking unpacking) => IsNeverAllZero && !double.IsNaN(unpacking.ValueAt(_array.Fill, 0));

    /// <summary>One element of a chunk that is not there, little-endian.</summary>
    public byte[] OfMissingChunk(Unpacking unpacking) => IsInDoubt(unpacking) && !_fillIsUsual.Value && GapOf(unpacking) is { } gap
        ? FillValues.Bytes(gap, unpacking.Type)
        : _array.Fill;

    /// <summary>False for axes, masks and flags, and for a quantity such as rain, any of which may be 0 over a whole chunk.</summary>
    private bool IsNeverAllZero
    {
        get
        {
            var (name, attributes) = (Path.GetFileName(_array.FullName), _array.Attributes);
            return _array.Shape is [.., _, > 2] && _array.Type.Kind is 'i' or 'u' or 'f' && !VariableNames.IsCompanion(name)
                && DeclaredGaps.IsMeasurement(name, attributes, isPacked: attributes["scale_factor"] is not null)
                && !OftenZero().IsMatch($"{name} {attributes.Text("standard_name")}");
        }
    }

    private static double? GapOf(Unpacking unpacking) =>
        !unpacking.Type.IsInteger() ? double.NaN : unpacking.Missing is [var declared, ..] ? declared : null;

    [GeneratedRegex(
        "precip|(?<![a-z])rain|(snow|ice|cloud)_?(area|conc|cover|depth|fall|frac|thick)|siconc"
        + "|^(ice|snow|prcp|tp|pr) |(?<![a-z])(lat|lon|latitude|longitude)( |$)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex OftenZero();

    /// <summary>
    /// In version 2 xarray keeps the <c>_FillValue</c> as the fill value, even if it is 0. Bytes have no other number to spare for a gap,
    /// so their 0 is one where it is too rare to have filled the chunks that are missing.
    /// </summary>
    private bool FillMarksGaps(NumberType type)
    {
        if (_array.Attributes[FillValue] is not null || _array.Type.Kind == 'b')
        {
            return false;
        }

        if (_array.DeclaresFill && type.At(_array.Fill, 0) != 0)
        {
            return true;
        }

        return IsNeverAllZero && _array.Attributes["missing_value"] is null
            && ((_array.DeclaresFill && _array.Version == 2) || (type.Size() == 1 && ChunkSample.MissesAny(_array) && !_fillIsUsual.Value));
    }
}
