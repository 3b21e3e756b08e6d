using System.Text;
using Dineof.Formats.Places;
using Dineof.Formats.Storage;

namespace Dineof.Formats.Tiles;

/// <summary>One tile's search, as it is stored.</summary>
/// <param name="Tile">The tile's index.</param>
/// <param name="Variables">The job's variables that could be fitted there.</param>
/// <param name="Numbers">What was learnt.</param>
internal sealed record SearchedTile(int Tile, int[] Variables, Dictionary<string, double[]> Numbers);

/// <summary>The searches that a plan's tiles share: the plan's identity, each list after its length, and a checksum.</summary>
internal static class SearchesFile
{
    private const string Name = "searches.bin";

    public static void Write(string folder, string planId, IReadOnlyList<SearchedTile> searches) =>
        IStorage.At(folder).Put(new NewFile(Name, path =>
        {
            using var writer = new BinaryWriter(File.Create(path), Encoding.UTF8);
            writer.Write(planId);
            writer.WriteList(searches, search =>
            {
                writer.Write(search.Tile);
                writer.WriteList(search.Variables, writer.Write);
                writer.WriteList(search.Numbers, named =>
                {
                    writer.Write(named.Key);
                    writer.WriteList(named.Value, writer.Write);
                });
            });
            Checksum.Append(writer.BaseStream);
        }));

    /// <summary>Null where the file is missing, damaged or of another plan.</summary>
    public static List<SearchedTile>? Read(string folder, string planId)
    {
        var path = Address.Join(folder, Name);
        if (!Place.IsFile(path))
        {
            return null;
        }

        using var reader = new BinaryReader(Place.Open(path), Encoding.UTF8);
        if (reader.BaseStream.Length < planId.Length || !Checksum.Holds(reader.BaseStream))
        {
            return null;
        }

        reader.BaseStream.Position = 0;
        return reader.ReadString() != planId ? null : reader.ReadList(() => new SearchedTile(
            reader.ReadInt32(),
            [.. reader.ReadList(reader.ReadInt32)],
            reader.ReadList(() => (reader.ReadString(), reader.ReadList(reader.ReadDouble).ToArray())).ToDictionary()));
    }
}
