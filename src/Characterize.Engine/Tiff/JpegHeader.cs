using System.Buffers.Binary;

namespace Characterize.Engine.Tiff;

/// <summary>What the segments before a lossless JPEG's samples say (ITU T.81, annex B).</summary>
internal sealed class JpegHeader
{
    private const int StartOfImage = 0xFFD8;
    private const int BaselineFrame = 0xFFC0;
    private const int ExtendedFrame = 0xFFC1;
    private const int ProgressiveFrame = 0xFFC2;
    private const int LosslessFrame = 0xFFC3;
    private const int DefineHuffmanTables = 0xFFC4;
    private const int StartOfScan = 0xFFDA;
    private const int DefineRestartInterval = 0xFFDD;

    /// <summary>A component's sampling factors, where both are 1.</summary>
    private const int NotSubsampled = 0x11;

    /// <summary>A stream has up to four tables, numbered from 0.</summary>
    private const int TableNumberMask = 3;

    private const int LargestPrecision = 16;
    private const int LastPredictor = 7;

    private readonly HuffmanTable?[] tables = new HuffmanTable?[TableNumberMask + 1];

    private JpegHeader() { }

    /// <summary>Bits in a sample: P in the standard.</summary>
    public int Precision { get; private set; }

    public int Height { get; private set; }

    public int Components { get; private set; }

    /// <summary>Samples in a row, with the components interleaved.</summary>
    public int RowLength { get; private set; }

    /// <summary>The selection value of table H.1, from 1 to 7.</summary>
    public int Predictor { get; private set; }

    /// <summary>Low bits that were dropped before coding: Pt in the standard.</summary>
    public int PointTransform { get; private set; }

    /// <summary>Pixels from one restart marker to the next; 0 if there are none.</summary>
    public int RestartPixels { get; private set; }

    public HuffmanTable[] ComponentTables { get; private set; } = [];

    /// <summary>The prediction of the first pixel.</summary>
    public ushort HalfRange => (ushort)(1 << (Precision - PointTransform - 1));

    /// <summary>Whether these first bytes of a stream hold the frame header of a lossy JPEG.</summary>
    public static bool IsLossy(ReadOnlySpan<byte> head)
    {
        const int MarkerBytes = sizeof(ushort);

        int position = MarkerBytes;
        while (position + 2 * MarkerBytes <= head.Length)
        {
            int marker = BinaryPrimitives.ReadUInt16BigEndian(head[position..]);
            if (marker is >= BaselineFrame and <= LosslessFrame)
                return marker != LosslessFrame;

            position += MarkerBytes + BinaryPrimitives.ReadUInt16BigEndian(head[(position + MarkerBytes)..]);
        }
        return false;
    }

    /// <summary>Reads from the start-of-image marker, and leaves the stream at the coded samples.</summary>
    public static JpegHeader Read(ByteReader stream, bool category16HasBits)
    {
        if (stream.U16() != StartOfImage)
            throw stream.Error("does not start as a JPEG does");

        var header = new JpegHeader();
        while (true)
        {
            // A segment's length counts its own two bytes.
            int marker = stream.U16();
            ByteReader segment = stream.Part(stream.U16() - sizeof(ushort));
            switch (marker)
            {
                case BaselineFrame or ExtendedFrame or ProgressiveFrame:
                    throw stream.Error("is a lossy JPEG");
                case LosslessFrame:
                    header.ReadFrame(segment);
                    break;
                case DefineHuffmanTables:
                    header.ReadTables(segment, category16HasBits);
                    break;
                case DefineRestartInterval:
                    header.RestartPixels = segment.U16();
                    break;
                case StartOfScan:
                    header.ReadScan(segment);
                    return header;
            }
        }
    }

    /// <summary>
    /// Whether its samples fill a block whose rows have <paramref name="blockRow"/> samples: a DNG's JPEG need not have
    /// its block's width (DNG specification, Compression).
    /// </summary>
    public bool Fills(int blockSamples, int blockRow)
    {
        long codedSamples = (long)RowLength * Height;
        if (codedSamples <= blockSamples)
            return codedSamples == blockSamples;

        // A last strip may be coded at the full strip height.
        return blockSamples % RowLength == 0 && blockRow % Components == 0;
    }

    public void UndoPointTransform(Span<ushort> samples)
    {
        if (PointTransform == 0)
            return;

        foreach (ref ushort sample in samples)
            sample <<= PointTransform;
    }

    private void ReadFrame(ByteReader segment)
    {
        Precision = segment.U8();
        Height = segment.U16();
        int width = segment.U16();
        Components = segment.U8();
        RowLength = width * Components;

        // Each component has a name, sampling factors and a quantisation table, of a byte each.
        for (int component = 0; component < Components; component++)
        {
            byte samplingFactors = segment.Take(3).Span[1];
            if (samplingFactors != NotSubsampled)
                throw segment.Error("is subsampled, which raw data never is");
        }
    }

    private void ReadTables(ByteReader segment, bool category16HasBits)
    {
        while (segment.Remaining > 0)
        {
            int number = segment.U8() & TableNumberMask;
            tables[number] = HuffmanTable.Read(segment, category16HasBits);
        }
    }

    private void ReadScan(ByteReader segment)
    {
        if (RowLength == 0 || segment.U8() != Components)
            throw segment.Error("has a scan that does not match its frame");

        // Each component has a byte for its name, and then its table's number in the high half of the next.
        ComponentTables = new HuffmanTable[Components];
        for (int component = 0; component < Components; component++)
        {
            int number = (segment.U16() >> 4) & TableNumberMask;
            ComponentTables[component] = tables[number] ?? throw segment.Error("lacks a Huffman table");
        }

        // Of the last two bytes, lossless coding uses only the lowest four bits.
        Predictor = segment.U8();
        PointTransform = segment.U16() & 0xF;
        if (Predictor is < 1 or > LastPredictor || Precision > LargestPrecision || Precision <= PointTransform)
            throw segment.Error("has an impossible predictor or precision");
    }
}
