using Characterize.Engine.Files;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Profiles;

/// <summary>
/// A DNG profile evaluated at one white (DNG 1.7, chapter 6, whose sections are quoted below; Rowlands 7). Where the
/// specification leaves a choice, this follows Adobe's DNG SDK (dng_color_spec).
/// </summary>
internal sealed class DngColorModel(DngProfile profile, Chromaticity white)
{
    /// <summary>The SDK's floor for a neutral's channel, as a share of the largest.</summary>
    private const double SmallestNeutralShare = 0.001;

    /// <summary>The SDK's limit on the factor by which Bradford may scale a cone response, either way.</summary>
    private const double LargestAdaptationGain = 10;

    /// <summary>The SDK's limit on passes in the search for a neutral's white.</summary>
    private const int MostPasses = 30;

    /// <summary>The |Δx| + |Δy| between passes below which the SDK ends that search.</summary>
    private const double SettledChange = 1e-7;

    public Chromaticity White => white;

    /// <summary>Each calibration's share.</summary>
    public double[] Weights => field ??= CalibrationWeights.At(white, profile.Calibrations);

    /// <summary>
    /// AnalogBalance × CameraCalibration × ColorMatrix. The SDK blends these products, where the specification blends
    /// each factor.
    /// </summary>
    public Matrix3 XyzToCamera => Blend(each => AnalogBalance * each.CameraCalibration * each.ColorMatrix);

    /// <summary>From XYZ to the reference camera (Rowlands Eq. 67).</summary>
    public Matrix3 ColorMatrix => Blend(each => each.ColorMatrix);

    /// <summary>
    /// From balanced values to the PCS (Rowlands Eq. 73), taking (1, 1, 1) exactly to D50. A lone ForwardMatrix serves
    /// under every light.
    /// </summary>
    public Matrix3? ForwardMatrix
    {
        get
        {
            DngCalibration? withMatrix = profile.Calibrations.FirstOrDefault(each => each.ForwardMatrix is not null);
            if (withMatrix?.ForwardMatrix is not Matrix3 standIn)
                return null;

            return Blend(each => (each.ForwardMatrix ?? standIn).WithRowSums(Xyz.D50));
        }
    }

    /// <summary>"Translating White Balance xy Coordinates to Camera Neutral Coordinates".</summary>
    public CameraRgb Neutral
    {
        get
        {
            Triple neutral = CameraRgb.From(XyzToCamera * white.ToXyz()).Normalized;
            return CameraRgb.From(neutral.Map(channel => Math.Clamp(channel, SmallestNeutralShare, 1)));
        }
    }

    /// <summary>"Camera to XYZ (D50) Transform": method 2 where there is a ForwardMatrix, else method 1.</summary>
    public Matrix3 CameraToPcs =>
        ForwardMatrix is Matrix3 balancedToPcs ? CameraToPcsByForwardMatrix(balancedToPcs) : CameraToPcsByColorMatrix;

    /// <summary>
    /// Method 1: the inverse ColorMatrix, then Bradford to D50 (Rowlands Eq. 60). It is scaled so that the neutral
    /// that just saturates the camera gives D50 (Eq. 65).
    /// </summary>
    public Matrix3 CameraToPcsByColorMatrix
    {
        get
        {
            Matrix3 pcsToXyz = ChromaticAdaptation.Bradford.Between(Xyz.D50, white.ToXyz(), LargestAdaptationGain);
            Matrix3 pcsToCamera = XyzToCamera * pcsToXyz;

            Triple neutral = pcsToCamera * Xyz.D50;
            return pcsToCamera.Scale(1 / neutral.Max).Inverse();
        }
    }

    /// <summary>
    /// The maps blended as the matrices are; a lone one serves under every light ("Applying the Hue/Saturation/Value
    /// Mapping Table").
    /// </summary>
    public HueSatMap? Map
    {
        get
        {
            HueSatMap? blend = null;
            double weightSoFar = 0;
            foreach ((DngCalibration calibration, double weight) in profile.Calibrations.Zip(Weights))
            {
                if (calibration.Map is null)
                    continue;

                if (blend is null || weightSoFar == 0)
                    blend = calibration.Map;
                else
                    blend = blend.Blend(calibration.Map, weightSoFar / (weightSoFar + weight));
                weightSoFar += weight;
            }
            return blend;
        }
    }

    private Matrix3 AnalogBalance => Matrix3.Diagonal(profile.AnalogBalance);

    /// <summary>
    /// "Translating Camera Neutral Coordinates to White Balance xy Coordinates" (Rowlands 7.3). It is a search, since
    /// the matrix depends on the white, and the white on the matrix.
    /// </summary>
    public static DngColorModel AtNeutral(DngProfile profile, Triple neutral)
    {
        if (!neutral.IsFinite || neutral.Min <= 0)
            throw new InputException("the neutral", $"{Describe(neutral)} has a value that is not above zero");

        Chromaticity guess = Xyz.D50.ToChromaticity();
        for (int pass = 1; pass < MostPasses; pass++)
        {
            Chromaticity next = ImproveGuess(profile, neutral, guess);
            if (Math.Abs(next.X - guess.X) + Math.Abs(next.Y - guess.Y) < SettledChange)
                return new DngColorModel(profile, next);

            guess = next;
        }

        // A search that has not settled is taken to swing between two whites.
        Chromaticity last = ImproveGuess(profile, neutral, guess);
        return new DngColorModel(profile, new Chromaticity((guess.X + last.X) / 2, (guess.Y + last.Y) / 2));
    }

    /// <summary>The neutral's chromaticity by the matrix for a guessed white (Rowlands Eq. 69).</summary>
    private static Chromaticity ImproveGuess(DngProfile profile, Triple neutral, Chromaticity guess)
    {
        Matrix3 cameraToXyz = new DngColorModel(profile, guess).XyzToCamera.Inverse();
        Xyz xyz = Xyz.From(cameraToXyz * (neutral / neutral.Max));

        bool isLight = xyz.X > 0 && xyz.Y > 0 && xyz.Vector.Sum > 0;
        if (!isLight)
        {
            throw new InputException(
                profile.Source,
                $"no light gives this camera the neutral {Describe(neutral)}. "
                    + "A neutral is the raw value of a grey, not the multipliers"
            );
        }

        return xyz.ToChromaticity();
    }

    private static string Describe(Triple neutral) =>
        Invariant($"{neutral.Red:G4}, {neutral.Green:G4}, {neutral.Blue:G4}");

    /// <summary>Method 2: FM × D × (AB × CC)⁻¹, where D balances the reference camera (Rowlands 7.4).</summary>
    private Matrix3 CameraToPcsByForwardMatrix(Matrix3 balancedToPcs)
    {
        Matrix3 referenceToCamera = AnalogBalance * Blend(each => each.CameraCalibration);
        Matrix3 cameraToReference = referenceToCamera.Inverse();

        Triple referenceNeutral = cameraToReference * Neutral;
        Matrix3 referenceToBalanced = Matrix3.Diagonal(Triple.One / referenceNeutral);
        return balancedToPcs * referenceToBalanced * cameraToReference;
    }

    private Matrix3 Blend(Func<DngCalibration, Matrix3> matrixOf)
    {
        Matrix3 blend = matrixOf(profile.Calibrations[0]).Scale(Weights[0]);
        for (int i = 1; i < Weights.Length; i++)
            blend = blend.Plus(matrixOf(profile.Calibrations[i]).Scale(Weights[i]));
        return blend;
    }
}
