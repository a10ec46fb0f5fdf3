using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;

namespace Characterize.Engine;

/// <summary>Takes in what a program hands to the library.</summary>
internal static class Given
{
    /// <summary>A list that neither the program nor another thread can change afterwards.</summary>
    public static ReadOnlyCollection<T> Copy<T>(
        IEnumerable<T> items,
        [CallerArgumentExpression(nameof(items))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(items, name);
        T[] copy = [.. items];
        if (copy.Any(item => item is null))
            throw new ArgumentException("An item is null.", name);

        return copy.AsReadOnly();
    }
}
