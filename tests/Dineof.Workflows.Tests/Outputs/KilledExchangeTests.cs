using CsCheck;
using Dineof.Workflows.Outputs;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dineof.Workflows.Tests.Outputs;

public sealed class KilledExchangeTests
{
    private const string Scratch = ".dineof-staging/files";

    private static readonly Gen<string[]> Results = Gen.Int[0, 15].Select(bits => (string[])
        [.. ((string[])["filled.nc", "modes.nc", "filled/a.tif", "means.csv"]).Where((_, bit) => (bits >> bit & 1) == 1), "summary.json"]);

    [Fact]
    public void After_a_kill_between_any_two_moves_the_next_run_finds_the_old_result_whole_or_else_the_new() =>
        Gen.Select(Results, Results, Gen.Int[0, 10]).ForAll((old, next, made) =>
        {
            using var folder = new TempFolder();
            (string From, string To)[] moves =
                [.. old.Select(name => (name, $"{Scratch}/old/{name}")), .. next.Select(name => ($"{Scratch}/new/{name}", name))];
            Array.ForEach(old, name => File.WriteAllText(Place(name), "old"));
            Array.ForEach(next, name => File.WriteAllText(Place($"{Scratch}/new/{name}"), "new"));
            File.WriteAllText(Place($"{Scratch}/moves"), string.Concat(moves.Select(move => $"{move.From}\0{move.To}\0")));
            Array.ForEach([.. moves.Take(made)], move => File.Move(Place(move.From), Place(move.To)));

            new WholeResult(new(folder.Root) { Overwrite = true }, [], "fill", NullLogger.Instance).Dispose();

            var (names, text) = made < moves.Length ? (old, "old") : (next, "new");
            var found = Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories);
            Assert.Equal(names.Select(Place).Order(), found.Order());
            Assert.All(found, path => Assert.Equal(text, File.ReadAllText(path)));

            string Place(string name)
            {
                var file = new FileInfo(folder[name]);
                file.Directory.Create();
                return file.FullName;
            }
        });
}
