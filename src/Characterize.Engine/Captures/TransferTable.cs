namespace Characterize.Engine.Captures;

/// <summary>A <see cref="Transfer"/> tabulated from 0 to 1, since it is too slow to call for every sample.</summary>
internal sealed class TransferTable
{
    /// <summary>Intervals from 0 to 1. A judgement: one for each step of a 14-bit sensor.</summary>
    private const int Intervals = 1 << 14;

    private readonly Transfer transfer;
    private readonly float[][] curves;

    private TransferTable(Transfer transfer, float[][] curves)
    {
        this.transfer = transfer;
        this.curves = curves;
    }

    public static TransferTable Of(Transfer transfer)
    {
        var curves = new float[3][];
        for (int channel = 0; channel < curves.Length; channel++)
        {
            // One point lies past the end, so that a level of exactly 1 has an interval too.
            var curve = new float[Intervals + 2];
            for (int i = 0; i < curve.Length; i++)
                curve[i] = (float)transfer.ToLinear(channel, (double)i / Intervals);
            curves[channel] = curve;
        }
        return new TransferTable(transfer, curves);
    }

    public float ToLinear(int channel, float level)
    {
        if (level is < 0 or > 1)
            return (float)transfer.ToLinear(channel, level);

        float[] curve = curves[channel];
        float position = level * Intervals;
        int below = (int)position;
        return float.Lerp(curve[below], curve[below + 1], position - below);
    }
}
