using Dineof.Filling.Multiscale.Kriging;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>A variable's <see cref="TimeSettings"/> as stored parameters. The order of the numbers is part of the format.</summary>
internal static class StoredTime
{
    private const string LevelName = "time_level", BroadName = "time_broad", FineName = "time_fine", CombinationName = "time_trust";
    private const int CovarianceLength = 8, CombinationLength = 6;

    public static IEnumerable<KeyValuePair<string, double[]>> Write(TimeSettings settings, int variable)
    {
        var (model, combination) = settings;
        yield return new($"{LevelName}_{variable}", Numbers(model.Level));
        yield return new($"{BroadName}_{variable}", Numbers(model.Broad));
        if (model.Fine is not null)
        {
            yield return new($"{FineName}_{variable}", Numbers(model.Fine));
        }

        var weights = combination.Weights;
        yield return new(
            $"{CombinationName}_{variable}",
            [weights.Edge, weights.Deep, weights.Lasting, weights.Empty, combination.CloudErrorLeft, combination.ErrorFactor]);
    }

    /// <summary>Null for a model of format 1, which has none.</summary>
    public static TimeSettings[]? Read(StoredParameters parameters, int variables) => parameters.Has($"{LevelName}_0")
        ? [.. Enumerable.Range(0, variables).Select(variable => ReadOne(parameters, variable))]
        : null;

    private static TimeSettings ReadOne(StoredParameters parameters, int variable)
    {
        TimeCovariance Read(string name) => Covariance(parameters.Numbers($"{name}_{variable}", CovarianceLength));
        var model = new TimeModel(Read(LevelName), Read(BroadName), parameters.Has($"{FineName}_{variable}") ? Read(FineName) : null);
        var combination = parameters.Numbers($"{CombinationName}_{variable}", CombinationLength);
        float Weight(int index) => (float)Math.Clamp(combination[index], 0, 1);
        return new(
            model, new(new(Weight(0), Weight(1), Weight(2), Weight(3)), CloudErrorLeft: combination[4], ErrorFactor: combination[5]));
    }

    private static double[] Numbers(TimeCovariance covariance) =>
    [
        covariance.Nugget, covariance.RoughVariance, covariance.RoughDays, covariance.SmoothVariance, covariance.SmoothDays,
        covariance.CycleDays, covariance.FirstHarmonic, covariance.SecondHarmonic,
    ];

    /// <summary>A damaged file must not give a negative variance, or divide by zero.</summary>
    private static TimeCovariance Covariance(double[] numbers)
    {
        double Positive(int index) => Math.Max(numbers[index], 1e-12);
        return new(Positive(0), Positive(1), Positive(2), Positive(3), Positive(4), Math.Max(0, numbers[5]), Positive(6), Positive(7));
    }
}
