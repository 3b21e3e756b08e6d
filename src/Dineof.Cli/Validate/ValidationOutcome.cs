using Dineof.Formats.InSitu;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Scenes;
using Dineof.Validation;

namespace Dineof.Cli.Validate;

/// <summary>All that a validation found, from which its files and its closing summary are made.</summary>
internal sealed record ValidationOutcome(
    SeriesDescription Description,
    Transform Transform,
    ValidationResult Result,
    (InSituMatches Matches, MatchUpResult Scores)? InSitu,
    IReadOnlyList<string> Warnings,
    Provenance Provenance);
