using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Characterize.Engine.Captures;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Where LibRaw and Adobe's DNG Converter are taken from.</summary>
public sealed class DecoderTests : CommandTest
{
    private static readonly string Tool = Path.Combine(AppContext.BaseDirectory, "characterize");

    [Fact]
    public void AConvertedCardGetsAdobesNameAndKeepsItsOwnFilesInTheProvenance()
    {
        foreach ((string name, string light) in new[] { ("IMG_1.CR3", "A"), ("IMG_2.CR3", "D65") })
        {
            Scratch.Write($"card/{name}", new byte[5000]);
            MakersCapture adobes = MakersCapture.Under(light) with
            {
                More = tags => tags.Set(Tag.UniqueCameraModel, "Canon EOS R99"),
            };
            Scratch.Write($"adobe/{name}", adobes.Build());
        }
        var converter = new StandInConverter(Scratch, $"cp '{Scratch["adobe"]}'/\"$(basename \"$raw\")\" \"$out\"");

        JsonNode profile = Json("profile ~card -o ~out --no-report --dng-converter", converter.Path);

        Assert.Equal("Canon EOS R99", (string?)profile["camera"]!["uniqueCameraModel"]);
        Assert.Equal(2, converter.Calls.Length);
        JsonArray inputs = profile["provenance"]!["inputs"]!.AsArray();
        Assert.Equal(["IMG_1.CR3", "IMG_2.CR3"], inputs.Select(input => (string?)input!["name"]));
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(new byte[5000])), (string?)inputs[0]!["sha256"]);

        string findings = string.Join('\n', profile["findings"]!.AsArray().Select(one => (string?)one!["message"]));
        Assert.Matches("IMG_1.CR3.*temporary DNG that Adobe's DNG Converter made", findings);
        Assert.DoesNotContain("no effect", findings, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sample @shoot/A.dng --libraw ~none.so", "--libraw", "none.so does not exist")]
    [InlineData("sample @shoot/A.dng --libraw @shoot/A.dng", "--libraw", "A.dng does not load")]
    [InlineData("sample @shoot/A.dng --libraw @shoot", "--libraw", "holds no LibRaw")]
    [InlineData("open --no-browser --libraw ~none.so", "--libraw", "none.so does not exist")]
    [InlineData("inspect @shoot/A.dng --dng-converter ~none", "--dng-converter", "there is no program at")]
    public void AGivenPathThatIsOfNoUseIsRefused(string command, string option, string cause)
    {
        var (status, _, error) = Run(command);

        Assert.Equal(2, status);
        AssertSays(error, option, cause);
    }

    [Fact]
    public void AConverterThatNoFileNeedsIsNamed()
    {
        var converter = new StandInConverter(Scratch, "exit 1");

        var (status, output, error) = Run("sample @shoot/A.dng --dng-converter", converter.Path);

        Assert.Equal(0, status);
        AssertSays(output + error, "--dng-converter: no effect");
    }

    [Theory]
    [InlineData(RawDecoders.LibRawVariable)]
    [InlineData(RawDecoders.ConverterVariable)]
    public void AVariableThatNamesNothingIsNotPassedOver(string variable)
    {
        Scratch.Write("shot.cr2", new Cr2Builder(Scenes.Small) { Model = "Canon EOS 9999D" }.Build());

        var (status, _, error) = Scratch.Try("env", $"{variable}={Scratch["none"]}", Tool, "sample", "shot.cr2");

        Assert.Equal(2, status);
        AssertSays(error, "shot.cr2", variable, Scratch["none"]);
    }

    [Fact]
    public void ARunThatIsEndedDuringAConversionLeavesNoFolder()
    {
        Scratch.Write("shot.cr3", new byte[5000]);
        var converter = new StandInConverter(Scratch, "touch \"$out\"; kill -TERM $PPID; exec sleep 600");

        var (status, _, error) = Scratch.Try(Tool, "sample", "shot.cr3", "--dng-converter", converter.Path);

        Assert.NotEqual(0, status);
        AssertSays(error, "interrupted");
        Assert.False(Directory.Exists(Assert.Single(converter.Folders)));
    }

    [Fact]
    public void AFrameOfManyPipefulsComesWholeFromItsProcess()
    {
        Needs.LibRaw();
        Scene scene = Scenes.Small with { Width = 1800, Height = 1200 };
        string raw = Scratch.Write("shot.cr2", new Cr2Builder(scene).Build());

        Assert.Equal(Run("sample --json", raw).Output, Scratch.Run(Tool, "sample", "--json", raw));
    }
}
