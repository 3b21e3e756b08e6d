namespace Dineof.Scenes;

/// <summary>What is done to a variable's values before they are fitted, and undone afterwards.</summary>
public enum Transform
{
    /// <summary>The values are fitted as they are.</summary>
    None,

    /// <summary>Their base-10 logarithm is fitted. Values of zero or less count as gaps, and errors are in log10 units.</summary>
    Log,
}
