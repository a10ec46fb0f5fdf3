using Characterize.Engine.Fitting;

namespace Characterize.Engine.Aces;

/// <summary>The choices that Academy P-2013-001 leaves open. The default fit is that of rawtoaces.</summary>
/// <param name="Adaptation">A key of <see cref="Adaptations"/> (section 4.7.4).</param>
/// <param name="Cost">A key of <see cref="Costs"/> (section 4.7.8).</param>
/// <param name="Clip">Whether balanced values are held at 1, as section 4.7.10 has it.</param>
/// <param name="GreyLevel">What an 18% grey reads after white balance, if the user knows.</param>
/// <param name="ReferenceFlare">Whether the training colours have the flare of the ACES reference camera.</param>
internal sealed record IdtOptions(
    string Adaptation = "cat02",
    string Cost = "lab-squared",
    bool Clip = false,
    double? GreyLevel = null,
    bool ReferenceFlare = false
)
{
    /// <summary>The procedure's three, and von Kries.</summary>
    public static readonly Dictionary<string, ChromaticAdaptation> Adaptations = new()
    {
        ["cat02"] = ChromaticAdaptation.Cat02,
        ["bradford"] = ChromaticAdaptation.Bradford,
        ["re-illumination"] = ChromaticAdaptation.ReIllumination,
        ["von-kries"] = ChromaticAdaptation.VonKries,
    };

    /// <summary>The procedure sums plain distances, as "lab" and "luv" do.</summary>
    public static readonly Dictionary<string, FitCost> Costs = new()
    {
        ["lab-squared"] = FitCost.LabSquared,
        ["lab"] = FitCost.Lab,
        ["luv"] = FitCost.Luv,
        ["de2000"] = FitCost.DeltaE2000,
    };

    /// <summary>A method, since a property would be written to the JSON.</summary>
    public string DescribeFlare() => ReferenceFlare ? "with the reference camera's flare" : "without reference flare";
}
