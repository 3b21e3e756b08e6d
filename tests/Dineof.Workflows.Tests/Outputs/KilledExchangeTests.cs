using CsCheck;
using Dineof.Formats.Storage;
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

            ResultFolderTests.Claim(folder.Root, overwrite: true).Dispose();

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

    [Fact]
    public void However_often_an_exchange_and_its_recovery_are_killed_one_result_is_left_whole() =>
        Gen.Select(Results, Results, Gen.Int[0, 14], Gen.Int[0, 4].Array[0, 3]).ForAll((old, next, steps, stepsOfRecoveries) =>
        {
            using var folder = new TempFolder();
            var disk = new DiskStorage(folder.Root);
            disk.Put([.. old.Select(name => NewFile.OfText(name, "old"))]);
            disk.Put([.. next.Select(name => NewFile.OfText($"{Scratch}/new/{name}", "new"))]);

            Run(steps, staged => staged.Exchange(old, next, "new"));
            Array.ForEach([.. stepsOfRecoveries, int.MaxValue], count => Run(count, staged => staged.Tidy()));

            // The journal is one step, and each move another.
            var (names, text) = steps < 1 + old.Length + next.Length ? (old, "old") : (next, "new");
            var found = Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories);
            Assert.Equal(names.Select(name => Path.GetFullPath(disk[name])).Order(), found.Order());
            Assert.All(found, path => Assert.Equal(text, File.ReadAllText(path)));

            void Run(int count, Action<StagedOutput> work)
            {
                var names = new StagingNames(Scratch, "lock", LeavesNoTrace: true);
                using var staged = StagedOutput.TryClaim(new KilledStorage(disk, count), names, NullLogger.Instance);
                Assert.True(Record.Exception(() => work(staged)) is null or OperationCanceledException);
            }
        });
}
