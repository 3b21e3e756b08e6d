namespace Dineof.Filling;

/// <summary>Which observed pixels are withheld to choose the model and calibrate its errors.</summary>
public enum CrossValidation
{
    /// <summary>Those under gaps borrowed from other scenes, which resemble the real task.</summary>
    Clouds,

    /// <summary>Scattered pixels, which flatter every method.</summary>
    Random,
}
