namespace Dineof.Tests.Architecture;

public class DependencyTests
{
    /// <summary>Each row is a project under <c>src</c>, and its top-level folders from the innermost out. "." is its own folder.</summary>
    [Theory]
    [InlineData("Dineof", ". Kernels Scenes Synthetic Outliers Filling Eofs Tiling Validation")]
    [InlineData("Dineof.Reports", "Model Pages Plots Maps Eof Fill Validation")]
    public void Dependencies_between_folders_point_inward_and_form_no_cycle(string project, string insideOut)
    {
        var uses = ProjectSources.UsesIn(project);
        Assert.NotEmpty(uses);
        string[] breaches = [.. FolderRules.Cycles(uses), .. FolderRules.OutwardUses(uses, insideOut.Split(' '))];
        Assert.True(breaches.Length == 0, string.Join('\n', breaches));
    }

    [Fact]
    public void A_cycle_is_found_without_any_using_line_and_its_files_are_named()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["Inner"]);
        File.WriteAllText(folder["Top.cs"], "namespace P; class Top { public const int Size = 1; object Part = new Inner.Part(); }");
        File.WriteAllText(folder["Inner/Part.cs"], "namespace P.Inner; class Part { int Size = Top.Size; }");

        var uses = ProjectSources.UsesInFolder(folder.Root);

        Assert.Equal(["Cycle: Inner -> . -> Inner\n  Inner/Part.cs uses Top.cs\n  Top.cs uses Inner/Part.cs"], FolderRules.Cycles(uses));
        Assert.Equal(["Inner/Part.cs uses Top.cs, which lies further out."], FolderRules.OutwardUses(uses, ["Inner", "."]));
        Assert.Equal(["Inner has no place in the order of folders."], FolderRules.OutwardUses(uses, ["."]));
    }
}
