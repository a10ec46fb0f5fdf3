namespace Characterize.Engine.Profiles;

/// <summary>The look-up table of an ICC profile, as read.</summary>
/// <param name="Kind">Its type and PCS, in words.</param>
/// <param name="Stages">In order. Each takes and gives values from 0 to 1.</param>
/// <param name="Decode">From the last stage's values to XYZ.</param>
internal sealed record IccLut(string Kind, Func<Triple, Triple>[] Stages, Func<Triple, Triple> Decode)
{
    /// <summary>What the largest code of PCSXYZ means (ICC.1:2022, 6.3.4.2).</summary>
    public const double LargestXyz = 65535.0 / 32768;

    public Triple ToPcs(Triple rgb)
    {
        Triple values = Clipped(rgb);
        foreach (Func<Triple, Triple> stage in Stages)
            values = Clipped(stage(values));

        return Decode(values);
    }

    private static Triple Clipped(Triple values) =>
        new(Clipped(values.First), Clipped(values.Second), Clipped(values.Third));

    /// <summary>Not Math.Clamp, which would pass on a damaged curve's NaN.</summary>
    private static double Clipped(double value) => value > 0 ? Math.Min(value, 1) : 0;
}
