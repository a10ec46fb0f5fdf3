using System.CommandLine;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Options;

/// <summary>The names of the basic profiles on the command line.</summary>
internal static class BasicMethods
{
    public static readonly string[] Names =
    [
        "maximum-ignorance",
        "white-preserving",
        "a-priori",
        "principal-components",
    ];

    public static BasicMethod? Read(Call call, Option<string?> option) =>
        call.Choice(option, Names) is { } name ? (BasicMethod)Array.IndexOf(Names, name) : null;
}
