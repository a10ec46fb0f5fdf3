using System.Net;
using System.Text.Json.Nodes;
using Characterize.Cli.Workbench;

namespace Characterize.Cli.Tests.Workbench;

/// <summary>Talks to a workbench in this process as its page does. Its folder is ~s.</summary>
public abstract class ServerTest : CommandTest, IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private Session? session;
    private Server? server;

    internal HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });

    internal static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        server?.Dispose();
        session?.Dispose();
        Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    internal static JsonNode TileOf(JsonNode state, string name) =>
        state["shots"]!.AsArray().Single(tile => (string?)tile!["name"] == name)!;

    internal void Open()
    {
        session = new Session(Directory.CreateDirectory(Scratch["s"]).FullName, ownSettings: null);
        server = Server.Start(port: 0, new Routes(session).Answer, Cancel);
        Client.BaseAddress = new Uri(server.Address);
    }

    internal async Task<JsonNode> Get(string route) => JsonNode.Parse(await Client.GetStringAsync(route, Cancel))!;

    internal async Task<JsonNode> Post(string route, string body, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var content = new StringContent(body);
        using HttpResponseMessage response = await Client.PostAsync(route, content, Cancel);
        string answer = await response.Content.ReadAsStringAsync(Cancel);
        Assert.True(expected == response.StatusCode, $"{response.StatusCode}: {answer}");
        return JsonNode.Parse(answer)!;
    }

    internal async Task<JsonNode> StateWhen(Func<JsonNode, bool> holds)
    {
        DateTime deadline = DateTime.UtcNow + Patience;
        JsonNode state = await Get("state");
        while (!holds(state))
        {
            Assert.True(DateTime.UtcNow < deadline, state.ToJsonString());
            state = await Get($"state?after={state["version"]}");
        }
        return state;
    }

    /// <summary>The state once its result is of so many shots.</summary>
    internal Task<JsonNode> Settled(int shots) =>
        StateWhen(state => !(bool)state["busy"]! && state["shots"]!.AsArray().Count == shots);

    internal Task<JsonNode> Write(JsonNode state, HttpStatusCode expected = HttpStatusCode.OK) =>
        Post("write", $$"""{"result": {{state["result"]!["id"]}}}""", expected);
}
