using Microsoft.AspNetCore.Http;

namespace Characterize.Cli.Workbench;

/// <summary>A request that is not carried out, with an HTTP status and a sentence for the technician.</summary>
internal sealed class RefusedException(int status, string message) : Exception(message)
{
    /// <summary>For a request that is well formed, but comes at the wrong time.</summary>
    public RefusedException(string message)
        : this(StatusCodes.Status409Conflict, message) { }

    public int Status => status;
}
