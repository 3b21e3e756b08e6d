using Dineof.Formats.Storage;

namespace Dineof.Formats.Tests.Storage;

public sealed class StorageTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private DiskStorage Storage => new(_folder["out"]);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Folders_come_with_their_first_file_and_go_with_their_last()
    {
        Assert.Empty(Storage.List(""));

        Storage.Put(NewFile.OfText("a/x", "text"));
        Assert.Equal([("a", true)], Storage.List(""));

        Storage.Move([("a/x", "b/y")]);
        Assert.Equal([("b", true)], Storage.List(""));
        Assert.Equal([("b/y", false)], Storage.List("b"));
        Assert.Equal((null, "text"), (Storage.ReadText("a/x"), Storage.ReadText("b/y")));

        Storage.Delete("b/y", "never/there");
        Assert.Empty(Storage.List(""));
        Assert.Equal(EntryKind.Folder, Storage.KindOf(""));
    }

    [Fact]
    public void Deleting_files_removes_no_folder_of_that_name_and_no_link_to_a_folder()
    {
        Storage.Put(NewFile.OfText("mine/x", ""));
        Directory.CreateSymbolicLink(Storage["link"], Directory.CreateDirectory(_folder["elsewhere"]).FullName);
        Storage.Put(NewFile.OfText("link/y", ""));

        Storage.Delete("mine", "link/y");

        string[] names = ["mine/x", "link", "link/y"];
        Assert.Equal([EntryKind.File, EntryKind.Folder, EntryKind.Missing], names.Select(Storage.KindOf));
    }

    [Theory]
    [InlineData(true, "Missing")]
    [InlineData(false, "Folder")]
    public void A_lock_keeps_others_out_until_it_ends(bool leavesNoTrace, string rootAfterwards)
    {
        using (var held = Storage.TryLock("hidden/lock", leavesNoTrace))
        {
            Assert.True(held.IsEnforced);
            Assert.Null(Storage.TryLock("hidden/lock", leavesNoTrace));
        }

        Assert.Equal(rootAfterwards, Storage.KindOf("").ToString());
        using var next = Storage.TryLock("hidden/lock", leavesNoTrace);
        Assert.NotNull(next);
    }
}
