using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>How to validate.</summary>
internal sealed record ValidationOptions
{
    /// <summary>The protocol of the study that introduced DINEOF on Adriatic sea surface temperatures.</summary>
    public static ValidationOptions Adriatic { get; } = new() { Scenes = 20, Cover = 0.58, MaxCover = 0.9 };

    public IReadOnlyList<ValidationMethod> Methods { get; init; } = Enum.GetValues<ValidationMethod>();

    public ValidationGaps Gaps { get; init; }

    /// <summary>The scenes in each run that is hidden whole. Null mixes lengths, or takes a few of the newest.</summary>
    public int? GapLength { get; init; }

    /// <summary>
    /// How many of the cleanest scenes get virtual clouds. Null takes 15% of the scenes that are in the fit, and at least 3.
    /// </summary>
    public int? Scenes { get; init; }

    /// <summary>The cloud cover that those scenes are taken to, 0 to 1. Null hides half of what is clear in each.</summary>
    public double? Cover { get; init; }

    /// <summary>Scenes with more cloud than this are left out altogether.</summary>
    public double MaxCover { get; init; } = 1;

    /// <summary>The pixels to hide, in place of borrowed clouds.</summary>
    public PixelSet? Withhold { get; init; }

    /// <summary>0 for clouds with clean edges. Leaky ones lower the variable at -1, and raise it at 1.</summary>
    public int LeakSign { get; init; }

    /// <summary>How often to repeat, each time with the next seed for both the clouds and the fits.</summary>
    public int Repeats { get; init; } = 3;

    /// <summary>How many members of the two DINEOF methods are scored.</summary>
    public int Members { get; init; } = 10;

    public PrescribedCovariance Covariance { get; init; } = new();

    /// <summary>How the two DINEOF methods fill, with the first seed and the threads. Its own method is not used.</summary>
    public FillOptions Fill { get; init; } = new();
}
