namespace Characterize.Engine.Checks;

/// <summary>For checks that hold each of several things against each other one.</summary>
internal static class Pairs
{
    /// <summary>Each pair once, in the order of the list.</summary>
    public static IEnumerable<Pair<T>> Of<T>(IReadOnlyList<T> items) =>
        items.SelectMany((first, index) => items.Skip(index + 1).Select(second => new Pair<T>(first, second)));
}

internal readonly record struct Pair<T>(T First, T Second);
