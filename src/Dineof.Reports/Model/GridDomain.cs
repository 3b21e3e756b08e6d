namespace Dineof.Reports;

/// <summary>A grid. Without coordinates it is drawn by row and column, the first row on top.</summary>
internal sealed record GridDomain(int Rows, int Columns) : Domain
{
    /// <summary>The centres of the rows, in either order.</summary>
    public double[]? Y { get; init; }

    /// <summary>The centres of the columns, in either order.</summary>
    public double[]? X { get; init; }

    /// <summary>True where <see cref="Y"/> and <see cref="X"/> are latitudes and longitudes.</summary>
    public bool IsGeographic { get; init; }

    /// <summary>The units of projected coordinates.</summary>
    public string? Units { get; init; }

    /// <summary>Each pixel's latitude, where coordinates are two-dimensional.</summary>
    public double[]? Latitudes { get; init; }

    /// <summary>Each pixel's longitude, where coordinates are two-dimensional.</summary>
    public double[]? Longitudes { get; init; }
}
