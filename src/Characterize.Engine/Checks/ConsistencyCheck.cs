using Characterize.Engine.CameraModel;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Checks;

/// <summary>
/// Whether one camera explains the captures under all their lights. If it would with one lamp at another temperature,
/// that is the finding. The limits lie beyond what a real camera under seven measured lamps needs (docs/methods.md).
/// </summary>
internal static class ConsistencyCheck
{
    /// <summary>In mireds. That camera's lamps seem up to 13 apart.</summary>
    private const double LargestDrift = 20;

    /// <summary>8% in green. They seem up to 0.003 apart, and 0.007 where they go by standard names.</summary>
    private const double LargestTint = 0.008;

    /// <summary>
    /// What spectral lines multiply both by. The model predicts such a lamp's grey to 5%, and not 2%.
    /// </summary>
    private const double LinesFactor = 2.5;

    /// <summary>A multiple of the <see cref="LampDepartures"/>. That camera needs up to 1.6.</summary>
    private const double LargestLampError = 3.3;

    /// <summary>A gain in red or blue that no lamp accounts for, as a share. It needs up to 0.05.</summary>
    private const double LargestBalanceError = 0.1;

    /// <summary>What may be left in each reading, as a share of white. It leaves up to 0.012.</summary>
    private const double LargestCaptureError = 0.02;

    /// <summary>
    /// Of two lights each is as far from the other, so all within this share of the farthest are tried.
    /// </summary>
    private const double TiedShare = 0.9;

    /// <param name="camera">Estimated from two lights or more.</param>
    /// <param name="isLampKnown">For each of its fits, whether the maker's matrices have confirmed the lamp.</param>
    /// <param name="advice">Words the remedy.</param>
    public static Finding? Of(EstimatedCamera camera, IReadOnlyList<bool> isLampKnown, LampAdvice advice)
    {
        if (camera.Fits.Count < 2 || Strain(camera) is not string strain)
            return null;

        WhiteOffset[] drifts = LampDrift.Of(camera);
        double farthest = drifts.Select(drift => Math.Abs(drift.Mireds)).DefaultIfEmpty().Max();
        Renaming[] renamings =
        [
            .. drifts
                .Index()
                .Where(lamp => farthest > LargestDrift && Math.Abs(lamp.Item.Mireds) >= TiedShare * farthest)
                .Where(lamp => !isLampKnown[lamp.Index])
                .Select(lamp => TryRenaming(camera.Fits, lamp.Index, lamp.Item.Mireds))
                .OfType<Renaming>(),
        ];
        return renamings.Length > 0 ? Misnamed(renamings, farthest, advice) : Inconsistent(camera, strain);
    }

    /// <summary>What the model had to assume beyond reason, in words; null if nothing.</summary>
    private static string? Strain(EstimatedCamera camera)
    {
        double lampError = camera.Sizes.Lamp * camera.Fits.Max(fit => Math.Min(fit.LampError, 1));
        if (lampError > LargestLampError)
            return Invariant(
                $"a lamp would have to be about {100 * lampError * LampDepartures.BumpSpread:0}% off its spectrum"
            );

        WhiteOffset[] drifts = LampDrift.Of(camera);
        if (drifts.Length == 0)
            return null;

        double leeway = camera.Fits.Any(fit => fit.Light.HasLines()) ? LinesFactor : 1;
        double mireds = drifts.Max(drift => Math.Abs(drift.Mireds));
        double duv = drifts.Max(drift => Math.Abs(drift.Duv));
        bool areGreysOff = mireds > leeway * LargestDrift || duv > leeway * LargestTint;
        if (areGreysOff || camera.Sizes.Balance > LargestBalanceError)
            return Invariant($"beside each other, their greys are off by {mireds:0} mireds and {duv:0.000} in Duv");

        return null;
    }

    /// <summary>Null unless one camera explains the captures once this one's lamp is moved by so many mireds.</summary>
    private static Renaming? TryRenaming(IReadOnlyList<ChartFit> fits, int index, double mireds)
    {
        ChartFit fit = fits[index];
        if (LampAdvice.Nearest(fit.Light, new WhiteOffset(mireds, Duv: 0)) is not { } lamp)
            return null;

        try
        {
            ChartFit[] renamed = [.. fits];
            renamed[index] = ChartFit.Of(fit.Chart, fit.Readings, lamp, fit.Options);
            EstimatedCamera? camera = CameraEstimator.Estimate(renamed);
            bool isExplained = camera is { Sizes.Capture: < LargestCaptureError } && Strain(camera) is null;
            return isExplained ? new Renaming(fit, lamp) : null;
        }
        catch (UnfittableException)
        {
            return null;
        }
    }

    private static Finding Misnamed(Renaming[] renamings, double mireds, LampAdvice advice)
    {
        IEnumerable<string> readings = renamings.Select(each =>
            Invariant($"the lamp named {each.Fit.Light.Name} is at about {each.Lamp.Temperature.Kelvin:0} K")
        );
        IEnumerable<string> options = renamings.Select(each => advice.Options(each.Lamp.Name, each.Fit));

        Finding finding = LightChecks.Mismatch(
            Severity.Warning,
            Invariant(
                $"From one light to another, the greys change by {mireds:0} mireds more or less than they should. "
            ) + $"One camera explains them if {string.Join(", or if ", readings)}.",
            $"Measure the lamps and give their spectra, or name the one that is off: {string.Join(", or ", options)}."
        );
        return renamings is [Renaming only] ? finding.Under(only.Fit.Light.Name).At(Places.Greys(only.Fit)) : finding;
    }

    private static Finding Inconsistent(EstimatedCamera camera, string strain) =>
        new(
            "inconsistent",
            Severity.Warning,
            "No one camera explains the captures under "
                + $"{string.Join(" and ", camera.Fits.Select(fit => fit.Light.Name))}: {strain}.",
            "Shoot every light with the same camera, lens, filters and gains. If you did, a lamp is unlike its name "
                + "or infrared reaches the sensor: measure the lamps, and give each spectrum with --under."
        );

    private sealed record Renaming(ChartFit Fit, Light Lamp);
}
