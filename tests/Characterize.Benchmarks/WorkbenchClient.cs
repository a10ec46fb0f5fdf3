using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Characterize.Benchmarks;

/// <summary>
/// Starts the tool's workbench as a process, and asks it what the page does (Workbench/Page/api.d.ts).
/// </summary>
internal sealed class WorkbenchClient : IDisposable
{
    /// <summary>A wait that is this long has failed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Process server;
    private readonly HttpClient http;

    private WorkbenchClient(Process server, Uri page)
    {
        this.server = server;
        http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = page };
        http.DefaultRequestHeaders.Add("Origin", page.GetLeftPart(UriPartial.Authority));
    }

    /// <summary>The latest that was received.</summary>
    public JsonNode State { get; private set; } = new JsonObject { ["version"] = -1L };

    public IEnumerable<JsonNode> Tiles => State["shots"]!.AsArray().OfType<JsonNode>();

    public bool IsSettled => !(bool)State["busy"]! && Tiles.All(tile => (string?)tile["status"] == "ready");

    public double ResidentMegabytes => Refreshed().WorkingSet64 / (1024.0 * 1024);

    public double PeakMegabytes => Refreshed().PeakWorkingSet64 / (1024.0 * 1024);

    public static WorkbenchClient Open(string folder)
    {
        var start = new ProcessStartInfo(Timing.Tool, ["open", folder, "--no-browser", "--json"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Process server = Process.Start(start)!;
        string line = server.StandardOutput.ReadLine()
            ?? throw new InvalidOperationException(server.StandardError.ReadToEnd());
        return new WorkbenchClient(server, new Uri((string)JsonNode.Parse(line)!["url"]!));
    }

    public JsonNode? Tile(string name) => Tiles.FirstOrDefault(tile => (string?)tile["name"] == name);

    /// <summary>Follows the state, version by version, until it meets the condition.</summary>
    public void WaitUntil(Func<bool> condition)
    {
        long start = Stopwatch.GetTimestamp();
        while (State["shots"] is null || !condition())
        {
            if (Stopwatch.GetElapsedTime(start) > Patience)
                throw new TimeoutException($"The workbench stayed at {State["shots"]!.ToJsonString()}");

            State = JsonNode.Parse(Get($"state?after={State["version"]}"))!;
        }
    }

    /// <summary>Returns once the result is of the change.</summary>
    public void Choose(JsonObject change)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "choices");
        request.Content = new StringContent(change.ToJsonString(), Encoding.UTF8, "application/json");

        long version = (long)JsonNode.Parse(Send(request))!["version"]!;
        WaitUntil(() => (long)State["version"]! >= version && IsSettled);
    }

    public JsonNode Shot(string name) => JsonNode.Parse(Get($"shot?name={Uri.EscapeDataString(name)}"))!;

    public void FetchPicture(JsonNode tile, int side) =>
        Get($"picture?name={Uri.EscapeDataString((string)tile["name"]!)}&stamp={tile["stamp"]}&side={side}");

    public void Dispose()
    {
        http.Dispose();
        server.Kill(entireProcessTree: true);
        server.WaitForExit();
        server.Dispose();
    }

    private Process Refreshed()
    {
        server.Refresh();
        return server;
    }

    private byte[] Get(string address)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        return Send(request);
    }

    private byte[] Send(HttpRequestMessage request)
    {
        using HttpResponseMessage response = http.Send(request);
        var body = new MemoryStream();
        response.Content.ReadAsStream().CopyTo(body);
        if (!response.IsSuccessStatusCode)
            throw new InvalidOperationException($"{request.RequestUri}: {Encoding.UTF8.GetString(body.ToArray())}");

        return body.ToArray();
    }
}
