using CsCheck;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;
using Dineof.Formats.Tests.Reading;

namespace Dineof.Formats.Tests.Places;

public sealed class PlaceTests : IDisposable
{
    private const int Page = RemoteFile.PageBytes;

    private static readonly byte[] Bytes = Noise(40 * Page, seed: 1);

    private readonly TestBucket _bucket = new() { IsPublic = true };

    public static TheoryData<bool> BucketOrWeb => [false, true];

    public void Dispose() => _bucket.Dispose();

    [Theory]
    [MemberData(nameof(BucketOrWeb))]
    public void Any_reads_give_the_files_bytes_and_fetch_none_twice(bool isWeb)
    {
        var address = Put("a b/é+1.bin", Bytes, isWeb);
        var ranges = Gen.Select(Gen.Bool, Gen.Int[0, Bytes.Length + 9], Gen.Int[0, 5 * Page]).List[1, 6];
        ranges.Sample(iter: 20, threads: 1, assert: reads =>
        {
            using var session = Begin();
            _bucket.ClearLog();
            using var stream = Place.Open(address);
            foreach (var (isExpected, offset, count) in reads)
            {
                Place.Expect(address, isExpected ? [(offset, count)] : []);
                var found = new byte[count];
                stream.Position = offset;
                Assert.Equal(Bytes.Skip(offset).Take(count).ToArray(), found[..stream.Read(found)]);
            }

            Assert.InRange(_bucket.BytesSent, 1, Bytes.Length);
        });
    }

    [Fact]
    public void A_file_larger_than_the_memory_for_it_is_read_in_few_requests()
    {
        using var session = RemoteSession.Begin(memory: 0, TestContext.Current.CancellationToken);
        var large = Noise(20 << 20, seed: 2);
        var address = _bucket.Put("large", large);

        Assert.True(ReadAll(address).AsSpan().SequenceEqual(large));
        Assert.InRange(_bucket.Requests.Count, 5, 30);
        Assert.False(Place.IsAtHand(address));
        Assert.True(ReadAll(address).AsSpan().SequenceEqual(large));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(100, true)]
    [InlineData(40 * Page, true)]
    public void An_empty_file_is_read_and_so_is_one_from_a_server_that_knows_no_ranges(int length, bool ignoresRanges)
    {
        using var session = Begin();
        var address = Put("a", Bytes[..length], isWeb: ignoresRanges);
        _bucket.Intercept = (_, serve) => ignoresRanges ? new(200, Bytes.AsMemory(0, length)) : serve();

        Assert.Equal(Bytes[..length], ReadAll(address));
        Assert.Equal(Bytes[..length], ReadAll(address));
        Assert.Single(_bucket.Requests);
    }

    [Theory]
    [MemberData(nameof(BucketOrWeb))]
    public void Throttling_and_cut_and_lost_replies_change_nothing(bool isWeb)
    {
        using var session = Begin();
        var address = Put("a", Bytes, isWeb);
        _bucket.Intercept = (_, serve) => _bucket.Requests.Count switch
        {
            1 or 5 => serve() with { IsCut = true },
            3 => BucketReply.Throttled,
            7 => BucketReply.None,
            _ => serve(),
        };

        Assert.Equal(Bytes, ReadAll(address));
    }

    [Theory]
    [InlineData(false, 40 * Page)]
    [InlineData(true, 40 * Page)]
    [InlineData(false, 10)]
    [InlineData(false, -1)]
    public void A_file_that_is_replaced_or_removed_in_mid_read_is_never_mixed(bool isWeb, int newLength)
    {
        using var session = Begin();
        var address = Put("a", Bytes, isWeb);
        Assert.True(Place.IsFile(address));
        _bucket.Contents.Delete("a");
        if (newLength >= 0)
        {
            _bucket.Put("a", Noise(newLength, seed: 2));
        }

        Assert.Contains("replaced or removed", Assert.Throws<RemoteException>(() => ReadAll(address)).Message);
        Place.Forget(address);
        Assert.Equal(newLength, Place.FactsOf(address)?.Length ?? -1);
    }

    [Fact]
    public void Expected_ranges_are_fetched_side_by_side()
    {
        using var session = Begin();
        var address = _bucket.Put("a", Bytes);
        using var stream = Place.Open(address);
        using var all = new CountdownEvent(3);
        _bucket.Intercept = (_, serve) => all.Signal() || all.Wait(TimeSpan.FromSeconds(20)) ? serve() : BucketReply.Error(403, "Alone");

        Place.Expect(address, [(10 * Page, 1), (20 * Page, 1), (30 * Page, 1)]);
        stream.Position = 10 * Page;
        Assert.Equal(Bytes[10 * Page], stream.ReadByte());
    }

