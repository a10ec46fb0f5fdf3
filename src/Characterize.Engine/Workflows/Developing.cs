using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Workflows;

/// <summary>
/// A raw through a profile to a picture. At most one way to the white balance is set; with none it is as shot. The
/// picture is computed row by row as it is written, since it can be larger than memory.
/// </summary>
internal sealed record Developing(SamplingOptions Sampling, RgbSpace Space)
{
    public const int FloatBits = SampleEncoder.FloatBits;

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

    private string ChosenCurve => Curve ?? (Bits == FloatBits ? "linear" : "space");

    public Development Run(string input, string output, CancellationToken cancel = default)
    {
        bool isPng = IsPng(output);
        using Capture capture = CaptureReader.Open(input, Sampling.Capture);

        BalancedTransform balanced = Balance(capture, cancel);
        CameraTransform transform = MatrixOnly ? balanced.Transform.WithoutMap() : balanced.Transform;
        Developer developer = DeveloperFor(capture, transform);

        using var outputs = new OutputSet(cancel);
        if (isPng)
            outputs.Add(output, file => developer.WritePng(capture, file, cancel));
        else
            outputs.Add(output, file => developer.WriteTiff(capture, file, cancel));
        outputs.Commit();

        return new Development(
            output,
            capture.Width,
            capture.Height,
            Space.Name,
            Bits,
            ChosenCurve,
            Profile ?? "the capture's own",
            balanced.Source,
            transform.Neutral,
            MapApplied: transform.HasMap,
            [.. Remarks.SoFar, .. CameraCheck.Of(input, capture.Image.Info.Camera, "profile", transform.Camera)]
        );
    }

    private static Triple MeanOfGrey(Capture capture, Region region)
    {
        RegionStatistics block = RegionStatistics.Of(capture, region);
        if (block.IsClipped)
            throw new InputException(
                capture.Path,
                $"the region {region} is clipped, so it cannot set the white balance"
            );

        return block.Mean;
    }

    private bool IsPng(string output)
    {
        string extension = Path.GetExtension(output).ToLowerInvariant();
        if (extension is not (".png" or ".tif" or ".tiff"))
            throw new InputException(
                output,
                "the output's name must end in .tif, .tiff or .png, and cannot be the input's"
            );
        if (extension == ".png" && Bits == FloatBits)
            throw new InputException(output, "a PNG cannot hold floats; write a TIFF");

        return extension == ".png";
    }

    private Developer DeveloperFor(Capture capture, CameraTransform transform)
    {
        if (ChosenCurve == "profile" && transform.Profile is null or { LookTable: null, ToneCurve: null })
        {
            Remarks.Unused(
                "--curve profile",
                "the profile has no look and no tone curve, so only the space's curve is applied.",
                "Give a profile that has them, or leave it out."
            );
        }

        if (ChosenCurve == "profile" && transform.Profile is { LeavesCurveToReader: true })
        {
            Remarks.Assumed(
                "--curve profile",
                "a profile without a tone curve gets Adobe's default in Adobe's programs, and a straight one here."
            );
        }

        double gain = Math.Pow(2, Stops);
        Developer developer = Developer.For(capture, transform, Space, gain, look: ChosenCurve == "profile");
        return developer with { Bits = Bits, Linear = ChosenCurve == "linear" };
    }

    private BalancedTransform Balance(Capture capture, CancellationToken cancel)
    {
        if (Neutral is { } given)
            return AtNeutral(capture, given, "as given");
        if (GreyRegion is { } region)
            return AtNeutral(capture, MeanOfGrey(capture, region), $"from the region {region}");
        if (FromChart)
            return AtNeutral(capture, ChartNeutral(capture, cancel), "from the chart's greys");
        if (White is null && ProfileReader.AsShotNeutral(capture) is { } asShot)
            return AtNeutral(capture, asShot.Vector, "as shot");

        DngProfile profile = DngProfileFor(capture);
        DngIlluminant coolest = profile
            .Calibrations.Select(each => each.Illuminant)
            .OrderBy(light => light.Kelvin)
            .Last();
        var model = new DngColorModel(profile, White ?? coolest.White);
        string source = White is null ? $"{coolest.Name}, since the capture states none" : "by temperature";
        return new BalancedTransform(CameraTransform.Of(profile, model), source);
    }

    private BalancedTransform AtNeutral(Capture capture, Triple neutral, string source)
    {
        if (!(neutral.Min > 0))
            throw new InputException(capture.Path, $"the white balance {source} has a value that is not above zero");

        // With a neutral, the profile may also be an ICC one.
        if (Profile is not null)
        {
            Triple? analogBalance = capture.Image.Info.AnalogBalance;
            CameraTransform given = CameraTransform.Open(Profile, CameraRgb.From(neutral), analogBalance, capture.Path);
            return new BalancedTransform(given, source);
        }

        DngProfile own = DngProfileFor(capture);
        return new BalancedTransform(CameraTransform.Of(own, DngColorModel.AtNeutral(own, neutral)), source);
    }

    private DngProfile DngProfileFor(Capture capture)
    {
        if (Profile is null)
        {
            return ProfileReader.OwnProfileOf(capture)
                ?? throw new InputException(capture.Path, "it carries no usable colour matrix; give --profile");
        }

        DngProfile given = UnitCalibration.Apply(ProfileReader.Read(Profile), capture.Path);
        return given with { AnalogBalance = capture.Image.Info.AnalogBalance ?? given.AnalogBalance };
    }

    private Triple ChartNeutral(Capture capture, CancellationToken cancel)
    {
        ChartReadings readings = ChartSampler.Read(capture, Sampling, cancel);

        // The greys are so nearly flat that the light hardly matters to their correction.
        Chart chart = Sampling.Chart;
        FitProblem problem = FitProblem.Of(
            Light.Named("D50")!,
            chart.Reflectances,
            readings.Patches,
            chart.Layout,
            new()
        );
        return problem.NeutralOf(patch => patch.Reading.Rgb);
    }

    /// <summary><paramref name="Source"/> says in words where the white balance came from.</summary>
    private sealed record BalancedTransform(CameraTransform Transform, string Source);
}
