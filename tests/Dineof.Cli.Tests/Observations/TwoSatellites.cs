namespace Dineof.Cli.Tests.Observations;

/// <summary>
/// A synthetic sea of drifting eddies from 30 to 32°N and 10 to 13°E, and two satellites that pass over it once a day. Each has its own
/// clouds, noise and bias, and its swath's edge crosses the region on most days.
/// </summary>
internal sealed class TwoSatellites
{
    public const string Grid = "10,30,13,32,0.1";
    public const string Variable = "sea_surface_temperature";
    public const int Rows = 20, Columns = 30;

    private readonly Wave[] _eddies = Waves(new(1), count: 14, mostWavenumber: 7);

    public static DateTime Day(int day) => new DateTime(2024, 1, 1).AddDays(day);

    /// <summary>The first reads a little warm. The second reads cold, and more so in the north.</summary>
    public static double Bias(int sensor, double latitude) => sensor == 0 ? 0.1 : -0.7 - (0.2 * (latitude - 31));

    /// <summary>The cells' centres, from the south-west.</summary>
    public static IEnumerable<(double Latitude, double Longitude)> Cells() =>
        Enumerable.Range(0, Rows * Columns).Select(cell => (30.05 + (0.1 * (cell / Columns)), 10.05 + (0.1 * (cell % Columns))));

    /// <summary>In kelvin.</summary>
    public double Truth(int day, double latitude, double longitude) =>
        290 - (latitude - 31) + (0.03 * day) + (0.2 * _eddies.Sum(eddy => eddy.At(latitude, longitude, day)));

    /// <summary>How far a day's cells lie above the truth.</summary>
    public double[] Errors(int day, IEnumerable<float> values) =>
        [.. values.Zip(Cells(), (value, cell) => value - Truth(day, cell.Latitude, cell.Longitude))];

    /// <summary>The first passes by night, and the second by day.</summary>
    public SyntheticSwath Pass(int sensor, int day)
    {
        var random = new Random((1000 * sensor) + day);
        var clouds = Waves(random, count: 6, mostWavenumber: 4);
        return new(Day(day).AddHours(sensor == 0 ? 1.5 : 13.5))
        {
            Platform = sensor == 0 ? "Synthetic-A" : "Synthetic-B",
            Lines = 70,
            Pixels = 70,
            Centre = (31, 10.5 + (2 * random.NextDouble())),
            Heading = sensor == 0 ? 192 : -12,
            Temperature = (latitude, longitude) => clouds.Sum(cloud => cloud.At(latitude, longitude, day: 0)) > 0.3
                ? double.NaN
                : Truth(day, latitude, longitude) + Bias(sensor, latitude) + ((sensor == 0 ? 0.3 : 0.6) * (random.NextDouble() - 0.5)),
        };
    }

    public string Arrive(string folder, int sensor, IEnumerable<int> days)
    {
        foreach (var day in days)
        {
            Pass(sensor, day).Save(folder);
        }

        return folder;
    }

    private static Wave[] Waves(Random random, int count, double mostWavenumber)
    {
        double Within(double most) => most * ((2 * random.NextDouble()) - 1);
        return [.. Enumerable.Range(0, count).Select(_ => new Wave(Within(mostWavenumber), Within(mostWavenumber), Within(1), Within(4)))];
    }

    /// <summary>In radians for each degree north, each degree east and each day.</summary>
    private sealed record Wave(double North, double East, double Speed, double Phase)
    {
        public double At(double latitude, double longitude, int day) =>
            Math.Sin((North * latitude) + (East * longitude) + (Speed * day) + Phase);
    }
}
