using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>What <c>colorimeter calibrate</c> stores, and <c>colorimeter measure</c> reads colours with.</summary>
/// <param name="FormatVersion">Of the file.</param>
/// <param name="Model">From levels to XYZ.</param>
/// <param name="FNumbers">The apertures that were measured.</param>
/// <param name="ApertureLaw">How the model follows the f-number: quadratic, or 1/N².</param>
/// <param name="BasicProfile">Where the model's matrix comes from.</param>
/// <param name="Black">The black level of readings that are typed in.</param>
/// <param name="FullScale">Their full scale.</param>
/// <param name="Raw">The errors of the paper's two-stage fit, without the linear correction's offset.</param>
/// <param name="Compensated">The errors with it.</param>
/// <param name="CrossValidated">The errors on rows that were left out of the fit.</param>
/// <param name="Findings">What was amiss in the table.</param>
/// <param name="Camera">The camera that the table's captures name.</param>
/// <param name="Transfer">The curve that made its levels linear.</param>
/// <param name="Provenance">The run that made it.</param>
/// <param name="Refined">The errors of the stored model. Earlier files have them as the compensated ones.</param>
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
    Provenance? Provenance = null,
    ColorimeterErrors? Refined = null
)
{
    public const int NewestVersion = 1;

    /// <summary>Of full scale. A judgement: below it, black level errors and noise decide the colour.</summary>
    private const double NoiseFloor = 0.002;

    /// <summary>A reading over its own standard error. A judgement: an error of 5% is the most to rely on.</summary>
    private const double LeastSignalToNoise = 20;

    /// <summary>A share of the f-number. A judgement: one stop is written both as 5.6 and as 5.66.</summary>
    private const double FNumberTolerance = 0.02;

    public static ColorimeterCalibration Read(InputFile file)
    {
        ColorimeterCalibration calibration = StoredJson.Read(
            file,
            "colorimeter calibration",
            NewestVersion,
            InstrumentJson.Styled.ColorimeterCalibration
        );
        if (!calibration.IsUsable())
            throw file.Error("its model is singular or incomplete");

        return calibration;
    }

    /// <param name="name">What to call the reading.</param>
    /// <param name="rgb">Its levels, as shares of full scale.</param>
    /// <param name="exposure">What it was taken with.</param>
    /// <param name="clipped">Whether a channel is at full scale.</param>
    /// <param name="error">The levels' standard errors, where they are known.</param>
    public ColorimeterReading Measure(string name, Triple rgb, Exposure exposure, bool clipped, Triple error = default)
    {
        Xyz xyz = Model.Measure(rgb, exposure);

        List<string> flags = [];
        if (clipped)
            flags.Add(ColorimeterReading.Clipped);
        if (rgb.Max < Math.Max(NoiseFloor, LeastSignalToNoise * error.Max) || xyz.Y <= 0)
            flags.Add(ColorimeterReading.Noisy);
        if (IsOutsideCalibration(exposure.FNumber))
            flags.Add(ColorimeterReading.UncalibratedAperture);

        WhitePoint? color = xyz.Vector.Sum > 0 ? WhitePoint.Of(xyz) : null;
        return new ColorimeterReading(name, CameraRgb.From(rgb), xyz, [.. flags], color?.Xy, color?.Cct, color?.Duv);
    }

    /// <summary>One warning for each flag that any of the readings has.</summary>
    public IEnumerable<Finding> FindingsOn(IReadOnlyList<ColorimeterReading> readings, Exposure exposure)
    {
        foreach (string flag in readings.SelectMany(reading => reading.Flags).Distinct())
        {
            IEnumerable<ColorimeterReading> flagged = readings.Where(reading => reading.Flags.Contains(flag));
            yield return WarningOf(flag, string.Join("; ", flagged.Select(reading => reading.Name)), exposure);
        }
    }

    private bool IsUsable()
    {
        bool isComplete = Model.Adaptations.Length == 3 && FNumbers.Length > 0;
        bool hasScales = Model.Duration > 0 && Model.GreyBalance.Min > 0 && FullScale > Black;
        return isComplete && hasScales && !Model.Matrix.IsSingular;
    }

    private bool IsOutsideCalibration(double fNumber) =>
        fNumber < (1 - FNumberTolerance) * FNumbers.Min() || fNumber > (1 + FNumberTolerance) * FNumbers.Max();

    private Finding WarningOf(string flag, string names, Exposure exposure) =>
        flag switch
        {
            ColorimeterReading.Clipped => new Finding(
                flag,
                Severity.Warning,
                $"Clipped, so its colour is wrong and its luminance too low: {names}.",
                "Measure again with less exposure."
            ),
            ColorimeterReading.Noisy => new Finding(
                flag,
                Severity.Warning,
                $"In the noise, so not to be relied on: {names}.",
                "Measure again with more exposure."
            ),
            _ => new Finding(
                flag,
                Severity.Warning,
                Invariant($"f/{exposure.FNumber:0.#} is outside the calibrated apertures, ")
                    + Invariant($"f/{FNumbers.Min():0.#} to f/{FNumbers.Max():0.#}."),
                "Use a calibrated aperture, or calibrate at this one."
            ),
        };
}
