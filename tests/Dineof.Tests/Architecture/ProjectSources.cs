using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Dineof.Tests.Architecture;

/// <summary>
/// Finds which files of a project use which, by asking the compiler what each name means. Using lines would not do: a namespace sees
/// its parents without one, and some folders share a namespace. The project need not be built. Packages that the tests do not
/// reference stay unresolved, which hides none of the project's own type names.
/// </summary>
internal static class ProjectSources
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <param name="project">The name of a folder under <c>src</c>.</param>
    public static IReadOnlyList<FileUse> UsesIn(string project) => UsesInFolder(Path.Combine(Needs.RepositoryRoot, "src", project));

    public static IReadOnlyList<FileUse> UsesInFolder(string folder)
    {
        var own = Parse(folder);
        var referenced = ReferencedFolders(folder).Distinct().SelectMany(Parse);
        var compilation = CSharpCompilation.Create(
            "Sources",
            [.. own, .. referenced, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            Libraries(),
            new(OutputKind.ConsoleApplication, allowUnsafe: true));

        string Name(SyntaxTree file) => Path.GetRelativePath(folder, file.FilePath).Replace('\\', '/');
        var uses =
            from user in own.AsParallel()
            from used in FilesUsedBy(user, compilation).Distinct()
            where used != user && own.Contains(used)
            select new FileUse(Name(user), Name(used));
        return [.. uses.OrderBy(use => use.ToString(), StringComparer.Ordinal)];
    }

    private static IEnumerable<SyntaxTree> FilesUsedBy(SyntaxTree file, Compilation compilation)
    {
        var model = compilation.GetSemanticModel(file);
        var names = file.GetRoot().DescendantNodes().Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax);
        return
            from name in names
            let meaning = model.GetSymbolInfo(name)
            let symbol = meaning.Symbol ?? meaning.CandidateSymbols.FirstOrDefault()
            where symbol is not (null or INamespaceSymbol)
            from location in symbol.Locations
            where location.IsInSource
            select location.SourceTree;
    }

    private static HashSet<SyntaxTree> Parse(string folder) =>
    [
        .. from file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
           where Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj")
           select CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: file),
    ];

    private static IEnumerable<string> ReferencedFolders(string folder) =>
        from project in Directory.EnumerateFiles(folder, "*.csproj")
        from reference in XDocument.Load(project).Descendants("ProjectReference")
        let direct = Path.GetDirectoryName(Path.GetFullPath(reference.Attribute("Include").Value, folder))
        from each in ReferencedFolders(direct).Prepend(direct)
        select each;

    private static IEnumerable<MetadataReference> Libraries() =>
        from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
        where !Path.GetFileName(path).StartsWith("Dineof", StringComparison.OrdinalIgnoreCase)
        select MetadataReference.CreateFromFile(path);
}
