using System.Collections.Concurrent;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;

namespace Characterize.Engine.Rendering;

/// <summary>Takes the finished rows from <paramref name="top"/> on. It may change them, but not keep them.</summary>
internal delegate void BandWriter(int top, Span<byte> rows);

/// <summary>Renders a capture band by band on all cores, in memory that does not grow with its height.</summary>
internal sealed class BandRenderer(Capture capture, Developer developer, SampleEncoder encoder)
{
    /// <summary>A judgement: a band is small, yet the two extra rows that its demosaic reads cost little.</summary>
    public const int BandRows = 32;

    /// <summary>Bands that may wait their turn. A judgement: enough that one slow band seldom idles a core.</summary>
    private const int WaitingBandsPerCore = 2;

    private readonly ConcurrentBag<Demosaicer> idleDemosaicers = [];
    private readonly ConcurrentBag<byte[]> idleBuffers = [];

    public int RowBytes => encoder.BytesPerRow(capture.Width);

    private int Bands => (capture.Height + BandRows - 1) / BandRows;

    /// <summary>Each band is written as soon as it is done, from several threads at once.</summary>
    public void RenderInAnyOrder(BandWriter write, CancellationToken cancel) =>
        Parallelism.For(Bands, band => HandOver(band, Render(band), write), cancel);

    /// <summary>The bands are written from top to bottom, by the calling thread.</summary>
    public void RenderInOrder(BandWriter write, CancellationToken cancel)
    {
        int batchSize = WaitingBandsPerCore * Environment.ProcessorCount;
        foreach (int[] batch in Enumerable.Range(0, Bands).Chunk(batchSize))
        {
            byte[][] buffers = Parallelism.Map(batch, Render, cancel);
            for (int i = 0; i < batch.Length; i++)
                HandOver(batch[i], buffers[i], write);
        }
    }

    private int RowsIn(int band) => Math.Min(BandRows, capture.Height - band * BandRows);

    private byte[] Render(int band)
    {
        if (!idleDemosaicers.TryTake(out Demosaicer? demosaicer))
            demosaicer = Demosaicer.For(capture, developer.Multipliers, developer.Ceiling);
        if (!idleBuffers.TryTake(out byte[]? buffer))
            buffer = new byte[BandRows * RowBytes];

        for (int row = 0; row < RowsIn(band); row++)
            RenderRow(demosaicer, band * BandRows + row, buffer.AsSpan(row * RowBytes, RowBytes));

        idleDemosaicers.Add(demosaicer);
        return buffer;
    }

    private void RenderRow(Demosaicer demosaicer, int y, Span<byte> row)
    {
        demosaicer.Read(y);
        developer.FinishRow(demosaicer.Red, demosaicer.Green, demosaicer.Blue, encoder, row);
    }

    private void HandOver(int band, byte[] buffer, BandWriter write)
    {
        write(band * BandRows, buffer.AsSpan(0, RowsIn(band) * RowBytes));
        idleBuffers.Add(buffer);
    }
}
