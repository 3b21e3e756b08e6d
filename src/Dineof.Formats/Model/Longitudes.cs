namespace Dineof.Formats.Model;

/// <summary>Arithmetic on longitudes, which repeat every 360 degrees.</summary>
internal static class Longitudes
{
    /// <summary>The shortest way east from one longitude to another, -180 to 180.</summary>
    public static double Difference(double from, double to) => Math.IEEERemainder(to - from, 360);

    /// <summary>True where one more step leads from the last longitude to the first, or the last repeats the first.</summary>
    public static bool CircleTheGlobe(double[] values)
    {
        if (values.Length < 3)
        {
            return false;
        }

        var continuous = Unwrap(values);
        var span = Math.Abs(continuous[^1] - continuous[0]);
        var stepsLeft = (360 - span) / (span / (values.Length - 1));
        return stepsLeft is > -0.5 and < 1.5;
    }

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
