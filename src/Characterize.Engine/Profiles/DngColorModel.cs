using Characterize.Engine.Files;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Profiles;

/// <summary>A DNG profile evaluated at one white, as the DNG SDK does it (DNG 1.7, chapter 6; Rowlands 7).</summary>
internal sealed class DngColorModel
{
    private readonly DngProfile profile;

    public DngColorModel(DngProfile profile, Chromaticity white)
    {
        (this.profile, White) = (profile, white);
        Weights = WeightsAt(white);
        XyzToCamera = Blend(calibration =>
            Matrix3.Diagonal(profile.AnalogBalance) * calibration.CameraCalibration * calibration.ColorMatrix
        );
    }

    public Chromaticity White { get; }

    /// <summary>Each calibration's share.</summary>
    public double[] Weights { get; }

    /// <summary>AnalogBalance × CameraCalibration × ColorMatrix.</summary>
    public Matrix3 XyzToCamera { get; }

    public Matrix3 ColorMatrix => Blend(calibration => calibration.ColorMatrix);

    /// <summary>A lone ForwardMatrix serves under every light.</summary>
    public Matrix3? ForwardMatrix =>
        profile
            .Calibrations.Select(calibration => calibration.ForwardMatrix)
            .FirstOrDefault(matrix => matrix is not null)
            is { } any
            ? Blend(calibration => (calibration.ForwardMatrix ?? any).WithRowSums(Xyz.D50))
            : null;

    public CameraRgb Neutral =>
        CameraRgb.From(
            CameraRgb.From(XyzToCamera * White.ToXyz()).Normalized.Vector.Map(value => Math.Clamp(value, 0.001, 1))
        );

    /// <summary>Method 1: the colour matrix, and Bradford to D50.</summary>
    public Matrix3 CameraToPcsByColorMatrix
    {
        get
        {
            Matrix3 pcsToCamera =
                XyzToCamera * ChromaticAdaptation.Bradford.Between(Xyz.D50, White.ToXyz(), largestGain: 10);
            return pcsToCamera.Scale(1 / (pcsToCamera * Xyz.D50).Max).Inverse();
        }
    }

    /// <summary>Method 2, through the forward matrix, where there is one; else method 1.</summary>
    public Matrix3 CameraToPcs
    {
        get
        {
            Matrix3 toReference = (
                Matrix3.Diagonal(profile.AnalogBalance) * Blend(calibration => calibration.CameraCalibration)
            ).Inverse();
            return ForwardMatrix is { } forward
                ? forward * Matrix3.Diagonal(Triple.One / (toReference * Neutral)) * toReference
                : CameraToPcsByColorMatrix;
        }
    }

    public HueSatMap? Map =>
        profile
            .Calibrations.Zip(Weights)
            .Where(pair => pair.First.Map is not null)
            .Aggregate((Map: (HueSatMap?)null, Weight: 0.0), (sum, next) =>
                (
                    sum.Map is null || sum.Weight == 0
                        ? next.First.Map
                        : sum.Map.Blend(next.First.Map!, sum.Weight / (sum.Weight + next.Second)),
                    sum.Weight + next.Second
                )
            )
            .Map;

    /// <summary>The self-consistent search: the matrix depends on the white, and the white on the matrix.</summary>
    public static DngColorModel AtNeutral(DngProfile profile, Triple neutral)
    {
        const int Passes = 30;
        if (!(neutral.Min > 0 && neutral.IsFinite))
            throw new InputException(
                "the neutral",
                Invariant(
                    $"{neutral.First:G4}, {neutral.Second:G4}, {neutral.Third:G4} has a value that is not above zero"
                )
            );
        Chromaticity white = Xyz.D50.ToChromaticity();
        for (int pass = 1; pass <= Passes; pass++)
        {
            Xyz xyz = Xyz.From(new DngColorModel(profile, white).XyzToCamera.Inverse() * (neutral / neutral.Max));
            if (!(xyz.X > 0 && xyz.Y > 0 && xyz.Vector.Sum > 0))
                throw new InputException(
                    profile.Source,
                    Invariant(
                        $"no light gives this camera the neutral {neutral.First:G4}, {neutral.Second:G4}, {neutral.Third:G4}. A neutral is the raw value of a grey, not the multipliers"
                    )
                );
            Chromaticity next = xyz.ToChromaticity();
            bool settled = Math.Abs(next.X - white.X) + Math.Abs(next.Y - white.Y) < 1e-7;
            white = pass == Passes ? new((white.X + next.X) / 2, (white.Y + next.Y) / 2) : next;
            if (settled)
                break;
        }
        return new(profile, white);
    }

    /// <summary>The share of the warm calibration, linear in inverse temperature and held at the ends.</summary>
    public static double WarmWeight(double kelvin, double warm, double cool) =>
        Math.Clamp((1 / kelvin - 1 / cool) / (1 / warm - 1 / cool), 0, 1);

    private double[] WeightsAt(Chromaticity white)
    {
        switch (profile.Calibrations.Select(calibration => calibration.Illuminant).ToArray())
        {
            case [{ Kelvin: > 0 } warm, var cool] when cool.Kelvin > warm.Kelvin:
                double weight = WarmWeight(Robertson.Of(white).Kelvin, warm.Kelvin, cool.Kelvin);
                return [weight, 1 - weight];
            case [_, _, _] three:
                static (double, double) Place(Chromaticity xy) =>
                    Robertson.Of(xy) is var (kelvin, tint) ? (tint / 200, Math.Min(1500 / kelvin, 1)) : default;
                static double[] Shares(IEnumerable<double> values) => [.. values.Select(value => value / values.Sum())];
                var (x, y) = Place(white);
                double[] nearness = Shares(
                    three
                        .Select(light => Place(light.White))
                        .Select(place => 1 / (Math.Pow(place.Item1 - x, 2) + Math.Pow(place.Item2 - y, 2) + 1e-8))
                );
                return Shares(
                    nearness.Select(share => Math.Clamp((share * share * (3 - 2 * share) - 0.02) / 0.98, 0, 1))
                );
            case var others:
                return [.. others.Select((_, i) => i == 0 ? 1.0 : 0)];
        }
    }

    private Matrix3 Blend(Func<DngCalibration, Matrix3> matrix) =>
        profile
            .Calibrations.Select((calibration, i) => matrix(calibration).Scale(Weights[i]))
            .Aggregate((a, b) => a.Plus(b));
}
