using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Profiles;

/// <summary>The matrices and map for one illuminant.</summary>
internal sealed record DngCalibration(
    DngIlluminant Illuminant,
    Matrix3 ColorMatrix,
    Matrix3? ForwardMatrix = null,
    HueSatMap? Map = null
)
{
    public Matrix3 CameraCalibration { get; init; } = Matrix3.Identity;
}

/// <summary>A profile as a DCP or DNG stores it. <see cref="DngColorModel"/> evaluates it at a white.</summary>
internal sealed record DngProfile(string Source, IReadOnlyList<DngCalibration> Calibrations)
{
    public string? Name { get; init; }

    public string? Camera { get; init; }

    public Triple AnalogBalance { get; init; } = Triple.One;

    public HueSatMap? LookTable { get; init; }

    /// <summary>Pairs of input and output.</summary>
    public double[]? ToneCurve { get; init; }

    public static DngProfile From(CameraProfile profile, string source)
    {
        if (profile.Calibrations.Count == 0)
            throw new InputException(source, "it holds no calibration");
        Triple balance = profile.Camera.AnalogBalance ?? Triple.One;
        DngIlluminant[] codes = DngIlluminant.For([.. profile.Calibrations.Select(calibration => calibration.Light)]);
        // Readers blend the two maps, and take a lone one for both lights; so a light without one gets a map that does nothing.
        HueSatMap? any = profile
            .Calibrations.Select(calibration => calibration.HueSatMap)
            .FirstOrDefault(map => map is not null);
        HueSatMap? identity = any is null
            ? null
            : any with
            {
                Entries = [.. any.Entries.Select((_, i) => i % 3 == 0 ? 0f : 1f)],
            };
        return new DngProfile(
            source,
            [
                .. profile.Calibrations.Zip(codes, (calibration, code) =>
                    new DngCalibration(
                        code,
                        Matrix3.Diagonal(Triple.One / balance) * calibration.ColorMatrix,
                        calibration.ForwardMatrix,
                        calibration.HueSatMap ?? identity
                    )
                ),
            ]
        )
        {
            Name = profile.Name(),
            Camera = profile.Camera.UniqueCameraModel,
            AnalogBalance = balance,
        }.Checked();
    }

    /// <summary>Validates, scales and rounds the matrices as the DNG SDK does on reading, and puts the warm light first.</summary>
    public DngProfile Checked()
    {
        DngCalibration Check(DngCalibration calibration, int index)
        {
            InputException Fault(string cause) =>
                new(Source, string.Format(CultureInfo.InvariantCulture, cause, index + 1));
            double largest = (calibration.ColorMatrix * Xyz.D50).Max;
            Matrix3 color = calibration
                .ColorMatrix.Scale(largest is > 0 and (< 0.99 or > 1.01) ? 1 / largest : 1)
                .Map(term => Math.Round(term, 4));
            Matrix3? forward = calibration.ForwardMatrix?.Map(term => Math.Round(term, 4));
            if (color.IsSingular || !(largest > 0))
                throw Fault("ColorMatrix{0} is singular, or gives no positive response to white");
            if (calibration.CameraCalibration.IsSingular)
                throw Fault("CameraCalibration{0} is singular");
            if (forward is { } matrix && (matrix.IsSingular || !((matrix.RowSums - Xyz.D50).Map(Math.Abs).Max <= 0.01)))
                throw Fault("ForwardMatrix{0} is singular, or does not take (1, 1, 1) to D50");
            return calibration with { ColorMatrix = color, ForwardMatrix = forward };
        }
        DngCalibration[] all = [.. Calibrations.Select(Check)];
        if (
            all.Select(one => one.Map)
                .OfType<HueSatMap>()
                .DistinctBy(map => (map.Hues, map.Saturations, map.Values))
                .Count() > 1
        )
            throw new InputException(Source, "its hue-saturation maps differ in size");
        return this with
        {
            Calibrations =
                all is [var first, var second]
                && second.Illuminant.Kelvin > 0
                && first.Illuminant.Kelvin > second.Illuminant.Kelvin
                    ? [second, first]
                    : all,
        };
    }

    /// <summary>What a reader would silently do with this profile that its user might not expect.</summary>
    public IEnumerable<string> Oddities()
    {
        if (Calibrations.Any(calibration => calibration.Illuminant.Kelvin == 0))
            yield return "A ColorMatrix has no known illuminant: the DNG SDK then uses the first matrix alone, and some readers ignore it.";
        else if (Calibrations is [var first, var second] && first.Illuminant.Kelvin == second.Illuminant.Kelvin)
            yield return "Both illuminants have the same temperature, so readers use the first matrix alone.";
        if (Calibrations.Any(calibration => calibration.Illuminant.Code == DngIlluminant.Other))
            yield return "An illuminant is given as data (code 255), which RawTherapee and readers before DNG 1.6 mishandle.";
    }
}
