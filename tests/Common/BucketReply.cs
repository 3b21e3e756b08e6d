using System.Text;
using System.Xml.Linq;

namespace Dineof.Testing;

/// <summary>What a <see cref="TestBucket"/> answers.</summary>
internal sealed record BucketReply(int Status, ReadOnlyMemory<byte> Body = default)
{
    /// <summary>The connection is closed without a word.</summary>
    public static BucketReply None { get; } = new(0);

    public static BucketReply Throttled => Error(503, "SlowDown");

    public Dictionary<string, string> Headers { get; init; } = [];

    /// <summary>The connection is closed after half of the body.</summary>
    public bool IsCut { get; init; }

    public static BucketReply Error(int status, string code) =>
        Xml("Error", new XElement("Code", code), new XElement("Message", code)) with { Status = status };

    public static BucketReply Xml(string root, params object[] content) =>
        new(200, Encoding.UTF8.GetBytes(new XElement(root, content).ToString(SaveOptions.DisableFormatting)))
        {
            Headers = { ["Content-Type"] = "application/xml" },
        };
}
