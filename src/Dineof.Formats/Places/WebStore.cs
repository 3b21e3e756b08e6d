using System.Net;
using System.Security.Authentication;
using System.Text;

namespace Dineof.Formats.Places;

/// <summary>Reads <c>https://</c> and <c>http://</c> addresses.</summary>
internal sealed class WebStore : IRemoteStore
{
    private static readonly HttpClient Client = new(new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(5) })
    {
        Timeout = Timeout.InfiniteTimeSpan,
        DefaultRequestHeaders = { UserAgent = { new("Dineof", productVersion: null) } },
    };

    public async Task<RangeReply?> GetAsync(string address, long offset, int count, CancellationToken cancellation)
    {
        if (!Uri.TryCreate(AddressSecrets.Reveal(address), UriKind.Absolute, out var uri))
        {
            throw RemoteException.Refused(address, "this is not a valid address. Check it.");
        }

        using var request = new HttpRequestMessage(HttpMethod.Get, uri) { Headers = { Range = new(offset, offset + count - 1) } };
        if (uri.UserInfo != "")
        {
            var user = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(uri.UserInfo));
            request.Headers.Authorization = new("Basic", Convert.ToBase64String(user));
        }

        var reply = await Send(request, address, cancellation);

        // Servers lead from a folder to its index page, which is no file.
        if (reply.IsSuccessStatusCode && request.RequestUri?.AbsolutePath != $"{uri.AbsolutePath}/")
        {
            var headers = reply.Content.Headers;
            var range = reply.StatusCode == HttpStatusCode.PartialContent ? headers.ContentRange : null;
            if (reply.StatusCode == HttpStatusCode.PartialContent && range?.Length is null)
            {
                reply.Dispose();
                throw RemoteException.Refused(address, "the server does not tell its length. Download it first.");
            }

            var facts = new FileFacts(range?.Length ?? 0, headers.LastModified?.UtcDateTime ?? default, reply.Headers.ETag?.Tag);
            return new(facts, range?.From, await reply.Content.ReadAsStreamAsync(cancellation), reply);
        }

        reply.Dispose();
        var answer = $"the server answered {(int)reply.StatusCode} ({reply.StatusCode})";
        return (int)reply.StatusCode switch
        {
            < 300 or 404 or 410 => null,
            416 => RangeReply.Empty,
            408 or 429 or >= 500 => throw new HttpRequestException(answer),
            401 or 403 => throw new UnauthorizedAccessException($"access is denied: {answer}. Check its signature or password."),
            _ => throw new UnauthorizedAccessException($"{answer}. Check the address."),
        };
    }

    public Task<ListingPage> ListAsync(ListingRequest request, CancellationToken cancellation) =>
        Task.FromResult(new ListingPage([], null));

    private static async Task<HttpResponseMessage> Send(HttpRequestMessage request, string address, CancellationToken cancellation)
    {
        try
        {
            return await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        }
        catch (HttpRequestException error) when (error.InnerException is AuthenticationException cause)
        {
            throw RemoteException.Refused(address, $"no secure connection can be made ({cause.Message.TrimEnd('.')}). Check the address.");
        }
    }
}
