using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>One channel's luminance adaptation (Eq. 28-29): slope and offset, each as the terms of 1, N and N².</summary>
internal sealed record Adaptation(Triple Slope, Triple Offset)
{
    public double At(double level, double fNumber) =>
        new Triple(1, fNumber, fNumber * fNumber).Dot(Slope * level + Offset);
}

/// <summary>XYZ = <paramref name="Offset"/> + <paramref name="Scale"/> ∘ <paramref name="Matrix"/> (m(N) ∘ rgb + h(N)), in cd/m² (Martínez-Verdú, Eq. 27-30).</summary>
/// <param name="GreyBalance">What equal energy reads; readings are divided by it.</param>
/// <param name="Adaptations">One a channel.</param>
/// <param name="Duration">The seconds × ISO/100 that the adaptations are for; others follow by reciprocity.</param>
/// <param name="Matrix">The basic profile.</param>
/// <param name="Scale">The linear correction's slopes, B_C.</param>
/// <param name="Offset">Its offsets, A_C.</param>
internal sealed record ColorimeterModel(
    Triple GreyBalance,
    Adaptation[] Adaptations,
    double Duration,
    Matrix3 Matrix,
    Triple Scale,
    Triple Offset
)
{
    public Triple ChannelLuminances(Triple rgb, Exposure exposure) =>
        Triple.Of(k => Adaptations[k].At(rgb[k] / GreyBalance[k], exposure.FNumber)) * (Duration / exposure.Duration());

    /// <summary>Without the linear correction's offset, which is the paper's raw model.</summary>
    public Xyz Raw(Triple rgb, Exposure exposure) => Xyz.From(Scale * (Matrix * ChannelLuminances(rgb, exposure)));

    /// <summary>The offset is an error of the signal, so it follows the exposure time as the signal does.</summary>
    public Xyz Measure(Triple rgb, Exposure exposure) =>
        Xyz.From(Raw(rgb, exposure) + Offset * (Duration / exposure.Duration()));
}

/// <summary>Mean absolute differences, as in the paper's Table VI. <paramref name="Luminance"/> is relative.</summary>
internal sealed record ColorimeterErrors(
    double DeltaL,
    double DeltaA,
    double DeltaB,
    double DeltaC,
    double DeltaH,
    double DeltaE76,
    double DeltaE94,
    ErrorSummary DeltaE2000,
    double Luminance
)
{
    public static ColorimeterErrors Of(IEnumerable<(Xyz Measured, Xyz Estimated, Xyz White)> colors)
    {
        var pairs = colors
            .Select(color =>
                (
                    Reference: color.Measured.ToLab(color.White),
                    Result: color.Estimated.ToLab(color.White),
                    Luminance: color.Estimated.Y / color.Measured.Y - 1
                )
            )
            .ToArray();
        Triple lab = Triple.Mean(pairs.Select(pair => (pair.Result.Vector - pair.Reference.Vector).Map(Math.Abs)));
        Triple polar = Triple.Mean(
            pairs.Select(pair => ColorDifference.LightnessChromaHue(pair.Reference, pair.Result).Map(Math.Abs))
        );
        return new(
            lab.First,
            lab.Second,
            lab.Third,
            polar.Second,
            polar.Third,
            pairs.Average(pair => ColorDifference.DeltaE76(pair.Reference, pair.Result)),
            pairs.Average(pair => ColorDifference.DeltaE94(pair.Reference, pair.Result)),
            ErrorSummary.Of(pairs.Select(pair => ColorDifference.DeltaE2000(pair.Reference, pair.Result))),
            pairs.Average(pair => Math.Abs(pair.Luminance))
        );
    }
}

/// <summary>What <c>colorimeter calibrate</c> stores. <paramref name="Black"/> and <paramref name="FullScale"/> are the units of readings that are typed in.</summary>
internal sealed record ColorimeterCalibration(
    int FormatVersion,
    ColorimeterModel Model,
    double[] FNumbers,
    string ApertureLaw,
    string BasicProfile,
    double Black,
    double FullScale,
    ColorimeterErrors Raw,
    ColorimeterErrors Compensated,
    ColorimeterErrors CrossValidated,
    IReadOnlyList<Finding> Findings,
    string? Camera = null,
    string? Transfer = null,
    Provenance? Provenance = null
)
{
    /// <summary>Below this share of full scale, black level errors and noise decide the colour.</summary>
    private const double NoiseFloor = 0.002,
        LeastSnr = 20;

    public static ColorimeterCalibration Read(InputFile file) =>
        StoredJson.Read(file, "colorimeter calibration", newestVersion: 1, InstrumentJson.Styled.ColorimeterCalibration)
            is { Model: { Adaptations.Length: 3, Duration: > 0 } model, FNumbers.Length: > 0 } calibration
        && model.GreyBalance.Min > 0
        && !model.Matrix.IsSingular
        && calibration.FullScale > calibration.Black
            ? calibration
            : throw file.Error("its model is singular or incomplete");

    public ColorimeterReading Measure(string name, Triple rgb, Exposure exposure, bool clipped, Triple error = default)
    {
        Xyz xyz = Model.Measure(rgb, exposure);
        string[] flags =
        [
            .. clipped ? ["clipped"] : (string[])[],
            .. rgb.Max < Math.Max(NoiseFloor, LeastSnr * error.Max) || xyz.Y <= 0 ? ["noisy"] : (string[])[],
            .. exposure.FNumber < 0.98 * FNumbers.Min() || exposure.FNumber > 1.02 * FNumbers.Max()
                ? ["aperture"]
                : (string[])[],
        ];
        WhitePoint? white = xyz.Vector.Sum > 0 ? WhitePoint.Of(xyz) : null;
        return new(name, CameraRgb.From(rgb), xyz, flags, white?.Xy, white?.Cct, white?.Duv);
    }

    public IEnumerable<Finding> FindingsOn(IReadOnlyList<ColorimeterReading> readings, Exposure exposure) =>
        readings
            .SelectMany(reading => reading.Flags, (reading, flag) => (reading.Name, Flag: flag))
            .GroupBy(pair => pair.Flag, pair => pair.Name)
            .Select(flagged =>
                flagged.Key switch
                {
                    "clipped" => new Finding(
                        flagged.Key,
                        Severity.Warning,
                        $"Clipped, so its colour is wrong and its luminance too low: {string.Join("; ", flagged)}.",
                        "Measure again with less exposure."
                    ),
                    "noisy" => new Finding(
                        flagged.Key,
                        Severity.Warning,
                        $"In the noise, so not to be relied on: {string.Join("; ", flagged)}.",
                        "Measure again with more exposure."
                    ),
                    _ => new Finding(
                        flagged.Key,
                        Severity.Warning,
                        Invariant(
                            $"f/{exposure.FNumber:0.#} is outside the calibrated apertures, f/{FNumbers.Min():0.#} to f/{FNumbers.Max():0.#}."
                        ),
                        "Use a calibrated aperture, or calibrate at this one."
                    ),
                }
            );
}

/// <summary>Absolute colour, in cd/m². <paramref name="Flags"/> holds clipped, noisy or aperture.</summary>
internal sealed record ColorimeterReading(
    string Name,
    CameraRgb Rgb,
    Xyz Xyz,
    string[] Flags,
    Chromaticity? Xy,
    double? Cct,
    double? Duv
);
