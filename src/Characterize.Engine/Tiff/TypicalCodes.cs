namespace Characterize.Engine.Tiff;

/// <summary>The Huffman tables of ITU T.81, K.3.3. Frames of Motion JPEG have none, and mean these.</summary>
internal static class TypicalCodes
{
    private const int DcSymbols = 12;
    private const int LargestAcSize = 10;

    /// <summary>
    /// As the content of a DHT segment: a table's class and number, its counts by length, its symbols.
    /// </summary>
    public static byte[] Segment() =>
        [
            .. Dc("00" + "00010501010101010100000000000000"),
            .. Ac(
                "10" + "0002010303020403050504040000017D",
                "01020300041105122131410613516107227114328191A1082342B1C11552D1F02433627282"
            ),
            .. Dc("01" + "00030101010101010101010000000000"),
            .. Ac(
                "11" + "00020102040403040705040400010277",
                "000102031104052131061241510761711322328108144291A1B1C109233352F0156272D10A162434E125F1"
            ),
        ];

    private static byte[] Dc(string head) =>
        [.. Convert.FromHexString(head), .. Enumerable.Range(0, DcSymbols).Select(size => (byte)size)];

    /// <summary>The symbols whose codes have sixteen bits follow the others in rising order.</summary>
    private static byte[] Ac(string head, string shorterSymbols)
    {
        IEnumerable<byte> all = Enumerable
            .Range(0, 256)
            .Where(symbol => symbol % 16 is >= 1 and <= LargestAcSize)
            .Select(symbol => (byte)symbol);
        return [.. Convert.FromHexString(head), .. Convert.FromHexString(shorterSymbols).Union(all)];
    }
}
