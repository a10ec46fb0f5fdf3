using System.CommandLine;
using Characterize.Engine.Files;
using Characterize.Engine.Shoots;

namespace Characterize.Cli.Options;

/// <summary>
/// Finds what was chosen for a folder in the workbench, and lets it stand for options that are not typed.
/// </summary>
internal sealed class ChoicesArguments(Verb verb)
{
    public Option<bool> None { get; } =
        verb.Flag("--no-choices", $"Pass over what was chosen in the workbench, in the folder's {ChoicesFile.Name}.");

    /// <summary>Null unless <see cref="Apply"/> found some to honour.</summary>
    public ShootChoices? Found { get; private set; }

    /// <param name="call">The command as typed.</param>
    /// <param name="paths">Its folders or files.</param>
    /// <param name="namesLights">Whether it names the lights, which the choices would do too.</param>
    public Call Apply(Call call, string[] paths, bool namesLights)
    {
        if (!paths.Any(ChoicesFile.IsIn))
            new IdleOptions(call).Needless([None], $"no folder here has a {ChoicesFile.Name}");
        if (paths is not [string folder] || call.Get(None))
            return call;
        if (namesLights)
        {
            ChoicesFile.RemarkIfPassedOver(folder, "the lights are named");
            return call;
        }

        Found = ChoicesFile.Find(folder);
        if (Found is null)
            return call;

        Dictionary<string, string> standing = Found.Options.AsTyped(folder);
        ILookup<bool, string> byTyped = standing.Keys.ToLookup(flag => call.Parsed.GetResult(flag) is not null);
        string source = ChoicesFile.PathIn(folder);
        if (byTyped[true].Any())
            Remarks.Assumed(source, $"what it has for {Listing.Of([.. byTyped[true]])} gives way to what is typed.");
        if (byTyped[false].Any())
            Remarks.Assumed(source, $"it supplies {Listing.Of([.. byTyped[false]])}.");

        return call with
        {
            Standing = standing,
        };
    }
}
