using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Scenes;
using Dineof.Workflows;
using Dineof.Workflows.Observations;

namespace Dineof.Cli.Tests.Observations;

/// <summary>What the compositor gives a fit.</summary>
internal sealed record Gridded(SeriesDescription Description, SceneSeries Series)
{
    public static Gridded Of(InputOptions input, int threads = 1)
    {
        input.Validate();
        using var inputs = new ObservationPath(input, threads).Open();
        var source = inputs.Variables[0].Source;
        return new(source.Description, SeriesLoader.Load(source));
    }

    /// <summary>Each cell of a scene, with its centre.</summary>
    public IEnumerable<(double Latitude, double Longitude, float Value)> Cells(int scene = 0) => Series.Scenes[scene].Select(
        (value, cell) => (Description.Grid.Y.Values[cell / Series.Columns], Description.Grid.X.Values[cell % Series.Columns], value));
}
