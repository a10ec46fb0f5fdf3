using System.Text;
using static Characterize.Engine.Profiles.IccWriter;

namespace Characterize.Support;

/// <summary>Small LUT ICC profiles with rough tables and unequal curves, in which any part misread shows.</summary>
internal static class IccLutBuilder
{
    /// <summary>The type is "mft1", "mft2" or "mAB ", and the PCS "XYZ " or "Lab ".</summary>
    public static byte[] Build(string type, string pcs)
    {
        var random = new Random(1);
        byte[] tag = Typed(type, type == "mAB " ? AToB(random) : Fixed(random, entryBytes: type == "mft1" ? 1 : 2));

        byte[] header = new byte[128];
        Word(144 + tag.Length).CopyTo(header, 0);
        header[8] = (byte)(type == "mAB " ? 4 : 2);
        Encoding.ASCII.GetBytes($"scnrRGB {pcs}").CopyTo(header, 12);
        "acsp"u8.CopyTo(header.AsSpan(36));
        return [.. header, .. Word(1), .. "A2B0"u8, .. Word(144), .. Word(tag.Length), .. tag];
    }

    private static byte[] Fixed(Random random, int entryBytes)
    {
        byte[] counts = entryBytes == 1 ? [] : [.. HalfWord(9), .. HalfWord(5)];
        byte[] Curves(int count) =>
            [.. Enumerable.Range(0, 3).SelectMany(_ => Curve(random, entryBytes == 1 ? 256 : count, entryBytes))];

        byte[] head = [3, 3, 4, 0, .. FixedPoint(1, 0, 0, 0, 1, 0, 0, 0, 1), .. counts];
        return [.. head, .. Curves(9), .. Grid(random, 4 * 4 * 4, entryBytes), .. Curves(5)];
    }

    private static byte[] AToB(Random random)
    {
        byte[] Curves() =>
            [
                .. Padded(Typed("curv", [.. Word(5), .. Curve(random, 5, entryBytes: 2)])),
                .. Padded(Typed("curv", [.. Word(1), .. HalfWord(random.Next(220, 300))])),
                .. Typed("para", [0, 0, 0, 0, .. FixedPoint(0.8 + 0.4 * random.NextDouble())]),
            ];

        byte[] matrix = FixedPoint(0.8, 0.1, 0, 0.05, 0.7, 0.1, 0, 0.2, 0.6, 0.02, 0.06, 0.1);
        byte[] grid = [3, 4, 5, .. new byte[13], 2, 0, 0, 0, .. Grid(random, 3 * 4 * 5, entryBytes: 2)];
        byte[][] parts = [Curves(), matrix, Curves(), grid, Curves()];
        IEnumerable<int> offsets = parts.Select((_, index) => 32 + parts.Take(index).Sum(part => part.Length));
        return [3, 3, 0, 0, .. offsets.SelectMany(Word), .. parts.SelectMany(part => part)];
    }

    private static byte[] Curve(Random random, int count, int entryBytes)
    {
        double gamma = 0.8 + 0.4 * random.NextDouble();
        return Entries(Enumerable.Range(0, count).Select(entry => Math.Pow(entry / (count - 1.0), gamma)), entryBytes);
    }

    private static byte[] Grid(Random random, int nodes, int entryBytes) =>
        Entries(Enumerable.Range(0, 3 * nodes).Select(_ => 0.35 + 0.3 * random.NextDouble()), entryBytes);

    private static byte[] Entries(IEnumerable<double> values, int entryBytes) =>
        [.. values.SelectMany(value => HalfWord((int)(value * ushort.MaxValue)).Take(entryBytes))];

    private static byte[] FixedPoint(params double[] values) => RoundedWords([.. values.Select(each => each * 65536)]);
}
