using Dineof.Eofs;
using Dineof.Formats.Tables;
using Dineof.Scenes;

namespace Dineof.Formats.Eofs;

/// <summary>The results for stations as CSV. Values that come from single-precision data are written to that precision.</summary>
internal static class EofTables
{
    public static void WriteSpectrum(string path, EofResult result) =>
        WriteColumns(path, [EofColumn.Of("mode", "", null, Enumerable.Range(1, result.Modes.Count)), .. EofColumn.Spectrum(result, null)]);

    public static void WritePcs(string path, PrincipalComponents pcs, EofSource source, EofColumn[] more) => WriteColumns(
        path,
        [
            new("time", "", null, Times(source)),
            .. from mode in Enumerable.Range(0, pcs.Model.Count)
               from part in ValuePart.All(pcs.Model)
               select EofColumn.Of($"pc{mode + 1}{part.Suffix}", "", null, part.Of(pcs[mode]).Select(value => (float)value)),
            .. more,
        ]);

    public static void WritePatterns(string path, EofResult result, IReadOnlyList<EofSource> sources)
    {
        var (layout, all, cartesian) = (result.Model.Layout, ValuePart.All(result.Model), ValuePart.Cartesian(result.Model));
        CsvOutput.Write(
            path,
            [
                "mode", "lag", "variable", "station", .. all.Select(part => "eof" + part.Suffix),
                .. cartesian.Select(part => "correlation" + part.Suffix), .. cartesian.Select(part => "covariance" + part.Suffix),
            ],
            from mode in result.Modes.Index()
            from lag in Enumerable.Range(0, layout.Lags)
            from v in Enumerable.Range(0, layout.Patterns)
            let maps = all.Select(part => part.Of(mode.Item.Pattern(v, lag)))
                .Concat(cartesian.Select(part => part.Of(mode.Item.Correlation(v, lag))))
                .Concat(cartesian.Select(part => part.Of(mode.Item.Covariance(v, lag)))).ToArray()
            from station in (sources[v].Table?.Stations ?? []).Index()
            let values = maps.Select(map => (float)map[station.Index])
            select (object?[])[mode.Index + 1, lag, sources[v].Description.Variable, station.Item, .. values]);
    }

    /// <summary>With observations, each row also has the observation without the modes' anomaly: a common-mode filter's output.</summary>
    public static void WriteScenes(
        string path, PrincipalComponents pcs, IReadOnlyList<int>? modes, IReadOnlyList<EofSource> sources, bool withObservations)
    {
        object?[] Observations(int v, int scene, int station, double anomaly)
        {
            var observed = sources[v].Table?.Values[scene][station] ?? double.NaN;
            var isLog = pcs.Model.Layout.Variables[v].Transform == Transform.Log;
            return [observed, (float)(isLog ? observed / double.Exp10(anomaly) : observed - anomaly)];
        }

        CsvOutput.Write(
            path,
            ["time", "variable", "station", "value", "anomaly", .. withObservations ? ["observed", "filtered"] : Array.Empty<string>()],
            from time in Times(sources[0]).Index()
            from v in Enumerable.Range(0, sources.Count)
            let values = pcs.Reconstruct(time.Index, modes, v)
            let anomalies = pcs.ReconstructAnomaly(time.Index, modes, v)
            from station in (sources[v].Table?.Stations ?? []).Index()
            select (object?[])
            [
                time.Item, sources[v].Description.Variable, station.Item, (float)values[station.Index], (float)anomalies[station.Index],
                .. withObservations ? Observations(v, time.Index, station.Index, anomalies[station.Index]) : [],
            ]);
    }

    private static object[] Times(EofSource source) =>
        StationTable.TimeCells([.. source.Description.Scenes.Select(scene => scene.Time ?? DateTime.MaxValue)]);

    private static void WriteColumns(string path, EofColumn[] columns) => CsvOutput.Write(
        path, columns.Select(column => column.Name), columns[0].Values.Select((_, row) => columns.Select(column => column.Values[row])));
}
