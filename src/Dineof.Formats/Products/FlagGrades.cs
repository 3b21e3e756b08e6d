using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>Grades CF flags by the words of their meanings, for products that are not known.</summary>
internal static class FlagGrades
{
    private static readonly string[] CloudWords = ["cloud", "clouds", "cloudy", "cldice", "cirrus"];

    /// <summary>The worst first. Each phrase must be whole words of a meaning.</summary>
    private static readonly (int Level, string[] Phrases)[] Wordings =
    [
        (0, ["no_data", "nodata", "no_retrieval", "not_retrieved", "not_produced", "not_processed", "unprocessed", "no_observation"]),
        (1, ["bad", "invalid", "not_valid", "fail", "failed", "failure", "rejected", "unusable", "not_usable", "do_not_use", "severely"]),
        (1, [.. CloudWords, "shadow", "shadows", "saturated", "corrupt", "corrupted", "erroneous"]),
        (2, ["worst", "poor", "unreliable", "low_quality", "quality_low", "not_good"]),
        (3, ["degraded", "suspect", "suspicious", "questionable", "doubtful", "dubious"]),
        (4, ["acceptable", "medium_quality", "quality_medium", "marginal", "probably_good"]),
    ];

    private static readonly string[] Denials = ["no", "not", "non", "without"], Reassurances = ["free", "clear", "passed", "valid"];

    /// <summary>Null where the layer names no flag that is less than the best.</summary>
    public static GradedLayer? Of(string name, Attributes attributes) => Of(name, attributes, _ => true);

    /// <summary>Only the flags for clouds, which spoil any variable. The others may be about some other one.</summary>
    public static GradedLayer? OfClouds(string name, Attributes attributes) =>
        Of(name, attributes, meaning => Words(meaning).Intersect(CloudWords).Any());

    /// <summary>True for the flags that say that a pixel has no value.</summary>
    public static bool MeansNoValue(string meaning) =>
        LevelOf(meaning) <= 1 || Words(meaning).Intersect(["missing", "fill", "land", "background"]).Any();

    public static int LevelOf(string meaning)
    {
        var words = Words(meaning);
        var text = $"_{string.Join('_', words)}_";
        bool Says(string phrase) => text.Contains($"_{phrase}_", StringComparison.Ordinal);
        bool IsDenied(string phrase) => Denials.Any(denial => Says($"{denial}_{phrase}"));

        // "cloud_free" and "valid_cloud_test" are good news, but "invalid_due_to_no_clear_sky" is not.
        var isGoodNews = words.Intersect(Reassurances).Any(word => !IsDenied(word)) && words[0] is not ("invalid" or "bad" or "degraded");
        return isGoodNews
            ? QualityScale.BestLevel
            : Wordings.Where(wording => wording.Phrases.Any(phrase => Says(phrase) && !IsDenied(phrase)))
                .Select(wording => wording.Level).FirstOrDefault(QualityScale.BestLevel);
    }

    private static GradedLayer? Of(string name, Attributes attributes, Func<string, bool> counts)
    {
        Grade[] grades =
        [
            .. FlagMeanings.Each(attributes).Where(flag => counts(flag.Meaning))
                .Select(flag => new Grade(flag.Bits, flag.Value, LevelOf(flag.Meaning)))
                .Where(grade => grade.Level < QualityScale.BestLevel),
        ];
        return grades.Length > 0 ? new(name, grades) : null;
    }

    private static string[] Words(string meaning) =>
        meaning.ToLowerInvariant().Split(['_', '-', ' ', '=', '/'], StringSplitOptions.RemoveEmptyEntries);
}
