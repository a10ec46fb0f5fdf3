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

    private const string WorkbookPart = "xl/workbook.xml";
    private const string RelationshipsPart = "xl/_rels/workbook.xml.rels";

    public static Table Read(InputFile file)
    {
        if (file.Length > Limits.TextBytes)
            throw file.Error($"the workbook is larger than the limit of {Limits.TextBytes >> 20} MB");

        try
        {
            using var archive = new ZipArchive(new MemoryStream(file.Read(0, file.Length)));
            return ReadWorkbook(file, archive);
        }
        catch (Exception error) when (MeansDamage(error) && !MemoryShortage.Caused(error))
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
        ZipArchiveEntry?[] lists = [sharedStrings, archive.GetEntry(WorkbookPart), archive.GetEntry(RelationshipsPart)];
        if (lists.Concat(sheets).Sum(ClaimedBytes) > Limits.TextBytes)
            throw file.Error($"the workbook unpacks to more than the limit of {Limits.TextBytes >> 20} MB");

        string[] strings = sharedStrings is null ? [] : [.. Load(file, sharedStrings).Named("si").Select(TextOf)];

        ILookup<string?, string?> tabNames = TabNames(file, archive);

        Sheet ReadSheet(ZipArchiveEntry sheet) =>
            new(
                tabNames[sheet.Name].FirstOrDefault() ?? Path.GetFileNameWithoutExtension(sheet.Name),
                ReadRows(file.Path, Load(file, sheet), strings)
            );
        return Sheet.Fullest(file.Path, "xlsx", Array.ConvertAll(sheets, ReadSheet));
    }

    /// <summary>The name on each sheet's tab, by the name of its file. A list of relationships links the two.</summary>
    private static ILookup<string?, string?> TabNames(InputFile file, ZipArchive archive)
    {
        IEnumerable<XElement> ElementsOf(string part, string name) =>
            archive.GetEntry(part) is { } entry ? Load(file, entry).Named(name) : [];

        ILookup<string?, string?> targets = ElementsOf(RelationshipsPart, "Relationship")
            .ToLookup(link => link.AttributeValue("Id"), link => Path.GetFileName(link.AttributeValue("Target")));

        string? FileOf(XElement tab) =>
            targets[tab.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value]
                .FirstOrDefault();
        return ElementsOf(WorkbookPart, "sheet").ToLookup(FileOf, tab => tab.AttributeValue("name"));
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
