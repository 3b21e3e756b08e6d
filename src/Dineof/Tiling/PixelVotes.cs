using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>What the tiles over one pixel say about it. With no say from any, it is land.</summary>
internal struct PixelVotes
{
    private Mean _ordinary, _outlying;

    /// <summary>For each flag, the weight of the tiles that set it less that of those that do not.</summary>
    private float _filled, _outlier, _unconstrained;
    private bool _isSea;

    public readonly float Value => _outlier > 0 ? _outlying.Value : _ordinary.Value;

    public readonly PixelStatus Status => !_isSea
        ? PixelStatus.Land
        : (_filled > 0 ? PixelStatus.Filled : 0) | (_outlier > 0 ? PixelStatus.Outlier : 0)
            | (_unconstrained > 0 ? PixelStatus.Unconstrained : 0);

    public void Add(float value, PixelStatus status, double weight)
    {
        if ((status & PixelStatus.Land) != 0)
        {
            return;
        }

        var vote = (float)weight;
        var isOutlier = (status & PixelStatus.Outlier) != 0;
        _isSea = true;
        _filled += (status & PixelStatus.Filled) != 0 ? vote : -vote;
        _outlier += isOutlier ? vote : -vote;
        _unconstrained += (status & PixelStatus.Unconstrained) != 0 ? vote : -vote;
        if (!float.IsNaN(value))
        {
            ref var mean = ref isOutlier ? ref _outlying : ref _ordinary;
            mean.Add(value, weight);
        }
    }

    /// <summary>A running weighted mean. Equal values leave it untouched, which is what keeps observations bit for bit.</summary>
    private struct Mean
    {
        private float _mean, _weight;

        public readonly float Value => _weight > 0 ? _mean : float.NaN;

        public void Add(float value, double weight)
        {
            if (_weight == 0)
            {
                _mean = value;
            }
            else if (value != _mean)
            {
                _mean += (float)(weight / (_weight + weight) * ((double)value - _mean));
            }

            _weight += (float)weight;
        }
    }
}
