using System.Collections;

namespace Dineof.Workflows;

/// <summary>Those among some options that are not at their defaults, so that a job which cannot honour them says so.</summary>
internal sealed class ChosenOptions : IEnumerable<Remark>
{
    private readonly List<Remark> _chosen = [];

    public void Add(OptionName option, bool isChosen)
    {
        if (isChosen)
        {
            _chosen.Add($"{option}");
        }
    }

    public IEnumerator<Remark> GetEnumerator() => _chosen.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
