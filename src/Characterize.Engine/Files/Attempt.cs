namespace Characterize.Engine.Files;

/// <summary>For input that the work can do without, such as a descriptive tag or a guess at a file's kind.</summary>
internal static class Attempt
{
    /// <summary>What <paramref name="read"/> gives, or null if it refuses its input.</summary>
    public static T? OrNull<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }
}
