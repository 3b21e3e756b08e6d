namespace Dineof.Formats.Products;

/// <summary>Tells what a variable measures from the words that name it.</summary>
internal static class Quantities
{
    /// <summary>The first that fits counts. Each phrase must be whole words of the name.</summary>
    private static readonly (Quantity Quantity, string[] Phrases)[] Wordings =
    [
        // What is derived from a quantity has neither its range nor its distribution.
        (Quantity.Unknown,
            [
                "anomaly", "anomalies", "anom", "difference", "diff", "deviation", "gradient", "trend", "amplitude", "ratio", "bias",
                "error", "std", "dt", "log", "log10", "lg", "ln",
            ]),
        (Quantity.WaterTemperature,
            [
                "sst", "sst4", "nsst", "sstfnd", "sstskin", "sstsubskin", "lswt", "thetao", "tos", "water temperature",
                "water potential temperature", "sea surface temperature", "sea surface skin temperature", "subskin temperature",
                "foundation temperature",
            ]),
        (Quantity.LandTemperature, ["lst", "vlst", "land surface temperature", "st b10", "st b6"]),
        (Quantity.OtherTemperature, ["temperature", "temp"]),
        (Quantity.LandCover, ["ndvi", "evi", "evi2", "lai", "fapar", "fpar", "vegetation", "soil moisture", "snow cover"]),
        (Quantity.Concentration,
            [
                "chl", "chla", "chl1", "chlor", "chlorophyll", "kd", "kd490", "attenuation coefficient", "poc", "pic", "tsm", "spm", "tss",
                "suspended matter", "suspended particulate", "turbidity", "cdom", "cdm", "adg", "aph", "bbp",
            ]),
    ];

    /// <summary>By the first of the names that tells anything. A variable's own name should come first.</summary>
    public static Quantity Of(params IEnumerable<string?> names) => names.OfType<string>()
        .SelectMany(name => Wordings.Where(wording => wording.Phrases.Any(phrase => VariableNames.IsIn(name, phrase))))
        .Select(wording => wording.Quantity).FirstOrDefault();

    public static bool IsTemperature(this Quantity quantity) =>
        quantity is Quantity.WaterTemperature or Quantity.LandTemperature or Quantity.OtherTemperature;

    public static bool IsOfLand(this Quantity quantity) => quantity is Quantity.LandTemperature or Quantity.LandCover;
}
