namespace Dineof.Benchmarks.Features;

/// <summary>A seeded input. Equal ones are written once.</summary>
internal interface ISyntheticInput
{
    /// <summary>What a command is given, from within the folder.</summary>
    string Argument { get; }

    /// <summary>The values that a fill returns: sea pixels or stations, times scenes and bands.</summary>
    long Values { get; }

    void Write(string folder);
}
