using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Dineof.Tiling;

namespace Dineof.Formats.Tiles;

/// <summary>A job cut into tiles, with an identity that changes with anything that could change a tile's values.</summary>
internal sealed class TilePlan
{
    /// <summary>Of the plan and of its tiles.</summary>
    public const int FormatVersion = 1;

    /// <summary>Fixed by format 1. It does not follow the program's version, as a plan and its tiles must outlive an upgrade.</summary>
    private const string IdentityStart = "1 1.0.0";

    public TilePlan(TileJob job, IReadOnlyList<SeaMap> maps, IReadOnlyList<FileStamp> files)
    {
        job.Options.Validate();
        Job = job;
        Files = files;
        Layout = new(maps, job.Scenes, job.Tiling);
        Id = Identify();
    }

    public static string ProgramVersion { get; } = typeof(TilePlan).Assembly.GetName().Version?.ToString(3) ?? "";

    public TileJob Job { get; }

    public IReadOnlyList<FileStamp> Files { get; }

    public TileLayout Layout { get; }

    /// <summary>32 hexadecimal digits.</summary>
    public string Id { get; }

    public int Count => Layout.Tiles.Count;

    /// <summary>Reads the sea mask or, where there is none, every scene once.</summary>
    public static TilePlan Make(TileJob job, IProgress<StageProgress>? progress, CancellationToken cancellation)
    {
        job.Tiling.Validate();
        if (job.Inputs.FirstOrDefault(input => input.Description.Scenes.Count != job.Scenes) is { } other)
        {
            throw new InvalidInputException(
                $"{other.Name} does not have the {job.Scenes} scenes of {job.Inputs[0].Name}. Give both the same times.");
        }

        var files = Stamp(job);
        return new(job, SeaSurvey.Of(job, progress, cancellation), files);
    }

    public static List<FileStamp> Stamp(TileJob job) =>
        [.. job.Files.Select(FileStamp.Of).Distinct().OrderBy(file => file.Path, StringComparer.Ordinal)];

    /// <summary>Refuses inputs that are not the ones planned for, as tiles made from both would not fit together.</summary>
    public static void RequireUnchanged(IReadOnlyList<FileStamp> planned, TileJob job)
    {
        var present = Stamp(job);
        var change = planned.Except(present).Select(file => $"{file.Path} has changed or gone")
            .Concat(present.Except(planned).Select(file => $"{file.Path} has arrived"))
            .FirstOrDefault();
        if (change is not null)
        {
            throw new InvalidInputException(
                $"{change} since the tiles were planned. Plan again with --overwrite, on inputs that stay as they are.");
        }
    }

    private string Identify()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Add($"{IdentityStart} {Job.Options with { Threads = 0 }} {Job.Tiling} {string.Join(',', Job.Layers)}");
        foreach (var file in Files)
        {
            Add($"{file.Path} {file.Bytes} {file.Modified.Ticks}");
        }

        foreach (var (input, map) in Job.Inputs.Zip(Layout.Maps))
        {
            var (description, grid) = (input.Description, input.Description.Grid);
            Add($"{description.Variable} {input.Transform} {input.Minimum}..{input.Maximum} {input.Withheld} {grid.Rows} {grid.Columns}");
            Add($"{grid.Y.Values?[0]} {grid.X.Values?[0]} {string.Join(' ', description.Decoding)}");
            Add(string.Join(' ', description.Scenes.Select(scene => scene.Day)));
            hash.AppendData(MemoryMarshal.AsBytes(map.Sea.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 16));

        void Add(string text) => hash.AppendData(Encoding.UTF8.GetBytes(text + "\n"));
    }
}
