using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Tests.Filling;

public class SavedModelTests
{
    private static readonly KnownField Sea = KnownField.Sea(50, 60, 44, seed: 2);
    private static readonly Lazy<FillModel> Model = new(() => GapFiller.Fill(Sea.Scenes(..40).Observed).Model);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(FillMethod.Classic)]
    [InlineData(FillMethod.Multiscale)]
    public void One_new_scene_is_filled_from_saved_modes(FillMethod method)
    {
        var field = KnownField.LowRank(3, scenes: 41);
        var model = GapFiller.Fill(field.Scenes(..40).Observed, new() { Method = method }).Model;
        var last = field.Scenes(40..) with { Observed = new(20, 25, field.Observed.Scenes[40..], sea: field.Observed.SeaMask) };
        Assert.InRange(last.GapRms(GapFiller.Project([new(last.Observed)], model, new(), null, Token)), 0, 0.08);
    }

    [Fact]
    public void An_update_is_nearly_as_good_as_a_full_fit()
    {
        var recent = Sea.Scenes(^30..);
        var update = GapFiller.Update([new(recent.Observed)], Model.Value, new(), null, Token);
        Assert.InRange(recent.GapRms(update, 20), 0, 1.1 * Sea.GapRms(GapFiller.Fill(Sea.Observed), 34));
        Assert.Empty(update.CvCurve);
    }

    [Fact]
    public void An_update_scores_outliers_as_a_full_fit_does()
    {
        double Mean(FillResult result, int scene) =>
            result.Variables[0].Read(scene, FillLayer.OutlierScore).Where(float.IsFinite).Average();
        var update = GapFiller.Update([new(Sea.Scenes(10..40).Observed)], Model.Value, new(), null, Token);
        Assert.InRange(Mean(update, 29) / Mean(GapFiller.Fill(Sea.Scenes(..40).Observed), 39), 0.9, 1.1);
    }

    [Fact]
    public void An_update_of_nothing_but_empty_scenes_stays_near_the_saved_mean()
    {
        var empty = KnownField.Map(Sea.Scenes(..3).Observed, (_, _, _) => float.NaN);
        var filled = GapFiller.Update([new(empty)], Model.Value, new(), null, Token).Variables[0].Read(1);
        var departures = filled.Zip(Model.Value.Modes.Variables[0].Mean, (a, b) => (double)a - b).Where(double.IsFinite);
        Assert.InRange(KnownField.Rms(departures), 0, 1);
    }

    [Fact]
    public void Drift_rises_when_the_newest_scenes_no_longer_fit()
    {
        var random = new Random(1);
        var recent = Sea.Scenes(10..40).Observed;
        double Drift(SceneSeries series) => GapFiller.Update([new(series)], Model.Value, new(), null, Token).Drift;
        Assert.InRange(Drift(recent), 0.2, 1.5);
        Assert.InRange(Drift(KnownField.Map(recent, (scene, _, value) => scene >= 28 ? value + (4 * random.NextSingle()) : value)), 3, 100);
    }

    [Fact]
    public void An_update_takes_in_pixels_that_the_modes_never_saw()
    {
        bool[] smaller = [.. Sea.Observed.SeaMask.Select((sea, pixel) => sea && pixel % 60 != 30)];
        var model = GapFiller.Fill(new SceneSeries(50, 60, Sea.Observed.Scenes, sea: smaller)).Model;
        Assert.InRange(Sea.GapRms(
            GapFiller.Update([new(Sea.Observed)], model, new(), null, Token)), 0, 1.2 * Sea.GapRms(GapFiller.Fill(Sea.Observed)));
    }

    [Fact]
    public void A_model_of_another_grid_or_with_damaged_parameters_is_refused()
    {
        string Refusal(SceneSeries series, FillModel model) =>
            Assert.Throws<InvalidInputException>(() => GapFiller.Update([new(series)], model, new(), null, Token)).Message;
        Assert.Contains("50 by 60", Refusal(KnownField.Sea().Observed, Model.Value), StringComparison.Ordinal);
        foreach (var name in Model.Value.Parameters.Keys)
        {
            var damaged =
                Model.Value with { Parameters = new Dictionary<string, double[]>(Model.Value.Parameters) { [name] = [double.NaN] } };
            Assert.Contains(name, Refusal(Sea.Observed, damaged), StringComparison.Ordinal);
        }
    }
}
