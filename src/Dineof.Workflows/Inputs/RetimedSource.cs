using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Workflows.Inputs;

/// <summary>
/// A source on other times. Each new scene is the mean of some of the old ones where they are clear, or empty if it has none.
/// </summary>
/// <param name="inner">The source, which is disposed with this one.</param>
/// <param name="description">Its description on the new times.</param>
/// <param name="parts">For each new scene, the old ones that make it.</param>
internal sealed class RetimedSource(ISceneSource inner, SeriesDescription description, IReadOnlyList<int[]> parts) : ISceneSource
{
    public SeriesDescription Description => description;

    public int Parallelism => inner.Parallelism;

    public ISceneSource Fork() => new RetimedSource(inner.Fork(), description, parts);

    public void Read(int scene, PixelWindow window, Span<float> into)
    {
        into = into[..(window.Rows * window.Columns)];
        switch (parts[scene])
        {
            case []:
                into.Fill(float.NaN);
                break;
            case [var only]:
                inner.Read(only, window, into);
                break;
            case var several:
                Average(several, window, into);
                break;
        }
    }

    public bool[]? ReadSea(PixelWindow window) => inner.ReadSea(window);

    public void Dispose() => inner.Dispose();

    private void Average(int[] scenes, PixelWindow window, Span<float> into)
    {
        var sums = new double[into.Length];
        var counts = new int[into.Length];
        foreach (var scene in scenes)
        {
            inner.Read(scene, window, into);
            for (var pixel = 0; pixel < into.Length; pixel++)
            {
                if (float.IsFinite(into[pixel]))
                {
                    sums[pixel] += into[pixel];
                    counts[pixel]++;
                }
            }
        }

        for (var pixel = 0; pixel < into.Length; pixel++)
        {
            into[pixel] = counts[pixel] > 0 ? (float)(sums[pixel] / counts[pixel]) : float.NaN;
        }
    }
}
