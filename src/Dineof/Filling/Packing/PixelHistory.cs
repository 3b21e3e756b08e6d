using Dineof.Kernels;

namespace Dineof.Filling.Packing;

/// <summary>
/// What a saved model remembers of each packed pixel for an update, which reads only the newest scenes. It is stored for the model's own
/// sea pixels, row by row.
/// </summary>
/// <param name="LastDay">The time of the model's last scene.</param>
/// <param name="LastSeen">That of each pixel's last trusted observation, or <see cref="Never"/>.</param>
/// <param name="UsualErrors">The median of each pixel's errors in the model's last scenes, where an observation counts as 0.</param>
internal sealed record PixelHistory(double LastDay, double[] LastSeen, float[] UsualErrors)
{
    /// <summary>Stored numbers must be finite.</summary>
    public const double Never = -1e30;

    /// <summary>As many as a daily run publishes by default.</summary>
    private const int LastScenes = 10;

    /// <summary>One or two values may be a speck on land or a cloud's edge, as in a full fit.</summary>
    private const float EnoughSightings = 3;

    private const string LastDayName = "last_day", LastSeenName = "pixel_last_seen", UsualErrorsName = "pixel_usual_error";

    /// <param name="field">A field that has been filled.</param>
    /// <param name="errors">For each scene, the errors of its gaps.</param>
    public static IEnumerable<KeyValuePair<string, double[]>> ToParameters(PackedField field, float[][] errors)
    {
        var lastSeen = new double[field.Width];
        Array.Fill(lastSeen, Never);
        var found = new uint[field.Observed[0].Length];
        for (var scene = field.Count - 1; scene >= 0; scene--)
        {
            foreach (var pixel in new SetBits(field.TrulyObserved(scene).Except(found), 0, field.Width))
            {
                lastSeen[pixel] = field.Days[scene];
                found.Set(pixel);
            }
        }

        int[] sea = [.. field.Parts.SelectMany(part => Enumerable.Range(part.Start, part.Count))];
        return
        [
            new(LastDayName, [field.Days[^1]]),
            new(LastSeenName, Array.ConvertAll(sea, pixel => lastSeen[pixel])),
            new(UsualErrorsName, Array.ConvertAll(sea, pixel => UsualError(field, errors, pixel))),
        ];
    }

    /// <summary>Null for a model of format 1 or 2, which remembers nothing.</summary>
    /// <param name="parameters">The model's.</param>
    /// <param name="known">The mask of the model's own sea in the field.</param>
    public static PixelHistory? From(StoredParameters parameters, uint[] known)
    {
        if (!parameters.Has(LastDayName))
        {
            return null;
        }

        var sea = known.Numbers();
        var width = known.Length * Panel.PixelBlock;
        var history = new PixelHistory(parameters.Number(LastDayName), new double[width], new float[width]);
        Array.Fill(history.LastSeen, Never);
        var lastSeen = parameters.Numbers(LastSeenName, sea.Length);
        var usualErrors = parameters.Numbers(UsualErrorsName, sea.Length);
        foreach (var (place, pixel) in sea.Index())
        {
            history.LastSeen[pixel] = lastSeen[place];
            history.UsualErrors[pixel] = (float)usualErrors[place];
        }

        return history;
    }

    /// <summary>The mask of the pixels that the model has seen.</summary>
    public uint[] EverSeen() =>
        new uint[LastSeen.Length / Panel.PixelBlock]
            .With([.. Enumerable.Range(0, LastSeen.Length).Where(pixel => LastSeen[pixel] > Never)]);

    /// <summary>Lowers the days to an observation, for a segment of a scene, where the model saw the pixel more lately.</summary>
    public void LowerTimes(double day, Segments.Segment at, Span<float> days)
    {
        foreach (var (i, seen) in new ArraySegment<double>(LastSeen, at.Start, at.Length).Index())
        {
            days[i] = seen > Never && seen < day ? float.MinNumber(days[i], (float)(day - seen)) : days[i];
        }
    }

    /// <summary>The errors that still hold in a field. A pixel's variance goes in steps, as it is seen again.</summary>
    public float[] StandingErrors(PackedField field)
    {
        var timesSeen = new int[field.Width];
        foreach (var observed in field.Observed.Where((_, scene) => field.Days[scene] > LastDay))
        {
            Array.ForEach(observed.Numbers(), pixel => timesSeen[pixel]++);
        }

        return [.. UsualErrors.Zip(timesSeen, (error, times) => error * MathF.Sqrt(Math.Max(0, 1 - (times / EnoughSightings))))];
    }

    private static double UsualError(PackedField field, float[][] errors, int pixel)
    {
        Span<float> last = stackalloc float[Math.Min(LastScenes, field.Count)];
        for (var back = 1; back <= last.Length; back++)
        {
            last[^back] = field.Observed[^back].Has(pixel) ? 0 : errors[^back][pixel];
        }

        return Ranks.Select(last, (last.Length - 1) / 2) is var median && float.IsFinite(median) ? median : 0;
    }
}
