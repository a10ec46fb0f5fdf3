using Microsoft.AspNetCore.Http;

namespace Characterize.Cli.Workbench;

/// <summary>The page's embedded files.</summary>
internal static class PageFiles
{
    /// <summary>Nothing is loaded from elsewhere, and no text of a user's could run even if it became markup.</summary>
    private const string SecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; "
        + "frame-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

    public static async Task Send(HttpResponse response, string name)
    {
        await using Stream file = typeof(PageFiles).Assembly.GetManifestResourceStream($"page/{name}")
            ?? throw new RefusedException(StatusCodes.Status404NotFound, "There is no such page.");

        response.Headers.ContentSecurityPolicy = SecurityPolicy;
        response.ContentType = TypeOf(name);
        await file.CopyToAsync(response.Body);
    }

    public static string TypeOf(string name) =>
        Path.GetExtension(name) switch
        {
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".svg" => "image/svg+xml",
            ".pdf" => "application/pdf",
            _ => "text/html; charset=utf-8",
        };
}
