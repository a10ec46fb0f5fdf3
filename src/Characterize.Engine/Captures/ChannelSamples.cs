using System.Buffers;

namespace Characterize.Engine.Captures;

/// <summary>The samples of some rows of a capture, gathered by colour in the shared pool's memory.</summary>
/// <param name="capture">Gives each sample's colour.</param>
/// <param name="mostSamples">Of all colours together.</param>
internal sealed class ChannelSamples(Capture capture, int mostSamples) : IDisposable
{
    private readonly float[][] channels = [Rent(mostSamples), Rent(mostSamples), Rent(mostSamples)];
    private readonly int[] counts = new int[3];

    public bool HasEveryColor => !counts.Contains(0);

    public ReadOnlySpan<float> this[int channel] => channels[channel].AsSpan(0, counts[channel]);

    /// <summary>Adds a piece of row y that starts at column x.</summary>
    public void Add(int y, int x, ReadOnlySpan<float> row)
    {
        int period = capture.ChannelPeriod;
        for (int phase = 0; phase < period; phase++)
        {
            int channel = capture.ChannelOf(y, x * capture.Planes + phase);
            if (channel >= Capture.AlphaChannel)
                continue;

            float[] samples = channels[channel];
            int count = counts[channel];
            for (int i = phase; i < row.Length; i += period)
                samples[count++] = row[i];
            counts[channel] = count;
        }
    }

    public void Dispose()
    {
        foreach (float[] samples in channels)
            ArrayPool<float>.Shared.Return(samples);
    }

    private static float[] Rent(int length) => ArrayPool<float>.Shared.Rent(length);
}
