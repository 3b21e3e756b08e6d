using Dineof.Eofs;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Eofs;

/// <summary>Writes the files of an analysis into a folder: NetCDF for grids, and CSV for stations.</summary>
internal sealed class EofWriter(string folder, IReadOnlyList<EofSource> sources, Provenance provenance, WriteRun run)
{
    private bool AreStations => sources[0].Table is not null;

    /// <summary>Stations get eofs.nc too, as it is what later projections read.</summary>
    public void WriteModes(EofResult result)
    {
        EofsFile.Write(PathOf(EofsFile.FileName), result, sources, provenance, run);
        if (AreStations)
        {
            EofTables.WritePatterns(PathOf("eofs.csv"), result, sources);
            EofTables.WriteSpectrum(PathOf("spectrum.csv"), result);
            EofTables.WritePcs(PathOf("pcs.csv"), result.Pcs, sources[0], []);
        }
    }

    public void WriteProjection(PrincipalComponents pcs, IEnumerable<double> clearFractions)
    {
        var clear = EofColumn.Of("clear_fraction", "share of the modes' pixels that were observed", "1", clearFractions);
        if (AreStations)
        {
            EofTables.WritePcs(PathOf("pcs.csv"), pcs, sources[0], [clear]);
            return;
        }

        var document = new EofDocument("Scenes projected on saved EOFs", pcs.Model, sources, provenance);
        document.AddPcs(pcs);
        document.AddColumns(document.Time, [clear]);
        document.Save(PathOf("projection.nc"), Attributes.Empty, run);
    }

    public void WriteReconstruction(PrincipalComponents pcs, IReadOnlyList<int> modes)
    {
        if (AreStations)
        {
            EofTables.WriteScenes(PathOf("reconstruction.csv"), pcs, modes, sources, withObservations: true);
            return;
        }

        var document = new EofDocument("Scenes rebuilt from EOFs", pcs.Model, sources, provenance);
        document.AddScenes(pcs, modes);
        document.Save(PathOf("reconstruction.nc"), Attributes.Empty, run);
    }

    public void WriteForecast(EofForecast forecast)
    {
        EofSource[] coming = [.. sources.Select(source => source.Continued(forecast.Pcs.Days))];
        if (AreStations)
        {
            var errors = forecast.Errors.Select((mode, j) => EofColumn.Of($"pc{j + 1}_error", "", null, mode));
            EofTables.WritePcs(PathOf("forecast-pcs.csv"), forecast.Pcs, coming[0], [.. errors, .. EofColumn.Hindcast(forecast)]);
            EofTables.WriteScenes(PathOf("forecast.csv"), forecast.Pcs, null, coming, withObservations: false);
            return;
        }

        var document = new EofDocument("Forecast by autoregression on the PCs", forecast.Pcs.Model, coming, provenance);
        document.AddPcs(forecast.Pcs);
        document.AddByMode(
            "pc_error", EofDocument.Named("RMS error of the PC's hindcasts at this lead", document.Units.Pc), forecast.Errors);
        document.AddColumns(document.Mode, [EofColumn.Of("order", "order of the autoregression", null, forecast.Orders)]);
        document.AddColumns(document.Time, EofColumn.Hindcast(forecast));
        document.AddScenes(forecast.Pcs, null);
        document.Save(PathOf("forecast.nc"), Attributes.Empty, run);
    }

    private string PathOf(string name) => Path.Combine(folder, name);
}
