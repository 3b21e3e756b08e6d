using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Opening;

/// <summary>Checks the files' times against each other, which no single file can do.</summary>
internal static class SeriesDates
{
    /// <summary>
    /// True for daily files with several undated bands, or with the same number of steps along a dimension that is not named as a time.
    /// Those are to be read again as levels: taken as scenes, they would be shuffled together.
    /// </summary>
    public static bool AreDatedStacks(
        IReadOnlyList<(string Path, SceneFileHeader Header, int Scenes, FileTimes? Times)> files, ReadOptions options)
    {
        var hasBands = files.Any(
            file => file.Scenes > 1 && (file.Header.Format == SourceFormat.GeoTiff || CfRoles.IsBand(file.Header.TimeName)));
        var areAlike = !options.AsDeclared && files.All(file => file.Header.IsTimeGuessed && file.Scenes == files[0].Scenes);
        return files.Count > 1 && !options.StacksAreLevels && (hasBands || areAlike)
            && files.All(file => file.Times is not { AreDates: true, AreLoose: false }
                && (DateText.Find(Path.GetFileName(file.Path)) ?? FileTimes.InFolderName(file.Path)) is not null);
    }

    /// <summary>The files that stay: either all dated in one calendar, or none dated.</summary>
    public static List<SeriesFile> Settle(List<SeriesFile> files, FileSurvey survey, List<Remark> warnings)
    {
        if (files is [var only])
        {
            return only.Times?.Source == FileTimes.SceneFolders ? [only with { Times = null }] : files;
        }

        // Two folders of one date are two scenes of it. Two files of one date in one folder show that it is not their date.
        static (double, string?) Place(SeriesFile file) =>
            (file.Times?.Days[0] ?? 0, file.Times?.Source == FileTimes.SceneFolders ? Path.GetDirectoryName(file.Path) : null);
        if (!files.All(file => file.IsDated)
            || files.Where(file => file.Times is { AreLoose: true }).CountBy(Place).Any(day => day.Value > 1))
        {
            files = files.ConvertAll(file => file.Times is { AreLoose: true } ? file with { Times = null } : file);
        }

        if (files.Find(file => file.IsDated) is not { Times: { } example } dated)
        {
            return files.All(file => file.Scenes == 1) && DayFirstDates.Find(files.Select(file => Path.GetFileName(file.Path))) is { } dates
                ? [.. files.Zip(dates, (file, date) => file with { Times = FileTimes.Of([date], "the file names") })]
                : files;
        }

        var named = files.ConvertAll(file => FileTimes.Of([DateText.Find(Path.GetFileName(file.Path))], "the file names"));
        if (files.All(file => file.Times?.Days is [var day] && day == example.Days[0]) && !named.Contains(null)
            && named.DistinctBy(times => Math.Floor(times?.Days[0] ?? 0)).Count() == files.Count)
        {
            warnings.Add($"All files give the same time in {example.Source}. The dates in their names are used instead.");
            return [.. files.Zip(named, (file, times) => file with { Times = times })];
        }

        return files.FindAll(file =>
        {
            var problem = file.Times is not { AreDates: true } times ? "no date was found in it or in its name"
                : times.Calendar != example.Calendar && !(times.Calendar.IsReal() && example.Calendar.IsReal()) ? "it uses another calendar"
                : null;
            if (problem is not null)
            {
                survey.Reject(
                    Refusal.Of(
                        file.Path, $"{problem}, unlike {Path.GetFileName(dated.Path)}. Leave it out, or give it a date like the others."));
            }

            return problem is null;
        });
    }
}
