using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Dineof.Workflows.Running;

/// <summary>A fingerprint of content. Sizes and times of files would miss a replaced scene, and change when a folder is copied.</summary>
internal sealed class Digest : IDisposable
{
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    /// <summary>Null where the file is missing or cannot be read.</summary>
    public static string? OfFile(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            return Convert.ToHexStringLower(SHA256.HashData(file));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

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

    public string Finish() => Convert.ToHexStringLower(_hash.GetHashAndReset());

    public void Dispose() => _hash.Dispose();
}
