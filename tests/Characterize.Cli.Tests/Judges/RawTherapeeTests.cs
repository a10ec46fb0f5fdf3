using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Judges;

public sealed class RawTherapeeTests : CommandTest
{
    [Fact]
    public void RawTherapeeRendersTheDcpAsDevelopDoes()
    {
        // A poor camera has a strong map, so that a silent fall-back to the matrix shows.
        foreach (string light in (string[])["A", "D65"])
            Scratch.Capture($"poor/{light}.dng", light, sensor: ModelSensors.KodakDcs200);
        Json("profile ~poor -o ~poor-out --no-report");
        Json("embed ~poor-out/profile.dcp ~poor/D65.dng -o ~in.dng");
        Scratch.Write(
            "neutral.pp3",
            $"""
            [Version]
            AppVersion=5.9
            Version=349
            [White Balance]
            Enabled=true
            Setting=Camera
            [RAW Bayer]
            Border=0
            [Color Management]
            InputProfile=file:{Scratch["poor-out/profile.dcp"]}
            ToneCurve=false
            ApplyLookTable=false
            ApplyHueSatMap=true
            DCPIlluminant=0
            WorkingProfile=ProPhoto
            OutputProfile=RTv4_Large
            """
        );
        Scratch.Run("rawtherapee-cli", "-o", "theirs.tif", "-p", "neutral.pp3", "-t", "-b16", "-Y", "-c", "in.dng");
        Scratch.Run("sh", "-c", "exiftool -b -ICC_Profile theirs.tif > theirs.icc");
        Json("develop ~in.dng --profile ~poor-out/profile.dcp --space prophoto --bits float -o ~ours.tif");
        Json(
            "develop ~in.dng --profile ~poor-out/profile.dcp --space prophoto --bits float --matrix-only -o ~matrix.tif"
        );
        using var icc = InputFile.Open(Scratch["theirs.icc"]);
        Lab[] Patches(string name, IccProfile space)
        {
            using var picture = CaptureReader.Open(
                Scratch[name],
                new() { Transfer = space.Curve is null ? null : new("its own", space.Curve) }
            );
            return
            [
                .. ChartSampler
                    .Read(picture, new(Samples.Chart))
                    .Patches.Select(patch => ((Xyz)(space.RgbToPcs * patch.Rgb)).ToLab(Xyz.D50)),
            ];
        }
        double From(string ours) =>
            Patches("theirs.tif", IccProfile.Read(icc))
                .Zip(Patches(ours, IccProfile.Of(RgbSpace.ProPhoto, linear: true)), ColorDifference.DeltaE2000)
                .Average();

        double fromDevelop = From("ours.tif");
        double fromMatrix = From("matrix.tif");
        TestContext.Current.TestOutputHelper!.WriteLine(
            Invariant($"RawTherapee is {fromDevelop:0.00} from develop, and {fromMatrix:0.00} from the matrix alone")
        );
        Assert.InRange(fromDevelop, 0, Math.Min(1, fromMatrix / 2));
    }
}
