namespace Dineof.Workflows;

/// <summary>A published way to validate.</summary>
public enum ValidationPreset
{
    /// <summary>That of the first Adriatic study: 20 scenes taken to 58% cloud, without the scenes that have over 90%.</summary>
    Adriatic,
}
