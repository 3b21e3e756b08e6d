using Dineof.Common;
using Dineof.Formats.InSitu;
using Dineof.Formats.Model;
using Dineof.Formats.Tables;
using Dineof.Scenes;
using Dineof.Validation;

namespace Dineof.Workflows.Validate;

/// <summary>All that a validation found, from which its files and its summary are made.</summary>
internal sealed record FinishedValidation(SeriesDescription Description, Transform Transform, ValidationResult Result)
{
    public (InSituMatches Matches, MatchUpResult Scores)? InSitu { get; init; }

    /// <summary>Null for scenes.</summary>
    public StationTable? Table { get; init; }

    public ValidationSummary ToSummary(JobSummary written) => new(written)
    {
        IsOfStations = Result.IsOfStations,
        Scenes = Result.Scenes.Count,
        CoverBefore = Result.CoverBefore,
        CoverAfter = Result.CoverAfter,
        Repeats = Result.Repeats.Count,
        Leaked = Result.Leaked,
        ErrorUnits = Words.ErrorUnits(Description.Units, Transform),
        Methods = [.. Result.Methods.Select(Figures)],
        Satellite = InSitu is var (_, scores) ? new(scores.ClearBefore) : null,
        AnalysisClear = InSitu?.Scores.Analysis?.Clear is { } clear ? new(clear) : null,
        AnalysisCloudy = InSitu?.Scores.Analysis?.Cloudy is { } cloudy ? new(cloudy) : null,
        MatchUps = InSitu?.Matches.MatchUps.Count ?? 0,
        InSituNotes = InSitu is var (matches, _) ? [.. matches.Notes, .. matches.Unused.Select(Unused)] : [],
    };

    private static string Unused((UnusedReason Reason, int Rows, int FirstLine) unused) =>
        $"{Words.Count(unused.Rows, "row")} not used, from line {unused.FirstLine}: {unused.Reason.Text}.";

    private MethodFigures Figures(MethodScores method)
    {
        var inSitu = InSitu?.Scores.Methods.FirstOrDefault(other => other.Method == method.Method);
        return new(method.Method, new(method.Overall))
        {
            Seconds = method.Seconds,
            WithoutLeaks = method.Leaks is { } leaks ? new(leaks.WithoutLeaks) : null,
            LeaksFlagged = method.Leaks?.FlaggedShare ?? double.NaN,
            InSituClear = inSitu is null ? null : new(inSitu.ClearAfter),
            InSituCloudy = inSitu is null ? null : new(inSitu.Cloudy),
        };
    }
}
