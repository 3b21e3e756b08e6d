using Dineof.Formats.Model;
using Dineof.Tiling;

namespace Dineof.Workflows;

/// <summary>The options that several jobs mention to the user, beyond the readers' <see cref="OptionNames"/>.</summary>
internal static class JobOptionNames
{
    public static OptionName Minimum => new("InputOptions.Minimum");

    public static OptionName Maximum => new("InputOptions.Maximum");

    public static OptionName FreezingPoint => new("InputOptions.FreezingPoint");

    public static OptionName MinSeen => new("InputOptions.MinSeen");

    public static OptionName Background => new("InputOptions.Background");

    public static OptionName CrossValidationMask => new("InputOptions.CrossValidationMask");

    public static OptionName FurtherTransform => new("FurtherInput.Transform");

    public static OptionName FurtherMask => new("FurtherInput.Mask");

    public static OptionName Folder => new("OutputOptions.Folder");

    public static OptionName Members => new("ProductOptions.Members");

    public static OptionName Regions => new("ProductOptions.Regions");

    public static OptionName Method => new("FillOptions.Method");

    public static OptionName CrossValidation => new("FillOptions.CrossValidation");

    public static OptionName MaxModes => new("FillOptions.MaxModes");

    public static OptionName Modes => new("FillOptions.Modes");

    public static OptionName FilterAlpha => new("FillOptions.FilterAlpha");

    public static OptionName FilterSteps => new("FillOptions.FilterSteps");

    public static OptionName Seed => new("FillOptions.Seed");

    public static OptionName SavedModes => new("FillJob.SavedModes");

    public static OptionName TimeWindow => TileOptions.TimeWindowName;

    public static Remark ToReadLess => $"{OptionNames.Box}, {OptionNames.From} and {OptionNames.To}";

    public static Remark ToSaveMemory => $"Work in tiles with {OptionNames.TileSize}, or read less with {ToReadLess}.";
}
