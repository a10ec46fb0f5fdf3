using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>A weight as it was written, and the patches that it is for.</summary>
internal sealed record WeightEntry(string Patches, Cell Weight)
{
    /// <summary>It names no patch, so its place in the list says which it is for.</summary>
    public bool GoesByPlace => Patches.Length == 0;

    /// <summary>Entries between commas or semicolons. Between semicolons, a comma may be a decimal mark.</summary>
    public static WeightEntry[] ParseAll(string text)
    {
        static string[] Split(string part) => part.AsSpan().Count('=') > 1 ? part.Split(',') : [part];

        IEnumerable<string> entries = text.Contains(';', StringComparison.Ordinal)
            ? text.Split(';', StringSplitOptions.RemoveEmptyEntries).SelectMany(Split)
            : text.Split(',');
        return [.. entries.Select(Parse)];
    }

    /// <summary>PATCHES=WEIGHT, or a weight alone.</summary>
    public static WeightEntry Parse(string text)
    {
        string[] parts = text.Split(['=', ':'], count: 2, StringSplitOptions.TrimEntries);
        string weight = parts[^1];
        return new WeightEntry(
            parts.Length > 1 ? parts[0] : "",
            TypedNumber.CouldGroup(weight, ',') ? weight : CellParser.NumberOrText(weight)
        );
    }
}
