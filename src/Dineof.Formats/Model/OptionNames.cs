namespace Dineof.Formats.Model;

/// <summary>The options that readers and writers mention to the user, by the public properties that set them.</summary>
internal static class OptionNames
{
    public static OptionName Variable => new("InputOptions.Variable");

    public static OptionName Mask => new("InputOptions.Mask");

    public static OptionName Box => new("InputOptions.Box");

    public static OptionName From => new("InputOptions.From");

    public static OptionName To => new("InputOptions.To");

    public static OptionName MinQuality => new("InputOptions.MinQuality");

    public static OptionName SubtractBias => new("InputOptions.SubtractBias");

    public static OptionName KeepIce => new("InputOptions.KeepIce");

    public static OptionName QualityRules => new("InputOptions.QualityRules");

    public static OptionName IgnoreValidRange => new("InputOptions.IgnoreValidRange");

    public static OptionName AsDeclared => new("InputOptions.AsDeclared");

    public static OptionName Level => new("InputOptions.Level");

    public static OptionName MergeDuplicates => new("InputOptions.MergeDuplicates");

    public static OptionName Grid => new("InputOptions.Grid");

    public static OptionName Step => new("InputOptions.Step");

    public static OptionName Passes => new("InputOptions.Passes");

    public static OptionName Sensors => new("InputOptions.Sensors");

    public static OptionName Ice => new("InputOptions.Ice");

    public static OptionName Transform => new("InputOptions.Transform");

    public static OptionName With => new("InputOptions.With");

    public static OptionName StationColumn => new("InputOptions.StationColumn");

    public static OptionName DateOrder => new("InputOptions.DateOrder");

    public static OptionName MissingValues => new("InputOptions.MissingValues");

    public static OptionName Overwrite => new("OutputOptions.Overwrite");

    public static OptionName Format => new("ProductOptions.Format");

    public static OptionName Attributes => new("ProductOptions.Attributes");

    public static OptionName InSituColumn => new("InSituOptions.Column");

    public static OptionName InSituScale => new("InSituOptions.Scale");

    public static OptionName InSituHours => new("InSituOptions.Hours");

    public static OptionName OverpassHour => new("InSituOptions.OverpassHour");

    public static OptionName TileSize => Tiling.TileOptions.SizeName;
}
