using System.Text.Json.Nodes;
using Dineof.Formats.Storage;

namespace Dineof.Workflows.Daily;

/// <summary>
/// Keeps a static STAC catalogue true to the products in its folder. A day's item is put in place with the day's files. As that takes
/// several steps, the days are noted down first, and the run after a kill makes their items again from whatever files it finds.
/// </summary>
internal sealed class StacCatalogue(IStorage storage, RunNotes notes)
{
    private const string PendingName = DailyFolder.StateName + "/uncatalogued.txt";

    /// <summary>The days that this run has put in place, with their numbers of files.</summary>
    private readonly Dictionary<DateOnly, int> _published = [];

    /// <summary>That of a day's item, which outlives a product that is deleted or damaged, so that its revisions count on.</summary>
    public ProductVersion? VersionOf(DateOnly day) => StacItem.VersionIn(Read(StacItem.Name(day)));

    /// <summary>Puts products in place, each day's item after its files, and between some other files.</summary>
    /// <param name="before">Files that the products rely on.</param>
    /// <param name="products">Finished files, with their local paths.</param>
    /// <param name="after">Files that rely on the products.</param>
    public void Put(IEnumerable<NewFile> before, IEnumerable<(ProductFile File, string Path)> products, IEnumerable<NewFile> after)
    {
        var days = products.GroupBy(product => product.File.Day).ToList();
        var pending = Pending().Union(days.Select(day => day.Key));
        List<NewFile> files = [NewFile.OfText(PendingName, string.Concat(pending.Select(day => $"{StacItem.Name(day)}\n"))), .. before];
        foreach (var day in days)
        {
            // The values say that a day is final, and then it is not made again. So they come when the rest of it is there.
            var inOrder = day.OrderBy(product => product.File.HoldsValues);
            files.AddRange(inOrder.Select(product => NewFile.OfFinished(product.File.Name, product.Path)));
            files.AddRange(Changed(StacItem.Name(day.Key), StacItem.Of([.. day])));
        }

        storage.Put([.. files, .. after]);
        days.ForEach(day => _published[day.Key] = day.Count());
    }

    /// <summary>Lists what the folder now holds. It opens only products that have no true item, and writes only what changes.</summary>
    public void Update()
    {
        var pending = Pending();
        var listed = StacCollection.DaysIn(Read(StacCollection.Name));
        var items = storage.List(StacJson.Folder).Select(entry => StacItem.DayOf(entry.Name)).OfType<DateOnly>().ToHashSet();
        var days = new SortedDictionary<DateOnly, int>();
        foreach (var files in ProductFiles.Named(storage[""]).GroupBy(file => file.Day).Where(day => day.Any(file => file.HoldsValues)))
        {
            var day = files.Key;
            var isTrue = _published.TryGetValue(day, out var count)
                || (items.Contains(day) && !pending.Contains(day) && listed.TryGetValue(day, out count) && count <= files.Count());
            if ((isTrue ? count : Describe(files)) is > 0 and var described)
            {
                days[day] = described;
            }
        }

        List<string> gone = [.. items.Except(days.Keys).Select(StacItem.Name)];
        if (days.Count > 0)
        {
            var collection = StacCollection.Of(days, ItemOf(days.Keys.First()), ItemOf(days.Keys.Last()));
            storage.Put([.. Changed(StacCollection.Name, collection), .. Changed(StacJson.RootName, StacCollection.Root())]);
        }
        else
        {
            gone.InsertRange(0, [StacJson.RootName, StacCollection.Name]);
        }

        storage.Delete([.. gone.Where(name => storage.ReadText(name) is { } text && StacJson.IsOwn(text)), PendingName]);
    }

    private JsonObject? Read(string name) => StacJson.Parse(storage.ReadText(name));

    private JsonObject ItemOf(DateOnly day) => Read(StacItem.Name(day)) ?? new() { ["collection"] = StacItem.UsualCollection };

    private HashSet<DateOnly> Pending() => [.. (storage.ReadText(PendingName) ?? "").Split('\n').Select(StacItem.DayOf).OfType<DateOnly>()];

    /// <summary>Makes a day's item from its files in place. Returns how many are ours, or 0 if they make no product.</summary>
    private int Describe(IEnumerable<ProductFile> files)
    {
        var own = files.Where(file => file.IsOwn()).ToList();
        if (!own.Exists(file => file.HoldsValues))
        {
            return 0;
        }

        storage.Put(Changed(StacItem.Name(own[0].Day), StacItem.Of(own.ConvertAll(file => (file, file.Path)))));
        return own.Count;
    }

    /// <summary>The file to write; none where it is so already, or where somebody else's is in the way.</summary>
    private NewFile[] Changed(string name, JsonObject content)
    {
        var (present, text) = (storage.ReadText(name), StacJson.ToText(content));
        if (present is not null && !StacJson.IsOwn(present))
        {
            notes.Warn($"{name} is not a file that a daily job wrote, or is damaged, so the catalogue lacks it. Move it away.");
            return [];
        }

        return present == text ? [] : [NewFile.OfText(name, text)];
    }
}
