using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Compositing;

/// <summary>The passes of one source, from which a <see cref="Composite"/> makes its steps. Not thread-safe.</summary>
internal interface IPassSource : IDisposable
{
    /// <summary>With one scene for each pass, on the grid that the passes are put on.</summary>
    SeriesDescription Description { get; }

    /// <summary>Oldest first.</summary>
    IReadOnlyList<Pass> Passes { get; }

    /// <summary>True where putting a pass on the grid costs so much that the result is worth keeping.</summary>
    bool IsCostly { get; }

    /// <summary>Adds all of a pass that the step takes, or if its file is refused, none of it.</summary>
    void AddTo(StepSums step, int pass);

    /// <inheritdoc cref="ISceneSource.ReadSea"/>
    bool[]? ReadSea(PixelWindow window);

    /// <inheritdoc cref="ISceneSource.Examine"/>
    ValueFindings? Examine(IEnumerable<int> passes, CancellationToken cancellation);

    /// <summary>Another reader of the same passes, for another thread. Called only where they are costly.</summary>
    IPassSource Fork() => throw new NotSupportedException();
}
