using Characterize.Engine.Profiles;

namespace Characterize.Engine.Tests.Profiles;

public sealed class ConversionTests
{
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
    public void EveryStrategyTakesTheNeutralToWhiteAndPresetsSumExactly()
    {
        DngColorModel model = DngColorModel.AtNeutral(Samples.D7000, new(.7, 1, .5));
        foreach (var (_, space) in OutputSpaces.All)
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

        var presets = Conversions.Presets(Samples.D7000, Conversions.UsualPresets, RgbSpace.Srgb, 8);
        Assert.NotEmpty(presets);
        Assert.All(presets, preset => Assert.Equal(Triple.One * 256, preset.FixedRotation.RowSums));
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
}
