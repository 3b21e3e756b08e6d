using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace Dineof.Tests.Architecture;

public class DependencyTests
{
    /// <summary>Each row is a project under <c>src</c>, and its top-level folders from the innermost out. "." is its own folder.</summary>
    [Theory]
    [InlineData("Dineof", ". Kernels Scenes Gridding Synthetic Outliers Filling Ensembles Ice Sensors Eofs Tiling Validation")]
    [InlineData(
        "Dineof.Formats",
        "Places Model Times Products Writing Projections Matching Reading Storage Values Hdf5 Zarr NetCdf GeoTiff Gher Tables InSitu "
        + "Ghrsst Modes Eofs Init Tiles Catalogue Opening Compositing Gridding Backgrounds")]
    [InlineData(
        "Dineof.Workflows", "Options Running Observations Outputs Tiles Fill Planning Daily Eof Validate Inspect Gher Sample")]
    [InlineData("Dineof.Cli", "Settings Terminal Commands Fill Tiles Daily Eof Validate Inspect Gher Sample Hosting .")]
    [InlineData("Dineof.Reports", "Model Pages Plots Maps Eof Fill Validation")]
    public void Dependencies_between_folders_point_inward_and_form_no_cycle(string project, string insideOut)
    {
        var uses = ProjectSources.UsesIn(project);
        Assert.NotEmpty(uses);
        string[] breaches = [.. FolderRules.Cycles(uses), .. FolderRules.OutwardUses(uses, insideOut.Split(' '))];
        Assert.True(breaches.Length == 0, string.Join('\n', breaches));
    }

    [Theory]
    [InlineData("Dineof", "")]
    [InlineData("Dineof.Formats", "Dineof")]
    [InlineData("Dineof.Reports", "Dineof")]
    [InlineData("Dineof.Workflows", "Dineof.Formats Dineof.Reports")]
    [InlineData("Dineof.Cli", "Dineof.Workflows")]
    public void Dependencies_between_projects_point_inward(string project, string references)
    {
        var file = XDocument.Load(Path.Combine(Needs.RepositoryRoot, "src", project, $"{project}.csproj"));
        var found = file.Descendants("ProjectReference").Select(item => Path.GetFileNameWithoutExtension(item.Attribute("Include").Value));
        Assert.Equal(references, string.Join(' ', found));
    }

    /// <summary>All the projects under <c>src</c> share this list.</summary>
    [Fact]
    public void The_command_sees_no_internals() => Assert.DoesNotContain(
        typeof(StageProgress).Assembly.GetCustomAttributes<InternalsVisibleToAttribute>(), friend => friend.AssemblyName == "dineof");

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
