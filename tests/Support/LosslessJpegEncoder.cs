namespace Characterize.Support;

/// <summary>Lossless JPEG, with a restart every so many rows unless that is 0.</summary>
/// <remarks>As in Adobe's files, each component has a Huffman table that is made for its own differences.</remarks>
internal sealed record LosslessJpegEncoder(int Bits, int Components, int Predictor, int RestartRows)
{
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
        short[][] intervals = [.. rows.Chunk(RestartRows > 0 ? RestartRows : rows.Length).Select(Differences)];
        HuffmanEncoder[] tables = [.. Enumerable.Range(0, Components).Select(id => TableFor(id, intervals))];

        int width = rows[0].Length / Components;
        List<byte> jpeg = [.. Mark(Marker.Start), .. FrameHeader(width, rows.Length)];
        foreach ((int id, HuffmanEncoder table) in tables.Index())
            jpeg.AddRange(Segment(Marker.HuffmanTable, [(byte)id, .. table.Definition]));
        if (RestartRows > 0)
            jpeg.AddRange(Segment(Marker.RestartInterval, Word(RestartRows * width)));
        jpeg.AddRange(ScanHeader());

        foreach ((int number, short[] interval) in intervals.Index())
        {
            if (number > 0)
                jpeg.AddRange(Mark(Marker.FirstRestart + (number - 1) % 8));
            jpeg.AddRange(EncodeInterval(interval, tables));
        }
        return [.. jpeg, .. Mark(Marker.End)];
    }

    private static int CategoryOf(int difference) => 32 - int.LeadingZeroCount(Math.Abs(difference));

    private static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    private static byte[] Mark(Marker marker) => [0xFF, (byte)marker];

    private static byte[] Segment(Marker marker, byte[] body) => [.. Mark(marker), .. Word(body.Length + 2), .. body];

    private HuffmanEncoder TableFor(int component, short[][] intervals)
    {
        var counts = new int[HuffmanEncoder.Categories];
        foreach (short[] differences in intervals)
        {
            for (int i = component; i < differences.Length; i += Components)
                counts[CategoryOf(differences[i])]++;
        }
        return HuffmanEncoder.For(counts);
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
        IEnumerable<byte> components = Enumerable
            .Range(0, Components)
            .SelectMany(id => new byte[] { (byte)id, (byte)(id << 4) });
        return Segment(Marker.Scan, [(byte)Components, .. components, (byte)Predictor, 0, 0]);
    }

    private byte[] EncodeInterval(short[] differences, HuffmanEncoder[] tables)
    {
        var stream = new BitWriter(stuffed: true);
        for (int i = 0; i < differences.Length; i++)
        {
            int difference = differences[i];
            int category = CategoryOf(difference);
            tables[i % Components].Write(stream, category);
            stream.Write(difference < 0 ? difference - 1 : difference, category % 16);
        }
        return stream.Finish();
    }

    private short[] Differences(int[][] rows)
    {
        int length = rows[0].Length;
        var differences = new short[rows.Length * length];
        for (int y = 0; y < rows.Length; y++)
        {
            for (int i = 0; i < length; i++)
                differences[y * length + i] = (short)(rows[y][i] - Predict(rows, y, i));
        }
        return differences;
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
