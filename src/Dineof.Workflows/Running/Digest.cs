using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Dineof.Formats.Places;
using Dineof.Formats.Storage;

namespace Dineof.Workflows.Running;

/// <summary>A fingerprint of content. Sizes and times of files would miss a replaced scene, and change when a folder is copied.</summary>
internal sealed class Digest : IDisposable
{
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    /// <summary>Null where the file is missing or cannot be read. One that Dineof has put into a bucket need not be fetched.</summary>
    public static string? OfFile(string path)
    {
        try
        {
            if (BucketKey.Of(path) is { } place && BucketObjects.RecordedChecksum(place) is { } recorded)
            {
                return recorded;
            }

            using var file = Place.Open(path);
            return Convert.ToHexStringLower(SHA256.HashData(file));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>That of a file which holds this text.</summary>
    public static string OfText(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public static string Of(params ReadOnlySpan<string?> texts)
    {
        using var digest = new Digest();
        foreach (var text in texts)
        {
            digest.Add(text);
        }

        return digest.Finish();
    }

    public void Add(string? text) => _hash.AppendData(Encoding.UTF8.GetBytes(text + "\0"));

    public void Add<T>(ReadOnlySpan<T> values)
        where T : unmanaged => _hash.AppendData(MemoryMarshal.AsBytes(values));

    /// <summary>
    /// Adds the recorded settings of some scopes, by name, so that their order is free. A key that has no row counts too. Stored plans
    /// hold such a fingerprint, so how it is taken must not change.
    /// </summary>
    public void Add(JsonObject settings, IEnumerable<OptionRow> rows, OptionScope scopes)
    {
        var ignored = rows.Where(row => row.CountsByContent || !row.IsIn(scopes)).Select(row => row.Key);
        foreach (var (key, value) in settings.ExceptBy(ignored, item => item.Key).OrderBy(item => item.Key, StringComparer.Ordinal))
        {
            Add(key);
            Add(value is JsonArray items ? string.Join('\n', items.Select(item => $"{item}")) : $"{value}");
        }
    }

    public string Finish() => Convert.ToHexStringLower(_hash.GetHashAndReset());

    public void Dispose() => _hash.Dispose();
}
