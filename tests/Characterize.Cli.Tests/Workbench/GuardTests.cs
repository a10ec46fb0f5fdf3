using System.Net;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Workbench;

public sealed class GuardTests : ServerTest
{
    public GuardTests() => Open();

    [Fact]
    public void ItListensOnTheLoopbackAddressAlone()
    {
        IEnumerable<IPEndPoint> listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        IPEndPoint own = Assert.Single(listeners, listener => listener.Port == Client.BaseAddress!.Port);
        Assert.Equal(IPAddress.Loopback, own.Address);
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/state")]
    [InlineData("/00000000000000000000000000000000/state")]
    public async Task EveryRequestNeedsTheKey(string path)
    {
        using HttpResponseMessage response = await Client.GetAsync(new Uri(Client.BaseAddress!, path), Cancel);
        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
    }

    [Theory]
    [InlineData("Host", "other.example")]
    [InlineData("Host", "127.0.0.1:1")]
    [InlineData("Origin", "http://other.example")]
    [InlineData("Origin", "null")]
    public async Task AnotherHostOrOriginIsRefusedEvenWithTheKey(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "choices") { Content = new StringContent("{}") };
        request.Headers.Add(header, value);
        using HttpResponseMessage response = await Client.SendAsync(request, Cancel);

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
        Assert.Empty(Directory.GetFileSystemEntries(Scratch["s"]));
    }

    [Fact]
    public async Task NothingOutsideTheFolderIsRead()
    {
        string outside = Scratch.Capture("outside.dng");
        string[] routes =
        [
            "picture?name=../outside.dng",
            $"picture?name={outside}",
            "shot?name=../outside.dng",
            "..%2Foutside.dng",
        ];
        foreach (string route in routes)
        {
            using HttpResponseMessage response = await Client.GetAsync(route, Cancel);
            Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
        }

        using HttpResponseMessage folders = await Client.GetAsync("folders", Cancel);
        Assert.Equal(HttpStatusCode.Forbidden, folders.StatusCode);
        await Post("open", new JsonObject { ["path"] = Scratch.Folder }.ToJsonString(), HttpStatusCode.Forbidden);
        await Post("choices", """{"options": {"reference": "../chart.csv"}}""", HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task ACopiedFileStaysInTheFolderAndReplacesNoOther()
    {
        JsonNode first = await Post("file?name=../../lamp.csv", "first");
        JsonNode second = await Post("file?name=lamp.csv", "second");
        JsonNode again = await Post("file?name=lamp.csv", "first");

        Assert.Equal(
            ["workbench/lamp.csv", "workbench/lamp-2.csv", "workbench/lamp.csv"],
            new[] { first, second, again }.Select(copied => (string?)copied["name"])
        );
        Assert.Equal("first", await File.ReadAllTextAsync(Scratch["s/workbench/lamp.csv"], Cancel));
        Assert.Equal(2, Directory.GetFiles(Scratch.Folder, "*", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public async Task ChoicesFromANewerVersionAreNotWrittenOver()
    {
        const string Newer = """{"formatVersion": 2}""";
        Scratch.Write("s/workbench.json", Newer);

        JsonNode state = await StateWhen(now =>
            ((string?)now["problem"])?.Contains("newer", StringComparison.Ordinal) == true
        );
        await Post("choices", """{"options": {"name": "x"}}""", HttpStatusCode.BadRequest);
        Assert.Null(state["result"]);
        Assert.Equal(Newer, await File.ReadAllTextAsync(Scratch["s/workbench.json"], Cancel));
    }

    [Fact]
    public void APortThatIsTakenIsSaid()
    {
        var (status, _, error) = Run($"open ~s --no-browser --port {Client.BaseAddress!.Port}");
        Assert.Equal(2, status);
        AssertSays(error, "--port", "cannot be used");
    }
}
