using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Workflows;

/// <summary>What <c>develop</c> did.</summary>
internal sealed record Development(
    string Output,
    int Width,
    int Height,
    string Space,
    int Bits,
    string Curve,
    string Profile,
    string WhiteBalance,
    CameraRgb Neutral,
    bool MapApplied
);

/// <summary>A raw through a profile to a picture. At most one way to the white balance is set; with none it is as shot.</summary>
internal sealed record Developing(SamplingOptions Sampling, RgbSpace Space)
{
    public string? Profile { get; init; }

    public Triple? Neutral { get; init; }

    public Chromaticity? White { get; init; }

    public Region? GreyRegion { get; init; }

    public bool FromChart { get; init; }

    /// <summary>linear, space or profile; null for linear floats and otherwise the space's curve.</summary>
    public string? Curve { get; init; }

    public int Bits { get; init; } = 16;

    public double Stops { get; init; }

    public bool MatrixOnly { get; init; }

    public Development Run(string input, string output, CancellationToken cancel = default)
    {
        bool png = Path.GetExtension(output).ToLowerInvariant() switch
        {
            ".png" => true,
            ".tif" or ".tiff" => false,
            _ => throw new InputException(
                output,
                "the output's name must end in .tif, .tiff or .png, and cannot be the input's"
            ),
        };
        if (png && Bits == 32)
            throw new InputException(output, "a PNG cannot hold floats; write a TIFF");
        using Capture capture = CaptureReader.Open(input, Sampling.Capture);
        var (transform, source) = Transform(capture, cancel);
        transform = MatrixOnly ? transform with { Map = null } : transform;
        string curve = Curve ?? (Bits == 32 ? "linear" : "space");
        Developer developer = Developer.For(
            capture,
            transform,
            Space,
            Math.Pow(2, Stops),
            look: curve == "profile"
        ) with
        {
            Bits = Bits,
            Linear = curve == "linear",
        };
        using var outputs = new OutputSet([input, Profile ?? input], cancel);
        outputs.Add(
            output,
            png ? file => developer.WritePng(capture, file, cancel) : file => developer.WriteTiff(capture, file, cancel)
        );
        outputs.Commit();
        return new(
            output,
            capture.Width,
            capture.Height,
            Space.Name,
            Bits,
            curve,
            Profile ?? "the capture's own",
            source,
            transform.Neutral,
            transform.Map is not null
        );
    }

    private (CameraTransform Transform, string Source) Transform(Capture capture, CancellationToken cancel)
    {
        DngProfile Dng() =>
            Profile is not null && ProfileReader.Read(Profile) is var given
                ? given with
                {
                    AnalogBalance = capture.Image.Info.AnalogBalance ?? given.AnalogBalance,
                }
                : ProfileReader.OwnProfileOf(capture)
                    ?? throw new InputException(capture.Path, "it carries no usable colour matrix; give --profile");
        var (neutral, source) =
            Neutral is { } typed ? (typed, "as given")
            : GreyRegion is { } region ? (Grey(capture, region), $"from the region {region}")
            : FromChart ? (ChartNeutral(capture, cancel), "from the chart's greys")
            : (White is null ? ProfileReader.AsShotNeutral(capture)?.Vector : null, "as shot");
        if (neutral is { } balance && !(balance.Min > 0))
            throw new InputException(capture.Path, $"the white balance {source} has a value that is not above zero");
        if (neutral is { } known && Profile is not null)
            return (CameraTransform.Open(Profile, CameraRgb.From(known), capture.Image.Info.AnalogBalance), source);
        DngProfile profile = Dng();
        return neutral is not null
            ? (CameraTransform.Of(profile, DngColorModel.AtNeutral(profile, neutral.Value)), source)
            : (
                CameraTransform.Of(
                    profile,
                    new DngColorModel(profile, White ?? profile.Calibrations[^1].Illuminant.White)
                ),
                White is null
                    ? $"{profile.Calibrations[^1].Illuminant.Name}, since the capture states none"
                    : "by temperature"
            );
    }

    private static Triple Grey(Capture capture, Region region) =>
        RegionStatistics.Of(capture, region) is { IsClipped: false } block
            ? block.Mean
            : throw new InputException(
                capture.Path,
                $"the region {region} is clipped, so it cannot set the white balance"
            );

    private Triple ChartNeutral(Capture capture, CancellationToken cancel)
    {
        // The greys are so nearly flat that the light hardly matters to their correction.
        FitProblem problem = FitProblem.Of(
            Light.Named("D50")!,
            Sampling.Chart.Reflectances,
            ChartSampler.Read(capture, Sampling, cancel).Patches,
            Sampling.Chart.Layout,
            new()
        );
        return problem.NeutralOf(problem.Used, patch => patch.Reading.Rgb);
    }
}
