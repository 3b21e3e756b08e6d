namespace Dineof.Validation;

/// <summary>What the virtual clouds hide in one scene, which only the scoring sees.</summary>
/// <param name="Place">The scene's place in <see cref="ValidationResult.Scenes"/>.</param>
/// <param name="Truth">The hidden values.</param>
/// <param name="DepthClasses">How far into the cloud each lies.</param>
/// <param name="LengthClasses">How long each one's pixel goes unobserved, in time steps and in the same classes.</param>
internal sealed record HiddenValues(int Place, float[] Truth, int[] DepthClasses, int[] LengthClasses)
{
    /// <summary>The hidden pixels, rising. None for stations, whose neighbours in a table mean nothing.</summary>
    public int[] Pixels { get; init; } = [];

    /// <summary>The pixels of one level's map.</summary>
    public int MapPixels { get; init; } = int.MaxValue;

    /// <summary>The grid's width.</summary>
    public int Columns { get; init; } = 1;
}
