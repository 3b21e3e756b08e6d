using System.Globalization;
using Dineof.Formats.Model;

namespace Dineof.Workflows.Daily;

/// <summary>Where a day's product stands in its life. The product itself carries it, so that it outlives the state.</summary>
/// <param name="IsFinal">A final product is replaced only by a reprocessing. Any run may replace an interim one.</param>
/// <param name="Revision">Counts the day's products from 1.</param>
/// <param name="Analysis">A fingerprint of all that its values rest on; empty where that is not known.</param>
internal sealed record ProductVersion(bool IsFinal, int Revision, string Analysis)
{
    private const string StatusAttribute = "dineof_status", RevisionAttribute = "dineof_revision", AnalysisAttribute = "dineof_analysis_id";

    public string Status => IsFinal ? "final" : "interim";

    public Attributes Attributes =>
        Attributes.Empty.With(StatusAttribute, Status).With(RevisionAttribute, Revision).With(AnalysisAttribute, Analysis);

    /// <summary>Null for a product that does not say, as none of version 1 does. A GeoTIFF holds its numbers as text.</summary>
    public static ProductVersion? In(Attributes attributes) => Parse(
        attributes.Text(StatusAttribute),
        attributes.Text(RevisionAttribute) ?? $"{attributes.Number(RevisionAttribute)}",
        attributes.Text(AnalysisAttribute));

    public static ProductVersion? Parse(string? status, string? revision, string? analysis) =>
        status is "final" or "interim" && int.TryParse(revision, CultureInfo.InvariantCulture, out var number)
            ? new(status == "final", number, analysis ?? "")
            : null;

    /// <summary>The same analysis made again, as after a kill or for a damaged file, is no new revision.</summary>
    public static ProductVersion After(ProductVersion? earlier, bool isFinal, string analysis) =>
        analysis != "" && earlier?.Analysis == analysis && earlier.IsFinal == isFinal
            ? earlier
            : new(isFinal, (earlier?.Revision ?? 0) + 1, analysis);
}
