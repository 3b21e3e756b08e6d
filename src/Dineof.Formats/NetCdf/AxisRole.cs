namespace Dineof.Formats.NetCdf;

internal enum AxisRole
{
    Unknown,
    Time,
    Level,
    Y,
    X,
}
