using System.Text;

namespace Characterize.Support;

/// <summary>Writes a small Excel 97 workbook: BIFF8 records (MS-XLS) in a compound file (MS-CFB).</summary>
internal static class XlsBuilder
{
    private const int SectorSize = 512;
    private const int Free = -1;
    private const int EndOfChain = -2;
    private const int AllocationSector = -3;

    /// <summary>A shorter stream would have to lie in the mini stream.</summary>
    private const int ShortestStream = 4096;

    public static byte[] From(params (string Name, string Csv)[] sheets)
    {
        byte[][] bodies = Array.ConvertAll(sheets, sheet => Substream(0x10, Cells(sheet.Csv)));
        byte[] Globals(int start)
        {
            List<byte> tabs = [];
            foreach ((int i, byte[] body) in bodies.Index())
            {
                string name = sheets[i].Name;
                tabs.AddRange(Record(0x85, [.. Longs(start), 0, 0, (byte)name.Length, .. Text(name)]));
                start += body.Length;
            }
            return Substream(0x05, [.. tabs]);
        }

        return CompoundFile([.. Globals(Globals(0).Length), .. bodies.SelectMany(body => body)]);
    }

    private static byte[] Cells(string csv) =>
        [
            .. csv.TrimEnd()
                .Split('\n')
                .SelectMany((line, row) => line.Split(',').SelectMany((text, column) => Cell(row, column, text))),
        ];

    private static byte[] Cell(int row, int column, string text)
    {
        byte[] place = Shorts(row, column, 0);
        if (double.TryParse(text, CultureInfo.InvariantCulture, out double number))
            return Record(0x203, [.. place, .. BitConverter.GetBytes(number)]);

        return text == "#DIV/0!"
            ? Record(0x205, [.. place, 7, 1])
            : Record(0x204, [.. place, .. Shorts(text.Length), .. Text(text)]);
    }

    private static byte[] Substream(int type, byte[] records) =>
        [.. Record(0x809, [.. Shorts(0x600, type, 0, 1997), .. Longs(0, 6)]), .. records, .. Record(0x0A, [])];

    private static byte[] Record(int type, byte[] data) => [.. Shorts(type, data.Length), .. data];

    private static byte[] Text(string text) => [1, .. Encoding.Unicode.GetBytes(text)];

    /// <summary>The header, then a sector of allocation table, one of directory, and those of the workbook.</summary>
    private static byte[] CompoundFile(byte[] workbook)
    {
        int sectors = Math.Max(workbook.Length, ShortestStream) / SectorSize + 1;
        int size = sectors * SectorSize;

        byte[] header =
        [
            .. Convert.FromHexString("D0CF11E0A1B11AE1"),
            .. new byte[16],
            .. Shorts(0x3E, 3, 0xFFFE, 9, 6, 0, 0, 0),
            .. Longs(0, 1, 1, 0, ShortestStream, EndOfChain, 0, EndOfChain, 0, 0),
        ];
        byte[] allocation = Longs([AllocationSector, EndOfChain, .. Enumerable.Range(3, sectors - 1), EndOfChain]);
        byte[] directory = [.. Entry("Root Entry", 5, 1, EndOfChain, 0), .. Entry("Workbook", 2, Free, 2, size)];

        return
        [
            .. Padded(header, SectorSize, 0xFF),
            .. Padded(allocation, SectorSize, 0xFF),
            .. Padded(directory, SectorSize, 0),
            .. Padded(workbook, size, 0),
        ];
    }

    private static byte[] Entry(string name, byte type, int child, int firstSector, int size) =>
        [
            .. Padded(Encoding.Unicode.GetBytes(name), 64, 0),
            .. Shorts(2 * name.Length + 2),
            type,
            1,
            .. Longs(Free, Free, child),
            .. new byte[36],
            .. Longs(firstSector, size, 0),
        ];

    private static byte[] Padded(byte[] bytes, int length, byte filler) =>
        [.. bytes, .. Enumerable.Repeat(filler, length - bytes.Length)];

    private static byte[] Shorts(params int[] values) =>
        [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    private static byte[] Longs(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
}
