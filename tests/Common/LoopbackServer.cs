using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Text;

namespace Dineof.Testing;

/// <summary>
/// The HTTP server behind every <see cref="TestBucket"/> of a test process. Before any test runs, the AWS variables of the process, and
/// so of its children, are pointed at it with made-up credentials. No test can then reach another store, or the metadata service.
/// </summary>
internal static class LoopbackServer
{
    public const string AccessKey = "made-up-key", Secret = "made-up-secret-for-a-local-test";

    private static readonly TcpListener Listener = new(IPAddress.Loopback, port: 0);

    public static string Endpoint => $"http://{Listener.LocalEndpoint}";

    public static ConcurrentDictionary<string, TestBucket> Buckets { get; } = [];

    [ModuleInitializer]
    internal static void Start()
    {
        Listener.Start();
        foreach (var name in Environment.GetEnvironmentVariables().Keys.Cast<string>())
        {
            if (name.StartsWith("AWS_", StringComparison.Ordinal))
            {
                Environment.SetEnvironmentVariable(name, null);
            }
        }

        var nowhere = Path.Combine(AppContext.BaseDirectory, "no-aws-settings");
        (string, string)[] variables =
        [
            ("AWS_ENDPOINT_URL", Endpoint), ("AWS_ACCESS_KEY_ID", AccessKey), ("AWS_SECRET_ACCESS_KEY", Secret),
            ("AWS_REGION", "eu-north-1"), ("AWS_EC2_METADATA_DISABLED", "true"), ("AWS_MAX_ATTEMPTS", "3"),
            ("AWS_CONFIG_FILE", nowhere), ("AWS_SHARED_CREDENTIALS_FILE", nowhere), ("NO_PROXY", "127.0.0.1"), ("no_proxy", "127.0.0.1"),
        ];
        Array.ForEach(variables, variable => Environment.SetEnvironmentVariable(variable.Item1, variable.Item2));
        new Thread(Accept) { IsBackground = true }.UnsafeStart();
    }

    private static void Accept()
    {
        while (true)
        {
            var client = Listener.AcceptTcpClient();
            client.NoDelay = true;
            new Thread(() => Serve(client)) { IsBackground = true }.UnsafeStart();
        }
    }

    private static void Serve(TcpClient client)
    {
        using var connection = client;
        try
        {
            var (input, output) = (new BufferedStream(client.GetStream()), client.GetStream());
            while (Receive(input, output) is { } request)
            {
                var reply = Buckets.TryGetValue(request.Bucket, out var bucket)
                    ? bucket.Respond(request)
                    : BucketReply.Error(404, "NoSuchBucket");
                if (!Send(output, reply, withBody: request.Method != "HEAD"))
                {
                    return;
                }
            }
        }
        catch (IOException)
        {
            // The client has gone, as a killed one does.
        }
    }

    private static BucketRequest Receive(Stream input, Stream output)
    {
        if (ReadLine(input).Split(' ') is not [var method, var target, _])
        {
            return null;
        }

        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (ReadLine(input).Split(':', 2) is [var name, var value])
        {
            headers[name] = value.Trim();
        }

        if (headers.ContainsKey("Expect"))
        {
            output.Write("HTTP/1.1 100 Continue\r\n\r\n"u8);
        }

        var body = headers.ContainsKey("Transfer-Encoding")
            ? ReadChunks(input)
            : ReadBytes(input, int.Parse(headers.GetValueOrDefault("Content-Length", "0"), CultureInfo.InvariantCulture));

        // The SDK signs an upload in chunks of its own, within those of HTTP.
        var isInChunks = headers.ContainsKey("x-amz-decoded-content-length");
        return new(method, target, headers, isInChunks ? ReadChunks(new MemoryStream(body)) : body);
    }

    /// <summary>False where the connection is to be closed.</summary>
    private static bool Send(Stream output, BucketReply reply, bool withBody)
    {
        if (reply == BucketReply.None)
        {
            return false;
        }

        var headers = string.Concat(reply.Headers.Select(header => $"{header.Key}: {header.Value}\r\n"));
        var head = Encoding.UTF8.GetBytes($"HTTP/1.1 {reply.Status} -\r\n{headers}Content-Length: {reply.Body.Length}\r\n\r\n");
        output.Write([.. head, .. reply.Body.Span[..(!withBody ? 0 : reply.IsCut ? reply.Body.Length / 2 : reply.Body.Length)]]);
        return !reply.IsCut;
    }

    private static byte[] ReadChunks(Stream input)
    {
        using var all = new MemoryStream();
        while (ReadLine(input).Split(';')[0] is var size && size != "0")
        {
            all.Write(ReadBytes(input, size == "" ? throw new EndOfStreamException() : Convert.ToInt32(size, 16)));
            ReadLine(input);
        }

        while (ReadLine(input) != "")
        {
            // Trailers.
        }

        return all.ToArray();
    }

    private static byte[] ReadBytes(Stream input, int count)
    {
        var bytes = new byte[count];
        input.ReadExactly(bytes);
        return bytes;
    }

    private static string ReadLine(Stream input)
    {
        var line = new StringBuilder();
        while (input.ReadByte() is not (-1 or '\n') and var next)
        {
            line.Append((char)next);
        }

        return line.ToString().TrimEnd('\r');
    }
}
