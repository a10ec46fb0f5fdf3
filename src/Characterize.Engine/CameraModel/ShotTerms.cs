using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.CameraModel;

/// <summary>
/// The unknowns that belong to one shot, which would otherwise bend the curves: its level, what is left of flare and
/// uneven light, and how its lamp differs from the stated spectrum. Each is zero where nothing is amiss.
/// </summary>
/// <param name="Values">In the order of the places below.</param>
internal readonly record struct ShotTerms(ReadOnlyMemory<double> Values)
{
    // The logarithms of gains: one for all channels, and one more each for red and blue.
    public const int Level = 0;
    public const int RedGain = 1;
    public const int BlueGain = 2;

    /// <summary>Added to every reflectance. It is negative for a reference that includes the specular.</summary>
    public const int Veil = 3;

    // The logarithm of the light on the chart, from its middle to its edge.
    public const int TiltX = 4;
    public const int TiltY = 5;

    /// <summary>From here on, the amount of each of the <see cref="LampDepartures.Shapes"/>.</summary>
    public const int FirstLampTerm = 6;

    /// <summary>A judgement: wide, since the readings fix the level well.</summary>
    private const double LevelSpread = 0.3;

    public static int Count => FirstLampTerm + LampDepartures.Shapes.Count;

    public double VeilShare => Values.Span[Veil];

    /// <summary>Each term's standard deviation before the readings are seen.</summary>
    /// <param name="sizes">The sizes of the errors.</param>
    /// <param name="lampError">What is assumed of this lamp, as a multiple of the <see cref="LampDepartures"/>.</param>
    public static double[] Spreads(ErrorSizes sizes, double lampError)
    {
        var spreads = new double[Count];
        spreads[Level] = LevelSpread;
        spreads[RedGain] = sizes.Balance;
        spreads[BlueGain] = sizes.Balance;
        spreads[Veil] = sizes.Capture;
        spreads[TiltX] = sizes.Capture;
        spreads[TiltY] = sizes.Capture;
        spreads.AsSpan(FirstLampTerm).Fill(lampError * sizes.Lamp);
        return spreads;
    }

    public Triple GainAt(Point position)
    {
        ReadOnlySpan<double> terms = Values.Span;
        double common = terms[Level] + terms[TiltX] * position.X + terms[TiltY] * position.Y;
        return new Triple(common + terms[RedGain], common, common + terms[BlueGain]).Map(Math.Exp);
    }

    public Spectrum TrueLamp(Spectrum stated) => LampDepartures.Apply(stated, Values.Span[FirstLampTerm..]);
}
