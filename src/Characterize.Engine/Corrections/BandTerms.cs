namespace Characterize.Engine.Corrections;

/// <summary>Any smooth function of the sensor's row, as a sum of overlapping Gaussian bumps.</summary>
internal sealed record BandTerms(Term[] Bumps)
{
    /// <summary>A judgement: enough for three cycles over a turned chart, and for any on a level one.</summary>
    public const int Count = 10;

    private const double Spacing = 2.0 / (Count - 1);

    /// <summary>A bump's standard deviation. A judgement: the least at which neighbours overlap smoothly.</summary>
    private const double Width = 0.6 * Spacing;

    public double ValueAt(double row, Disturbance disturbance)
    {
        double value = 0;
        for (int bump = 0; bump < Count; bump++)
        {
            double height = disturbance[Bumps[bump]];
            if (height != 0)
                value += height * Shape(bump, row);
        }
        return value;
    }

    /// <summary>The chain rule: from a reading's slope with the function's value, its slope with each term.</summary>
    public void SetSlopes(Triple[] slopes, double row, Triple slopeWithValue)
    {
        for (int bump = 0; bump < Count; bump++)
            slopes[Bumps[bump].Index] = slopeWithValue * Shape(bump, row);
    }

    private static double Shape(int bump, double row)
    {
        double distance = (row + 1 - bump * Spacing) / Width;
        return Math.Exp(-distance * distance / 2);
    }
}
