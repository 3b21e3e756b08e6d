using Dineof.Formats.NetCdf;
using static Dineof.Formats.Tests.Writing.TestProducts;

namespace Dineof.Formats.Tests.Layouts;

/// <summary>A sound file is read, or what it uses is named. It is never called damaged.</summary>
public sealed class SoundFileTests : IDisposable
{
    private static readonly string Here = Path.Combine(Needs.RepositoryRoot, "tests", "Dineof.Formats.Tests", "Layouts");
    private static readonly string OfHdf2 = Path.Combine(Here, "hdf5-2.h5");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void What_HDF5_2_writes_is_read()
    {
        using var file = NetCdfFile.Open(OfHdf2);

        AssertCubes(file);
        Assert.Equal(["2024-05-01", "2024-05-02", "2024-05-03", "2024-05-04"], file.Require("time").ReadTexts());
        Assert.All([file.Require("fixed"), file.Require("tree")], cube => Assert.Equal(
            ("time", "K", 1.0), (cube.Dimensions[0].Name, cube.Attributes.Text("units"), cube.Attributes.Number("checked"))));
    }

    [Fact]
    public void Indices_of_many_pages_and_levels_are_read()
    {
        var made = Programs.Run(Needs.Python("h5py"), Path.Combine(Here, "layouts.py"), _folder["large.h5"], "large");
        Assert.True(made.ExitCode == 0, made.Error);

        using var file = NetCdfFile.Open(_folder["large.h5"]);

        AssertCubes(file);
    }

    [Fact]
    public void Bytes_that_were_put_before_a_finished_file_are_passed_over()
    {
        File.WriteAllBytes(_folder["longer.h5"], [.. new byte[3072], .. File.ReadAllBytes(OfHdf2)]);

        using var file = NetCdfFile.Open(_folder["longer.h5"]);

        AssertCubes(file);
    }

    [Theory]
    [InlineData("FADB")]
    [InlineData("EAIB")]
    [InlineData("EADB")]
    public void A_changed_byte_in_an_index_is_damage(string signature)
    {
        var bytes = File.ReadAllBytes(OfHdf2);
        bytes[bytes.AsSpan().LastIndexOf(System.Text.Encoding.ASCII.GetBytes(signature)) + 20] ^= 1;
        File.WriteAllBytes(_folder["changed.h5"], bytes);
        using var file = NetCdfFile.Open(_folder["changed.h5"]);

        Assert.Contains("does not match its checksum", Assert.Throws<InvalidInputException>(() => AssertCubes(file)).Message);
    }

    [Fact]
    public void Thousands_of_groups_are_no_loop_and_shared_messages_are_named()
    {
        RunPython(["h5py"], """
            for path, groups in zip(sys.argv[1:], (3000, 0)):
                with h5py.File(path, "w") as file:
                    file["a"] = file["b"] = [[1.5, 2.5]]
                    for number in range(groups):
                        file.create_group(f"group{number}")
            """, _folder["groups.h5"], _folder["plain.h5"]);
        Programs.Run(Needs.Tool("h5repack"), "--ssize=8", "-L", _folder["plain.h5"], _folder["shared.h5"]);

        using var file = NetCdfFile.Open(_folder["groups.h5"]);

        Assert.Equal([1.5f, 2.5f], file.Require("b").ReadFloats());
        var refusal = Assert.Throws<InvalidInputException>(() => NetCdfFile.Open(_folder["shared.h5"]));
        Assert.Contains("shared header messages", refusal.Message);
    }

    private static void AssertCubes(NetCdfFile file)
    {
        foreach (var cube in new[] { "fixed", "roomy", "growing", "growing_sideways", "tree" }.Select(file.Require))
        {
            var values = cube.ReadFloats();
            var written = values.Length - (values.Length / cube.Shape[0]);
            Assert.True(values.SequenceEqual(values.Select((_, index) => index < written ? index : float.NaN)), cube.Name);
        }
    }
}
