using System.Buffers;
using System.Runtime.InteropServices;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>
/// A lossless JPEG that stays coded: of each row that is read, it decodes as much as is asked for. For one thread at a
/// time.
/// </summary>
/// <param name="header">One that <see cref="Suits"/>.</param>
/// <param name="coded">The unstuffed bits, in an array of the shared pool, to which disposing returns it.</param>
/// <param name="index">Of those bits.</param>
internal sealed class JpegRows(JpegHeader header, ArraySegment<byte> coded, JpegRowIndex index)
    : IByteSource,
        IDisposable
{
    /// <summary>
    /// Pixels in a row. A judgement: the index of a narrower JPEG would be nearly as large as its samples.
    /// </summary>
    private const int LeastWidth = 8;

    private readonly ushort[] decoded = new ushort[header.RowLength];

    public JpegRowIndex Index => index;

    /// <summary>Predictor 1 and no restarts are what Adobe's converter writes.</summary>
    public static bool Suits(JpegHeader header) =>
        header is { Predictor: 1, RestartPixels: 0 } && header.RowLength >= LeastWidth * header.Components;

    /// <summary>The bytes are those of all its 16-bit samples in order.</summary>
    public void Read(long offset, Span<byte> target)
    {
        Span<ushort> samples = MemoryMarshal.Cast<byte, ushort>(target);
        (int row, int first) = Math.DivRem((int)(offset / sizeof(ushort)), decoded.Length);
        for (; !samples.IsEmpty; row++)
        {
            int count = Math.Min(samples.Length, decoded.Length - first);
            Decode(row, first + count);
            decoded.AsSpan(first, count).CopyTo(samples);
            header.UndoPointTransform(samples[..count]);

            samples = samples[count..];
            first = 0;
        }
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(coded.Array!);

    private void Decode(int row, int samples)
    {
        int components = header.Components;
        int pixels = (samples + components - 1) / components;
        Span<ushort> wholePixels = decoded.AsSpan(0, pixels * components);

        index.FirstPixel(row).CopyTo(wholePixels);
        if (components == 2)
            ContinuePairs(index.SecondPixelBit(row), wholePixels);
        else
            Continue(index.SecondPixelBit(row), wholePixels);
    }

    private void Continue(long position, Span<ushort> row)
    {
        HuffmanTable[] tables = header.ComponentTables;
        var bits = new JpegBits(coded, position);
        int i = tables.Length;
        while (i < row.Length)
        {
            foreach (HuffmanTable table in tables)
            {
                row[i] = (ushort)(row[i - tables.Length] + bits.ReadDifference(table));
                i++;
            }
        }
    }

    /// <summary>The same for a Bayer mosaic's two components, whose sums then stay in registers.</summary>
    private void ContinuePairs(long position, Span<ushort> row)
    {
        HuffmanTable evenTable = header.ComponentTables[0];
        HuffmanTable oddTable = header.ComponentTables[1];
        var bits = new JpegBits(coded, position);
        int even = row[0];
        int odd = row[1];
        for (int i = 3; i < row.Length; i += 2)
        {
            even += bits.ReadDifference(evenTable);
            odd += bits.ReadDifference(oddTable);
            row[i - 1] = (ushort)even;
            row[i] = (ushort)odd;
        }
    }
}
