namespace Characterize.Engine.Tiff;

/// <summary>
/// Undoes the differencing that is done along each row before compression: TIFF 6.0, section 14, and the further
/// kinds in the DNG specification (Predictor).
/// </summary>
internal static class Predictors
{
    /// <summary>The values of the Predictor tag. X2 and X4 take the pixel two or four to the left.</summary>
    private enum Kind
    {
        None = 1,
        Horizontal = 2,
        FloatingPoint = 3,
        HorizontalX2 = 34892,
        HorizontalX4 = 34893,
        FloatingPointX2 = 34894,
        FloatingPointX4 = 34895,
    }

    /// <summary>Such a predictor leaves its samples big-endian, whatever the file's byte order.</summary>
    public static bool IsFloatingPoint(TiffDirectory image) => IsFloatingPoint(KindOf(image));

    public static void Undo(TiffDirectory image, BlockLayout layout, Span<byte> block)
    {
        Kind kind = KindOf(image);
        if (kind == Kind.None)
            return;

        SampleFormat format = layout.Format;
        int samplesBack = layout.BlockPlanes * PixelsBack(kind);
        if (samplesBack == 0 || format.Bits % 8 != 0)
            throw image.File.Error($"predictor {(int)kind} on {format.Bits}-bit samples cannot be read");

        int sampleBytes = format.Bits / 8;
        int rowBytes = layout.RowBytes;
        for (int start = 0; start < block.Length; start += rowBytes)
        {
            Span<byte> row = block.Slice(start, rowBytes);
            if (IsFloatingPoint(kind))
                UndoFloatingPoint(row, sampleBytes, samplesBack);
            else
                UndoHorizontal(row, sampleBytes, samplesBack, format.BigEndian);
        }
    }

    private static Kind KindOf(TiffDirectory image) => (Kind)image.Integer(Tag.Predictor, (int)Kind.None);

    private static bool IsFloatingPoint(Kind kind) =>
        kind is Kind.FloatingPoint or Kind.FloatingPointX2 or Kind.FloatingPointX4;

    /// <summary>0 for an unknown kind.</summary>
    private static int PixelsBack(Kind kind) =>
        kind switch
        {
            Kind.Horizontal or Kind.FloatingPoint => 1,
            Kind.HorizontalX2 or Kind.FloatingPointX2 => 2,
            Kind.HorizontalX4 or Kind.FloatingPointX4 => 4,
            _ => 0,
        };

    /// <summary>Adds an earlier sample to each, byte by byte from the lowest, which serves every size.</summary>
    private static void UndoHorizontal(Span<byte> row, int sampleBytes, int samplesBack, bool bigEndian)
    {
        int bytesBack = samplesBack * sampleBytes;
        for (int start = bytesBack; start < row.Length; start += sampleBytes)
        {
            int carry = 0;
            for (int place = 0; place < sampleBytes; place++)
            {
                int i = start + (bigEndian ? sampleBytes - 1 - place : place);
                int sum = carry + row[i] + row[i - bytesBack];
                row[i] = (byte)sum;
                carry = sum >> 8;
            }
        }
    }

    /// <summary>The row holds every sample's highest byte, then every second byte and so on, as differences.</summary>
    private static void UndoFloatingPoint(Span<byte> row, int sampleBytes, int samplesBack)
    {
        for (int i = samplesBack; i < row.Length; i++)
            row[i] += row[i - samplesBack];

        byte[] bytePlanes = row.ToArray();
        int samples = row.Length / sampleBytes;
        for (int sample = 0; sample < samples; sample++)
        {
            for (int plane = 0; plane < sampleBytes; plane++)
                row[sample * sampleBytes + plane] = bytePlanes[plane * samples + sample];
        }
    }
}
