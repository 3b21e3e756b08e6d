namespace Dineof.Formats.Model;

/// <summary>Arithmetic on longitudes, which repeat every 360 degrees.</summary>
internal static class Longitudes
{
    /// <summary>The shortest way east from one longitude to another, -180 to 180.</summary>
    public static double Difference(double from, double to) => Math.IEEERemainder(to - from, 360);

    /// <summary>A copy in which whole turns are added so that there is no jump, such as one from 180 to -180.</summary>
    public static double[] Unwrap(double[] values)
    {
        var continuous = (double[])values.Clone();
        for (var i = 1; i < continuous.Length; i++)
        {
            continuous[i] += 360 * Math.Round((continuous[i - 1] - continuous[i]) / 360);
        }

        return continuous;
    }
}
