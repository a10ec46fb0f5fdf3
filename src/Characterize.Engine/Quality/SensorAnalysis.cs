using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>How close a camera can come to the eye, from its spectral sensitivities (Martínez-Verdú et al.; Rowlands 2.1-2.4).</summary>
internal sealed record SensorAnalysis
{
    public required double Neugebauer { get; init; }

    public required double[] NeugebauerByChannel { get; init; }

    public required double Vora { get; init; }

    public required double Cqf { get; init; }

    public required double[] CqfParts { get; init; }

    /// <summary>Under D55. Null beyond three channels, where no 3×3 matrix applies.</summary>
    public SmiSet? Smi { get; init; }

    public required IReadOnlyList<LightAnalysis> Lights { get; init; }

    public required BasicProfiles BasicProfiles { get; init; }

    public required string[] ChannelNames { get; init; }

    /// <summary>From 380 to 780 nm by 5.</summary>
    public required double[][] Sensitivities { get; init; }

    public SensitivityCheck[]? Checks { get; init; }

    public static SensorAnalysis Of(
        SensitivityFile file,
        Chart chart,
        Training training,
        Training? own,
        Observer observer,
        IEnumerable<(Light Light, Calibration Calibration)> calibrations
    )
    {
        Sensor sensor = file.Sensor;
        var factors = new QualityFactors(sensor, observer);
        SmiSet SmiUnder(Light light) =>
            new(
                light.Name,
                SmiCalculator.Of(sensor, Calibrator.Colored(chart.Reflectances), light.Spectrum, observer),
                SmiCalculator.Of(sensor, StandardReflectances.Cie13Samples, light.Spectrum, observer),
                own is null ? null : SmiCalculator.Of(sensor, own.Reflectances, light.Spectrum, observer)
            );
        BasicProfileResult Basic(BasicMethod method) =>
            BasicProfileResult.Of(new BasicProfile(method, sensor, observer, training.Reflectances), observer);
        return new SensorAnalysis
        {
            Neugebauer = factors.Neugebauer,
            NeugebauerByChannel = [.. factors.NeugebauerByChannel],
            Vora = factors.Vora,
            Cqf = factors.Cqf,
            CqfParts = [.. factors.CqfParts],
            Smi = sensor.Channels.Count == 3 ? SmiUnder(Light.Named("D55")!) : null,
            Lights = [.. calibrations.Select(pair => LightAnalysis.Of(sensor, pair.Calibration, SmiUnder(pair.Light)))],
            BasicProfiles = new(
                Basic(BasicMethod.MaximumIgnorance),
                Basic(BasicMethod.WhitePreserving),
                Basic(BasicMethod.APriori),
                Basic(BasicMethod.PrincipalComponents)
            ),
            ChannelNames = file.ChannelNames,
            Sensitivities = [.. sensor.Channels.Select(channel => channel.ToArray())],
        };
    }
}

/// <summary><paramref name="Own"/> is on the user's reflectances.</summary>
internal sealed record SmiSet(string Light, double? ColorChecker18 = null, double? Cie8 = null, double? Own = null);

/// <summary>A white, with its temperature where it is near enough to the Planckian locus to have one.</summary>
internal sealed record WhitePoint(Chromaticity Xy, double? Cct = null, double? Duv = null)
{
    public static WhitePoint Of(Xyz white, ColorTemperature? known = null) =>
        (known ?? ColorTemperature.Of(white.ToChromaticity())) is { IsMeaningful: true } found
            ? new(white.ToChromaticity(), found.Kelvin, found.Duv)
            : new(white.ToChromaticity());

    public override string ToString() =>
        Invariant($"xy {Xy.X:0.0000}, {Xy.Y:0.0000}")
        + (
            Cct is null
                ? " (too far from the Planckian locus for a temperature)"
                : Invariant($" ({Cct:0} K, Duv {Duv:0.0000})")
        );
}

/// <summary><paramref name="ReferenceWhite"/> is the colour that reads equal in all three channels; <paramref name="Gamut"/> the spectral locus through the matrix.</summary>
internal sealed record LightAnalysis(string Light, SmiSet Smi, WhitePoint ReferenceWhite, Chromaticity[] Gamut)
{
    public static LightAnalysis Of(Sensor sensor, Calibration calibration, SmiSet smi)
    {
        // Where the camera is nearly blind, its measured curves are noise.
        Triple[] responses =
        [
            .. Enumerable
                .Range(0, Spectrum.Count)
                .Select(band => Triple.Of(k => sensor.Channels[k][band]))
                .Where(response => response.Max > 0.02),
        ];
        return new(
            calibration.Light.Name,
            smi,
            WhitePoint.Of(Xyz.From(calibration.CameraToXyz.RowSums)),
            [
                .. responses
                    .Select(response => calibration.CameraToXyz * response)
                    .Where(xyz => xyz.Sum > 0)
                    .Select(xyz => Xyz.From(xyz).ToChromaticity()),
            ]
        );
    }
}

internal sealed record BasicProfiles(
    BasicProfileResult MaximumIgnorance,
    BasicProfileResult WhitePreserving,
    BasicProfileResult APriori,
    BasicProfileResult PrincipalComponents
)
{
    public (string Name, BasicProfileResult Result)[] Named() =>
        [
            ("maximum ignorance", MaximumIgnorance),
            ("white-preserving", WhitePreserving),
            ("a priori", APriori),
            ("principal components", PrincipalComponents),
        ];
}

/// <summary>The matrix takes grey-balanced values (equal energy reads 1) to XYZ. Errors are on the bundled reflectances under equal energy.</summary>
internal sealed record BasicProfileResult(
    double[][] Matrix,
    Triple Offset,
    Merits Merit,
    ErrorSummary DeltaE2000,
    Triple NoiseGain,
    double[][] EstimatedObserver
)
{
    public static BasicProfileResult Of(BasicProfile profile, Observer observer)
    {
        Xyz white = observer.White(Spectrum.Ones);
        IEnumerable<double> errors = StandardReflectances.Training.Select(reflectance =>
            ColorDifference.DeltaE2000(
                observer.See(reflectance, Spectrum.Ones).ToLab(white),
                profile.Estimate(reflectance).ToLab(white)
            )
        );
        double[][] rows = profile.Rows;
        Matrix3 toSrgb = RgbSpace.Srgb.XyzToRgbUnder(white);
        Triple gain = Triple
            .Mean(
                rows[0]
                    .Select(
                        (_, channel) =>
                            (toSrgb * Triple.Of(k => rows[k][channel])).Map(term => term * term * rows[0].Length)
                    )
            )
            .Map(Math.Sqrt);
        return new(
            rows,
            profile.Offset,
            new(profile.MeritXyz, profile.MeritOrthonormal, profile.MeritLab),
            ErrorSummary.Of(errors),
            gain,
            [.. profile.EstimatedObserver.Select(curve => curve.Scale(observer.Functions[1].Sum).ToArray())]
        );
    }
}

internal sealed record Merits(double Xyz, double Orthonormal, double Lab);