    [Theory]
    [InlineData("feed", "feed/a1.nc feed/a2.nc feed/a10.nc feed/b.nc")]
    [InlineData("feed/a?.nc#sst", "feed/a1.nc feed/a2.nc")]
    [InlineData("*/b.nc", "feed/b.nc")]
    [InlineData("years/", "years/2023/01/x.tif years/2024/y#1.tif years/z.zarr")]
    [InlineData("years/**/*.tif", "years/2023/01/x.tif years/2024/y#1.tif")]
    [InlineData("years/2024/y#1.tif", "years/2024/y#1.tif")]
    [InlineData("years/z.zarr/sst", "years/z.zarr")]
    public void Folders_and_patterns_find_in_pages_what_they_do_on_disk(string input, string expected)
    {
        using var session = Begin();
        _bucket.Contents.PageSize = 2;
        const string Keys = "feed/ feed/.hidden.nc feed/a1.nc feed/a1.nc.md5 feed/a10.nc feed/a2.nc feed/b.nc feed/old/c.nc feeder/d.nc "
            + "years/2023/01/x.tif years/2024/y#1.tif years/z.zarr/.zgroup years/z.zarr/sst/.zarray years/out/filled.nc";
        Array.ForEach(Keys.Split(' '), key => _bucket.Put(key, "x"));
        _bucket.Put("years/2023", "");
        _bucket.Put("years/out/.dineof-fill-files", "filled.nc\n");

        Assert.Equal(expected.Split(' ').Select(key => _bucket[key]), InputList.Expand([_bucket[input]]).Select(spec => spec.Path));
    }

    [Fact]
    public void A_pattern_lists_only_the_names_that_begin_as_it_does()
    {
        using var session = Begin();
        _bucket.Put("deep/feed/sst_2024.nc", "x");

        Assert.Single(InputList.Expand([_bucket["deep/feed/sst_20*.nc"]]));
        Assert.All(_bucket.Requests.Where(sent => sent.IsListing), sent => Assert.StartsWith("deep/feed/sst_20", sent.Query["prefix"]));
    }

    [Theory]
    [InlineData("fails")]
    [InlineData("is cut")]
    [InlineData("is a web page")]
    public void A_listing_that_goes_wrong_is_whole_in_the_end_or_an_error(string how)
    {
        using var session = Begin();
        _bucket.Contents.PageSize = 1;
        Array.ForEach(["feed/a.nc", "feed/b.nc"], key => _bucket.Put(key, "x"));
        var faults = 0;
        _bucket.Intercept = (request, serve) => !request.Has("continuation-token") ? serve()
            : how == "fails" ? BucketReply.Error(501, "NotImplemented")
            : faults++ > 0 ? serve()
            : how == "is cut" ? serve() with { IsCut = true }
            : BucketReply.Xml("html", "Sign in");

        IReadOnlyList<InputSpec> found = null;
        var failure = Record.Exception(() => found = InputList.Expand([_bucket["feed"]], onSkipped: _ => { }));
        Assert.True(how == "fails" ? failure is RemoteException : found?.Count == 2, $"{failure}");
    }

    [Fact]
    public void A_public_bucket_is_read_though_it_refuses_the_credentials()
    {
        using var session = Begin();
        _bucket.Put("feed/a.nc", Bytes);
        _bucket.Intercept = (request, serve) => request["Authorization"] is null ? serve() : BucketReply.Error(403, "AccessDenied");

        Assert.Equal(Bytes, ReadAll(InputList.Expand([_bucket["feed/"]]).Single().Path));
    }

    [Fact]
    public void A_store_that_cannot_be_listed_needs_consolidated_metadata()
    {
        using var folder = new TempFolder();
        var path = new Cube([0, 1]).With("sst").Save(folder["a.zarr"], OutputFormat.Zarr);
        _bucket.Upload(path, "a.zarr");

        Assert.Equal(Cube.Load(path).Scenes, InSession(() => Cube.Load(_bucket.WebAddress("a.zarr/")).Scenes));
        _bucket.Contents.Delete("a.zarr/.zmetadata");
        Assert.Contains("consolidated", InSession(() => Cube.Refusal(_bucket.WebAddress("a.zarr"))));
        Assert.Equal(Cube.Load(path).Scenes, InSession(() => Cube.Load(_bucket["a.zarr"]).Scenes));

        static T InSession<T>(Func<T> read)
        {
            using var session = Begin();
            return read();
        }
    }

    [Fact]
    public void Only_the_request_has_an_addresses_secrets()
    {
        using var session = Begin();
        var address = Put("a.zarr/.zgroup", Bytes, isWeb: true)[..^"/.zgroup".Length];
        var hidden = AddressSecrets.Hide(address.Replace("://", "://me:p%40ss@") + "/?sig=a%2Fb#sst");
        _bucket.Intercept = (request, _) => _bucket.Contents.Serve(request);

        Assert.Equal(address.Replace("://", "://hidden@") + "#sst", hidden);
        Assert.Equal(hidden, AddressSecrets.Hide(hidden));
        Assert.NotEqual(hidden, AddressSecrets.Hide($"{address}?sig=other#sst"));
        Assert.True(Stores.IsStore(InputSpec.Parse(hidden).Path));
        Assert.All(_bucket.Requests, sent => Assert.Equal(("a/b", "Basic bWU6cEBzcw=="), (sent.Query["sig"], sent["Authorization"])));
    }

    private static RemoteSession Begin() => RemoteSession.Begin(TestContext.Current.CancellationToken);

    private static byte[] Noise(int length, int seed)
    {
        var bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }

    private static byte[] ReadAll(string address)
    {
        using var stream = Place.Open(address);
        using var copy = new MemoryStream();
        stream.CopyTo(copy, bufferSize: 5000);
        return copy.ToArray();
    }

    private string Put(string key, byte[] bytes, bool isWeb)
    {
        _bucket.Put(key, bytes);
        return isWeb ? _bucket.WebAddress(key) : _bucket[key];
    }
}
