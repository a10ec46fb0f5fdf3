using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Comparing;

/// <summary>How far apart two shoots of one camera may come out (docs/comparing.md, "The limits").</summary>
/// <param name="Limit">Under the very same lamp.</param>
/// <param name="WithLamps">Under lamps that may have differed; null if they did not.</param>
internal sealed record Allowance(Gap Limit, Gap? WithLamps)
{
    /// <summary>The limit over the RMS. A normal error passes it once in 80 times.</summary>
    private const double Coverage = 2.5;

    /// <summary>In xy. Far below any two lamps' difference, and above a stored white's rounding.</summary>
    private const double SameSpectrumDistance = 1e-5;

    /// <summary>
    /// As an RMS. A judgement: what the corrections leave of flare and uneven light, which is smooth and so does not
    /// show as scatter.
    /// </summary>
    private static readonly Gap SetUp = new(Color: 0.08, Balance: 0.002);

    /// <summary>A judgement: what can just be seen. Under a wider limit, nothing is called the same.</summary>
    private static readonly Gap Visible = new(Color: 1, Balance: 0.03);

    /// <summary>A clause on why two shot lights have no allowance; null if they have one.</summary>
    public static string? WhyNone(Rendition first, Rendition other)
    {
        Calibration one = first.Calibration!;
        Calibration two = other.Calibration!;
        if (one.Patches.Length != two.Patches.Length || Shared(one, two).Length < PairScatter.LeastPatches)
            return "they were fitted to different colours";

        bool areMeasured = one.LampMeasured == true && two.LampMeasured == true;
        return IsOneLight(first, other) || areMeasured ? null : "their lights are alike, but not the same";
    }

    public static Allowance Of(Rendition first, Rendition other, ShootSpread spread, bool sameLamps)
    {
        Calibration one = first.Calibration!;
        Calibration two = other.Calibration!;
        int[] shared = Shared(one, two);

        // A larger chart gets no credit, since its patches' errors are seldom independent.
        double fewness = Math.Sqrt(Math.Max(1, (double)TestColors.Chart.Count / shared.Length));
        Gap repeat = spread.PerScatter.Times(PairScatter.Of(one, two, shared) * fewness).With(SetUp);
        double weighting = WeightingShift(one, two) + WeightingShift(two, one);

        Gap LimitOf(Gap rms) => new(Coverage * rms.Color + weighting, Coverage * rms.Balance);

        // Two measured spectra that differ may do so as much as named lamps.
        bool isOneLight = IsOneLight(first, other);
        double lamps = isOneLight ? double.Hypot(LampErrorOf(one), LampErrorOf(two)) : double.Hypot(1, 1);
        bool lampsCancel = isOneLight && (sameLamps || lamps == 0);
        return new Allowance(LimitOf(repeat), lampsCancel ? null : LimitOf(repeat.With(spread.PerLamp.Times(lamps))));
    }

    public static bool IsOneLight(Rendition first, Rendition other) => first.DistanceTo(other) < SameSpectrumDistance;

    public Likeness Judge(double difference, Func<Gap, double> part)
    {
        double limit = part(Limit);
        double? withLamps = WithLamps is { } wider ? part(wider) : null;
        if (difference <= limit && limit > part(Visible))
            return new(Likeness.CannotTell, "the patches scatter too much, as on two charts", limit, withLamps);
        if (difference <= limit)
            return new(Likeness.Same, "within what two shoots of one camera differ by", limit, withLamps);
        if (difference <= withLamps)
            return new(Likeness.CannotTell, "the shoots differ, but no more than two lamps can", limit, withLamps);

        string causes = withLamps is null ? "two shoots of one camera" : "two shoots and their lamps";
        return new(Likeness.Different, $"more than {causes} can explain", limit, withLamps);
    }

    private static int[] Shared(Calibration one, Calibration two) =>
        [.. Enumerable.Range(0, one.Patches.Length).Where(i => one.Patches[i].Weight > 0 && two.Patches[i].Weight > 0)];

    /// <summary>As a multiple of a named lamp's. Early files don't state it.</summary>
    private static double LampErrorOf(Calibration light) =>
        light.Uncertainty!.LampTolerance / LampDepartures.TemperatureSpread ?? 1;

    /// <summary>The mean ΔE00 by which a matrix moves if no patch has more say than it had in the other fit.</summary>
    private static double WeightingShift(Calibration own, Calibration other)
    {
        int[] used =
        [
            .. Enumerable
                .Range(0, own.Patches.Length)
                .Where(i => own.Patches[i] is { Weight: > 0, Balanced: not null }),
        ];
        if (used.All(i => own.Patches[i].Weight <= other.Patches[i].Weight))
            return 0;

        ColorModel FitWith(Func<int, double> weightOf)
        {
            FitSample[] samples =
            [
                .. used.Select(i => new FitSample(
                    own.Patches[i].Balanced!.Value,
                    own.Patches[i].Reference,
                    weightOf(i)
                )),
            ];
            return new ColorFitter(FitCost.DeltaE2000Squared).Fit(samples, ColorModel.Of(Matrix3.Identity));
        }

        return TestColors.MeanBetween(
            FitWith(i => own.Patches[i].Weight),
            FitWith(i => Math.Min(own.Patches[i].Weight, other.Patches[i].Weight)),
            own.Light.Xy.ToXyz()
        );
    }
}
