namespace Dineof.Filling.Multiscale.Extension;

/// <summary>
/// The order in which the sweeps visit a graph, and where its nodes lie in the solver's buffers. Nodes are coloured like a chessboard,
/// so a red one depends on black ones alone, and the other way round. Stage r is the red nodes of row r and then the black ones of
/// row r - 1. A sweep is thus one pass over memory, and the next can follow two stages behind it while those rows are still in cache.
/// Nodes lie in the order of the visits, which keeps each colour's cache lines whole. Where a row is a ring of odd length, its two ends
/// have one colour; they are visited one after the other, which is still a Gauss-Seidel sweep.
/// </summary>
internal sealed class SweepOrder
{
    /// <summary>How many stages a sweep follows behind the one before.</summary>
    public const int Lag = 2;

    /// <summary>The sweeps on the pixels, and on each coarser level. They bring G within about 7% of the exact solution.</summary>
    private const int FineSweeps = 3, CoarseSweeps = 6;

    /// <param name="graph">The nodes.</param>
    /// <param name="streamed">
    /// Whether the nodes come and go in segments as the sweeps pass. They then share a ring of a few rows, which stays in cache.
    /// </param>
    public SweepOrder(SeaGraph graph, bool streamed)
    {
        Sweeps = streamed ? FineSweeps : CoarseSweeps;
        Stages = graph.Rows[^1] + 2;
        Nodes = new int[graph.Count];
        Places = new int[graph.Count];
        StepStarts = new int[(2 * Stages) + 1];

        // A counting sort by step. A red node of row r is in step 2r, and a black one in the second step of the next stage, 2r + 3.
        int Step(int node) => (2 * graph.Rows[node]) + (3 * ((graph.Rows[node] + graph.Columns[node]) & 1));
        for (var node = 0; node < graph.Count; node++)
        {
            StepStarts[Step(node)]++;
        }

        for (var step = 1; step < StepStarts.Length; step++)
        {
            StepStarts[step] += StepStarts[step - 1];
        }

        for (var node = graph.Count - 1; node >= 0; node--)
        {
            var step = Step(node);
            StepStarts[step]--;
            Nodes[StepStarts[step]] = node;
        }

        Fronts = PlanFronts(graph, streamed ? LaneCopy.SegmentPixels : 1);
        Room = streamed ? RingFor(graph) : graph.Count;
        for (var rank = 0; rank < Nodes.Length; rank++)
        {
            Places[Nodes[rank]] = rank % Room;
        }
    }

    public int Sweeps { get; }

    public int Stages { get; }

    /// <summary>The nodes as they are visited.</summary>
    public int[] Nodes { get; }

    /// <summary>Where each step, which is one colour of a stage, starts among the <see cref="Nodes"/>.</summary>
    public int[] StepStarts { get; }

    /// <summary>For each stage of the first sweep, how many nodes must be started before it, and how many are final after it.</summary>
    public (int Needed, int Final)[] Fronts { get; }

    /// <summary>How many places the buffers need.</summary>
    public int Room { get; }

    /// <summary>Each node's place in the buffers.</summary>
    public int[] Places { get; }

    private (int Needed, int Final)[] PlanFronts(SeaGraph graph, int segment)
    {
        var fronts = new (int, int)[Stages + (Lag * (Sweeps - 1))];
        for (int front = 0, needed = 0, final = 0; front < fronts.Length; front++)
        {
            while (needed < graph.Count && graph.Rows[needed] <= front + 1)
            {
                needed = Math.Min(graph.Count, needed + segment);
            }

            var lastSweepStage = front - (Lag * (Sweeps - 1));
            while (final < graph.Count && graph.Rows[Math.Min(graph.Count, final + segment) - 1] < lastSweepStage)
            {
                final = Math.Min(graph.Count, final + segment);
            }

            fronts[front] = (needed, final);
        }

        return fronts;
    }

    /// <summary>The widest span from the oldest node that is still to be read to the newest that has been started.</summary>
    private int RingFor(SeaGraph graph)
    {
        int StageStart(int stage) => StepStarts[2 * Math.Clamp(stage, 0, Stages)];
        var room = 1;
        var final = 0;
        foreach (var (front, next) in Fronts.Index())
        {
            if (next.Needed > 0 && final < graph.Count)
            {
                var oldest = Math.Min(graph.Rows[final], front - (Lag * Sweeps));
                room = Math.Max(room, StageStart(graph.Rows[next.Needed - 1] + 2) - StageStart(oldest));
            }

            final = next.Final;
        }

        return room;
    }
}
