namespace Characterize.Engine.Files;

/// <summary>Lists names in a message, and keeps it short.</summary>
internal static class Listing
{
    /// <summary>A judgement: about a line of headings.</summary>
    private const int UsualMost = 12;

    /// <summary>Such as "1 patch" or "2 patches".</summary>
    public static string Counted(int count, string one, string many) => $"{count} {(count == 1 ? one : many)}";

    /// <summary>Such as "a, b, c and 4 more".</summary>
    public static string Of(IReadOnlyList<string> names, int most = UsualMost) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most} more" : "");
}
