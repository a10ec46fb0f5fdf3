using Characterize.Engine.Aces;
using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Lighting;
using Characterize.Engine.Workflows;

namespace Characterize.Engine.Tests.Aces;

public class IdtTests
{
    [Theory]
    [InlineData(
        "nikon_d200_380_780_5.json",
        "iso7589_stutung_380_780_5.json",
        new[]
        {
            .744769,
            .143420,
            .111811,
            .045176,
            1.008262,
            -.053438,
            .024714,
            -.124552,
            1.099838,
            1.13973,
            1,
            2.32402,
        }
    )]
    [InlineData(
        "CANON_EOS_5DMark_II_RGB_Sensitivities.csv",
        "CIE_illum_D55.csv",
        new[] { .864989, -.026275, .161286, .056546, 1.123060, -.179606, .023691, -.202530, 1.178839 }
    )]
    public void RawtoacesAndColourScienceAreReproduced(string camera, string light, double[] expected)
    {
        IdtSet idt = Making(new())
            .FromSensitivities(
                Expect.Public("sensitivities/other/" + camera),
                [Light.Parse(Expect.Public("lights/" + light))],
                Training.Load(Expect.Public("reflectances/training_spectral.json")),
                null
            );
        Expect.Near(expected, idt.Matrix.ToRowMajor().Concat(idt.WhiteBalance.ToArray()).Take(expected.Length), 2e-4);
    }

    [Theory]
    [InlineData("lab-squared", "cat02")]
    [InlineData("lab", "bradford")]
    [InlineData("luv", "re-illumination")]
    [InlineData("de2000", "cat02")]
    public void AChartGivesTheIdtOfItsSpectraAndPutsGreyAtEighteenPercent(string cost, string adaptation)
    {
        using var scratch = new Scratch();
        IdtMaking making = Making(new(adaptation, cost));
        InputTransform chart = making
            .FromCaptures(
                [new(Light.Parse("D55"), new(scratch.Capture("d55.dng", "D55")))],
                TestContext.Current.CancellationToken
            )
            .Transforms[0];
        Expect.Near(
            making
                .FromSensitivities(
                    Samples.Example("camera.csv"),
                    [Light.Parse("D55")],
                    Training.Load(Chart.Current),
                    null
                )
                .Matrix,
            chart.Matrix,
            0.02
        );
        Expect.Near(Triple.One * 0.18, chart.Apply(Samples.Simulated("D55").Neutral * (0.8 * 0.18)), 0.001);
    }

    /// <summary>The values that SMPTE ST 2065-1 gives for an 18% grey and for the perfect diffuser.</summary>
    [Theory]
    [InlineData(0.18, 0.18)]
    [InlineData(1, 0.97784)]
    public void TheReferenceCameraRecordsGreysAsPublished(double reflectance, double aces)
    {
        Lab recorded = InputTransform.WithReferenceFlare(Lab.FromRelative(Triple.One * reflectance));
        Expect.Near(Triple.One * aces, recorded.ToXyz(Xyz.From(Triple.One)).Vector, 1e-5);
    }

    [Fact]
    public void ReferenceFlareMatchesACaptureWithAsMuchAndIsNamedInTheFiles()
    {
        using var scratch = new Scratch();
        InputTransform Make(double flare, bool referenceFlare)
        {
            string capture = scratch.Capture("d55.dng", "D55", Scenes.Small with { Flare = flare, Noise = 0 });
            var settings = new ChartSettings(new(Samples.Chart), new() { Corrections = Effects.None });
            return new IdtMaking(settings, new(ReferenceFlare: referenceFlare))
                .FromCaptures([new(Light.Parse("D55"), new(capture))], TestContext.Current.CancellationToken)
                .Transforms[0];
        }

        InputTransform clean = Make(0, referenceFlare: false);
        InputTransform matched = Make(0.005, referenceFlare: true);
        double Distance(InputTransform idt) => idt.Matrix.Plus(clean.Matrix.Scale(-1)).ToRowMajor().Max(Math.Abs);

        Assert.InRange(Distance(matched), 0, Distance(Make(0.005, referenceFlare: false)) / 3);
        Assert.Contains("with the reference camera's flare", IdtFiles.Clf(matched), StringComparison.Ordinal);
        Assert.Contains("without reference flare", IdtFiles.Ctl(clean), StringComparison.Ordinal);
    }

    private static IdtMaking Making(IdtOptions options) => new(new(new(Samples.Chart), new()), options);
}
