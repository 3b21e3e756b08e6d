namespace Dineof.Formats;

/// <summary>Which observations are kept, by the sun's height at each pixel's place and time.</summary>
public enum Passes
{
    /// <summary>Those of any hour.</summary>
    All,

    /// <summary>Those with the sun above the horizon.</summary>
    Day,

    /// <summary>Those with the sun below it.</summary>
    Night,
}
