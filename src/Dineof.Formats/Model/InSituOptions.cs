namespace Dineof.Formats;

/// <summary>How a table of measurements is read and matched with the scenes.</summary>
public sealed record InSituOptions
{
    /// <summary>The column of the measurements; null finds it.</summary>
    public string? Column { get; init; }

    /// <summary>Their scale, where they are temperatures; null takes it from the heading, or else from their size.</summary>
    public TemperatureScale? Scale { get; init; }

    /// <summary>The most time between a measurement and its scene.</summary>
    public double Hours { get; init; } = 12;

    /// <summary>The greatest depth of a measurement, in metres, where the table has depths.</summary>
    public double Depth { get; init; } = 5;

    /// <summary>The local solar hour at which the satellite passes, 0 to 24, for pixels that have no time of their own.</summary>
    public double? OverpassHour { get; init; }

    internal DateOrder DateOrder { get; init; }
}
