using Characterize.Engine.Captures;
using Characterize.Engine.Fitting;
using Characterize.Engine.Instruments;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;

namespace Characterize.Engine.Aces;

/// <summary>The choices that Academy P-2013-001 leaves open.</summary>
internal sealed record IdtOptions(
    string Adaptation = "cat02",
    string Cost = "lab-squared",
    bool Clip = false,
    double? GreyLevel = null
)
{
    public static readonly Dictionary<string, ChromaticAdaptation> Adaptations = new()
    {
        ["cat02"] = ChromaticAdaptation.Cat02,
        ["bradford"] = ChromaticAdaptation.Bradford,
        ["re-illumination"] = ChromaticAdaptation.ReIllumination,
        ["von-kries"] = ChromaticAdaptation.VonKries,
    };

    public static readonly Dictionary<string, FitCost> Costs = new()
    {
        ["lab-squared"] = FitCost.LabSquared,
        ["lab"] = FitCost.Lab,
        ["luv"] = FitCost.Luv,
        ["de2000"] = FitCost.DeltaE2000,
    };
}

/// <summary>ACES = <paramref name="Gain"/> × <paramref name="Matrix"/> × clip(<paramref name="WhiteBalance"/> ∘ linear(rgb)).</summary>
internal sealed record InputTransform(
    string Camera,
    LightSummary Light,
    Matrix3 Matrix,
    Triple WhiteBalance,
    double Gain,
    IdtOptions Options,
    ErrorSummary DeltaE2000
)
{
    private const int CurvePoints = 4096;

    /// <summary>Camera code values from 0 to 1, in even steps, made linear; null for a linear camera.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public Triple[]? Curve { get; init; }

    /// <summary>Section 4.7 for readings computed from sensitivities, appendix B for a chart's.</summary>
    public static InputTransform Of(string camera, Solution readings, IdtOptions options, Transfer? transfer)
    {
        Xyz white = readings.Problem.White,
            acesWhite = RgbSpace.Aces.White;
        Matrix3 adapt = IdtOptions.Adaptations[options.Adaptation].Between(white, acesWhite);
        FitSample[] samples =
        [
            .. readings.Samples.Select(sample =>
                sample with
                {
                    Target = Xyz.From(adapt * sample.Target.ToXyz(white)).ToLab(acesWhite),
                }
            ),
        ];
        bool fromChart = readings.Problem.KnownNeutral is null;
        var fitter = new ColorFitter(IdtOptions.Costs[options.Cost]) { FreeExposure = fromChart, White = acesWhite };
        ColorModel model = fitter.Fit(samples, ColorModel.Of(readings.Model.Matrix), iterations: 500, tolerance: 1e-12);
        // On a chart, an 18% grey reads 0.18 of the perfect diffuser in the most sensitive channel.
        double gain =
            options.GreyLevel is { } grey ? 0.18 / grey
            : fromChart ? 1 / readings.Neutral.Max
            : 1;
        return new(
            camera,
            LightSummary.Of(readings.Problem.Light),
            RgbSpace.Aces.RgbToXyz.Inverse() * Matrix3.Diagonal(acesWhite) * model.Matrix,
            Triple.One * readings.Neutral.Max / readings.Neutral,
            gain,
            options,
            ErrorSummary.Of(
                samples.Select(sample => ColorDifference.DeltaE2000(sample.Target, model.LabOf(sample.Balanced)))
            )
        )
        {
            Curve = transfer is null
                ? null
                :
                [
                    .. Enumerable
                        .Range(0, CurvePoints)
                        .Select(i => Triple.Of(k => transfer.ToLinear(k, i / (CurvePoints - 1.0)))),
                ],
        };
    }

    public Triple Apply(Triple linear) =>
        Matrix * (linear * WhiteBalance).Map(value => Options.Clip ? Math.Min(value, 1) : value) * Gain;
}
