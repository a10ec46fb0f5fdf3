using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Quality;

public sealed class BasicSolutionTests
{
    private static readonly Spectrum[] Eight = [.. StandardReflectances.Cie13Samples];

    [Fact]
    public void TheAPrioriProfilesHeldOutErrorIsThatOfAProfileMadeWithoutTheSample()
    {
        Calibration all = Calibrate(BasicMethod.APriori, Eight);
        Calibration withoutLast = Calibrate(BasicMethod.APriori, Eight[..^1]);

        PatchResult last = all.Patches[^1];
        Xyz white = Light.Parse("D65").White;
        Lab predicted = Xyz.From(withoutLast.CameraToXyz * last.Rgb).ToLab(white);
        Assert.Equal(ColorDifference.DeltaE2000(last.Reference, predicted), last.CrossValidated!.Value, 1e-9);
        Assert.True(all.CrossValidated.Mean > all.DeltaE2000.Mean);
    }

    [Fact]
    public void MaximumIgnoranceHasSeenNoSample()
    {
        Calibration calibration = Calibrate(BasicMethod.MaximumIgnorance, Eight);

        Assert.Equal(calibration.DeltaE2000.Mean, calibration.CrossValidated.Mean, 1e-12);
    }

    private static Calibration Calibrate(BasicMethod method, Spectrum[] reflectances)
    {
        var training = new Training([.. reflectances.Select((_, index) => $"{index + 1}")], reflectances, "samples");
        return Calibrator.FromSensor(ModelSensors.Typical, Light.Parse("D65"), training, Samples.Chart, new(), method);
    }
}
