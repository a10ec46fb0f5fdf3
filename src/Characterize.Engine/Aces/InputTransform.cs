using System.Text.Json.Serialization;
using Characterize.Engine.Captures;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Aces;

/// <summary>
/// An ACES input transform (IDT) after Academy P-2013-001, whose sections and symbols are cited here. Section 4.7.10:
/// <code>a = k B clip(b ∘ γ(d) / min(b))</code>
/// where d is the camera's code values and a is ACES RGB.
/// </summary>
/// <param name="Camera">Its name.</param>
/// <param name="Light">The scene's adopted white.</param>
/// <param name="Matrix">B: from white-balanced camera RGB to ACES. Its rows sum to 1.</param>
/// <param name="WhiteBalance">b / min(b).</param>
/// <param name="Gain">k, which puts an 18% grey at 0.18.</param>
/// <param name="Options">How it was made, and whether it clips.</param>
/// <param name="DeltaE2000">Its error on the training colours.</param>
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
    /// <summary>The ACES value of an 18% grey (section 4.7.10).</summary>
    private const double MiddleGrey = 0.18;

    /// <summary>The reference camera's flare, as a share of the perfect diffuser (SMPTE ST 2065-1).</summary>
    private const double ReferenceFlare = 0.005;

    /// <summary>Points of the curve. A judgement: one for each code of a 12-bit camera.</summary>
    private const int CurvePoints = 4096;

    /// <summary>Steps of the fit. A judgement: it runs once a light, so it can afford to converge fully.</summary>
    private const int FitIterations = 500;

    /// <summary>Where the fit stops. A judgement: near to rounding, so that other tools' matrices compare.</summary>
    private const double FitTolerance = 1e-12;

    /// <summary>γ: the linear values of codes from 0 to 1, in even steps; null for a linear camera.</summary>
    [JsonIgnore]
    public Triple[]? Curve { get; init; }

    /// <summary>Only where it comes from sensitivities that were estimated from chart captures.</summary>
    public EstimateMark? Estimated { get; init; }

    /// <summary>Section 4.7 for readings computed from sensitivities, appendix B for a chart's.</summary>
    public static InputTransform Of(string camera, Solution readings, IdtOptions options, Transfer? transfer)
    {
        Xyz acesWhite = RgbSpace.Aces.White;
        FitSample[] samples = AdaptToAcesWhite(readings, IdtOptions.Adaptations[options.Adaptation]);
        if (options.ReferenceFlare)
            samples = Array.ConvertAll(samples, sample => sample with { Target = WithReferenceFlare(sample.Target) });

        // 4.7.7 to 4.7.9. A chart has no perfect diffuser to give the exposure, so that is fitted too.
        bool isFromChart = readings.Problem.KnownNeutral is null;
        var fitter = new ColorFitter(IdtOptions.Costs[options.Cost]) { FreeExposure = isFromChart, White = acesWhite };
        ColorModel start = ColorModel.Of(readings.Model.Matrix);
        ColorModel model = fitter.Fit(samples, start, iterations: FitIterations, tolerance: FitTolerance);

        // The fitter's matrix leads to XYZ as shares of the white; 4.7.8 has M B there, with M from ACES to XYZ.
        Matrix3 xyzToAces = RgbSpace.Aces.RgbToXyz.Inverse();
        Matrix3 balancedToAces = xyzToAces * Matrix3.Diagonal(acesWhite) * model.Matrix;

        // 4.7.5: b is the reciprocal of the neutral.
        Triple whiteBalance = Triple.One * readings.Neutral.Max / readings.Neutral;

        return new InputTransform(
            camera,
            LightSummary.Of(readings.Problem.Light),
            balancedToAces,
            whiteBalance,
            ChooseGain(readings, options, isFromChart),
            options,
            MeasureError(model, samples)
        )
        {
            Curve = transfer is null ? null : Tabulate(transfer),
        };
    }

    /// <summary>From linear camera values, γ(d), to ACES.</summary>
    public Triple Apply(Triple linear)
    {
        Triple balanced = linear * WhiteBalance;
        if (Options.Clip)
            balanced = balanced.Map(value => Math.Min(value, 1));

        return Matrix * balanced * Gain;
    }

    /// <summary>
    /// A colour as the reference camera records it (appendix B): with neutral flare, and scaled so that an 18% grey
    /// stays at 0.18.
    /// </summary>
    public static Lab WithReferenceFlare(Lab color)
    {
        Triple flared = FitSample.RelativeXyzOf(color) + Triple.One * ReferenceFlare;
        return Lab.FromRelative(flared * (MiddleGrey / (MiddleGrey + ReferenceFlare)));
    }

    /// <summary>Section 4.7.4: moves the training colours from the scene's white to the ACES neutral.</summary>
    private static FitSample[] AdaptToAcesWhite(Solution readings, ChromaticAdaptation adaptation)
    {
        Xyz sceneWhite = readings.Problem.White;
        Xyz acesWhite = RgbSpace.Aces.White;
        Matrix3 sceneToAcesWhite = adaptation.Between(sceneWhite, acesWhite);

        FitSample Adapt(FitSample sample)
        {
            Xyz adapted = Xyz.From(sceneToAcesWhite * sample.Target.ToXyz(sceneWhite));
            return sample with { Target = adapted.ToLab(acesWhite) };
        }

        return [.. readings.Samples.Select(Adapt)];
    }

    private static double ChooseGain(Solution readings, IdtOptions options, bool isFromChart)
    {
        if (options.GreyLevel is double greyLevel)
            return MiddleGrey / greyLevel;

        // After white balance a perfect diffuser reads the neutral's largest channel, and an 18% grey 0.18 of that.
        if (isFromChart)
            return 1 / readings.Neutral.Max;

        // Sensitivities say nothing of exposure.
        return 1;
    }

    private static ErrorSummary MeasureError(ColorModel model, FitSample[] samples) =>
        ErrorSummary.Of(
            samples.Select(sample => ColorDifference.DeltaE2000(sample.Target, model.LabOf(sample.Balanced)))
        );

    private static Triple[] Tabulate(Transfer transfer)
    {
        var curve = new Triple[CurvePoints];
        for (int i = 0; i < curve.Length; i++)
        {
            double code = i / (CurvePoints - 1.0);
            curve[i] = Triple.Of(channel => transfer.ToLinear(channel, code));
        }
        return curve;
    }
}
