using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Compositing;

/// <summary>The passes of one source, from which a <see cref="Composite"/> makes its steps. Not thread-safe.</summary>
internal interface IPassSource : IDisposable
{
    /// <summary>With one scene for each pass, on the grid that the passes are put on.</summary>
    SeriesDescription Description => Levels[0];

    /// <summary>That of each level, or of the only one.</summary>
    IReadOnlyList<SeriesDescription> Levels { get; }

    /// <summary>Oldest first.</summary>
    IReadOnlyList<Pass> Passes { get; }

    /// <summary>True where putting a pass on the grid costs so much that the result is worth keeping.</summary>
    bool IsCostly { get; }

    /// <summary>Adds all of a pass that the step takes to each level's sums. A level that is refused gets none of it.</summary>
    void AddTo(IReadOnlyList<StepSums> levels, int pass);

    /// <inheritdoc cref="ISceneSource.ReadSea"/>
    bool[]? ReadSea(PixelWindow window, int level = 0);

    /// <inheritdoc cref="ISceneSource.Examine"/>
    ValueFindings? Examine(int level, IEnumerable<int> passes, CancellationToken cancellation);

    /// <summary>Another reader of the same passes, for another thread. Called only where they are costly.</summary>
    IPassSource Fork() => throw new NotSupportedException();
}
