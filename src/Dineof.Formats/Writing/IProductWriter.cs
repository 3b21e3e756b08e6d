using Dineof.Formats.Model;
using Dineof.Scenes;

namespace Dineof.Formats.Writing;

/// <summary>Writes filled fields in one format, scene by scene.</summary>
internal interface IProductWriter
{
    /// <summary>Refuses what the format cannot hold, so that this is known before the fit.</summary>
    /// <returns>Warnings about what will be written with less than the input had.</returns>
    IReadOnlyList<Remark> Check(
        IReadOnlyList<SeriesDescription> series, IReadOnlyList<Transform> transforms, Attributes producerAttributes);

    /// <summary>Writes the format's files into an existing folder. Making them appear whole or not at all is the caller's job.</summary>
    void Write(FilledProduct product, string folder, IProgress<double>? progress, CancellationToken cancellation);
}
