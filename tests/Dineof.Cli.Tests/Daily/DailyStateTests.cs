using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Daily;

public sealed class DailyStateTests : IDisposable
{
    private readonly DailyFolders _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--method", "classic")]
    [InlineData("--tile-size", "20")]
    public void Runs_are_updates_until_the_model_is_due_a_refit(params string[] options)
    {
        var refits = Enumerable.Range(16, 4).Select(day =>
        {
            _work.Run(day, ["--refit-days", "2", .. options]);
            return _work.Refit;
        });

        Assert.Equal(["there is no saved model", null, "the model is 2 days old", null], refits.ToList());
    }

    [Fact]
    public void An_update_reads_only_the_newest_scenes_and_keeps_the_sea_that_the_fit_knew()
    {
        var pixel = Array.FindIndex(_work.Sea.Observed(0), float.IsFinite);
        foreach (var day in Enumerable.Range(1, 40))
        {
            var values = _work.Sea.Observed(day);
            values[pixel] = float.NaN;
            TestScenes.Scene(_work.Inbox, _work.Sea, day, values);
        }

        _work.Run(39);
        _work.Run(40);

        Assert.Null(_work.Refit);
        Assert.True(float.IsFinite(TestScenes.Read(_work.Product(40))[pixel]));
        _work.Arrive(2);
        Assert.StartsWith("Nothing has changed", _work.Run(40).Output);
    }

    [Fact]
    public void Scenes_that_no_longer_fit_the_model_lead_to_a_refit()
    {
        _work.Run(17);
        _work.Run(19);
        var limit = $"{2 * (double)_work.Status["drift"]}";
        var random = new Random(1);
        foreach (var day in new[] { 18, 19 })
        {
            TestScenes.Scene(_work.Inbox, _work.Sea, day, [.. _work.Sea.Truth(day).Select(value => value + (20 * random.NextSingle()))]);
        }

        _work.Run(19, "--max-drift", limit);

        Assert.Contains("times as badly", _work.Refit);
    }

    [Fact]
    public void A_repeated_run_changes_nothing_even_in_a_moved_folder_or_on_other_threads()
    {
        _work.Run(19);
        var before = _work.Snapshot();
        Directory.Move(_work.Output, _work.Output = _work["moved"]);
        _work.Clock.Advance(TimeSpan.FromHours(1));

        Assert.StartsWith("Nothing has changed", _work.Run(19, "--threads", "1").Output);

        Assert.Equal(before, _work.Snapshot());
        Assert.Equal("2024-01-20T07:00:00Z", (string)_work.Status["last_success"]);
    }

    [Theory]
    [InlineData(19)]
    [InlineData(18)]
    public void A_damaged_product_is_made_again_as_it_was(int dayOfFit)
    {
        _work.Run(dayOfFit);
        _work.Run(19);
        var before = _work.Values();
        File.WriteAllText(_work.Product(18), "damaged");

        _work.Run(19);

        Assert.Equal(before, _work.Values());
    }

    [Theory]
    [InlineData("state/modes.nc", null)]
    [InlineData("state/modes.nc", "CDF")]
    [InlineData("state/state.json", null)]
    [InlineData("state/state.json", "{\"format_ver")]
    [InlineData("state/state.json", "[]")]
    [InlineData("state/state.json", """{ "format_version": 1, "model": { "fitted": 3 } }""")]
    [InlineData("state/state.json", """{ "format_version": 1, "model": null, "receipts": [null] }""")]
    public void Missing_or_damaged_state_leads_to_a_refit(string name, string? content)
    {
        _work.Run(18);
        File.Delete(_work.In(name));
        File.WriteAllText(_work.In(content is null ? "status.json" : name), content);

        _work.Run(19);

        Assert.NotNull(_work.Refit);
    }

    [Fact]
    public void Changed_settings_lead_to_a_refit_but_another_format_does_not()
    {
        _work.Run(17);
        _work.Run(18, "--format", "netcdf3");
        Assert.Null(_work.Refit);

        _work.Run(18, "--transform", "log");
        Assert.Contains("settings", _work.Refit);
    }

    [Fact]
    public void State_from_a_later_version_is_refused_and_kept()
    {
        _work.Run(18);
        File.WriteAllText(_work.In("state/state.json"), """{ "format_version": 4 }""");

        Assert.Contains("format version 4", _work.Attempt("daily").Refused());
        Assert.Contains(": 4", File.ReadAllText(_work.In("state/state.json")));
    }

    /// <summary>
    /// Files are moved into place one by one in a known order, so each possible kill leaves the old folder with the first few.
    /// </summary>
    [Theory]
    [InlineData("7")]
    [InlineData("1")]
    public void A_run_killed_between_any_two_files_is_made_good_by_the_next(string refitDays)
    {
        _work.Run(17);
        var before = _work.Copy("before");
        _work.Run(18, "--refit-days", refitDays);
        var (finished, undisturbed) = (_work.Copy("finished"), _work.Values());
        _work.Run(19);
        var nextDay = _work.Values();
        string[] order = [.. Enumerable.Range(16, 3).Select(day => $"{DailyFolders.Date(day)}.nc"), "state/modes.nc", "state/state.json"];

        for (var moved = 1; moved <= order.Length; moved++)
        {
            _work.Output = before;
            _work.Output = _work.Copy($"killed{moved}");
            Array.ForEach(order[..moved], name => File.Copy(Path.Combine(finished, name), _work.In(name), overwrite: true));
            File.WriteAllText(
                Path.Combine(Directory.CreateDirectory(_work.In("state/unfinished/2024-01-19")).FullName, "filled.nc"), "half");
            File.WriteAllText(_work.In(".0.dineof-partial"), "half");

            _work.Run(18, "--refit-days", refitDays);
            Assert.Equal(undisturbed, _work.Values());
            Assert.DoesNotContain(_work.Snapshot().Keys, name => name.Contains("unfinished") || name.Contains("partial"));
            _work.Run(19);
            Assert.Equal(nextDay, _work.Values());
        }
    }
}
