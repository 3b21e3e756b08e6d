namespace Dineof.Workflows;

/// <summary>What a validation found.</summary>
public sealed class ValidationSummary : JobSummary
{
    internal ValidationSummary(JobSummary common)
        : base(common)
    {
    }

    /// <summary>True where the input was a station table, whose clouds are outages.</summary>
    public bool IsOfStations { get; internal init; }

    /// <summary>The number of scenes that got virtual clouds.</summary>
    public int Scenes { get; internal init; }

    /// <summary>Their share of cloud before that, 0 to 1.</summary>
    public double CoverBefore { get; internal init; }

    /// <summary>Their share of cloud after it.</summary>
    public double CoverAfter { get; internal init; }

    /// <summary>The number of seeds.</summary>
    public int Repeats { get; internal init; }

    /// <summary>The number of pixels that leaked through the virtual clouds, over all repeats. They are not scored.</summary>
    public long Leaked { get; internal init; }

    /// <summary>The units of the errors, as a reader expects to see them; empty if they have none.</summary>
    public string ErrorUnits { get; internal init; } = "";

    /// <summary>One for each method that was compared.</summary>
    public IReadOnlyList<MethodFigures> Methods { get; internal init; } = [];

    /// <summary>The number of measurements that were matched with a pixel.</summary>
    public int MatchUps { get; internal init; }

    /// <summary>The observations themselves against those at clear pixels; null without in-situ measurements.</summary>
    public ErrorFigures? Satellite { get; internal init; }

    /// <summary>The multiscale method's analysis against those at clear pixels; null without either.</summary>
    public ErrorFigures? AnalysisClear { get; internal init; }

    /// <summary>The same under real clouds.</summary>
    public ErrorFigures? AnalysisCloudy { get; internal init; }

    /// <summary>Sentences on how the measurements were matched, and on those that were not used.</summary>
    public IReadOnlyList<string> InSituNotes { get; internal init; } = [];
}
