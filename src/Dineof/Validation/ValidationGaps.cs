namespace Dineof.Validation;

/// <summary>What a validation hides.</summary>
public enum ValidationGaps
{
    /// <summary>Parts of the cleanest scenes, under other scenes' clouds.</summary>
    Clouds,

    /// <summary>Whole scenes, singly and in runs, inside the series.</summary>
    Scenes,

    /// <summary>The last scenes, after which nothing is observed.</summary>
    Newest,
}
