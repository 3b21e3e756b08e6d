using System.Text.RegularExpressions;
using Dineof.Formats.Model;

namespace Dineof.Formats.Writing;

/// <summary>
/// A filled series is a new data set, which its input's producer neither made nor published. So the attributes that name the input,
/// or who stands behind it, are carried over as credit: <c>creator_name</c> becomes <c>source_creator_name</c>.
/// </summary>
internal static partial class SourceCredit
{
    private const string Prefix = "source_";

    /// <summary>The attributes as an output may have them. Where the input credits sources of its own, they are credited too.</summary>
    public static Attributes Apply(Attributes input) => new(
        from item in input
        group item.Value by IsCredit(item) && !item.Key.StartsWith(Prefix, StringComparison.Ordinal) ? Prefix + item.Key : item.Key
        into named
        select KeyValuePair.Create(named.Key, named.Count() == 1 ? named.First() : string.Join("; ", named.OfType<string>().Distinct())));

    /// <summary>Only the credit and the terms of use, for a format that takes nothing else from its input.</summary>
    public static Attributes Of(Attributes input) => Apply(new(input.Where(item => IsCredit(item) || Terms().IsMatch(item.Key))));

    private static bool IsCredit(KeyValuePair<string, object> item) =>
        !Terms().IsMatch(item.Key) && (Identity().IsMatch(item.Key) || (item.Value is string text && DoiOrEmail().IsMatch(text)));

    /// <summary>What a licence asks to be passed on with anything that is made from the data.</summary>
    [GeneratedRegex("licen[cs]e|acknowledg|copyright|rights|disclaimer|constraints|terms_of|attribution", RegexOptions.IgnoreCase)]
    private static partial Regex Terms();

    /// <summary>The names of ACDD, and those of producers' own conventions. GDAL puts <c>NC_GLOBAL#</c> before them.</summary>
    [GeneratedRegex(
        """
        creator | created_?by | publisher | contributor | producer | originator | provider | investigator | author | artist | contact
        | institut | organi[sz]ation | agency | cent(er|re)_?(name|id) | e_?mail | citation | identifier | (?<![a-z])doi | doi$
        | metadata_?(link|id) | info_?url | source_?url | homepage
        | (^|\#|^source_) ( id | title | summary | abstract | references? | project | program(me)? | pi(_\w+)? | url | data_?cent(er|re)
                 | (product|data_?set|entry|collection)_?(id|name|version) | processing_?version | version_?id | local_?granule_?id )$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Identity();

    [GeneratedRegex(@"^\s*((doi:\s*|https?://(dx\.)?doi\.org/)?10\.\d{4,}/\S+|[\w.+-]+@[\w-]+\.[\w.-]+)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex DoiOrEmail();
}
