using System.Text.Json.Nodes;
using Characterize.Engine.Profiles;

namespace Characterize.Cli.Tests.Judges;

public sealed class LutIccTests : RenderingTest
{
    [Theory]
    [InlineData(2, "A")]
    [InlineData(4, "D65")]
    public void LittleCmsRendersOurTableAsDevelopRendersTheDcp(int version, string light)
    {
        ProfilePoorCamera($"--luts --icc-version {version}");
        string profile = $"out/{light}/profile-lut.icc";
        Triple[] balanced = Balanced(light);
        Lab[] ours = Developed(light);

        AssertAgree(ours, ByLittleCms(profile, balanced), "Little CMS");
        AssertAgree(ours, Developed(light, $"~{profile}"), "our reader");
        Assert.True(MeanDifference(ours, Developed(light, $"~{profile}", "--matrix-only")) > 0.6);

        Lab[] dark = Developed(light, more: ["--exposure", "-4"]);
        AssertAgree(dark, ByLittleCms(profile, balanced.Select(rgb => rgb / 16)), "four stops under");

        Triple[] greys = [Triple.One, Triple.One * 0.18, Triple.One * 0.002, default];
        AssertAgree([.. greys.Select(grey => LabOf(grey * Xyz.D50))], ByLittleCms(profile, greys), "greys", 0.1);
    }

    [Theory]
    [InlineData("mft1", "XYZ ")]
    [InlineData("mft1", "Lab ")]
    [InlineData("mft2", "XYZ ")]
    [InlineData("mft2", "Lab ")]
    [InlineData("mAB ", "XYZ ")]
    [InlineData("mAB ", "Lab ")]
    public void EveryKindOfTableIsReadAsLittleCmsReadsIt(string type, string pcs)
    {
        Scratch.Write("rough.icc", IccLutBuilder.Build(type, pcs));

        AssertReadAsLittleCmsDoes("rough.icc");
    }

    [Theory]
    [InlineData("-ax", "lut16 to XYZ")]
    [InlineData("-al", "lut16 to Lab")]
    public void ArgyllsTablesAreReadAndScored(string algorithm, string kind)
    {
        ProfileExampleShoot();
        Scratch.Run("colprof", "-ql", algorithm, "out/D65/patches");

        AssertReadAsLittleCmsDoes("out/D65/patches.icc");
        AssertSays(Run("inspect ~out/D65/patches.icc").Output, "ICC LUT profile", kind);
        Assert.InRange(MeanOf(Json("verify ~out/D65/patches.icc --under D65 @shoot/D65.dng")), 0, 3);
    }

    [Theory]
    [InlineData("-am")]
    [InlineData("-as")]
    public void AMatrixProfileOfRawReadingsIsNotBalancedTwice(string algorithm)
    {
        ProfileExampleShoot();
        Scratch.Run("colprof", "-ql", algorithm, "out/A/patches");

        JsonNode scored = Json("verify ~out/A/patches.icc --under A @shoot/A.dng");

        Assert.InRange(MeanOf(scored), 0, 3);
        AssertSays(scored["findings"]!.ToJsonString(), "not white-balanced");
    }

    [Fact]
    public void VerifyScoresOurTableAsItsDcpAndItsMatrixAsTheMatrixProfile()
    {
        ProfilePoorCamera("--luts");
        Lab[] Results(string profile)
        {
            JsonArray patches = Json($"verify ~out/{profile} --under A ~poor/A.dng")["patches"]!.AsArray();
            return
            [
                .. patches.Select(patch => TripleOf(patch!["result"])).Select(lab => new Lab(lab[0], lab[1], lab[2])),
            ];
        }

        Lab[] table = Results("A/profile-lut.icc");
        Lab[] matrix = Results("A/profile.icc");

        AssertAgree(Results("profile.dcp"), table, "verify");
        Assert.True(MeanDifference(matrix, table) > 0.6);
        Assert.Equal(matrix, Results("A/profile-lut.icc --matrix-only"));
    }

    [Fact]
    public void ATableAloneHasNoMatrixToScore()
    {
        Scratch.Write("rough.icc", IccLutBuilder.Build("mft2", "Lab "));

        var (status, _, error) = Run("verify ~rough.icc --under D65 @shoot/D65.dng --matrix-only");

        Assert.Equal(2, status);
        AssertSays(error, "rough.icc", "only a look-up table");
    }

    [Fact]
    public void ARunWithoutTablesOffersThemAndRemovesEarlierOnes()
    {
        Assert.DoesNotContain(
            "--luts",
            Run("profile @shoot -o ~out --no-report --luts").Error,
            StringComparison.Ordinal
        );
        Assert.True(File.Exists(Scratch["out/A/profile.cube"]));

        AssertSays(Run("profile @shoot -o ~out --no-report").Error, "--luts");
        Assert.False(File.Exists(Scratch["out/A/profile.cube"]) || File.Exists(Scratch["out/A/profile-lut.icc"]));
    }

    private static double MeanOf(JsonNode verification) => (double)verification["deltaE2000"]!["mean"]!;

    private void AssertReadAsLittleCmsDoes(string profile)
    {
        var random = new Random(2);
        Triple[] colors =
        [
            default,
            Triple.One,
            .. Enumerable.Range(0, 200).Select(_ => Triple.Of(_ => random.NextDouble())),
        ];
        IccLut table = ReadIcc(profile).Table!;

        AssertAgree([.. colors.Select(rgb => LabOf(table.ToPcs(rgb)))], ByLittleCms(profile, colors), profile, 0.02);
    }
}
