using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;

namespace Dineof.Formats.Tests.Writing;

/// <summary>Seeded documents of every shape and type, and the lines in which the scripts of tests/readers describe a file.</summary>
internal static class RandomDocuments
{
    /// <summary>
    /// Several maps a chunk, the last part full; chunks around a full node of the tree; two and three levels; several chunks a map.
    /// </summary>
    private static readonly int[][] Shapes =
    [
        [11, 40, 100], [63, 2, 2, 3], [64, 1, 1, 2], [65, 1, 3, 1], [4096, 1, 1, 1], [4100, 1, 1, 2], [2, 101, 2700], [2, 7, 50, 100],
        [70, 9], [7],
    ];

    /// <summary>Empty; in a heap's block or beside it; around the largest message; and beyond.</summary>
    private static readonly int[] TextLengths = [0, 1, 20, 20, 300, 4000, 4100, 65_490, 65_536, 200_000];

    private static readonly Type[] AttributeTypes =
    [
        typeof(sbyte), typeof(byte), typeof(short), typeof(ushort), typeof(int), typeof(uint), typeof(long), typeof(ulong),
        typeof(float), typeof(double),
    ];

    public static NetCdfDocument Make(int seed)
    {
        var random = new Random(seed);
        var document = new NetCdfDocument { Attributes = MakeAttributes(random) };
        DocumentDimension[] dimensions =
        [
            .. Shapes[seed % Shapes.Length].Select(
                (length, d) => document.AddDimension(d == 1 ? "côté" : $"d{d}", length, isUnlimited: d == 0 && random.Next(2) == 0)),
        ];
        foreach (var dimension in dimensions.Where(_ => random.Next(3) > 0))
        {
            AddVariable(document, dimension.Name, [dimension], random);
        }

        AddVariable(document, "whole", dimensions, random);
        for (var more = random.Next(2) * random.Next(12); more > 0; more--)
        {
            AddVariable(document, $"température{more}", [.. dimensions.Where(along => along.Length < 200 && random.Next(2) == 0)], random);
        }

        return document;
    }

    public static List<string> Describe(NetCdfDocument document)
    {
        List<string> lines = [.. Describe("", document.Attributes)];
        lines.AddRange(
            document.Dimensions.Select(along => $"dimension {along.Name} {along.Length}{(along.IsUnlimited ? " unlimited" : "")}"));
        foreach (var variable in document.Variables)
        {
            var along = string.Join(',', variable.Dimensions.Select(dimension => dimension.Name));
            lines.Add($"variable {variable.Name}({along}) {Code(variable.Type)} {Hash(ValuesOf(variable))}");
            lines.AddRange(Describe(variable.Name, variable.Attributes));
        }

        return lines;
    }

    public static IEnumerable<string> Describe(string owner, Attributes attributes) => attributes.Select(attribute =>
        $"attribute {owner}:{attribute.Key} " + (attribute.Value is Array numbers
            ? $"{Code(numbers.GetType().GetElementType())} {Hash(Formats.Hdf5.AttributeMessage.BytesOf(numbers))}"
            : $"text {Hash(Encoding.UTF8.GetBytes((string)attribute.Value))}"));

    public static byte[] ValuesOf(DocumentVariable variable)
    {
        var bytes = new byte[variable.Bytes];
        foreach (var band in DocumentVariable.BandsOf([variable]))
        {
            band.Read(bytes.AsSpan((int)band.Offset));
        }

        return bytes;
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..16];

    private static string Code(Type type) =>
        (type == typeof(float) || type == typeof(double) ? "f" : type.Name.StartsWith('U') || type == typeof(byte) ? "u" : "i")
        + Marshal.SizeOf(type);

    private static void AddVariable(NetCdfDocument document, string name, DocumentDimension[] dimensions, Random random)
    {
        Action[] types =
        [
            () => Add(() => (sbyte)random.Next(-128, 128)), () => Add(() => (short)random.Next()), () => Add(random.Next),
            () => Add(random.NextSingle), () => Add(random.NextDouble),
        ];
        types[random.Next(types.Length)]();

        void Add<T>(Func<T> next)
            where T : unmanaged, IConvertible
        {
            var attributes = random.Next(2) == 0 ? MakeAttributes(random) : MakeAttributes(random).With("_FillValue", next());
            var count = dimensions.Aggregate(1, (product, along) => product * along.Length);
            document.Add(name, dimensions, attributes, [.. Enumerable.Range(0, count).Select(_ => next())]);
        }
    }

    private static Attributes MakeAttributes(Random random)
    {
        var count = random.GetItems([0, 2, 9, 70], 1)[0];
        var kinds = random.Next(3) == 0 ? TextLengths.Length : 7;
        return new(Enumerable.Range(0, count).Select(number => KeyValuePair.Create(Name(number), Value())));

        string Name(int number) => $"{(number % 5 == 4 ? "é" : "a")}{count - number}";

        object Value()
        {
            var length = TextLengths[random.Next(kinds)];
            if (random.Next(2) == 0)
            {
                return new string(random.GetItems<char>("abc é\n", length));
            }

            var type = AttributeTypes[random.Next(AttributeTypes.Length)];
            var numbers = Array.CreateInstance(type, 1 + (length / 8));
            for (var index = 0; index < numbers.Length; index++)
            {
                numbers.SetValue(Convert.ChangeType(random.Next(127), type, provider: null), index);
            }

            return numbers;
        }
    }
}
