namespace Dineof.Benchmarks;

/// <summary>One measurement, reported as ratios taken within a single run.</summary>
internal interface IBenchmark
{
    /// <summary>The word that selects it on the command line.</summary>
    string Name { get; }

    /// <summary>Its arguments and what it measures, in one line.</summary>
    string Usage { get; }

    void Run(string[] arguments);
}
