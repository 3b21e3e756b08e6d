namespace Dineof.Reports.Maps;

internal enum MapUnits
{
    Degrees,
    Projected,
    Pixels,
}
