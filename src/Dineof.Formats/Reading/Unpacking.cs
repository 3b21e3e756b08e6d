using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Formats.Reading;

/// <summary>Turns stored numbers into values. Missing ones are found before unpacking, and become NaN.</summary>
internal sealed record Unpacking(NumberType Type)
{
    /// <summary>The stored numbers that mean missing, besides NaN and the infinities.</summary>
    public double[] Missing { get; init; } = [];

    /// <summary>The lowest valid stored number.</summary>
    public double Lowest { get; init; } = double.MinValue;

    /// <summary>The highest valid stored number.</summary>
    public double Highest { get; init; } = double.MaxValue;

    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>Unpacks in single precision, as CF asks where the scale and offset are stored so.</summary>
    public bool InSinglePrecision { get; init; }

    /// <summary>True for floats that were integers in their file, and were only unpacked. The Python package says so of an array.</summary>
    public bool WasPacked { get; init; }

    public bool IsPacked => Scale != 1 || Offset != 0;

    public Unpacking WithoutRange() => this with { Lowest = double.MinValue, Highest = double.MaxValue };

    /// <summary>A number as the stored type would hold it: a double such as -3.4e38 stands for the nearest float.</summary>
    public double AsStored(double number) => Type switch
    {
        NumberType.Float32 => (float)number,
        NumberType.Float16 => (double)(Half)number,
        _ => number,
    };

    /// <summary>The value of a stored number, whether or not it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Unpack(double stored) => !IsPacked ? stored
        : InSinglePrecision && Type.Size() <= 4 ? (float)((float)stored * (float)Scale) + (float)Offset
        : (stored * Scale) + Offset;

    /// <summary>Reads and decodes. Floats are decoded where they land, so that the usual case copies nothing.</summary>
    public void Read(Span<float> into, RawReader read)
    {
        if (Type == NumberType.Float32 && into.Length <= int.MaxValue / sizeof(float))
        {
            read(MemoryMarshal.AsBytes(into));
            Decode(MemoryMarshal.AsBytes(into), into);
            return;
        }

        var bytes = checked(into.Length * Type.Size());
        var raw = ArrayPool<byte>.Shared.Rent(bytes);
        read(raw.AsSpan(0, bytes));
        Decode(raw.AsSpan(0, bytes), into);
        ArrayPool<byte>.Shared.Return(raw);
    }

    public double[] ToDoubles(ReadOnlySpan<byte> raw)
    {
        var values = new double[raw.Length / Type.Size()];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = ValueAt(raw, i);
        }

        return values;
    }

    public double ValueAt(ReadOnlySpan<byte> raw, int index) => Decode(Type.At(raw, index));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> raw, Span<float> into)
    {
        var whole = Widen(raw, into);
        DecodeVectors(MemoryMarshal.Cast<float, Vector<float>>(into[..whole]));
        for (var i = whole; i < into.Length; i++)
        {
            var value = (float)Decode(Type.At(raw, i));
            into[i] = float.IsFinite(value) ? value : float.NaN;
        }
    }

    /// <summary>The rules in plain sentences.</summary>
    public IEnumerable<string> Describe()
    {
        var missing = Missing.Select(Text).Distinct().Prepend(Type.IsInteger() ? null : "NaN, infinities").OfType<string>().ToList();
        yield return $"Values are stored as {Type.Label()}" + (missing.Count > 0 ? $"; missing: {string.Join(", ", missing)}." : ".");
        if (Lowest > double.MinValue || Highest < double.MaxValue)
        {
            string?[] sides =
                [Lowest > double.MinValue ? $"below {Text(Lowest)}" : null, Highest < double.MaxValue ? $"above {Text(Highest)}" : null];
            yield return $"Stored values {string.Join(" or ", sides.OfType<string>())} are missing.";
        }

        if (IsPacked)
        {
            yield return $"They are unpacked as stored * {Text(Scale)} + {Text(Offset)}.";
        }

        static string Text(double number) => FormattableString.Invariant($"{number:G7}");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Decode(double stored)
    {
        var valid = stored >= Lowest && stored <= Highest && double.IsFinite(stored);
        foreach (var missing in Missing)
        {
            valid &= stored != missing;
        }

        return valid ? Unpack(stored) : double.NaN;
    }

    /// <summary>Converts whole vectors of the types that a float holds exactly, and returns how many numbers that was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Widen(ReadOnlySpan<byte> raw, Span<float> into)
    {
        var target = MemoryMarshal.Cast<float, Vector<float>>(into);
        switch (Type)
        {
            case NumberType.Float32:
                MemoryMarshal.Cast<byte, Vector<float>>(raw)[..target.Length].CopyTo(target);
                return target.Length * Vector<float>.Count;
            case NumberType.Int16 or NumberType.UInt16:
                var shorts = MemoryMarshal.Cast<byte, Vector<short>>(raw);
                var kept = new Vector<int>(Type == NumberType.Int16 ? -1 : ushort.MaxValue);
                for (var i = 0; i < shorts.Length; i++)
                {
                    Vector.Widen(shorts[i], out var low, out var high);
                    target[2 * i] = Vector.ConvertToSingle(low & kept);
                    target[(2 * i) + 1] = Vector.ConvertToSingle(high & kept);
                }

                return shorts.Length * Vector<short>.Count;
            case NumberType.Int8 or NumberType.UInt8:
                var bytes = MemoryMarshal.Cast<byte, Vector<sbyte>>(raw);
                var bits = new Vector<short>(Type == NumberType.Int8 ? (short)-1 : byte.MaxValue);
                for (var i = 0; i < 2 * bytes.Length; i++)
                {
                    var half = i % 2 == 0 ? Vector.WidenLower(bytes[i / 2]) : Vector.WidenUpper(bytes[i / 2]);
                    Vector.Widen(half & bits, out var low, out var high);
                    target[2 * i] = Vector.ConvertToSingle(low);
                    target[(2 * i) + 1] = Vector.ConvertToSingle(high);
                }

                return bytes.Length * Vector<sbyte>.Count;
            default:
                return 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DecodeVectors(Span<Vector<float>> values)
    {
        // The bounds are rounded inwards, so that floats compare with them as they would with the doubles.
        var lowest = new Vector<float>((float)Lowest < Lowest ? float.BitIncrement((float)Lowest) : (float)Lowest);
        var highest = new Vector<float>((float)Highest > Highest ? float.BitDecrement((float)Highest) : (float)Highest);
        var (packed, single, scale, offset, missing) = (IsPacked, InSinglePrecision, Scale, Offset, Missing);
        foreach (ref var value in values)
        {
            var valid = Vector.GreaterThanOrEqual(value, lowest) & Vector.LessThanOrEqual(value, highest);
            foreach (var number in missing)
            {
                valid = Vector.AndNot(valid, Vector.Equals(value, new Vector<float>((float)number == number ? (float)number : float.NaN)));
            }

            var result = value;
            if (packed && single)
            {
                result = (result * (float)scale) + new Vector<float>((float)offset);
            }
            else if (packed)
            {
                Vector.Widen(result, out var low, out var high);
                result = Vector.Narrow((low * scale) + new Vector<double>(offset), (high * scale) + new Vector<double>(offset));
            }

            valid &= Vector.LessThanOrEqual(Vector.Abs(result), new Vector<float>(float.MaxValue));
            value = Vector.ConditionalSelect(valid, result, new Vector<float>(float.NaN));
        }
    }
}
