namespace Characterize.Engine.Results;

/// <summary>A limit that the user set, and how a figure stands to it.</summary>
internal sealed record ToleranceCheck(string Light, string Figure, double Limit, double Value, bool Passed)
{
    /// <summary>Scripts know this figure by these words, so <see cref="Of"/> says which SMI it is.</summary>
    public const string SmiFigure = "SMI at least";

    public const string BestMatrix = "best matrix for the chart";

    /// <summary>What the figure is of; null in a verification, and in earlier files.</summary>
    public string? Of { get; init; }

    public string Requirement() => Figure + Subject();

    /// <summary>The requirement with its limit.</summary>
    public string Describe() => Invariant($"{Figure} {Limit}{Subject()}");

    private string Subject()
    {
        string? subject = Figure == SmiFigure ? BestMatrix : Of;
        return subject is null ? "" : $" ({subject})";
    }
}

/// <summary>The limits that the user set; null where there is none.</summary>
/// <param name="MinSmi">On the SMI of the best matrix for the chart, which judges the camera.</param>
/// <param name="MaxMean">On the patches' mean ΔE00.</param>
/// <param name="Max">On any one patch's ΔE00.</param>
/// <param name="MinDeliveredSmi">On the SMI of the profile's own matrix.</param>
internal sealed record Tolerances(
    double? MinSmi = null,
    double? MaxMean = null,
    double? Max = null,
    double? MinDeliveredSmi = null
)
{
    /// <summary>Beyond the difference of any two colours.</summary>
    public const double LargestDeltaE = 1000;

    public IEnumerable<ToleranceCheck> Check(string light, ErrorSummary errors, double? smi)
    {
        if (MinSmi is { } leastSmi && smi is { } value)
            yield return new(light, ToleranceCheck.SmiFigure, leastSmi, value, Passed: value >= leastSmi)
            {
                Of = ToleranceCheck.BestMatrix,
            };

        if (MaxMean is { } largestMean)
            yield return new(light, "mean ΔE00 at most", largestMean, errors.Mean, Passed: errors.Mean <= largestMean);

        if (Max is { } largest)
            yield return new(light, "maximum ΔE00 at most", largest, errors.Max, Passed: errors.Max <= largest);
    }

    public ToleranceCheck[] Check(IEnumerable<Calibration> calibrations) => [.. calibrations.SelectMany(ChecksOf)];

    private IEnumerable<ToleranceCheck> ChecksOf(Calibration calibration)
    {
        string light = calibration.Label();

        // A limit on ΔE00 holds for what a reader delivers.
        ReaderResult? blend = calibration.InReader is { } reader && reader.FallsShort() ? reader : null;
        string matrix = blend is null ? "matrix on the fitted patches" : "matrices as a reader blends them";
        foreach (
            ToleranceCheck check in Check(light, blend?.DeltaE2000 ?? calibration.DeltaE2000, calibration.Smi.Value)
        )
            yield return check with
            {
                Of = check.Of ?? matrix,
            };

        if (MinDeliveredSmi is { } least)
        {
            double delivered = calibration.Smi.Delivered;
            yield return new(light, "delivered SMI at least", least, delivered, Passed: delivered >= least)
            {
                Of = "the profile's own matrix",
            };
        }
    }
}
