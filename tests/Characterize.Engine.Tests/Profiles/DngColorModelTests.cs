using Characterize.Engine.Files;
using Characterize.Engine.Profiles;

namespace Characterize.Engine.Tests.Profiles;

public sealed class DngColorModelTests
{
    private static readonly Matrix3 Warm = Matrix3.FromRowMajor(.9, -.25, -.02, -.45, 1.2, .3, -.05, .12, .75);

    private static readonly Matrix3 Cool = Matrix3.FromRowMajor(.7, -.12, -.08, -.5, 1.3, .22, -.1, .2, .65);

    [Fact]
    public void TheD7000ExampleIsReproduced()
    {
        DngColorModel model = DngColorModel.AtNeutral(Samples.D7000, new(7522, 14566, 10411));
        Assert.Equal(4971, ColorTemperature.Of(model.White).Kelvin, 3.0);
        Expect.Near([.3461, .3541], [model.White.X, model.White.Y], 1e-4);
        Expect.Near(
            Matrix3.FromRowMajor(.6938, .2719, -.0014, .2604, .9992, -.2596, .0191, -.2096, 1.0156),
            model.ForwardMatrix!.Value,
            0.001
        );
        Expect.Near(
            Matrix3.FromRowMajor(3.3769, -.6608, -.1159, -.3470, 1.6414, -.6466, .0332, -.5037, 2.0794),
            RgbSpace.Srgb.PcsToRgb * model.CameraToPcs,
            0.002
        );
    }

    [Fact]
    public void MatricesAreScaledAndBlendedAsTheSdkDoesWhicheverSlotTheyAreIn()
    {
        DngProfile profile = new DngProfile(
            "test",
            [new(DngIlluminant.Of(21), Cool), new(DngIlluminant.Of(17), Warm)]
        ).Checked();
        Expect.Near(
            Matrix3.FromRowMajor(.8879, -.2466, -.0197, -.4440, 1.1839, .2960, -.0493, .1184, .7399),
            profile.Calibrations[0].ColorMatrix,
            1e-9
        );
        DngColorModel model = DngColorModel.AtNeutral(profile, new(.62, 1, .52));
        Expect.Near([.386326, .391594, .50311], [model.White.X, model.White.Y, model.Weights[0]], 2e-5);
        Assert.Equal(3953.0, Robertson.Of(model.White).Kelvin, 0.1);
    }

    [Fact]
    public void AnalogBalanceAndCameraCalibrationCancelOnTheirOwnData()
    {
        Triple balance = new(1.8, 1, 1.3);
        Triple unit = new(1.05, 1, 0.97);
        Triple neutral = new(.5, 1, .7);
        Triple color = new(.2, .3, .1);
        DngProfile changed = Samples.D7000 with
        {
            AnalogBalance = balance,
            Calibrations =
            [
                .. Samples.D7000.Calibrations.Select(set => set with { CameraCalibration = Matrix3.Diagonal(unit) }),
            ],
        };
        Expect.Near(
            CameraTransform.Of(Samples.D7000, DngColorModel.AtNeutral(Samples.D7000, neutral)).ToPcs(color),
            CameraTransform
                .Of(changed, DngColorModel.AtNeutral(changed, neutral * balance * unit))
                .ToPcs(color * balance * unit),
            1e-6
        );
    }

    [Fact]
    public void EachOfThreeIlluminantsRulesAtItsOwnWhite()
    {
        var profile = new DngProfile(
            "test",
            [new(DngIlluminant.Of(17), Warm), new(DngIlluminant.Of(21), Cool), new(DngIlluminant.Of(14), Cool)]
        );
        Assert.All(profile.Calibrations.Index(), set =>
            Assert.Equal(1, new DngColorModel(profile, set.Item.Illuminant.White).Weights[set.Index], 1e-9)
        );
    }

    [Fact]
    public void SingularProfilesAndZeroNeutralsAreRefused()
    {
        Assert.Throws<InputException>(() =>
            new DngProfile(
                "test",
                [new(DngIlluminant.Of(21), Matrix3.FromRowMajor(1, 2, 3, 2, 4, 6, 0, 0, 1))]
            ).Checked()
        );
        Assert.Throws<InputException>(() =>
            new DngProfile("test", [new(DngIlluminant.Of(21), Cool, Matrix3.Identity)]).Checked()
        );
        Assert.Throws<InputException>(() => DngColorModel.AtNeutral(Samples.D7000, new(0, 1, 1)));
    }
}
