using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Characterize.Engine.Files;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Wrapped = Microsoft.Extensions.Options.Options;

namespace Characterize.Cli.Workbench;

/// <summary>Answers a request that has passed the guard. The route is what follows the key in its path.</summary>
internal delegate Task Answerer(HttpContext context, string route);

/// <summary>
/// Kestrel on 127.0.0.1, behind a random key. It runs without ASP.NET Core's host, which would take other addresses
/// from the environment and from files, and would take the signals too.
/// </summary>
internal sealed class Server : IHttpApplication<HttpContext>, IDisposable
{
    /// <summary>128 bits.</summary>
    private const int KeyBytes = 16;

    private readonly string key = Convert.ToHexStringLower(SystemCryptography.RandomBytes(KeyBytes));
    private readonly KestrelServer kestrel;
    private readonly Answerer answer;

    private Server(KestrelServer kestrel, Answerer answer)
    {
        this.kestrel = kestrel;
        this.answer = answer;
    }

    public string Address => $"{Origin}/{key}/";

    /// <summary>As a browser writes it, which is without a port of 80.</summary>
    private string Origin { get; set; } = "";

    /// <param name="port">0 for any that is free.</param>
    /// <param name="answer">Gets the requests that have the key.</param>
    /// <param name="cancel">Stops the start.</param>
    public static Server Start(int port, Answerer answer, CancellationToken cancel)
    {
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Listen(IPAddress.Loopback, port, listening => listening.Protocols = HttpProtocols.Http1);

        NullLoggerFactory silent = NullLoggerFactory.Instance;
        var sockets = new SocketTransportFactory(Wrapped.Create(new SocketTransportOptions()), silent);
        var server = new Server(new KestrelServer(Wrapped.Create(options), sockets, silent), answer);
        try
        {
            server.kestrel.StartAsync(server, cancel).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            server.Dispose();
            string cause = (error.InnerException ?? error).Message;
            throw new InputException("--port", $"port {port} cannot be used ({cause}); give another, or leave it out");
        }

        string listened = server.kestrel.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single();
        server.Origin = new Uri(listened).GetLeftPart(UriPartial.Authority);
        return server;
    }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public Task ProcessRequestAsync(HttpContext context)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        string[] steps = (context.Request.Path.Value ?? "").Split('/', 3);
        if (!IsFromOwnPage(context.Request) || steps.Length < 2 || !IsKey(steps[1]))
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            context.Response.ContentType = "text/plain; charset=utf-8";
            return context.Response.WriteAsync("Use the whole address that characterize printed when it started.\n");
        }

        if (steps.Length > 2)
            return answer(context, steps[2]);

        // The page's own addresses are relative, and need the last slash.
        context.Response.Redirect(Address);
        return Task.CompletedTask;
    }

    public void DisposeContext(HttpContext context, Exception? exception) { }

    public void Dispose() => kestrel.Dispose();

    /// <summary>
    /// Another Host is a name that someone has pointed at this machine; another Origin, a foreign page.
    /// </summary>
    private bool IsFromOwnPage(HttpRequest request) =>
        $"http://{request.Headers.Host}" == Origin && request.Headers.Origin.All(origin => origin == Origin);

    private bool IsKey(string text) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetBytes(key));
}
