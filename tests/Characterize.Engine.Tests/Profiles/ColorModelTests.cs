using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Engine.Tests.Profiles;

public class ColorModelTests
{
    private static readonly Matrix3 Warm = Matrix3.FromRowMajor(.9, -.25, -.02, -.45, 1.2, .3, -.05, .12, .75),
        Cool = Matrix3.FromRowMajor(.7, -.12, -.08, -.5, 1.3, .22, -.1, .2, .65);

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
    public void RowlandsOlympusExampleIsReproduced()
    {
        DcrawConversion dcraw = Conversions.Dcraw(
            new DngProfile(
                "E-M1",
                [
                    new(
                        DngIlluminant.Of(21),
                        Matrix3.FromRowMajor(.7687, -.1984, -.0606, -.4327, 1.1928, .2721, -.1381, .2339, .6452)
                    ),
                ]
            ).Checked()
        );
        Expect.Near([1.0778, 2.312, 1, 1.339], [dcraw.Scale, .. dcraw.Multipliers.ToArray()], 0.001);
        Expect.Near(
            Matrix3.FromRowMajor(1.7901, -.6689, -.1212, -.2167, 1.7521, -.5354, .0543, -.5582, 1.5039),
            dcraw.Rotation,
            0.001
        );
        Assert.Equal([7687, -1984, -606, -4327, 11928, 2721, -1381, 2339, 6452], dcraw.Integers);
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
        Triple balance = new(1.8, 1, 1.3),
            unit = new(1.05, 1, 0.97),
            neutral = new(.5, 1, .7),
            color = new(.2, .3, .1);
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
    public void EveryStrategyTakesTheNeutralToWhiteAndPresetsSumExactly()
    {
        DngColorModel model = DngColorModel.AtNeutral(Samples.D7000, new(.7, 1, .5));
        foreach (var (_, space) in Conversions.Spaces)
        {
            Triple white = space.RgbToXyz.Inverse() * space.White;
            Assert.All(
                [
                    space.PcsToRgb * model.CameraToPcs,
                    space.PcsToRgb * model.CameraToPcsByColorMatrix,
                    Conversions.Adapted(model, space, ChromaticAdaptation.Cat02),
                ],
                matrix => Expect.Near(white, matrix * model.Neutral, 1e-6)
            );
        }
        Assert.All(Conversions.Presets(Samples.D7000, Conversions.UsualPresets, RgbSpace.Srgb, 8), preset =>
            Assert.Equal(Triple.One * 256, preset.FixedRotation.RowSums)
        );
    }

    [Fact]
    public void ADxOMarkRotationComesBackAtItsOwnLight()
    {
        Matrix3 rotation = Matrix3.FromRowMajor(1.8, -.7, -.1, -.2, 1.6, -.4, .05, -.5, 1.45);
        DngProfile profile = new DngProfile(
            "test",
            [
                Conversions.FromRotation(DngIlluminant.Of(17), Matrix3.Identity, new(1.3, 1, 2.5)),
                Conversions.FromRotation(DngIlluminant.Of(23), rotation, new(2, 1, 1.4)),
            ]
        ).Checked();
        DngColorModel model = DngColorModel.AtNeutral(profile, new(1 / 2.0, 1, 1 / 1.4));
        Expect.Near(rotation, Conversions.Rotation(model, RgbSpace.Srgb), 0.002);
        Assert.Equal(5000, Robertson.Of(model.White).Kelvin, 5.0);
    }

    [Theory]
    [InlineData("A", "D65", 17, 21)]
    [InlineData("TL84", "D50", 14, 23)]
    [InlineData("D65", "6600K", 21, 22)]
    public void LightsGetRealCodesOfDifferentTemperature(string first, string second, int warm, int cool) =>
        Assert.Equal(
            [warm, cool],
            DngIlluminant
                .For([LightSummary.Of(Light.Parse(first)), LightSummary.Of(Light.Parse(second))])
                .Select(code => code.Code)
        );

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

    [Fact]
    public void EveryDcpThatRawTherapeeShipsOpens()
    {
        string[] paths = Directory.GetFiles("/usr/share/rawtherapee/dcpprofiles", "*.dcp");
        Assert.InRange(paths.Length, 100, 1000);
        Assert.All(paths, path =>
            Expect.Near(
                Xyz.D50,
                ProfileReader.Read(path) is var profile && new DngColorModel(profile, new(0.33, 0.34)) is var model
                    ? CameraTransform.Of(profile, model).CameraToPcs * model.Neutral
                    : default,
                1e-3
            )
        );
    }
}
