using Dineof.Filling.Errors;

namespace Dineof.Filling.Fitting;

/// <summary>A method of filling a packed field.</summary>
internal interface IReconstructor
{
    /// <summary>The settings, to store.</summary>
    IReadOnlyDictionary<string, double[]> Parameters { get; }

    /// <summary>The settings that are worth a reader's attention.</summary>
    IReadOnlyDictionary<string, double> Chosen { get; }

    /// <summary>Sets aside the observations that no fit should see. Null if the method believes them all.</summary>
    Screened? Screen();

    /// <summary>Chooses the settings on withheld pixels, learns the errors there, and puts the pixels back.</summary>
    (SearchOutcome Outcome, Calibrated Calibrated) Search();

    /// <summary>Fills the gaps from all observations. It is called again if observations are removed.</summary>
    Reconstruction Fit();
}
