using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace Dineof.Formats.Places;

/// <summary>
/// Takes the password and the query out of an address as soon as it is given, since a query may be a signature. Only the request itself
/// gets them back, so that no log, message or output can hold one. What is left reads <c>https://hidden@host/file.nc</c>.
/// </summary>
internal static partial class AddressSecrets
{
    private const string Mark = "hidden";

    /// <summary>The user and the query of each hidden address.</summary>
    private static readonly Dictionary<string, (string User, string Query)> Kept = [];

    /// <summary>Anything else is returned as it is, and a <c>#VARIABLE</c> stays.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? Hide(string? text)
    {
        if (text is null || !Address.IsRemote(text) || IsHidden(text))
        {
            return text;
        }

        // In a bucket, a question mark is a wildcard.
        var parts = (Address.SchemeOf(text) == BucketKey.Scheme ? BucketParts() : WebParts()).Match(text).Groups;
        var secret = (User: parts["user"].Value, Query: parts["query"].Value);
        if (secret is ("", ""))
        {
            return text;
        }

        lock (Kept)
        {
            // Addresses that differ only in their queries are different files.
            var hidden = Enumerable.Range(1, int.MaxValue)
                .Select(number => Address.Full($"{parts["scheme"]}{Mark}{(number > 1 ? $"-{number}" : "")}@{parts["place"]}"))
                .First(name => Kept.TryAdd(name, secret) || Kept[name] == secret);
            return hidden + parts["variable"];
        }
    }

    /// <summary>The same list where there is nothing to hide, so that records which hold it stay equal.</summary>
    public static IReadOnlyList<string> HideAll(IReadOnlyList<string> texts) =>
        texts.All(text => Hide(text) == text) ? texts : [.. texts.Select(text => Hide(text))];

    public static bool IsHidden(string text) => Address.IsRemote(text) && Marked().IsMatch(text);

    /// <summary>The address to ask for. A store's files, and an image's side files, have the secrets of what they belong to.</summary>
    public static string Reveal(string address)
    {
        if (Marked().Match(address) is not { Success: true } mark)
        {
            return address;
        }

        lock (Kept)
        {
            for (var end = address.Length; end > mark.Length; end = address.LastIndexOfAny(['/', '.'], end - 1))
            {
                if (Kept.TryGetValue(address[..end], out var secret))
                {
                    return $"{mark.Groups["scheme"]}{secret.User}{address[mark.Length..]}{secret.Query}";
                }
            }
        }

        throw new UnauthorizedAccessException("its query or password was not recorded. Give the whole address again.");
    }

    [GeneratedRegex(@"^(?<scheme>[^:]+://)(?<user>[^/?#]*@)?(?<place>[^?#]*)(?<query>\?[^#]*)?(?<variable>.*)", RegexOptions.Singleline)]
    private static partial Regex WebParts();

    [GeneratedRegex("^(?<scheme>[^:]+://)(?<user>[^/]*:.*@)?(?<place>.*)", RegexOptions.Singleline)]
    private static partial Regex BucketParts();

    [GeneratedRegex($@"^(?<scheme>[^:]+://){Mark}(-\d+)?@")]
    private static partial Regex Marked();
}
