using System.CommandLine;
using Characterize.Engine.Files;

namespace Characterize.Cli;

/// <summary>
/// Names the options that were given and have no effect. Those that were not given are passed over, so a rule can list
/// a whole group. An option is named once, for the first reason that is stated.
/// </summary>
/// <remarks>A reason completes "no effect, since", and a remedy is a sentence.</remarks>
internal sealed class IdleOptions(Call call)
{
    public const string LeaveOut = "Leave it out.";

    private readonly HashSet<Option> named = [];

    /// <summary>The user expects something of these that will not happen.</summary>
    public void Unused(IEnumerable<Option> options, string reason, string remedy = LeaveOut) =>
        UnusedUnless(Encounter.None, options, reason, remedy);

    /// <summary>As <see cref="Unused"/>, where only the files can tell: one that they act on is enough.</summary>
    public void UnusedUnless(Encounter met, IEnumerable<Option> options, string reason, string remedy = LeaveOut)
    {
        if (Take(options) is { } names)
            Remarks.Unused(names, Sentence(reason), remedy, unless: met);
    }

    /// <summary>These do no harm to the result, as when they ask for what is so anyway.</summary>
    public void Needless(IEnumerable<Option> options, string reason) => NeedlessUnless(Encounter.None, options, reason);

    public void NeedlessUnless(Encounter met, IEnumerable<Option> options, string reason)
    {
        if (Take(options) is { } names)
            Remarks.Needless(names, Sentence(reason), unless: met);
    }

    /// <summary>These work only together with <paramref name="needed"/>.</summary>
    public void Without(Option needed, IEnumerable<Option> options)
    {
        if (!call.Has(needed))
            Unused(options, $"{needed.Name} is not given", $"Give {needed.Name} too, or leave it out.");
    }

    /// <summary>Says what is taken in place of an option that is not given.</summary>
    public void Default(Option option, string assumption, Encounter when = default)
    {
        if (!call.Has(option))
            Remarks.Assumed(option.Name, $"not given, so {assumption}.", when);
    }

    private static string Sentence(string reason) => $"no effect, since {reason}.";

    /// <summary>Null if none of them is given and still unnamed.</summary>
    private string? Take(IEnumerable<Option> options)
    {
        Option[] given = [.. options.Where(call.Has).Except(named)];
        named.UnionWith(given);
        return given.Length == 0 ? null : string.Join(", ", given.Select(option => option.Name));
    }
}
