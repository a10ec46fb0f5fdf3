namespace Characterize.Engine.Results;

/// <summary>A limit that the user set, and how a figure stands to it.</summary>
internal sealed record ToleranceCheck(string Light, string Figure, double Limit, double Value, bool Passed);

/// <summary>The limits that the user set; null where there is none.</summary>
/// <param name="MinSmi">On the SMI.</param>
/// <param name="MaxMean">On the patches' mean ΔE00.</param>
/// <param name="Max">On any one patch's ΔE00.</param>
internal sealed record Tolerances(double? MinSmi = null, double? MaxMean = null, double? Max = null)
{
    public IEnumerable<ToleranceCheck> Check(string light, ErrorSummary errors, double? smi)
    {
        if (MinSmi is { } leastSmi && smi is { } value)
            yield return new(light, "SMI at least", leastSmi, value, Passed: value >= leastSmi);

        if (MaxMean is { } largestMean)
            yield return new(light, "mean ΔE00 at most", largestMean, errors.Mean, Passed: errors.Mean <= largestMean);

        if (Max is { } largest)
            yield return new(light, "maximum ΔE00 at most", largest, errors.Max, Passed: errors.Max <= largest);
    }

    public ToleranceCheck[] Check(IEnumerable<Calibration> calibrations)
    {
        List<ToleranceCheck> checks = [];
        foreach (Calibration calibration in calibrations)
        {
            // A limit holds for what a reader delivers.
            ErrorSummary errors =
                calibration.InReader is { } reader && reader.FallsShort() ? reader.DeltaE2000 : calibration.DeltaE2000;
            checks.AddRange(Check(calibration.Label(), errors, calibration.Smi.Value));
        }

        return [.. checks];
    }
}
