using System.Text.Json.Nodes;
using Dineof.Cli.Terminal;
using Dineof.Cli.Tests.Support;
using Dineof.Synthetic;
using Microsoft.Extensions.Time.Testing;

namespace Dineof.Cli.Tests.Daily;

/// <summary>An inbox with the scenes of days 0 to 19, counted from <see cref="TestScenes.FirstDay"/>, and an output folder.</summary>
internal sealed class DailyFolders : IDisposable
{
    private readonly TempFolder _folder = new();

    public DailyFolders()
    {
        Output = this["out"];
        Arrive([.. Enumerable.Range(0, 20)]);
    }

    public SyntheticSea Sea { get; } = TestScenes.Sea(60);

    /// <summary>Starts at 06:00 on day 19.</summary>
    public FakeTimeProvider Clock { get; } = new(TestScenes.FirstDay.AddDays(19).ToDateTime(new(6, 0), DateTimeKind.Utc));

    public string Inbox => this["inbox"];

    public string Output { get; set; }

    public JsonNode Status => TestScenes.Json(In("status.json"));

    /// <summary>Why the last analysis was a full fit; null after an update.</summary>
    public string Refit => (string)Status["refit"];

    /// <summary>The days that have a product.</summary>
    public int[] Days =>
    [
        .. Directory.GetFiles(Output, "*.nc")
            .Select(path => DateOnly.ParseExact(Path.GetFileNameWithoutExtension(path), "O").DayNumber - TestScenes.FirstDay.DayNumber)
            .Order(),
    ];

    public string this[string name] => _folder[name];

    public static string Date(int day) => $"{TestScenes.FirstDay.AddDays(day):O}";

    public void Dispose() => _folder.Dispose();

    public string In(string name) => Path.Combine(Output, name);

    public string Product(int day) => In($"{Date(day)}.nc");

    public float[][] Values() => [.. Days.Select(day => TestScenes.Read(Product(day)))];

    /// <summary>Every file's bytes but the status's, which tells of each run.</summary>
    public Dictionary<string, string> Snapshot() => Directory.GetFiles(Output, "*", SearchOption.AllDirectories)
        .Where(path => Path.GetFileName(path) is not ("status.json" or "metrics.prom"))
        .ToDictionary(path => Path.GetRelativePath(Output, path), path => Convert.ToBase64String(File.ReadAllBytes(path)));

    public string Arrive(params int[] days) => days.Select(day => TestScenes.Scene(Inbox, Sea, day)).ToList()[^1];

    /// <summary>Three days a run, no report and no refit for drift, unless the options say otherwise.</summary>
    public Surroundings World(Surroundings world) => world with
    {
        Clock = Clock,
        Variables = new Dictionary<string, string>
        {
            ["DINEOF_INPUT"] = Inbox,
            ["DINEOF_OUTPUT"] = Output,
            ["DINEOF_DAYS"] = "3",
            ["DINEOF_NO_REPORT"] = "true",
            ["DINEOF_MAX_DRIFT"] = "1e9",
        },
    };

    public ProgramResult Attempt(params string[] arguments) => DineofCommand.Run(World, arguments);

    public ProgramResult Run(int day, params string[] options) => Attempt(["daily", "--date", Date(day), .. options]).Succeeded();

    /// <summary>Copies the output folder, as an operator might, and returns the copy's path.</summary>
    public string Copy(string name)
    {
        foreach (var path in Directory.GetFiles(Output, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(this[name], Path.GetRelativePath(Output, path)));
            copy.Directory.Create();
            File.Copy(path, copy.FullName);
        }

        return this[name];
    }
}
