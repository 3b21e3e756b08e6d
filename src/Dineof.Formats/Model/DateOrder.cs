namespace Dineof.Formats;

/// <summary>How to read a date such as 01/02/2024.</summary>
public enum DateOrder
{
    /// <summary>As the column's other dates show; refused where they do not.</summary>
    Auto,

    /// <summary>The day comes first.</summary>
    Dmy,

    /// <summary>The month comes first.</summary>
    Mdy,
}
