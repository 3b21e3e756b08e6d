using Dineof.Filling;

namespace Dineof.Workflows.Fill;

/// <summary>A result, with the way to save its model. A tiled one can be read for as long as its tiles are on disk.</summary>
/// <param name="Result">The filled variables.</param>
/// <param name="SaveModel">Writes the file that <see cref="FillStep.Update"/> takes.</param>
internal sealed record HeldResult(FillResult Result, Action<string> SaveModel);
