namespace Characterize.Support;

/// <summary>Lossless JPEG with one Huffman table, and a restart every so many rows unless that is 0.</summary>
internal sealed record LosslessJpegEncoder(int Bits, int Components, int Predictor, int RestartRows)
{
    /// <summary>In the order of their codes: the usual differences of a noisy capture get the short ones.</summary>
    private static readonly byte[] Categories = [6, 7, 5, 4, 8, 3, 2, 1, 0, 9, 10, 11, 12, 13, 14, 15, 16];
    private static readonly byte[] CodeLengths = [2, 2, 3, 3, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    private static readonly (int Code, int Length)[] CodeOfCategory = AssignCodes();

    private enum Marker
    {
        Frame = 0xC3,
        HuffmanTable = 0xC4,
        FirstRestart = 0xD0,
        Start = 0xD8,
        End = 0xD9,
        Scan = 0xDA,
        RestartInterval = 0xDD,
    }

    public byte[] Encode(int[][] rows)
    {
        int width = rows[0].Length / Components;
        List<byte> jpeg = [.. Mark(Marker.Start), .. HuffmanTable(), .. FrameHeader(width, rows.Length)];
        if (RestartRows > 0)
            jpeg.AddRange(Segment(Marker.RestartInterval, Word(RestartRows * width)));
        jpeg.AddRange(ScanHeader());

        foreach (var (number, interval) in rows.Chunk(RestartRows > 0 ? RestartRows : rows.Length).Index())
        {
            if (number > 0)
                jpeg.AddRange(Mark(Marker.FirstRestart + (number - 1) % 8));
            jpeg.AddRange(EncodeInterval(interval));
        }
        return [.. jpeg, .. Mark(Marker.End)];
    }

    private static (int Code, int Length)[] AssignCodes()
    {
        var codes = new (int Code, int Length)[Categories.Length];
        int code = 0;
        for (int i = 0; i < codes.Length; i++)
        {
            if (i > 0)
                code = (code + 1) << (CodeLengths[i] - CodeLengths[i - 1]);
            codes[Categories[i]] = (code, CodeLengths[i]);
        }
        return codes;
    }

    private static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    private static byte[] Mark(Marker marker) => [0xFF, (byte)marker];

    private static byte[] Segment(Marker marker, byte[] body) => [.. Mark(marker), .. Word(body.Length + 2), .. body];

    private static byte[] HuffmanTable()
    {
        IEnumerable<byte> counts = Enumerable
            .Range(1, 16)
            .Select(length => (byte)CodeLengths.Count(one => one == length));
        return Segment(Marker.HuffmanTable, [0, .. counts, .. Categories]);
    }

    private byte[] FrameHeader(int width, int height)
    {
        IEnumerable<byte> components = Enumerable
            .Range(0, Components)
            .SelectMany(id => new byte[] { (byte)id, 0x11, 0 });
        return Segment(Marker.Frame, [(byte)Bits, .. Word(height), .. Word(width), (byte)Components, .. components]);
    }

    private byte[] ScanHeader()
    {
        IEnumerable<byte> components = Enumerable.Range(0, Components).SelectMany(id => new byte[] { (byte)id, 0 });
        return Segment(Marker.Scan, [(byte)Components, .. components, (byte)Predictor, 0, 0]);
    }

    private byte[] EncodeInterval(int[][] rows)
    {
        var stream = new BitWriter(stuffed: true);
        for (int y = 0; y < rows.Length; y++)
        {
            for (int i = 0; i < rows[y].Length; i++)
            {
                int difference = (short)(rows[y][i] - Predict(rows, y, i));
                int category = 32 - int.LeadingZeroCount(Math.Abs(difference));
                stream.Write(CodeOfCategory[category].Code, CodeOfCategory[category].Length);
                stream.Write(difference < 0 ? difference - 1 : difference, category % 16);
            }
        }
        return stream.Finish();
    }

    private int Predict(int[][] rows, int y, int i)
    {
        if (i < Components)
            return y == 0 ? 1 << (Bits - 1) : rows[y - 1][i];

        int left = rows[y][i - Components];
        if (y == 0)
            return left;

        int above = rows[y - 1][i];
        int aboveLeft = rows[y - 1][i - Components];
        return Predictor switch
        {
            1 => left,
            2 => above,
            3 => aboveLeft,
            4 => left + above - aboveLeft,
            5 => left + ((above - aboveLeft) >> 1),
            6 => above + ((left - aboveLeft) >> 1),
            _ => (left + above) / 2,
        };
    }
}
