using System.Text.Json.Nodes;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;

namespace Characterize.Cli.Tests.Commands;

public sealed class VerifyPictureTests : CommandTest
{
    private const int Pitch = 100;
    private const int Gap = 10;

    [Fact]
    public void AnUntaggedPictureIsTakenAsSrgbAndDrawsNoFindingOnItsRendering()
    {
        Draw("true.png", color => color, RgbSpace.Srgb);
        JsonNode result = Json("verify --under D65 ~true.png -o ~out");

        // Cyan alone is outside sRGB.
        Assert.InRange((double)result["deltaE2000"]!["mean"]!, 0, 0.4);
        Assert.Equal("sRGB, assumed", (string)result["colorSpace"]!);
        Assert.All(result["findings"]!.AsArray(), finding => Assert.Equal("input", (string)finding!["code"]!));
        Assert.DoesNotContain("linear", result["findings"]!.ToJsonString(), StringComparison.Ordinal);
        AssertSays(Scratch.Run("pdftotext", "out/verification.pdf", "-"), "taken as sRGB", "Exposure error");
    }

    [Fact]
    public void ExposureAndChromaErrorsAreToldApart()
    {
        Lab PalerAndDarker(Lab color)
        {
            double share = color.Chroma > 6 ? 0.8 : 1;
            Xyz paler = new Lab(color.L, share * color.A, share * color.B).ToXyz(Xyz.D50);
            return Xyz.From(paler.Vector * Math.Pow(2, -0.5)).ToLab(Xyz.D50);
        }

        Draw("off.png", PalerAndDarker, RgbSpace.ProPhoto, embed: true);
        JsonNode result = Json("verify --under D65 ~off.png");

        Assert.Equal(-0.5, (double)result["exposureStops"]!, 0.02);
        Assert.Equal(80, (double)result["chromaPercent"]!, 0.5);
        Assert.InRange((double)result["exposureCorrected"]!["mean"]!, 1.5, 4);
        Assert.InRange((double)result["chromaCorrected"]!["mean"]!, 0, 0.6);
        Assert.Equal(1, Run("verify --under D65 ~off.png --max-mean 4").Status);
    }

    [Fact]
    public void AWarmCastIsGivenInMireds()
    {
        // D55 shown where D65 belongs: 5503 K against 6504 K.
        Matrix3 toDisplay = ChromaticAdaptation.Bradford.Between(Xyz.D50, RgbSpace.Srgb.White);
        Matrix3 cast = toDisplay.Inverse() * ChromaticAdaptation.Bradford.Between(Xyz.D50, Light.Parse("D55").White);
        Lab Warmer(Lab color) => Xyz.From(cast * color.ToXyz(Xyz.D50)).ToLab(Xyz.D50);

        Draw("warm.png", Warmer, RgbSpace.ProPhoto, embed: true);
        JsonNode error = Json("verify --under D65 ~warm.png")["whiteBalance"]!;

        Assert.Equal(1e6 / 5503 - 1e6 / 6504, (double)error["mireds"]!, 1.5);
        Assert.Equal(Warmer(new Lab(58.6, 0, 0)).B, (double)error["b"]!, 0.4);
    }

    [Fact]
    public void ACamerasAdobeRgbIsKnownWithoutAProfileAndEachPictureIsScoredAlone()
    {
        Draw("adobe.png", color => color, RgbSpace.AdobeRgb);
        Draw("untagged.png", color => color, RgbSpace.AdobeRgb);
        Scratch.Run("exiftool", "-ExifIFD:ColorSpace=Uncalibrated", "-InteropIFD:InteropIndex#=R03", "adobe.png");

        JsonNode pictures = Json("verify --under D65 ~adobe.png ~untagged.png")["pictures"]!;

        Assert.InRange((double)pictures[0]!["deltaE2000"]!["mean"]!, 0, 0.4);
        Assert.InRange((double)pictures[1]!["chromaPercent"]!, 75, 92);
    }

    [Fact]
    public void ACoveredPatchIsNamedAndCanBeExcluded()
    {
        Lab UnderALeaf(Lab color) => color is { A: > 45, B: > 20 } ? new Lab(45, -20, 30) : color;
        Draw("leaf.png", UnderALeaf, RgbSpace.Srgb);

        AssertSays(Run("verify --under D65 ~leaf.png").Error, "suspect-patch", "patch 15 (red)");
        Assert.InRange((double)Json("verify --under D65 ~leaf.png --exclude 15")["deltaE2000"]!["mean"]!, 0, 0.4);
    }

    [Fact]
    public void ARawNeedsItsProfileAndAPictureItsLight()
    {
        var (status, _, error) = Run("verify --under D65 @shoot/D65.dng");
        Assert.Equal(2, status);
        AssertSays(error, "D65.dng", "give the profile first");

        Draw("true.png", color => color, RgbSpace.Srgb);
        AssertSays(Run("verify ~true.png").Error, "verify --under LIGHT ");
    }

    /// <summary>An 8-bit picture of the chart under D65, whose L*a*b* under D50 the camera has changed.</summary>
    private void Draw(string name, Func<Lab, Lab> camera, RgbSpace space, bool embed = false)
    {
        const int Width = 8 * Pitch;
        const int Height = 6 * Pitch;

        Light light = Light.Parse("D65");
        Matrix3 lightToPcs = ChromaticAdaptation.Bradford.Between(light.White, Xyz.D50);
        var pixels = new byte[3 * Width * Height];
        Array.Fill(pixels, (byte)20);

        foreach ((int index, Spectrum reflectance) in Samples.Chart.Reflectances.Index())
        {
            Lab color = Xyz.From(lightToPcs * Observer.Cie1931.See(reflectance, light.Spectrum)).ToLab(Xyz.D50);
            Triple linear = space.PcsToRgb * camera(color).ToXyz(Xyz.D50);
            Triple codes = linear.Map(value => Math.Round(255 * space.Encode(Math.Clamp(value, 0, 1))));

            int corner = Pitch * ((1 + index / 6) * Width + 1 + index % 6);
            for (int y = Gap; y < Pitch - Gap; y++)
            {
                for (int sample = 3 * Gap; sample < 3 * (Pitch - Gap); sample++)
                    pixels[3 * (corner + y * Width) + sample] = (byte)codes[sample % 3];
            }
        }

        using FileStream file = File.Create(Scratch[name]);
        byte[]? icc = embed ? IccProfile.Of(space, linear: false).ToBytes(version: 2) : null;
        using PngWriter png = PngWriter.Start(file, Width, Height, bits: 8, icc);
        png.Write(pixels);
        png.Finish();
    }
}
