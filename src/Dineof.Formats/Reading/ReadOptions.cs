using Dineof.Formats.Products;

namespace Dineof.Formats.Reading;

/// <summary>What to read from the inputs.</summary>
internal sealed record ReadOptions
{
    /// <summary>In place of a mask, says that the files' own is not to be used.</summary>
    public const string NoMask = "none";

    public string? Variable { get; init; }

    /// <summary><c>FILE</c> or <c>FILE#VARIABLE</c>, in which 0 is land; or <see cref="NoMask"/>.</summary>
    public string? Mask { get; init; }

    public bool IgnoresOwnMask => IsNoMask(Mask);

    /// <summary>Stored numbers that stand for a gap, besides those that the files declare.</summary>
    public IReadOnlyList<double> MissingValues { get; init; } = [];

    public bool IgnoreValidRange { get; init; }

    /// <summary>Takes the files at their word: nothing is inferred from their names or values, and no doubt is refused.</summary>
    public bool AsDeclared { get; init; }

    public bool Infers => !AsDeclared && Purpose is (ReadPurpose.Data or ReadPurpose.Inspection);

    /// <summary>The masks that the job lays over the series for ends of its own. None of them is a cloud mask.</summary>
    public IReadOnlyList<string> Overlays { get; init; } = [];

    /// <summary>Null takes the files of all satellites as one series.</summary>
    public SatelliteChoice? Satellite { get; init; }

    /// <summary>The user's own rules. Each takes the place of any other for its layer.</summary>
    public IReadOnlyList<QualityRule> QualityRules { get; init; } = [];

    /// <summary>The coordinate of the only level to read. Null reads them all.</summary>
    public double? Level { get; init; }

    /// <summary>Set where a file's undated steps cannot be scenes, as when each file has one date.</summary>
    public bool StacksAreLevels { get; init; }

    public bool BandsAreLevels => StacksAreLevels || Level is not null;

    public BoundingBox? Box { get; init; }

    /// <summary>The earliest time kept, in UTC.</summary>
    public DateTime? From { get; init; }

    /// <summary>The latest time kept, in UTC.</summary>
    public DateTime? To { get; init; }

    /// <summary>What refusals call those two, where the user did not give them as such.</summary>
    public Remark? Range { get; init; }

    /// <summary>The lowest GHRSST quality level kept; null takes the product's default.</summary>
    public int? MinQuality { get; init; }

    public int QualityLevel => MinQuality ?? QualityScale.DefaultLevel;

    /// <summary>Subtracts the product's bias estimate, such as GHRSST's <c>sses_bias</c>, from the observations.</summary>
    public bool SubtractBias { get; init; }

    /// <summary>Keeps the pixels that the product flags as ice, which otherwise become gaps.</summary>
    public bool KeepIce { get; init; }

    /// <summary>The most threads that decode at once; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>Averages scenes that share a time, where they would otherwise be refused.</summary>
    public bool MergeDuplicates { get; init; }

    /// <summary>If set, a file that cannot be opened or does not match the others is left out, and its refusal is passed here.</summary>
    public Action<InvalidInputException>? OnSkipped { get; init; }

    /// <summary>Accepts swaths, and leaves two-dimensional coordinates in the files, to be streamed with the values.</summary>
    public bool IsForGridding { get; init; }

    /// <summary>If set, each decoded value of a granule passes through this before it is put on the grid.</summary>
    public Func<float, float>? Recode { get; init; }

    /// <summary>Warns of a quality rule whose layer the files lack, where it would otherwise be refused.</summary>
    public bool RulesAreOptional { get; init; }

    /// <summary>What the input is read for.</summary>
    public ReadPurpose Purpose { get; init; }

    public static bool IsNoMask(string? mask) => NoMask.Equals(mask, StringComparison.OrdinalIgnoreCase);

    public bool IsOverlay(InputSpec layer) => Overlays.Select(InputSpec.Parse).Any(overlay =>
        (layer.Variable is null || overlay.Variable == layer.Variable) && Path.GetFullPath(overlay.Path) == Path.GetFullPath(layer.Path));

    /// <summary>Drops a mere question where the user has given rules, and so has seen to the layers.</summary>
    public LayerRule? Asks(LayerRule? rule) => rule?.Question is not null && (QualityRules.Count > 0 || AsDeclared) ? null : rule;

    /// <summary>Refuses what only the user can settle. An inspection goes on, and says that a fill would not.</summary>
    public void Doubt(InvalidInputException refusal, ICollection<Remark> warnings) => Doubt(refusal, doubt => warnings.Add(Refused(doubt)));

    /// <inheritdoc cref="Doubt(InvalidInputException, ICollection{Remark})"/>
    public void Doubt(InvalidInputException refusal, Losses? losses) => Doubt(refusal, doubt => losses?.Doubt(doubt));

    /// <summary>How an inspection words a doubt.</summary>
    public static Remark Refused(Remark doubt) => $"A fill refuses this: {doubt}";

    private void Doubt(InvalidInputException refusal, Action<Remark> report)
    {
        if (Infers)
        {
            report(Purpose == ReadPurpose.Inspection ? refusal.Remark : throw refusal);
        }
    }
}
