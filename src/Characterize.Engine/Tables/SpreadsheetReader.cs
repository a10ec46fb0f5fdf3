using System.IO.Compression;
using System.Xml.Linq;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>
/// Reads the sheet of an xlsx workbook that holds the most numbers. The workbook is a zip archive of SpreadsheetML
/// (ECMA-376), whose sheets keep their text in one shared list.
/// </summary>
internal static class SpreadsheetReader
{
    /// <summary>The most cells that a sheet may skip: at 16 bytes each, they take the limit for text.</summary>
    private const int MostSkippedCells = Limits.TextBytes / 16;

    /// <summary>The last column of a sheet is XFD.</summary>
    private const int MostColumnLetters = 3;

    public static Table Read(InputFile file)
    {
        if (file.Length > Limits.TextBytes)
            throw file.Error($"the workbook is larger than the limit of {Limits.TextBytes >> 20} MB");

        try
        {
            using var archive = new ZipArchive(new MemoryStream(file.Read(0, file.Length)));
            return ReadWorkbook(file, archive);
        }
        catch (Exception error) when (MeansDamage(error))
        {
            throw file.Error("the workbook is damaged or cut short");
        }
    }

    private static bool MeansDamage(Exception error) =>
        error is InvalidDataException or IOException or NotSupportedException or ArgumentException;

    private static Table ReadWorkbook(InputFile file, ZipArchive archive)
    {
        ZipArchiveEntry[] sheets = FindSheets(archive);
        if (sheets.Length == 0)
            throw file.Error("this archive is not an xlsx workbook");

        ZipArchiveEntry? sharedStrings = archive.GetEntry("xl/sharedStrings.xml");
        if (sheets.Append(sharedStrings).Sum(ClaimedBytes) > Limits.TextBytes)
            throw file.Error($"the workbook unpacks to more than the limit of {Limits.TextBytes >> 20} MB");

        string[] strings = sharedStrings is null ? [] : [.. Load(file, sharedStrings).Named("si").Select(TextOf)];

        IEnumerable<Table> tables = sheets.Select(sheet =>
        {
            string kind = sheets.Length == 1 ? "xlsx" : $"xlsx, {Path.GetFileNameWithoutExtension(sheet.Name)}";
            return new Table(file.Path, kind, ReadRows(file.Path, Load(file, sheet), strings));
        });
        return tables.MaxBy(CountNumbers)!;
    }

    /// <summary>In order of their numbers: sheet2 comes before sheet10.</summary>
    private static ZipArchiveEntry[] FindSheets(ZipArchive archive)
    {
        IEnumerable<ZipArchiveEntry> sheets = archive.Entries.Where(entry =>
            entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)
            && entry.Name.EndsWith(".xml", StringComparison.Ordinal)
        );
        return [.. sheets.OrderBy(sheet => sheet.Name.Length).ThenBy(sheet => sheet.Name, StringComparer.Ordinal)];
    }

    /// <summary>As a positive double, so that a false size can neither overflow a sum nor cancel another.</summary>
    private static double ClaimedBytes(ZipArchiveEntry? entry) => entry is null ? 0 : Math.Abs((double)entry.Length);

    private static int CountNumbers(Table table) => table.Rows.Sum(row => row.Cells.Count(cell => cell.IsNumber));

    private static XElement Load(InputFile file, ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        var bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);

        using var part = new InputFile(file.Path, bytes);
        return XmlInput.Load(file.Path, TextFile.Read(part));
    }

    /// <summary>Text may be in several runs, each with its own formatting.</summary>
    private static string TextOf(XElement element) => string.Concat(element.Named("t").Select(run => run.Value));

    /// <summary>A sheet leaves out empty rows and cells, so each says where it stands in its attribute r.</summary>
    private static List<Row> ReadRows(string path, XElement sheet, string[] strings)
    {
        var parser = new CellParser(path);
        List<Cell> cells = [];
        int line = 0;
        int skippedCells = 0;

        foreach (XElement row in sheet.Named("row"))
        {
            foreach (XElement cell in row.Named("c").Where(cell => cell.HasElements))
            {
                int skipped = Math.Max(ColumnOf(cell) - cells.Count, 0);
                skippedCells += skipped;
                if (skippedCells >= MostSkippedCells)
                    throw TableSize.TooLarge(path);

                cells.AddRange(Enumerable.Repeat(Cell.Empty, skipped));
                cells.Add(ReadCell(cell, strings, parser));
            }

            line = int.TryParse(row.AttributeValue("r"), out int statedLine) ? statedLine : line + 1;
            parser.Add(line, cells);
        }
        return parser.Finish(commasAreLikelyDecimal: true);
    }

    /// <summary>Counted from 0, so that C7 is in column 2; -1 if the cell doesn't say.</summary>
    private static int ColumnOf(XElement cell)
    {
        string reference = cell.AttributeValue("r") ?? "";

        int number = 0;
        foreach (char letter in reference.TakeWhile(char.IsAsciiLetterUpper).Take(MostColumnLetters))
            number = number * 26 + (letter - 'A' + 1);
        return number - 1;
    }

    /// <summary>The type t is n or absent for a number, and s for an index into the shared strings.</summary>
    private static Cell ReadCell(XElement cell, string[] strings, CellParser parser)
    {
        string? type = cell.AttributeValue("t");
        string? value = cell.FirstNamed("v")?.Value;

        if (type == "s")
            return int.TryParse(value, out int index) ? parser.Parse(strings.ElementAtOrDefault(index)) : Cell.Empty;

        bool isNumber = double.TryParse(value, CultureInfo.InvariantCulture, out double number);
        if (type is null or "n" && isNumber && Math.Abs(number) < Cell.TooLarge)
            return number;

        return parser.Parse(value ?? TextOf(cell));
    }
}
