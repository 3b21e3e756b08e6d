namespace Dineof.Scenes;

/// <summary>Room for part of a scene: its values, and how far each is to be trusted.</summary>
internal readonly ref struct WeighedScene
{
    /// <summary>The values, the errors and the shifts.</summary>
    public const int Maps = 3;

    /// <summary>For the values alone.</summary>
    public WeighedScene(Span<float> values) => Values = values;

    /// <param name="buffer">Room for all the <see cref="Maps"/>.</param>
    /// <param name="transform">What is fitted.</param>
    public WeighedScene(Span<float> buffer, Transform transform)
    {
        var pixels = buffer.Length / Maps;
        Values = buffer[..pixels];
        Errors = buffer.Slice(pixels, pixels);
        Shifts = buffer.Slice(2 * pixels, pixels);
        Transform = transform;
    }

    /// <summary>In the data's units, as they are to come out.</summary>
    public Span<float> Values { get; init; }

    /// <summary>The error of each shifted value: one standard deviation in the transform's units, or NaN where none is known.</summary>
    public Span<float> Errors { get; init; }

    /// <summary>From each value to the combination of all that saw its pixel, in the transform's units.</summary>
    public Span<float> Shifts { get; init; }

    public Transform Transform { get; init; }

    public bool WantsErrors => !Errors.IsEmpty;

    public WeighedScene Slice(int start, int length) => this with
    {
        Values = Values.Slice(start, length),
        Errors = WantsErrors ? Errors.Slice(start, length) : [],
        Shifts = WantsErrors ? Shifts.Slice(start, length) : [],
    };

    /// <summary>Says that nothing is known beyond the values.</summary>
    public void ClearErrors()
    {
        Errors.Fill(float.NaN);
        Shifts.Clear();
    }
}
