namespace Dineof.Validation;

/// <summary>What one method gave.</summary>
/// <param name="Method">The method.</param>
/// <param name="Scenes">Its estimates for each scene of the pixels asked for, in their order.</param>
/// <param name="Seconds">The time to fit and to estimate.</param>
/// <param name="Fit">The figures of its fill; null for a method that has no modes.</param>
internal sealed record MethodRun(ValidationMethod Method, Estimates[] Scenes, double Seconds, FitSummary? Fit);
