using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>Decodes text as people save it: in UTF-8, UTF-16, UTF-32 or a Windows code page.</summary>
internal static class TextFile
{
    /// <summary>The bytes that tell text from an image. A judgement: an image's header is binary long before.</summary>
    private const int SniffedBytes = 512;

    /// <summary>Text may have a control character in this many bytes. A judgement: noise has one in 9.</summary>
    private const int BytesPerControlCharacter = 100;

    private const int WesternCodePage = 1252;
    private const string ByteOrderMark = "\uFEFF";
    private const char DosEndOfFile = '\x1A';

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
        string decoded = EncodingOf(bytes).GetString(bytes);

        // Files that were joined have a mark in the middle, and some programs pad the end.
        string text = decoded.Replace(ByteOrderMark, "", StringComparison.Ordinal).TrimEnd('\0', DosEndOfFile);
        if (text.Contains('\0', StringComparison.Ordinal))
            throw file.Error("this is not a text file");

        if (!text.Contains('\r', StringComparison.Ordinal))
            return text;

        return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>In any letter case. string.Contains does the same, but is not vectorised without ICU.</summary>
    public static bool Mentions(string text, string word) =>
        text.AsSpan().ContainsAny(SearchValues.Create([word], StringComparison.OrdinalIgnoreCase));

    /// <summary>A workbook counts as text too, since it is read as a table.</summary>
    public static bool LooksLikeText(InputFile file)
    {
        if (TableReader.IsWorkbook(file))
            return true;

        ReadOnlySpan<byte> head = file.Head(SniffedBytes);
        int controlCharacters = EncodingOf(head).GetString(head).Count(IsControlCharacter);
        return controlCharacters <= 1 + head.Length / BytesPerControlCharacter;
    }

    private static bool IsControlCharacter(char character) => character is < ' ' and not ('\t' or '\n' or '\r');

    /// <summary>By the byte-order mark. Without one, UTF-16 shows in the zero half of each ASCII character.</summary>
    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,

            // Which code page it is can only change a name, never a number.
            _ => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!,
        };
}
