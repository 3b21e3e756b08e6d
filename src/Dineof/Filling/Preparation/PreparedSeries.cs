using Dineof.Scenes;

namespace Dineof.Filling.Preparation;

/// <summary>
/// A variable's sea pixels as a list of steps leaves them. Nothing is stored: values are prepared as they are read, a batch at a time.
/// </summary>
/// <param name="Variable">The observations.</param>
/// <param name="Pixels">Its sea pixels, counted row by row on the grid.</param>
/// <param name="Steps">In the order in which they are taken.</param>
internal sealed record PreparedSeries(FillVariable Variable, int[] Pixels, IReadOnlyList<IPreparationStep> Steps)
{
    /// <summary>So many values fit on the stack, and stay in cache through all the steps.</summary>
    public const int Batch = 1024;

    /// <summary>The variable before any step.</summary>
    public static PreparedSeries Raw(FillVariable variable)
    {
        var sea = variable.Series.SeaMask;
        return new(variable, [.. Enumerable.Range(0, sea.Length).Where(pixel => sea[pixel])], []);
    }

    public PreparedSeries Then(IPreparationStep step) => this with { Steps = [.. Steps, step] };

    /// <summary>
    /// One scene's prepared values from sea pixel <paramref name="first"/> on: as many as the buffer holds, or as are left.
    /// Gaps are not finite.
    /// </summary>
    public Span<double> Read(int scene, int first, Span<double> buffer)
    {
        var pixels = Pixels.AsSpan(first, Math.Min(buffer.Length, Pixels.Length - first));
        var values = buffer[..pixels.Length];
        var given = Variable.Series.Scenes[scene];
        for (var i = 0; i < pixels.Length; i++)
        {
            values[i] = given[pixels[i]];
        }

        for (var i = 0; i < pixels.Length && Variable.Shifts is { } shifts; i++)
        {
            values[i] = Variable.Transform.Shifted(values[i], shifts[scene][pixels[i]]);
        }

        for (var step = 0; step < Steps.Count; step++)
        {
            Steps[step].Apply(values, scene, pixels);
        }

        return values;
    }

    /// <summary>Turns prepared values of one scene, from sea pixel <paramref name="first"/> on, back into the data's units.</summary>
    public void Undo(int scene, int first, Span<double> values)
    {
        for (var step = Steps.Count - 1; step >= 0; step--)
        {
            Steps[step].Undo(values, scene, Pixels.AsSpan(first, values.Length));
        }
    }
}
