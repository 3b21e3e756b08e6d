namespace Dineof.Validation;

/// <summary>How well one method's members stand for the hidden values, gathered over scenes. All is in the transform's units.</summary>
/// <param name="members">How many there are.</param>
internal sealed class MemberScores(int members)
{
    private readonly long[] _ranks = new long[members + 1];
    private readonly Variogram _truth = new(), _fill = new(), _members = new();
    private double _crps;

    public int Members => members;

    /// <summary>
    /// The continuous ranked probability score, in its fair form, which does not favour more members. For a single value it is the mean
    /// absolute error.
    /// </summary>
    public double Crps => _crps / _ranks.Sum();

    /// <summary>The share of the hidden values that have 0, 1, 2 and so on members below them. Honest members make these equal.</summary>
    public IReadOnlyList<double> Ranks => Array.ConvertAll(_ranks, count => (double)count / _ranks.Sum());

    /// <summary>Half the mean squared difference of hidden pixels so far apart in a row or a column, where there are such pairs.</summary>
    public IEnumerable<(int Pixels, double Truth, double Fill, double Members)> Variograms =>
        from lag in Enumerable.Range(0, Variogram.Lags)
        where double.IsFinite(_truth[lag])
        select (1 << lag, _truth[lag], _fill[lag], _members[lag]);

    public void Add(HiddenValues hidden, Estimates estimates)
    {
        var values = new float[members];
        for (var i = 0; i < hidden.Truth.Length; i++)
        {
            for (var member = 0; member < members; member++)
            {
                values[member] = estimates.Members[member][i];
            }

            AddValue(hidden.Truth[i], values);
        }

        for (var lag = 0; lag < Variogram.Lags; lag++)
        {
            var pairs = Variogram.Pairs(hidden.Pixels, hidden.Columns, 1 << lag);
            _truth.Add(lag, pairs, hidden.Truth);
            _fill.Add(lag, pairs, estimates.Values);
            foreach (var member in estimates.Members)
            {
                _members.Add(lag, pairs, member);
            }
        }
    }

    /// <summary>The score is E|x - truth| less half of E|x - x'|. In sorted values, the second is a sum weighted by rank.</summary>
    private void AddValue(float truth, float[] values)
    {
        Array.Sort(values);
        double misses = 0, differences = 0;
        int below = 0, equal = 0;
        for (var rank = 0; rank < members; rank++)
        {
            misses += Math.Abs(values[rank] - truth);
            differences += (double)((2 * rank) - members + 1) * (values[rank] - values[0]);
            below += values[rank] < truth ? 1 : 0;
            equal += values[rank] == truth ? 1 : 0;
        }

        _crps += (misses - (differences / Math.Max(1, members - 1))) / members;

        // Ties, as at a bound, take each of their ranks in turn.
        _ranks[below + (equal == 0 ? 0 : _ranks.Sum() % (equal + 1))]++;
    }
}
