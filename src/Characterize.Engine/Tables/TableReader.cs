using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>The one reader of measurement files. It goes by content, since names such as .xls mislead.</summary>
internal static class TableReader
{
    public static Table Read(string path)
    {
        using InputFile file = InputFile.Open(path);
        return Read(file);
    }

    /// <summary><paramref name="text"/> is the file's, where the caller has decoded it already.</summary>
    public static Table Read(InputFile file, string? text = null)
    {
        Table table = file.Head(4) switch
        {
            [(byte)'P', (byte)'K', 3, 4] => SpreadsheetReader.Read(file),
            [0xD0, 0xCF, 0x11, 0xE0] => throw file.Error(
                "this is an Excel 97 workbook, which cannot be read; save it as xlsx or CSV"
            ),
            _ => FromText(file.Path, text ?? TextFile.Read(file)),
        };
        return table.Rows.Count > 0 ? table : throw file.Error("the file holds no data");
    }

    private static Table FromText(string path, string text) =>
        WithoutLineComments(text) switch
        {
            ['<', ..] => XmlTables.Read(path, text),
            ['{', ..] => JsonTables.Read(path, text),
            _ when TextFile.Mentions(text, "BEGIN_DATA") => CgatsReader.Read(path, text),
            _ => new Table(path, "delimited text", DelimitedText.Split(path, text, firstLine: 1)),
        };

    private static ReadOnlySpan<char> WithoutLineComments(ReadOnlySpan<char> text)
    {
        while ((text = text.TrimStart()) is ['/', '/', ..] && text.IndexOf('\n') is > 0 and var end)
            text = text[end..];
        return text;
    }
}
