using System.IO.Compression;
using System.Xml.Linq;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>Reads the sheet of an xlsx workbook that holds the most numbers.</summary>
internal static class SpreadsheetReader
{
    public static Table Read(InputFile file)
    {
        if (file.Length > Limits.TextBytes)
            throw file.Error($"the workbook is larger than the limit of {Limits.TextBytes >> 20} MB");
        try
        {
            using var archive = new ZipArchive(new MemoryStream(file.Read(0, file.Length)));
            ZipArchiveEntry[] sheets =
            [
                .. archive.Entries.Where(entry =>
                    entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)
                    && entry.Name.EndsWith(".xml", StringComparison.Ordinal)
                ),
            ];
            ZipArchiveEntry? shared = archive.GetEntry("xl/sharedStrings.xml");
            if (sheets.Length == 0)
                throw file.Error("this archive is not an xlsx workbook");
            if (sheets.Append(shared).Sum(entry => Math.Abs((double)(entry?.Length ?? 0))) > Limits.TextBytes)
                throw file.Error($"the workbook unpacks to more than the limit of {Limits.TextBytes >> 20} MB");
            string[] strings = shared is null ? [] : [.. Load(file, shared).Named("si").Select(TextOf)];
            var read = sheets
                .OrderBy(sheet => sheet.Name.Length)
                .ThenBy(sheet => sheet.Name, StringComparer.Ordinal)
                .Select(sheet => (sheet.Name, Rows: Rows(file.Path, Load(file, sheet), strings)))
                .MaxBy(sheet => sheet.Rows.Sum(row => row.Cells.Count(cell => cell.IsNumber)));
            return new Table(
                file.Path,
                sheets.Length == 1 ? "xlsx" : $"xlsx, {Path.GetFileNameWithoutExtension(read.Name)}",
                read.Rows
            );
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw file.Error("the workbook is damaged or cut short");
        }
    }

    private static XElement Load(InputFile file, ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        var bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        using var part = new InputFile(file.Path, bytes);
        return XmlTables.Load(file.Path, TextFile.Read(part));
    }

    private static string TextOf(XElement element) => string.Concat(element.Named("t").Select(run => run.Value));

    private static List<Row> Rows(string path, XElement sheet, string[] strings)
    {
        var parser = new CellParser(path);
        List<Cell> cells = [];
        int line = 0,
            padding = 0;
        foreach (XElement row in sheet.Named("row"))
        {
            foreach (XElement cell in row.Named("c").Where(cell => cell.HasElements))
            {
                int column =
                    (cell.Said("r") ?? "")
                        .TakeWhile(char.IsAsciiLetterUpper)
                        .Take(3)
                        .Aggregate(0, (number, letter) => number * 26 + letter - 'A' + 1) - 1;
                for (; cells.Count < column; cells.Add(Cell.Empty))
                    _ = ++padding < Limits.TextBytes / 16 ? 0 : throw DelimitedText.TooLarge(path);
                string? value = cell.Named("v").FirstOrDefault()?.Value;
                cells.Add(
                    cell.Said("t") switch
                    {
                        null
                        or "n"
                            when double.TryParse(value, CultureInfo.InvariantCulture, out double number)
                                && Math.Abs(number) < 1e100 => number,
                        "s" => parser.Parse(
                            int.TryParse(value, out int index) ? strings.ElementAtOrDefault(index) : null
                        ),
                        _ => parser.Parse(value ?? TextOf(cell)),
                    }
                );
            }
            parser.Add(line = int.TryParse(row.Said("r"), out int stated) ? stated : line + 1, cells);
        }
        return parser.Finish(commasAreLikelyDecimal: true);
    }
}
