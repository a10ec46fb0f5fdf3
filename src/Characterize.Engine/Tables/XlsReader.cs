using System.Buffers.Binary;
using System.Text;
using Characterize.Engine.Files;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Characterize.Engine.Tables;

/// <summary>Reads a workbook of Excel 95 to 2003. Nothing else names ExcelDataReader, so only this loads it.</summary>
internal static class XlsReader
{
    /// <summary>The most cells in a workbook, empty ones too: at 16 bytes each, they take the limit for text.</summary>
    private const int MostCells = Limits.TextBytes / 16;

    private const string Damaged = "this is not an Excel workbook, or it is damaged, cut short or locked by a password";

    public static Table Read(InputFile file)
    {
        if (file.Length > Limits.TextBytes)
            throw file.Error($"the workbook is larger than the limit of {Limits.TextBytes >> 20} MB");
        if (HasImpossibleHeader(file))
            throw file.Error(Damaged);

        // The library looks up the workbook's code page among the registered ones.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var stream = new MemoryStream(file.Read(0, file.Length));
            using IExcelDataReader reader = ExcelReaderFactory.CreateBinaryReader(stream);
            return Sheet.Fullest(file.Path, "xls", ReadSheets(file.Path, reader));
        }
        catch (InvalidPasswordException)
        {
            throw file.Error("the workbook needs a password; save it without one");
        }
        catch (Exception error) when (error is not InputException && !MemoryShortage.Caused(error))
        {
            // The library trusts the file's counts and offsets, so damage shows as an exception of any type.
            throw file.Error(Damaged);
        }
    }

    /// <summary>
    /// The library reserves memory by the sizes in a compound file's header ([MS-CFB] 2.2), unchecked.
    /// </summary>
    private static bool HasImpossibleHeader(InputFile file)
    {
        const int HeaderBytes = 76;
        const int SectorShiftOffset = 30;
        const int MiniSectorShiftOffset = 32;

        // The counts of the sectors that hold the FAT, the mini FAT and the DIFAT.
        int[] countOffsets = [44, 64, 72];

        byte[] header = file.Head(HeaderBytes);
        if (header is not [0xD0, 0xCF, 0x11, 0xE0, ..] || header.Length < HeaderBytes)
            return false;

        int sectorShift = BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(SectorShiftOffset));
        int miniSectorShift = BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(MiniSectorShiftOffset));
        if (sectorShift is not (9 or 12) || miniSectorShift != 6)
            return true;

        long sectors = file.Length >> sectorShift;
        return countOffsets.Any(offset => BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(offset)) > sectors);
    }

    private static List<Sheet> ReadSheets(string path, IExcelDataReader reader)
    {
        List<Sheet> sheets = [];
        long cellCount = 0;
        do
        {
            cellCount += (long)reader.RowCount * Math.Max(reader.FieldCount, 1);
            if (cellCount > MostCells)
                throw TableSize.TooLarge(path);

            sheets.Add(new Sheet(reader.Name, ReadRows(path, reader)));
        } while (reader.NextResult());
        return sheets;
    }

    private static List<Row> ReadRows(string path, IExcelDataReader reader)
    {
        var parser = new CellParser(path);
        List<Cell> cells = [];
        for (int line = 1; reader.Read(); line++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
                cells.Add(ReadCell(reader.GetValue(column), parser));
            parser.Add(line, cells);
        }
        return parser.Finish(commasAreLikelyDecimal: true);
    }

    /// <summary>The library gives an error such as #DIV/0! as null, so it is refused as a missing value.</summary>
    private static Cell ReadCell(object? value, CellParser parser) =>
        value switch
        {
            null => Cell.Empty,
            double number when Math.Abs(number) < Cell.TooLarge => number,
            _ => parser.Parse(Convert.ToString(value, CultureInfo.InvariantCulture)),
        };
}
