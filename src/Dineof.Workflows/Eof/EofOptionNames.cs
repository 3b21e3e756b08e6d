namespace Dineof.Workflows.Eof;

/// <summary>The options that an EOF analysis mentions to the user.</summary>
internal static class EofOptionNames
{
    public static OptionName Weights => new("EofJob.Weights");

    public static OptionName Forecast => new("EofJob.ForecastSteps");

    public static OptionName Reconstruct => new("EofJob.Reconstruct");

    public static OptionName SavedEofs => new("EofJob.SavedEofs");

    public static OptionName Modes => new("EofOptions.Modes");

    public static OptionName TimeWeights => new("EofOptions.WeightTimeSteps");

    public static OptionName Center => new("EofOptions.Center");

    public static OptionName Detrend => new("EofOptions.Detrend");

    public static OptionName SeasonalHarmonics => new("EofOptions.SeasonalHarmonics");

    public static OptionName Standardize => new("EofOptions.Standardize");

    public static OptionName Complex => new("EofOptions.Complex");

    public static OptionName Lags => new("EofOptions.Lags");

    public static OptionName Varimax => new("EofOptions.Varimax");

    public static OptionName Scaling => new("EofOptions.Scaling");

    public static OptionName MonteCarlo => new("EofOptions.MonteCarloRuns");
}
