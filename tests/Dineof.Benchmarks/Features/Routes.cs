using System.Globalization;
using Dineof.Workflows;

namespace Dineof.Benchmarks.Features;

/// <summary>The three ways to run a feature. Each takes the folder of the input, and writes into <see cref="Output"/> there.</summary>
internal static class Routes
{
    public const string Output = "out";

    public static ProcessCost Command(Feature feature, ISyntheticInput input, string folder)
    {
        string[] inputs = feature.Command == "daily" ? ["--input", input.Argument] : [input.Argument];
        var options = feature.Settings.Select(setting => $"--{setting.Key}={setting.Value}".TrimEnd('='));
        return ProcessCost.Measure(
            folder, ProcessCost.Dineof, [feature.Command, .. inputs, .. options, "--output", Output, "--log-level", "error"]);
    }

    /// <summary>The processor time of the call and its engine, without Python's own start.</summary>
    public static double Python(Feature feature, ISyntheticInput input, string folder)
    {
        Environment.SetEnvironmentVariable("DINEOF", ProcessCost.Dineof);
        var (python, script) = (Environment.GetEnvironmentVariable("PYTHON"), Path.Combine(AppContext.BaseDirectory, "features.py"));
        var options = feature.Settings.Select(setting => $"{setting.Key}={setting.Value}");
        var run = ProcessCost.Measure(folder, python ?? "python3", [script, feature.Command, input.Argument, .. options]);
        return double.Parse(run.Printed, CultureInfo.InvariantCulture);
    }

    /// <summary>The processor time in this process, which compiles each method as it is first called.</summary>
    public static double Library(Feature feature, ISyntheticInput input, string folder)
    {
        var settings = feature.Settings.Concat([("input", input.Argument), ("output", Output)])
            .ToLookup(setting => setting.Item1, setting => setting.Item2 ?? "true");
        IReadOnlyList<string> Texts(string key) => [.. settings[key]];

        var (started, before) = (Environment.CpuUsage.TotalTime, Environment.CurrentDirectory);
        Environment.CurrentDirectory = folder;
        _ = feature.Command switch
        {
            "validate" => ValidationJob.Options.ToJob(Texts).Run(),
            "eof" => EofJob.Options.ToJob(Texts).Run(),
            "daily" => DailyJob.Options.ToJob(Texts).Run(),
            _ => (object)FillJob.Options.ToJob(Texts).Run(),
        };
        Environment.CurrentDirectory = before;
        return (Environment.CpuUsage.TotalTime - started).TotalSeconds;
    }
}
