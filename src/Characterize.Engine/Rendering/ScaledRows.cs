using System.Numerics;
using System.Numerics.Tensors;

namespace Characterize.Engine.Rendering;

/// <summary>
/// Gives a <see cref="ScaledArea"/> row by row as balanced planes, as a <see cref="Demosaicer"/> does a whole capture.
/// It serves one thread.
/// </summary>
internal sealed class ScaledRows
{
    private readonly ScaledArea area;

    // Each has red, green and blue for a row of bins.
    private readonly float[] ceilings;
    private readonly float[] held;
    private readonly float[] sums;

    private readonly Vector3 multipliers;

    /// <summary>
    /// Balanced values are held below <paramref name="ceiling"/>, so that what is clipped stays neutral.
    /// </summary>
    public ScaledRows(ScaledArea area, Triple multipliers, double ceiling)
    {
        this.area = area;
        this.multipliers = new Vector3((float)multipliers.Red, (float)multipliers.Green, (float)multipliers.Blue);

        int samples = 3 * area.Bins.Width;
        held = new float[samples];
        sums = new float[samples];
        ceilings = new float[samples];
        for (int sample = 0; sample < samples; sample++)
            ceilings[sample] = (float)(ceiling / multipliers[sample % 3]);

        int wholeVectors = (area.Width + Vector<float>.Count - 1) / Vector<float>.Count;
        Red = new float[wholeVectors * Vector<float>.Count];
        Green = new float[Red.Length];
        Blue = new float[Red.Length];
    }

    public float[] Red { get; }

    public float[] Green { get; }

    public float[] Blue { get; }

    public void Read(int y)
    {
        AddRowsOfBins(area.Rows[y]);

        for (int x = 0; x < area.Width; x++)
        {
            (int first, float[] weights) = area.Columns[x];
            Vector3 sum = Vector3.Zero;
            for (int tap = 0; tap < weights.Length; tap++)
                sum += weights[tap] * new Vector3(sums.AsSpan(3 * (first + tap), 3));

            Vector3 balanced = sum * multipliers;
            Red[x] = balanced.X;
            Green[x] = balanced.Y;
            Blue[x] = balanced.Z;
        }

        // The steps run over the padding too, where what they left could grow without bound.
        Red.AsSpan(area.Width).Clear();
        Green.AsSpan(area.Width).Clear();
        Blue.AsSpan(area.Width).Clear();
    }

    private void AddRowsOfBins(Taps taps)
    {
        Array.Clear(sums);
        for (int tap = 0; tap < taps.Weights.Length; tap++)
        {
            ReadOnlySpan<float> bins = area.Bins.Rgb.AsSpan((taps.First + tap) * sums.Length, sums.Length);
            TensorPrimitives.Min(bins, ceilings, held);
            TensorPrimitives.MultiplyAdd(held, taps.Weights[tap], sums, sums);
        }
    }
}
