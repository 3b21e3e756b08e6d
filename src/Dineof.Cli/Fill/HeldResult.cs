using Dineof.Filling;
using Dineof.Formats.Writing;

namespace Dineof.Cli.Fill;

/// <summary>A result that can be read until it is disposed.</summary>
/// <param name="Result">The filled variables.</param>
/// <param name="SaveModel">Writes the file that <see cref="FillStep.Update"/> takes.</param>
/// <param name="Tiles">What holds a tiled result on disk.</param>
internal sealed record HeldResult(FillResult Result, Action<string, Provenance> SaveModel, IDisposable? Tiles = null) : IDisposable
{
    public void Dispose() => Tiles?.Dispose();
}
