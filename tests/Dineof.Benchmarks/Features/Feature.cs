namespace Dineof.Benchmarks.Features;

/// <summary>Something that users do, on an input of any size.</summary>
/// <param name="Name">The word that chooses it.</param>
/// <param name="Input">The input at a multiple of its smallest size.</param>
/// <param name="Options">As on the command line. Paths start at the input's folder.</param>
/// <param name="Command">The command.</param>
internal sealed record Feature(string Name, Func<int, ISyntheticInput> Input, string Options = "--no-report", string Command = "fill")
{
    /// <summary>Python has no <c>daily</c>, and returns only formats that xarray opens.</summary>
    public bool IsInPython { get; init; } = true;

    /// <summary>Each option's key and value, with null for a flag. One thread is used, as waiting ones would add to the time.</summary>
    public IEnumerable<(string Key, string Value)> Settings =>
        from option in $" {Options} --threads 1".Split(" --", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        let words = option.Split(' ')
        select (words[0], words.ElementAtOrDefault(1));
}
