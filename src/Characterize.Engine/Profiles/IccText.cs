using System.Text;

namespace Characterize.Engine.Profiles;

/// <summary>Text for the fields of a version 2 ICC profile that hold only ASCII.</summary>
internal static class IccText
{
    public static bool FitsAscii(string text) => Ascii.IsValid(SpelledOut(text));

    /// <summary>With a closing NUL. Any other letter beyond ASCII becomes a question mark.</summary>
    public static byte[] ToAscii(string text) => Encoding.ASCII.GetBytes(SpelledOut(text) + '\0');

    private static string SpelledOut(string text) => text.Replace("©", "(c)", StringComparison.Ordinal);
}
