using Dineof.Formats.Model;
using Dineof.Scenes;

namespace Dineof.Formats.Values;

/// <summary>Brings the errors that a file states into the transform's units. One that cannot be meant counts as not stated.</summary>
internal static class StatedErrors
{
    /// <summary>Judgements: an error lies between these shares of the series' range, or of the value where it is a share of that.</summary>
    private const float LeastShare = 1e-6f, MostShare = 3;

    /// <summary>Beyond these, a weight does not fit in single precision.</summary>
    private const float Least = 1e-12f, Most = 1e12f;

    /// <summary>A factor of 100 says as little as any larger one.</summary>
    private const float MostInLog10 = 2;

    /// <param name="scene">With the errors as the file's reader gave them.</param>
    /// <param name="layers">Those of the file.</param>
    /// <param name="usual">Null where the files are taken at their word.</param>
    public static void Convert(WeighedScene scene, PixelLayers layers, UsualValues? usual)
    {
        var areShares = layers.HasFlag(PixelLayers.AsShares);
        var range = areShares ? 1 : (float)(usual?.Range.Width ?? 0);
        var (least, most) = range > 0 ? (Math.Max(Least, LeastShare * range), Math.Min(Most, MostShare * range)) : (Least, Most);
        var transform = scene.Transform;
        var ceiling = transform == Transform.Log ? MostInLog10 : Most;
        for (var pixel = 0; pixel < scene.Errors.Length; pixel++)
        {
            var value = scene.Values[pixel];
            var stated = scene.Errors[pixel];
            scene.Errors[pixel] = stated >= least && stated <= most && transform.Takes(value)
                && transform.ForwardError(value, areShares ? stated * Math.Abs(value) : stated) is >= Least and var error
                    ? Math.Min(error, ceiling)
                    : float.NaN;
        }
    }
}
