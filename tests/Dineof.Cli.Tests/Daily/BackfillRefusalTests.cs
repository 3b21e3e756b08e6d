using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Daily;

public sealed class BackfillRefusalTests
{
    [Fact]
    public void A_cause_that_stops_every_period_is_logged_once_and_the_periods_are_counted()
    {
        using var folder = new TempFolder();

        var run = DineofCommand.Run(
            "daily", "--input", folder["absent"], "--output", folder["products"], "--from", "2024-01-01", "--to", "2024-01-30");

        Assert.Contains("Nor could 2 earlier periods.", run.Refused());
        Assert.Single(run.Error.Split('\n'), line => line.Contains("cannot be published"));
    }
}
