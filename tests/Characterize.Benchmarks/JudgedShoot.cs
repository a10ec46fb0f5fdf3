using Characterize.Engine.Diagnosis;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Benchmarks;

/// <summary>What the tool said of a shoot, and how far its profile is from the clean shoot's.</summary>
/// <param name="Label">Tells which shoot it was.</param>
/// <param name="Fault">Null for a clean one.</param>
/// <param name="Findings">The warnings and errors, and the notes that name a cause.</param>
/// <param name="ColorShift">In mean ΔE00, under the light where it is larger; 0 if no profile was made.</param>
/// <param name="BalanceShift">The same for the white balance, as a share of red or blue over green.</param>
internal sealed record JudgedShoot(
    string Label,
    Fault? Fault,
    Finding[] Findings,
    double ColorShift,
    double BalanceShift
)
{
    private const double LargestColorShift = 0.3;
    private const double LargestBalanceShift = 0.03;

    public bool IsSpoiled => ColorShift > LargestColorShift || BalanceShift > LargestBalanceShift;

    public bool IsCalledGood => Findings.Worst() == Severity.Note;

    public bool IsRefused => Findings.HasError();

    public bool IsNamed => Findings.Any(IsTrue);

    public bool IsTrue(Finding finding) => finding.Code == Fault?.Code;

    /// <param name="label">See <see cref="Label"/>.</param>
    /// <param name="fault">See <see cref="Fault"/>.</param>
    /// <param name="profile">The shoot's result.</param>
    /// <param name="clean">The result of the same shoot without the fault.</param>
    /// <param name="camera">The camera, without the fault.</param>
    /// <param name="colors">What the two profiles are compared on.</param>
    public static JudgedShoot Of(
        string label,
        Fault? fault,
        CameraProfile profile,
        CameraProfile clean,
        Sensor camera,
        IReadOnlyList<Spectrum> colors
    )
    {
        Finding[] findings = [.. profile.Findings.Where(IsAboutTheShoot)];
        if (fault is null || profile.Calibrations.Count == 0 || clean.Calibrations.Count == 0)
            return new JudgedShoot(label, fault, findings, 0, 0);

        DngProfile one = DngProfile.From(profile, label);
        DngProfile other = DngProfile.From(clean, label);
        return new JudgedShoot(
            label,
            fault,
            findings,
            SimulatedShoot.Lights.Max(light => ColorShiftUnder(light, one, other, camera, colors)),
            SimulatedShoot.Lights.Max(light => BalanceShiftUnder(light, one, other))
        );
    }

    private static bool IsAboutTheShoot(Finding finding) =>
        finding.Severity > Severity.Note || Faults.All.Any(fault => fault.Code == finding.Code);

    /// <summary>Both are balanced on the light's true neutral, as a converter's grey picker would.</summary>
    private static double ColorShiftUnder(
        Light light,
        DngProfile one,
        DngProfile other,
        Sensor camera,
        IReadOnlyList<Spectrum> colors
    )
    {
        Triple neutral = camera.Neutral(light.Spectrum);
        Triple[] raws = [.. colors.Select(color => camera.See(color, light.Spectrum).Vector / neutral.Max)];

        IEnumerable<Lab> Rendered(DngProfile profile)
        {
            CameraTransform transform = CameraTransform.Of(profile, DngColorModel.AtNeutral(profile, neutral));
            return raws.Select(raw => transform.ToPcs(raw).ToLab(Xyz.D50));
        }

        return Rendered(one)
            .Zip(Rendered(other), (first, second) => ColorDifference.DeltaE2000(first, second))
            .Average();
    }

    private static double BalanceShiftUnder(Light light, DngProfile one, DngProfile other)
    {
        Triple NeutralBy(DngProfile profile) => new DngColorModel(profile, light.White.ToChromaticity()).Neutral;

        Triple ratio = NeutralBy(one) / NeutralBy(other);
        return (ratio / ratio.Green).Map(share => Math.Abs(share - 1)).Max;
    }
}
