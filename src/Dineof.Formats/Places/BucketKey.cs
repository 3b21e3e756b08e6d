namespace Dineof.Formats.Places;

/// <summary>An <c>s3://</c> address in its parts.</summary>
/// <param name="Bucket">The bucket's name.</param>
/// <param name="Key">Of an object or a folder, with no slash at its end. It is "" for the bucket itself.</param>
internal sealed record BucketKey(string Bucket, string Key)
{
    public const string Scheme = "s3";

    /// <summary>What the keys in this folder begin with.</summary>
    public string Prefix => Key == "" ? "" : $"{Key}/";

    /// <summary>What has a name in this folder. The name "" gives the folder.</summary>
    public BucketKey this[string name] => name == "" ? this : this with { Key = Prefix + name };

    /// <summary>Null for any other kind of address, and for a path.</summary>
    /// <exception cref="RemoteException">It names no bucket.</exception>
    public static BucketKey? Of(string address)
    {
        if (Address.SchemeOf(address) != Scheme)
        {
            return null;
        }

        var parts = address[$"{Scheme}://".Length..].TrimEnd('/').Split('/', 2);
        var (bucket, key) = (parts[0], parts.ElementAtOrDefault(1) ?? "");
        if (bucket == "" || !bucket.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_'))
        {
            // What stands there may be a key and its secret, which some programs take so. It is not repeated.
            throw RemoteException.Refused(
                $"{Scheme}://", "a bucket's name must follow, as in s3://BUCKET/PREFIX. Credentials belong in the AWS_ variables.");
        }

        // On its way to the server such a part would be resolved, perhaps into another bucket.
        return key.Split('/').Any(part => part is "." or "..")
            ? throw RemoteException.Refused(address, "an address cannot have . or .. as a folder. Write it out.")
            : new(bucket, key);
    }

    public override string ToString() => $"{Scheme}://{Bucket}/{Key}".TrimEnd('/');
}
