using Dineof.Formats.Storage;
using Dineof.Workflows.Outputs;

namespace Dineof.Workflows.Tests.Outputs;

public sealed class ResultFolderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Output => _folder["out"];

    internal static ResultFolder Claim(string folder, bool overwrite, params string[] inputs) =>
        new(new(new(), "fill", [], []), new(folder) { Overwrite = overwrite }, inputs, "fill");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Nothing_shows_before_the_commit_and_nothing_stays_without_one()
    {
        using (Stage("new", overwrite: false, [], "filled/a.tif", "summary.json"))
        {
            Assert.Equal("", Listing());
        }

        Assert.False(Directory.Exists(Output));
    }

    [Fact]
    public void An_earlier_result_is_replaced_only_on_request_and_then_whole_but_the_users_files_stay()
    {
        Publish("old", overwrite: false, [], "filled/a.tif", "error/a.tif", "summary.json");
        File.WriteAllText(_folder["out/filled/notes.txt"], "mine");

        Assert.Equal("OutputOptions.Overwrite", Assert.Throws<InvalidInputException>(() => Stage("new", overwrite: false, [])).Option);
        Publish("new", overwrite: true, [], "filled.nc", "summary.json");

        Assert.Equal("filled.nc=new filled/notes.txt=mine summary.json=new", Listing());
        Assert.False(Directory.Exists(_folder["out/error"]));
    }

    [Fact]
    public void A_store_is_replaced_whole_so_that_no_old_chunk_is_read_as_new()
    {
        Publish("old", overwrite: false, [], "filled.zarr/zarr.json", "filled.zarr/v/0", "filled.zarr/v/1");
        File.WriteAllText(_folder["out/filled.zarr/v/2"], "appended");

        Assert.Throws<InvalidInputException>(() => Stage("new", overwrite: false, []));
        Assert.Throws<InvalidInputException>(() => Stage("new", overwrite: true, [_folder["out/filled.zarr/v"]]));
        Publish("new", overwrite: true, [], "filled.zarr/zarr.json", "filled.zarr/v/0");
        Assert.Equal("filled.zarr/v/0=new filled.zarr/zarr.json=new", Listing());

        Publish("file", overwrite: true, [], "filled.nc");
        Assert.Equal("filled.nc=file", Listing());
    }

    [Fact]
    public void A_file_of_any_other_name_is_not_replaced_unasked()
    {
        Directory.CreateDirectory(Output);
        File.WriteAllText(_folder["out/table.csv"], "mine");

        Assert.Throws<InvalidInputException>(() => Publish("new", overwrite: false, [], "table.csv", "summary.json"));

        Assert.Equal("table.csv=mine", Listing());
    }

    [Fact]
    public void An_input_among_the_earlier_result_is_refused_before_the_work()
    {
        Publish("old", overwrite: false, [], "filled/a.tif", "summary.json");

        var refusal = Assert.Throws<InvalidInputException>(() => Stage("new", overwrite: true, [_folder["out/filled/a.tif"]]));

        Assert.Contains("this is an input", refusal.Message);
        Assert.Equal("filled/a.tif=old summary.json=old", Listing());
    }

    [Fact]
    public void An_input_is_neither_replaced_nor_removed_even_through_a_link()
    {
        Publish("old", overwrite: false, [], "summary.json");
        File.WriteAllText(_folder["out/filled.nc"], "old");
        Directory.CreateSymbolicLink(_folder["link"], Output);
        string[] inputs = [_folder["link/filled.nc"]];

        Assert.Contains(
            "input",
            Assert.Throws<InvalidInputException>(() => Publish("new", overwrite: true, inputs, "filled.nc", "summary.json")).Message);
        Assert.Equal("filled.nc=old summary.json=old", Listing());

        Publish("new", overwrite: true, inputs, "filled/a.tif", "summary.json");
        Assert.Equal("filled.nc=old filled/a.tif=new summary.json=new", Listing());
    }

    [Fact]
    public void A_commit_that_fails_half_way_puts_the_earlier_result_back()
    {
        Publish("old", overwrite: false, [], "filled.nc", "summary.json");
        Directory.CreateDirectory(_folder["out/modes.nc"]);

        Assert.ThrowsAny<IOException>(() => Publish("new", overwrite: true, [], "filled.nc", "modes.nc", "summary.json"));

        Assert.Equal("filled.nc=old summary.json=old", Listing());
    }

    [Fact]
    public void A_second_run_is_kept_out_and_a_killed_one_leaves_no_trace()
    {
        Directory.CreateDirectory(_folder["out/.dineof-staging/new"]);
        File.WriteAllText(_folder["out/.dineof-staging/new/modes.nc"], "half");
        File.WriteAllText(_folder["out/.dineof-staging/lock"], "");

        using (var first = Stage("first", overwrite: false, [], "summary.json"))
        {
            Assert.Contains("another run", Assert.Throws<InvalidInputException>(() => Stage("second", overwrite: true, [])).Message);
            first.Finish();
        }

        Assert.Equal("summary.json=first", Listing());
        Assert.Empty(Directory.GetDirectories(Output));
    }

    [Fact]
    public void An_edited_list_cannot_remove_files_outside_the_folder()
    {
        Publish("old", overwrite: false, [], "summary.json");
        File.WriteAllText(_folder["outside"], "mine");
        File.AppendAllLines(_folder["out/.dineof-fill-files"], ["../outside", _folder["outside"]]);

        Publish("new", overwrite: true, [], "summary.json");

        Assert.True(File.Exists(_folder["outside"]));
    }

    [Fact]
    public void A_file_in_the_folders_place_is_named()
    {
        File.WriteAllText(Output, "");

        Assert.StartsWith(
            $"{Output}: this is a file", Assert.Throws<InvalidInputException>(() => Stage("new", overwrite: true, [])).Message);
    }

    [Fact]
    public void Files_that_are_put_replace_the_old_ones_only_when_all_are_whole()
    {
        var storage = IStorage.At(Output);
        storage.Put(NewFile.OfText("a", "old"));

        Assert.Throws<IOException>(() => storage.Put(
            NewFile.OfText("a", "new"), new("b", _ => throw new IOException("No space left on device"))));
        Assert.Equal([_folder["out/a"]], Directory.GetFiles(Output));
        Assert.Equal("a=old", Listing());

        storage.Put(new NewFile("a", path =>
        {
            File.WriteAllText(path, "killed");
            storage.RemoveLeftovers("");
            Assert.Equal([_folder["out/a"]], Directory.GetFiles(Output));
            File.WriteAllText(path, "new");
        }));
        Assert.Equal("a=new", Listing());
    }

    private ResultFolder Stage(string text, bool overwrite, string[] inputs, params string[] names)
    {
        var staged = Claim(Output, overwrite, inputs);
        foreach (var file in names.Select(name => new FileInfo(Path.Combine(staged.Folder, name))))
        {
            file.Directory.Create();
            File.WriteAllText(file.FullName, text);
        }

        return staged;
    }

    private void Publish(string text, bool overwrite, string[] inputs, params string[] names)
    {
        using var staged = Stage(text, overwrite, inputs, names);
        staged.Finish();
    }

    /// <summary>The files that are not hidden, each with its text.</summary>
    private string Listing() => string.Join(' ', Directory.GetFiles(Output, "*", SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(Output, file).Replace('\\', '/')).Where(name => !name.StartsWith('.'))
        .Order(StringComparer.Ordinal).Select(name => $"{name}={File.ReadAllText(Path.Combine(Output, name))}"));
}
