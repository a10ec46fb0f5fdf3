using Characterize.Engine.Diagnosis;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Checks;

/// <summary>
/// Whether the maker's matrices read each lamp as the light that it is named for. Most of their error is common to all
/// lights, so several captures show far less than one can (docs/methods.md, "The lamp").
/// </summary>
/// <param name="shots">The captures of one shoot.</param>
/// <param name="drifts">What the camera model says of each; empty if it says nothing.</param>
/// <param name="advice">Words the remedy.</param>
internal sealed class LampChecks(IReadOnlyList<ShotLight> shots, IReadOnlyList<WhiteOffset> drifts, LampAdvice advice)
{
    /// <summary>
    /// In mireds. LibRaw's matrices read D65 within 25 on the measured sensitivities of 28 cameras that it lists.
    /// </summary>
    private const double MakersError = 28;

    /// <summary>The error that each mired beyond a matrix's own light adds. Those matrices read A within 43.</summary>
    private const double MiredsPerMiredBeyond = 0.1;

    /// <summary>The same in Duv. They read A within 0.016.</summary>
    private const double DuvPerMiredBeyond = 0.000025;

    /// <summary>What a lamp's spectral lines add. They read F2 and F11 within 0.022.</summary>
    private const double DuvOfLines = 0.01;

    /// <summary>A matrix counts as made for a lamp within so many mireds. A judgement: from D65 to D50.</summary>
    private const double CalibratedWithin = 50;

    /// <summary>
    /// Between two lamps that both have a matrix. Two good lamps, each within 2% in red or blue, differ by up to 10,
    /// and the matrices of another unit add up to 5. Adobe's pair for the Nikon D7000 is 3 apart.
    /// </summary>
    private const double MiredsApart = 15;

    /// <summary>The same for the tint. A judgement: about 3% in green.</summary>
    private const double DuvApart = 0.0025;

    /// <summary>The share of those limits that the camera model must see too. A judgement.</summary>
    private const double ConfirmingShare = 0.6;

    public Finding[] Findings()
    {
        // Data that is balanced already reads as one light, whatever it was.
        if (shots.All(shot => LightChecks.IsBalanced(shot.Fit)))
            return [];

        ShotLight[] far = [.. shots.Where(IsBeyondMakersError)];
        ShotLight[] odd = far.Length > 0 ? far : [.. OddOne()];
        ShotLight[] sound = [.. shots.Except(odd).Where(IsCalibrated)];
        return [.. odd.Select(shot => Describe(shot, IsCalibrated(shot) ? sound : []).At(Places.Greys(shot.Fit)))];
    }

    /// <summary>Whether the matrices leave no room for this capture's lamp to be off beside another.</summary>
    public static bool IsCalibrated(ShotLight shot) =>
        shot is { Own: { IsFromTable: false, MiredsBeyond: < CalibratedWithin }, ByMatrices: not null }
        && !shot.Light.HasLines();

    private static WhiteOffset Against(ShotLight shot, IEnumerable<ShotLight> others) =>
        shot.ByMatrices!.Value.Against([.. others.Select(other => other.ByMatrices!.Value)]);

    private static bool BothExceed(double byMatrices, double byModel, double limit) =>
        Math.Abs(byMatrices) > limit && Math.Sign(byMatrices) * byModel > ConfirmingShare * limit;

    private bool IsBeyondMakersError(ShotLight shot, int index)
    {
        if (shot.Own is not { } own)
            return false;
        if (shot.ByMatrices is not { } offset)
            return true;

        // A measured lamp is surer than a matrix, and one of several is better judged beside the others.
        bool isAlone = shots.Count(IsCalibrated) == 1;
        bool isDenied = index < drifts.Count && !BothExceed(offset.Mireds, drifts[index].Mireds, MiredsApart);
        bool isHeldClosely = IsCalibrated(shot) && shot.Light.Path is null && isAlone && !isDenied;
        double mireds = isHeldClosely ? LampAllowance.MiredsFrom(shot.Light) : MakersError;
        double duv = LampAllowance.Duv + (shot.Light.HasLines() ? DuvOfLines : 0);

        return Math.Abs(offset.Mireds) > mireds + MiredsPerMiredBeyond * own.MiredsBeyond
            || Math.Abs(offset.Duv) > duv + DuvPerMiredBeyond * own.MiredsBeyond;
    }

    /// <summary>Of those that stand apart from the rest, the one that reads farthest from its own light.</summary>
    private IEnumerable<ShotLight> OddOne()
    {
        static double Distance(WhiteOffset offset) => double.Hypot(offset.Mireds / MiredsApart, offset.Duv / DuvApart);

        return shots
            .Where((shot, index) => index < drifts.Count && StandsApart(shot, drifts[index]))
            .OrderByDescending(shot => Distance(shot.ByMatrices!.Value))
            .Take(1);
    }

    private bool StandsApart(ShotLight shot, WhiteOffset drift)
    {
        ShotLight[] others = [.. shots.Where(other => !ReferenceEquals(other, shot) && IsCalibrated(other))];
        if (!IsCalibrated(shot) || others.Length == 0 || shot.Light.Path is not null)
            return false;

        WhiteOffset apart = Against(shot, others);
        return BothExceed(apart.Mireds, drift.Mireds, MiredsApart) || BothExceed(apart.Duv, drift.Duv, DuvApart);
    }

    private Finding Describe(ShotLight shot, ShotLight[] sound)
    {
        Light light = shot.Light;
        string whose = shot.Own!.IsFromTable ? "LibRaw's matrix for the camera" : "the file's own matrices";
        string named = $"{light.Name} ({WhitePoint.Of(light.White, light.Temperature).Exact()})";
        string message = $"The lamp does not seem to be {named}: by {whose} it is {shot.Own.White.Rounded()}.";
        if (shot.ByMatrices is null)
            return LightChecks.Mismatch(Severity.Warning, message, advice.ToMeasure(shot.Fit)).Under(light.Name);

        if (sound.Length > 0)
        {
            IEnumerable<string> others = sound.Select(other => $"{other.Light.Name} as {other.Own!.White.Rounded()}");
            message += $" They read {string.Join(" and ", others)}.";
        }

        WhiteOffset offset = Against(shot, sound);
        bool isTint = Math.Abs(offset.Duv) / DuvApart > Math.Abs(offset.Mireds) / MiredsApart;
        string remedy = isTint ? advice.ToMeasure(shot.Fit) : advice.ToRename(shot.Fit, offset);
        return LightChecks.Mismatch(Severity.Warning, message, remedy).Under(light.Name);
    }
}
