using Dineof.Scenes;

namespace Dineof.Filling;

/// <summary>A series to fill, with what is particular to it. Variables filled together share their times, but not their grids.</summary>
/// <param name="Series">The observations.</param>
public sealed record FillVariable(SceneSeries Series)
{
    /// <summary>What messages call the variable.</summary>
    public string Name { get; init; } = "the series";

    /// <summary>What is fitted in place of the raw values.</summary>
    public Transform Transform { get; init; }

    /// <summary>False where neighbours in the array are not neighbours in space, as in a table of stations.</summary>
    public bool IsGridded { get; init; } = true;

    /// <summary>A physical floor for filled values, in the data's units.</summary>
    public double? Minimum { get; init; }

    /// <summary>A physical ceiling for filled values, in the data's units.</summary>
    public double? Maximum { get; init; }

    /// <summary>Each station's position in degrees, where it is known.</summary>
    internal IReadOnlyList<(double Latitude, double Longitude)?>? Positions { get; init; }

    /// <summary>For each scene, the field that the fill departs from: in the data's units, and with a value at every sea pixel.</summary>
    internal IReadOnlyList<float[]>? Background { get; init; }

    /// <summary>
    /// For each scene, each observation's own error on the grid: one standard deviation in the transform's units, or NaN where none is
    /// stated. Observations that are noisier than the usual one weigh less.
    /// </summary>
    internal IReadOnlyList<float[]>? StatedErrors { get; init; }

    /// <summary>
    /// For each scene, what the fit adds to an observation that several sources saw, to get their combination: on the grid, and in the
    /// transform's units. The output keeps the series' own values, and a gap in the series stays one.
    /// </summary>
    internal float[][]? Shifts { get; init; }

    /// <summary>Where it is one level of a variable, such as a depth or a band, its number from 0. The others follow the first.</summary>
    internal int? Level { get; init; }

    /// <summary>Whether wild values are drawn in before the fit, as they are wherever a screening will set them aside.</summary>
    internal bool IsFenced { get; init; }

    /// <summary>The pixels to cross-validate on. If any variable has them, <see cref="FillOptions.CrossValidation"/> draws none.</summary>
    internal PixelSet? Withheld { get; init; }

    /// <summary>A value that stands where nothing was observed, as the freezing point does under ice. It is never withheld.</summary>
    internal float? Assumed { get; init; }
}
