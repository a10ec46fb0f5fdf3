using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>The one reader of measurement files. It goes by content, since names such as .xls mislead.</summary>
internal static class TableReader
{
    /// <summary>How a zip archive starts, and so an xlsx workbook.</summary>
    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    /// <summary>How one of Microsoft's compound files starts, and so an Excel 97 workbook.</summary>
    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>A workbook is the one kind of table that is not text.</summary>
    public static bool IsWorkbook(InputFile file) =>
        file.Head(4).SequenceEqual(ZipSignature) || file.Head(4).SequenceEqual(CompoundFileSignature);

    public static Table Read(string path)
    {
        using InputFile file = InputFile.Open(path);
        return Read(file);
    }

    /// <summary><paramref name="text"/> is the file's, where the caller has decoded it already.</summary>
    public static Table Read(InputFile file, string? text = null)
    {
        Table table = IsWorkbook(file) ? ReadWorkbook(file) : ReadText(file.Path, text ?? TextFile.Read(file));
        if (table.Rows.Count == 0)
            throw file.Error("the file holds no data");

        return table;
    }

    private static Table ReadWorkbook(InputFile file) =>
        file.Head(4).SequenceEqual(ZipSignature) ? SpreadsheetReader.Read(file) : XlsReader.Read(file);

    private static Table ReadText(string path, string text)
    {
        ReadOnlySpan<char> content = SkipLineComments(text);
        if (content.StartsWith('<'))
            return XmlTables.Read(path, text);

        if (content.StartsWith('{'))
            return JsonTables.Read(path, text);

        if (TextFile.Mentions(text, "BEGIN_DATA"))
            return CgatsReader.Read(path, text);

        if (SpotreadLog.Recognizes(text))
            return SpotreadLog.Read(path, text);

        return new Table(path, "delimited text", DelimitedText.Split(path, text, firstLine: 1));
    }

    /// <summary>JSON may start with lines of // comments.</summary>
    private static ReadOnlySpan<char> SkipLineComments(ReadOnlySpan<char> text)
    {
        text = text.TrimStart();
        while (text is ['/', '/', ..] && text.Contains('\n'))
            text = text[text.IndexOf('\n')..].TrimStart();
        return text;
    }
}
