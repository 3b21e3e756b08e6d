using Dineof.Formats.Reading;

namespace Dineof.Workflows.Observations;

/// <summary>
/// The say that a daily job has on the <see cref="ObservationPath"/>: which days it takes. It gets the main variable first, stored or
/// as sources, each time with the path that refusals name and the options that it was read with.
/// </summary>
internal interface IIntake
{
    /// <summary>The midnights that begin its first and its last day.</summary>
    (DateTime First, DateTime Last) Window { get; }

    /// <summary>The same options, for the window only, and leaving out broken files.</summary>
    ReadOptions WithinWindow(ReadOptions reading);

    /// <summary>Takes a main variable that needs no merging, and returns one scene for each day taken.</summary>
    ISceneSource TakeStored(ISceneSource stored, string path, ReadOptions reading);

    /// <summary>Takes a main variable's sources, and returns them on the days taken, with their earlier calibrations.</summary>
    (SourceSet Sources, CalibrationMemory Memory) TakeSources(SourceSet all, string path, ReadOptions reading);

    /// <summary>Takes a further variable, and returns it with one scene a day.</summary>
    ISceneSource TakeFurther(ISceneSource further, string path, ReadOptions reading);
}
