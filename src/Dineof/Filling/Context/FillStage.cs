namespace Dineof.Filling.Context;

/// <summary>The stages of a multiscale fill, in their order.</summary>
internal enum FillStage
{
    Screening,
    Ladder,
    CloudFolds,
    OutageFolds,
    Rounds,
    Correction,
    Kriging,
    Analysis,
    Errors,
}
