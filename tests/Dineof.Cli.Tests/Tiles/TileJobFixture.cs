using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Tiles;

/// <summary>A small cube, and the commands that fill it in two tiles.</summary>
internal sealed class TileJobFixture : IDisposable
{
    public const int Count = 2;

    public TileJobFixture(string name = "job")
    {
        Job = Folder[name];
        Cube = TestScenes.Cube(Folder["cube.nc"], TestScenes.Sea().Series());
    }

    public TempFolder Folder { get; } = new();

    public string Job { get; }

    public string Cube { get; }

    public string[] Fill => [Cube, "--tile-size", "24", "--max-modes", "2", "--no-report"];

    public string PlanPath => Path.Combine(Job, "tiles", "plan.json");

    public string TilePath(int index) => Path.Combine(Job, "tiles", $"{index}", "tile.bin");

    public ProgramResult Plan(params string[] more) => DineofCommand.Run(["tiles", "plan", .. Fill, "--output", Job, .. more]);

    public ProgramResult Run(int index) => DineofCommand.Run("tiles", "run", Job, "--index", $"{index}");

    public ProgramResult Merge(params string[] more) => DineofCommand.Run(["tiles", "merge", Job, .. more]);

    public void PlanAndRunAll()
    {
        Plan().Succeeded();
        Assert.All(Enumerable.Range(0, Count), index => Run(index).Succeeded());
    }

    public void Dispose() => Folder.Dispose();
}
