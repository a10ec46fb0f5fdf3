using Characterize.Engine.CameraModel;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Checks;

/// <summary>A cast or glare that is too faint for its own capture to show, but that the other captures do.</summary>
internal static class LeftoverCheck
{
    // Natural log odds. Clean shoots of the tuning cameras reach 6.2 and 1.5, and a real camera's 1 and 2.
    private const double LeastCastOdds = 8;
    private const double LeastGlareOdds = 4;

    /// <summary>A judgement: a capture is blamed if it is this much likelier to be at fault than any other.</summary>
    private const double BlamingOdds = 2;

    public static Finding? Of(EstimatedCamera? camera)
    {
        if (camera is not { Fits.Count: > 1 })
            return null;

        Leftover[] leftovers = Leftovers.Of(camera);
        Leftover likeliest = leftovers.MaxBy(OddsToSpare)!;
        if (OddsToSpare(likeliest) < 0)
            return null;

        string[] lights =
        [
            .. leftovers
                .Where(each => each.Kind == likeliest.Kind && each.LogOdds > likeliest.LogOdds - BlamingOdds)
                .Select(each => each.Fit.Light.Name),
        ];
        Finding finding = Describe(likeliest, $"the capture under {string.Join(" or ", lights)}");
        return lights is [string only] ? finding.Under(only) : finding;
    }

    private static double OddsToSpare(Leftover leftover) =>
        leftover.LogOdds - (leftover.Kind == Effects.Glare ? LeastGlareOdds : LeastCastOdds);

    private static Finding Describe(Leftover leftover, string capture)
    {
        const string Treatment = "It is too faint to be fitted from that capture, and was left in.";

        string figure = Invariant($"{100 * leftover.Change:0.0}%");
        if (leftover.Kind == Effects.Glare)
        {
            return DisturbanceChecks.Flare(
                Severity.Warning,
                $"Beside the other lights, {capture} has glare of about {figure} of white on one side. {Treatment}"
            );
        }

        return DisturbanceChecks.MixedLight(
            Severity.Warning,
            $"Beside the other lights, {capture} changes in colour by about {figure} across the chart. {Treatment}"
        );
    }
}
