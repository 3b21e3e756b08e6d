using Dineof.Cli.Daily;
using Dineof.Cli.Eof;
using Dineof.Cli.Fill;
using Dineof.Cli.Sample;
using Dineof.Cli.Settings;
using Dineof.Cli.Validate;

namespace Dineof.Cli.Hosting;

/// <summary>The flag of each option that the library mentions in its messages.</summary>
internal static class OptionFlags
{
    public static string Of(string property) => SettingOf(property)?.Option ?? property;

    private static Setting? SettingOf(string property) => property switch
    {
        "InputOptions.Variable" => InputSettings.Variable,
        "InputOptions.Mask" => InputSettings.Mask,
        "InputOptions.Box" => InputSettings.Box,
        "InputOptions.From" => InputSettings.From,
        "InputOptions.To" => InputSettings.To,
        "InputOptions.MinQuality" => InputSettings.MinQuality,
        "InputOptions.SubtractBias" => InputSettings.SsesBias,
        "InputOptions.KeepIce" => InputSettings.KeepIce,
        "InputOptions.MergeDuplicates" => InputSettings.MergeDuplicates,
        "InputOptions.Transform" => FillSettings.Transform,
        "InputOptions.Minimum" => FillSettings.Minimum,
        "InputOptions.Maximum" => FillSettings.Maximum,
        "InputOptions.CrossValidationMask" => FillSettings.Cv,
        "InputOptions.With" => JointSettings.With,
        "InputOptions.StationColumn" => TableSettings.StationColumn,
        "InputOptions.DateOrder" => TableSettings.DateOrder,
        "InputOptions.MissingValues" => TableSettings.MissingValue,
        "FurtherInput.Transform" => JointSettings.Transforms,
        "FurtherInput.Mask" => JointSettings.Masks,
        "OutputOptions.Folder" => OutputSettings.Output,
        "OutputOptions.Overwrite" => OutputSettings.Overwrite,
        "ProductOptions.Format" => OutputSettings.Format,
        "ProductOptions.Attributes" => OutputSettings.Attribute,
        "FillOptions.Method" => FillSettings.Method,
        "FillOptions.CrossValidation" => FillSettings.Cv,
        "FillOptions.MaxModes" => FillSettings.MaxModes,
        "FillOptions.Modes" => FillSettings.Modes,
        "FillOptions.FilterAlpha" => FillSettings.FilterAlpha,
        "FillOptions.FilterSteps" => FillSettings.FilterSteps,
        "FillOptions.Seed" => FillSettings.Seed,
        "TileOptions.Size" => TileSettings.Size,
        "TileOptions.TimeWindow" => TileSettings.TimeWindow,
        "FillJob.SavedModes" => FillCommand.UseModes,
        "DailyJob.Date" => DailySettings.Date,
        "DailyJob.BackfillFrom" => DailySettings.From,
        "DailyJob.BackfillTo" => DailySettings.To,
        "DailyJob.Lag" => DailySettings.Lag,
        "DailyJob.Days" => DailySettings.Days,
        "DailyJob.Window" => DailySettings.Window,
        "DailyJob.KeepDays" => DailySettings.KeepDays,
        "EofJob.Weights" => EofSettings.Weights,
        "EofJob.ForecastSteps" => EofSettings.Forecast,
        "EofJob.Reconstruct" => EofSettings.Reconstruct,
        "EofJob.SavedEofs" => EofSettings.UseModes,
        "EofOptions.Modes" => EofSettings.Modes,
        "EofOptions.WeightTimeSteps" => EofSettings.TimeWeights,
        "EofOptions.Center" => EofSettings.NoCenter,
        "EofOptions.Detrend" => EofSettings.Detrend,
        "EofOptions.SeasonalHarmonics" => EofSettings.SeasonalHarmonics,
        "EofOptions.Standardize" => EofSettings.Standardize,
        "EofOptions.Complex" => EofSettings.Complex,
        "EofOptions.Lags" => EofSettings.Lags,
        "EofOptions.Varimax" => EofSettings.Varimax,
        "EofOptions.Scaling" => EofSettings.Scaling,
        "EofOptions.MonteCarloRuns" => EofSettings.MonteCarlo,
        "ValidationJob.Methods" => ValidateSettings.Methods,
        "ValidationJob.Preset" => ValidateSettings.Preset,
        "ValidationJob.Scenes" => ValidateSettings.Scenes,
        "ValidationJob.Cover" => ValidateSettings.Cover,
        "ValidationJob.MaxCover" => ValidateSettings.MaxCover,
        "ValidationJob.Withhold" => ValidateSettings.Withhold,
        "ValidationJob.Repeats" => ValidateSettings.Repeats,
        "ValidationJob.OiLength" => ValidateSettings.OiLength,
        "ValidationJob.OiDays" => ValidateSettings.OiDays,
        "ValidationJob.OiNoise" => ValidateSettings.OiNoise,
        "ValidationJob.InSitu" => ValidateSettings.InSitu,
        "InSituOptions.Column" => ValidateSettings.InSituColumn,
        "InSituOptions.Scale" => ValidateSettings.InSituUnits,
        "InSituOptions.Hours" => ValidateSettings.InSituHours,
        "InSituOptions.Depth" => ValidateSettings.InSituDepth,
        "SampleJob.Rows" => SampleCommand.Rows,
        "SampleJob.Columns" => SampleCommand.Columns,
        "SampleJob.Scenes" => SampleCommand.Scenes,
        "SampleJob.CloudCover" => SampleCommand.CloudCover,
        _ => null,
    };
}
