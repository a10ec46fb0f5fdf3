using System.Buffers.Binary;
using System.Text;
using Characterize.Engine.Files;

namespace Characterize.Engine.Housekeeping;

/// <summary>Tells by its content whether a file is a whole one of the tool's, with nothing added at its end.</summary>
internal static class OwnFiles
{
    private const string Signature = "Characterize";

    /// <summary>A PNG's last chunk, with its checksum.</summary>
    private const string PngEnd = "IEND\u00AEB`\u0082";

    /// <summary>A file's bytes as letters, to search in; empty if it cannot be read.</summary>
    public static string Content(string path, Encoding encoding)
    {
        string Read()
        {
            using InputFile file = InputFile.OpenOutput(path);
            return encoding.GetString(file.Head(Limits.TextBytes));
        }

        return File.Exists(path) ? Attempt.OrNull(Read) ?? "" : "";
    }

    public static bool LooksUntouched(string path)
    {
        string content = Content(path, Encoding.Latin1);
        bool Has(string start, string mark, string end) =>
            content.StartsWith(start, StringComparison.Ordinal)
            && content.Contains(mark, StringComparison.Ordinal)
            && content.EndsWith(end, StringComparison.Ordinal);

        return Path.GetExtension(path) switch
        {
            ".pdf" => Has("%PDF", $"/Creator ({Signature})", "%%EOF\n"),
            ".html" => Has("<!DOCTYPE html>", $"{Signature} Sans", "</html>\n"),
            ".ti3" => Has("CTI3", Signature, "END_DATA\n"),
            ".ctl" => Has("// <ACEStransformID>", Signature, "}\n"),
            ".clf" => Has("<?xml", Signature, "</ProcessList>\n"),
            ".dcp" => Has("IIRC", Signature, ""),
            ".png" => Has("\u0089PNG", "", PngEnd),
            ".json" => Has("{\n", "", "}\n"),
            ".icc" => Has("", "acsp", "") && StatesItsLength(content),
            ".csv" => Has("", ",", "\n") && HasFullRows(content),
            _ => false,
        };
    }

    /// <summary>An ICC profile begins with its size (ICC.1:2022, 7.2.2).</summary>
    private static bool StatesItsLength(string icc) =>
        BinaryPrimitives.ReadInt32BigEndian(Encoding.Latin1.GetBytes(icc)) == icc.Length;

    private static bool HasFullRows(string csv)
    {
        // Split at the quotation marks, every second part lies outside them.
        string unquoted = string.Concat(csv.Split('"').Where((_, index) => index % 2 == 0));
        IEnumerable<int> commas = unquoted.TrimEnd('\n').Split('\n').Select(row => row.Count(letter => letter == ','));
        return commas.Distinct().Count() == 1;
    }
}
