using System.Text.Json;
using Characterize.Cli.Workbench.Views;
using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Microsoft.AspNetCore.Http;

namespace Characterize.Cli.Workbench;

/// <summary>Takes each request of Page/api.d.ts to the session, and its answer back.</summary>
internal sealed class Routes(Session session)
{
    /// <summary>A judgement: well within the time after which a browser gives a request up.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(20);

    public async Task Answer(HttpContext context, string route)
    {
        using InputAccount apart = InputAccount.BeginApart();
        try
        {
            await (
                context.Request.Method switch
                {
                    "GET" => Get(context, route),
                    "POST" => Post(context, route),
                    _ => throw new RefusedException(
                        StatusCodes.Status405MethodNotAllowed,
                        "Only GET and POST are known."
                    ),
                }
            );
        }
        catch (Exception error) when (error is not OperationCanceledException && !context.Response.HasStarted)
        {
            context.Response.StatusCode = StatusOf(error);
            await Send(context, new Refusal(Wording.Plain.Of(error.Message)));
        }
    }

    private static int StatusOf(Exception error) =>
        error switch
        {
            RefusedException refused => refused.Status,
            BadHttpRequestException bad => bad.StatusCode,
            InputException or JsonException or IOException or UnauthorizedAccessException =>
                StatusCodes.Status400BadRequest,
            _ => StatusCodes.Status500InternalServerError,
        };

    private static Task Send(HttpContext context, object view)
    {
        context.Response.ContentType = "application/json; charset=utf-8";
        return JsonSerializer.SerializeAsync(context.Response.Body, view, view.GetType(), PageJson.Styled);
    }

    private static async Task<T> Receive<T>(HttpContext context)
        where T : class =>
        await JsonSerializer.DeserializeAsync(context.Request.Body, typeof(T), PageJson.Styled) as T
        ?? throw new JsonException("The request is empty.");

    private static string? Text(HttpContext context, string name) => context.Request.Query[name].FirstOrDefault();

    private static int? Number(HttpContext context, string name) =>
        int.TryParse(Text(context, name), out int number) ? number : null;

    private Task Get(HttpContext context, string route) =>
        route switch
        {
            "" => PageFiles.Send(context.Response, "index.html"),
            "state" => SendState(context),
            "shot" => Send(context, ShotViews.Of(session.Folder.Now, Text(context, "name"))),
            "picture" => SendPicture(context),
            "folders" => Send(context, session.Browse(Text(context, "path"))),
            "report.html" or "report.pdf" => SendReport(context.Response, route),
            _ => PageFiles.Send(context.Response, route),
        };

    private async Task Post(HttpContext context, string route)
    {
        object answer = route switch
        {
            "choices" => session.Folder.Choose(await Receive<Change>(context)),
            "file" => await CopyIn(context),
            "write" => session.Folder.Outputs.Write(await Receive<Order>(context)),
            "install" => session.Folder.Outputs.Install(await Receive<Order>(context)),
            "open" => session.Open((await Receive<ChosenFolder>(context)).Path),
            "simulate" => session.OpenSimulated(),
            _ => throw new RefusedException(StatusCodes.Status404NotFound, "There is no such request."),
        };
        await Send(context, answer);
    }

    private async Task SendState(HttpContext context)
    {
        await session.Pulse.Beyond(Number(context, "after") ?? -1, LongestWait, context.RequestAborted);
        await Send(context, StateViews.Of(session));
    }

    private async Task SendPicture(HttpContext context)
    {
        var wanted = new WantedPicture(
            Text(context, "name"),
            Number(context, "side") ?? Pictures.ThumbnailSide,
            Region.Parse(Text(context, "area") ?? ""),
            Number(context, "result")
        );
        WatchedFolder folder = session.Folder;
        byte[] png = await folder.Pictures.Draw(folder.Now, wanted, context.RequestAborted);
        folder.Collector.NoteWork();

        // The stamp in its address changes when the picture does.
        if (Text(context, "stamp") is not null)
            context.Response.Headers.CacheControl = "private, max-age=86400, immutable";
        context.Response.ContentType = "image/png";
        await context.Response.Body.WriteAsync(png);
    }

    private async Task SendReport(HttpResponse response, string name)
    {
        byte[] report = session.Folder.Outputs.Report(name);
        response.ContentType = PageFiles.TypeOf(name);
        await response.Body.WriteAsync(report);
    }

    private async Task<Copied> CopyIn(HttpContext context)
    {
        using var content = new MemoryStream();
        await context.Request.Body.CopyToAsync(content);
        return session.Folder.CopyIn(Text(context, "name") ?? "", content.ToArray());
    }
}
