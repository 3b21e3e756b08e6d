using System.Globalization;

namespace Dineof.Benchmarks.Features;

/// <summary>
/// Times each feature on a small synthetic input and on one ten times as large. The cost of a value is the difference between the two,
/// which leaves out the start of the process. Python is the program that <c>PYTHON</c> names, or <c>python3</c>, with the package.
/// </summary>
internal sealed class FeaturesBenchmark : IBenchmark
{
    private const int Growth = 10;

    private static readonly string[] AllRoutes = ["command", "python", "library"];

    public string Name => "features";

    public string Usage => "[FEATURE...] [command|python|library] [SIZE] [FOLDER]: processor time and memory of each feature, at SIZE "
        + "and ten times SIZE, by default 1. An existing FOLDER keeps the inputs. The features: "
        + string.Join(' ', FeatureList.All.Select(feature => feature.Name));

    public void Run(string[] arguments)
    {
        var features = FeatureList.All.Where(feature => arguments.Contains(feature.Name)).ToList();
        var routes = arguments.Intersect(AllRoutes).ToList();
        var others = arguments.Except(routes).Except(features.Select(feature => feature.Name)).ToLookup(Directory.Exists);
        var size = others[false].Select(word => int.Parse(word, CultureInfo.InvariantCulture)).SingleOrDefault(1);
        var kept = others[true].Select(Path.GetFullPath).SingleOrDefault();
        var root = kept ?? Directory.CreateTempSubdirectory("dineof-features-").FullName;
        try
        {
            Compare(features.Count > 0 ? features : FeatureList.All, routes.Count > 0 ? routes : AllRoutes, size, root);
        }
        finally
        {
            if (kept is null)
            {
                Directory.Delete(root, recursive: true);
            }
        }
    }

    private static void Compare(IEnumerable<Feature> features, IReadOnlyList<string> routes, int size, string root)
    {
        Console.WriteLine("                  The command, large        A value,   Growth from small   To the command, small and large");
        Console.WriteLine("Feature       Values     Time    Memory     to plain      Time    Memory         Python        Library");
        double? plain = null;
        foreach (var feature in features.Prepend(FeatureList.Plain).Distinct())
        {
            ISyntheticInput[] inputs = [feature.Input(size), feature.Input(Growth * size)];
            T[] OnBoth<T>(Func<Feature, ISyntheticInput, string, T> route) =>
                Array.ConvertAll(inputs, input => route(feature, input, FolderOf(input, root)));

            var command = OnBoth(Routes.Command);
            string AgainstCommand(bool isWanted, Func<Feature, ISyntheticInput, string, double> route) => isWanted
                ? string.Join(' ', OnBoth(route).Zip(command, (seconds, cost) => $"{seconds / cost.ProcessorSeconds,5:0.00}"))
                : "";

            var (small, large) = (command[0], command[1]);
            var ofValue = (large.ProcessorSeconds - small.ProcessorSeconds) / (inputs[1].Values - inputs[0].Values);
            plain ??= ofValue;
            Console.WriteLine(
                $"{feature.Name,-9} {inputs[1].Values,10:N0} {large.ProcessorSeconds,6:0.0} s {large.PeakBytes / (1 << 20),5:0} MiB "
                + $"{ofValue / plain,12:0.00} {large.ProcessorSeconds / small.ProcessorSeconds,9:0.0} "
                + $"{large.PeakBytes / small.PeakBytes,9:0.0} "
                + $"{AgainstCommand(routes.Contains("python") && feature.IsInPython, Routes.Python),14} "
                + $"{AgainstCommand(routes.Contains("library"), Routes.Library),14}");
        }
    }

    /// <summary>A folder that holds the input and no result.</summary>
    private static string FolderOf(ISyntheticInput input, string root)
    {
        var folder = Path.Combine(root, string.Concat($"{input}".Where(char.IsLetterOrDigit)));
        var output = Path.Combine(folder, Routes.Output);
        if (!Directory.Exists(folder))
        {
            input.Write(Directory.CreateDirectory(folder).FullName);
        }
        else if (Directory.Exists(output))
        {
            Directory.Delete(output, recursive: true);
        }

        return folder;
    }
}
