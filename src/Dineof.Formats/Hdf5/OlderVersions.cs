namespace Dineof.Formats.Hdf5;

/// <summary>
/// HDF5 1.12 and 2 gave new version numbers to messages whose fields they left as they were, and PureHDF refuses those numbers.
/// This notes the bytes that hold them, with the older number that PureHDF is to see in each place.
/// </summary>
internal sealed class OlderVersions
{
    private const int KnownLayout = 4, KnownDatatype = 3;

    private readonly Dictionary<long, byte> _bytes = [];

    private enum TypeClass
    {
        Integer,
        Float,
        Time,
        Text,
        Bits,
        Opaque,
        Compound,
        Reference,
        Enumeration,
        Sequence,
        Array,
        Complex,
    }

    public byte At(long address, byte stored) => _bytes.GetValueOrDefault(address, stored);

    /// <summary>Version 5 only widens the entries of a <see cref="ChunkIndex"/>.</summary>
    public void NoteLayout(Fields message)
    {
        var address = message.Address;
        if (message.Integer(1) == KnownLayout + 1)
        {
            _bytes[address] = KnownLayout;
        }
    }

    /// <summary>Versions 4 and 5 only allow further kinds of reference, and complex numbers. Neither is ever read.</summary>
    public void NoteDatatype(Fields message)
    {
        if (message.Peek() >> 4 is 4 or 5)
        {
            NoteParts(message, depth: 0);
        }
    }

    private static void SkipName(Fields fields)
    {
        while (fields.Integer(1) != 0)
        {
            // A name ends with a zero.
        }
    }

    /// <summary>Passes over a type, and the types within it, which each have a version.</summary>
    private void NoteParts(Fields type, int depth)
    {
        const int Deepest = 32;
        var address = type.Address;
        var (version, number) = Math.DivRem((int)type.Integer(1), 16);
        var kind = depth < Deepest ? (TypeClass)number : throw new InvalidDataException("a type has no end");
        var members = type.Integer(2);
        var size = type.Skip(1).Integer(4);
        if (version > KnownDatatype)
        {
            // A complex number is described as a sequence is: by the type of its parts.
            _bytes[address] = (byte)((KnownDatatype << 4) | (int)(kind == TypeClass.Complex ? TypeClass.Sequence : kind));
        }

        switch (kind)
        {
            case TypeClass.Compound:
                for (var member = 0; member < members; member++)
                {
                    SkipName(type);
                    NoteParts(type.Skip((long.Log2(size) / 8) + 1), depth + 1);
                }

                break;
            case TypeClass.Enumeration:
                NoteParts(type, depth + 1);
                for (var member = 0; member < members; member++)
                {
                    SkipName(type);
                }

                type.Skip(members * size);
                break;
            case TypeClass.Array:
                NoteParts(type.Skip(sizeof(uint) * type.Integer(1)), depth + 1);
                break;
            case TypeClass.Sequence or TypeClass.Complex:
                NoteParts(type, depth + 1);
                break;
            default:
                type.Skip(kind switch
                {
                    TypeClass.Integer or TypeClass.Bits => 4,
                    TypeClass.Float => 12,
                    TypeClass.Time => 2,
                    TypeClass.Opaque => members & 0xFF,
                    _ => 0,
                });
                break;
        }
    }
}
