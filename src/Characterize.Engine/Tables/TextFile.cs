using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>Decodes text as people save it: UTF-8, UTF-16 or UTF-32 with or without a mark, or a Windows code page.</summary>
internal static class TextFile
{
    public static string Read(string path)
    {
        using InputFile file = InputFile.Open(path);
        return Read(file);
    }

    /// <summary>The text, with every line ending in a line feed.</summary>
    public static string Read(InputFile file)
    {
        if (file.Length > Limits.TextBytes)
            throw file.Error($"the file has {file.Length >> 20} MB; the limit for text is {Limits.TextBytes >> 20} MB");
        byte[] bytes = file.Read(0, file.Length);
        string text = EncodingOf(bytes)
            .GetString(bytes)
            .Replace("\uFEFF", "", StringComparison.Ordinal)
            .TrimEnd('\0', '\x1A');
        if (text.Contains('\0', StringComparison.Ordinal))
            throw file.Error("this is not a text file");
        return text.Contains('\r', StringComparison.Ordinal)
            ? text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n')
            : text;
    }

    /// <summary>In any letter case. string.Contains does the same, but is not vectorised without ICU.</summary>
    public static bool Mentions(string text, string word) =>
        text.AsSpan().ContainsAny(SearchValues.Create([word], StringComparison.OrdinalIgnoreCase));

    public static bool LooksLikeText(InputFile file) =>
        file.Head(512) is var head
        && (
            head is [(byte)'P', (byte)'K', 3, 4, ..]
            || EncodingOf(head).GetString(head).Count(c => c is < ' ' and not ('\t' or '\n' or '\r'))
                <= 1 + head.Length / 100
        );

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            // Which code page it is can only change a name, never a number.
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
}
