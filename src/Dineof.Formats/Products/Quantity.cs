namespace Dineof.Formats.Products;

/// <summary>The kinds of variable that are treated differently.</summary>
internal enum Quantity
{
    Unknown,
    WaterTemperature,
    LandTemperature,
    OtherTemperature,

    /// <summary>A property of the land's cover, such as a vegetation index.</summary>
    LandCover,

    /// <summary>Of something in the water, such as chlorophyll. These spread over orders of magnitude.</summary>
    Concentration,
}
