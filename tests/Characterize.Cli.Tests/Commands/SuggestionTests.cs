using System.CommandLine;
using System.Text.Json.Nodes;
using Characterize.Cli.Advice;
using Characterize.Engine.Files;

namespace Characterize.Cli.Tests.Commands;

/// <summary>A line with a slip in it is refused, and the line that was meant is shown.</summary>
public sealed class SuggestionTests : CommandTest
{
    public SuggestionTests()
    {
        File.Copy(Samples.Stored("profile-1.json"), Scratch["mine.json"]);
        File.Copy(Samples.Stored("colorimeter-1.json"), Scratch["cal.json"]);
        File.Copy(Samples.Example("shoot/A.dng"), Scratch["IMG_0041.dng"]);
        File.Copy(Samples.Example("camera.csv"), Scratch["my camera.csv"]);
    }

    [Theory]
    [InlineData("porfile @shoot", "profile @shoot")]
    [InlineData("Inspect @camera.csv", "inspect @camera.csv")]
    [InlineData("render @shoot/A.dng --out ~a.tif --kelvin 2900", "develop @shoot/A.dng -o ~a.tif --cct 2900")]
    [InlineData("sim -o ~s.dng", "simulate -o ~s.dng")]
    [InlineData("help verify", "verify --help")]
    [InlineData("measure ~cal.json @shoot/A.dng", "colorimeter measure ~cal.json @shoot/A.dng")]
    [InlineData("calibrate @colorimeter.csv", "colorimeter calibrate @colorimeter.csv")]
    [InlineData("calibrate @shoot", "profile @shoot")]
    [InlineData("colourimeter mesure ~cal.json @shoot/A.dng", "colorimeter measure ~cal.json @shoot/A.dng")]
    [InlineData("colorimeter @colorimeter.csv", "colorimeter calibrate @colorimeter.csv")]
    [InlineData("@shoot -o ~out", "profile @shoot -o ~out")]
    [InlineData("@shoot/A.dng", "inspect @shoot/A.dng")]
    [InlineData("@shoot/A.dng -o ~a.png", "develop @shoot/A.dng -o ~a.png")]
    [InlineData("--under A @shoot/A.dng", "profile --under A @shoot/A.dng")]
    [InlineData("@camera.csv spectral", "spectral @camera.csv")]
    public void CommandIsMended(string typed, string meant) => AssertSuggests(typed, meant);

    [Theory]
    [InlineData("profile @shoot --no-reprot", "profile @shoot --no-report")]
    [InlineData("profile @shoot -force", "profile @shoot --force")]
    [InlineData("profile @shoot —min_smi=80", "profile @shoot --min-smi 80")]
    [InlineData("verify ~mine.json @shoot/A.dng --illuminant A", "verify ~mine.json --under A @shoot/A.dng")]
    [InlineData("sample @shoot/A.dng --gamma 2.2", "sample @shoot/A.dng --transfer gamma:2.2")]
    [InlineData("sample @shoot/A.dng --black-level 64", "sample @shoot/A.dng --black 64")]
    [InlineData("matrix ~mine.json --adaptation bardford", "matrix ~mine.json --adaptation bradford")]
    [InlineData("matrix ~mine.json --space prohpoto", "matrix ~mine.json --space prophoto")]
    [InlineData("spectral @camera.csv --observer 1964", "spectral @camera.csv --observer 10")]
    [InlineData("matrix ~mine.json --neutral 0.5, 1, 0.7", "matrix ~mine.json --neutral 0.5,1,0.7")]
    public void OptionIsMended(string typed, string meant) => AssertSuggests(typed, meant);

    [Theory]
    [InlineData(
        "profile --under @shoot/A.dng A --under @shoot/D65.dng D65",
        "profile --under A @shoot/A.dng --under D65 @shoot/D65.dng"
    )]
    [InlineData(
        "profile --under A @shoot/A.dng D65 @shoot/D65.dng",
        "profile --under A @shoot/A.dng --under D65 @shoot/D65.dng"
    )]
    [InlineData("verify @shoot/A.dng --under A ~mine.json", "verify ~mine.json --under A @shoot/A.dng")]
    [InlineData("verify --under A @shoot/A.dng ~mine.json", "verify ~mine.json --under A @shoot/A.dng")]
    [InlineData("verify ~mine.json @shoot/A.dng", "verify ~mine.json --under LIGHT @shoot/A.dng")]
    [InlineData("embed @shoot/A.dng ~mine.json -o ~b.dng", "embed ~mine.json @shoot/A.dng -o ~b.dng")]
    [InlineData("colorimeter measure @shoot/A.dng ~cal.json", "colorimeter measure ~cal.json @shoot/A.dng")]
    [InlineData(
        "develop ~mine.json --profile @shoot/A.dng -o ~a.tif",
        "develop @shoot/A.dng --profile ~mine.json -o ~a.tif"
    )]
    [InlineData("develop @shoot/A.dng ~mine.json ~a.tif", "develop @shoot/A.dng --profile ~mine.json -o ~a.tif")]
    [InlineData("idt @camera.csv", "idt --sensitivities @camera.csv")]
    [InlineData("spectral @camera.csv --light A D50 F2", "spectral @camera.csv --light A --light D50 --light F2")]
    [InlineData("oecf @oecf.csv ~curve.json", "oecf @oecf.csv -o ~curve.json")]
    [InlineData("profile @shoot ~results", "profile @shoot -o ~results")]
    [InlineData("profile D65 @shoot/D65.dng -o ~out", "profile --under D65 @shoot/D65.dng -o ~out")]
    public void OrderIsMended(string typed, string meant) => AssertSuggests(typed, meant);

    [Theory]
    [InlineData("inspect ~img_0041.DNG", "inspect ~IMG_0041.dng")]
    [InlineData("inspect ~IMG_0014.dng", "inspect ~IMG_0041.dng")]
    [InlineData("matrix ~mine", "matrix ~mine.json")]
    [InlineData("profile --under A @shot/A.dng", "profile --under A @shoot/A.dng")]
    [InlineData("profile @shooot", "profile @shoot")]
    [InlineData("spectral ~my camera.csv", "spectral '~my camera.csv'")]
    public void FileIsMended(string typed, string meant) => AssertSuggests(typed, meant);

    [Theory]
    [InlineData("frobnicate", "Unknown command 'frobnicate'; give one of profile, ")]
    [InlineData("colorimeter", "give one of calibrate, measure")]
    [InlineData("profile @shoot --shading", "Unknown option '--shading'.")]
    [InlineData("light A --grey-chart", "it belongs to develop")]
    [InlineData("develop @shoot/A.dng -o ~a.tif --bits 12", "is not one of")]
    [InlineData("develop @shoot/A.dng -o ~IMG_0041.jpg", "must end in")]
    [InlineData("sample @shoot/A.dng --chart colorchecker24-edition-1998", "nor a known chart")]
    [InlineData("inspect ~IMG_0042.dng", "does not exist")]
    [InlineData("inspect ~x.json", "does not exist")]
    [InlineData("profile @shoot --block 16 --block 32", "--block")]
    public void NothingIsSuggestedWhereNothingIsNear(string typed, string cause)
    {
        var (status, _, error) = Run(typed);

        Assert.Equal(2, status);
        AssertSays(error, cause);
        Assert.DoesNotContain(Adviser.Question, error, StringComparison.Ordinal);
    }

    [Fact]
    public void OutputFolderStandsForItsProfile()
    {
        ProfileExampleShoot();

        AssertSuggests("matrix ~out", "matrix ~out/profile.json");
        AssertSuggests("report ~out/profile.dcp", "report ~out/profile.json");
    }

    [Fact]
    public void JsonCarriesTheSuggestion() =>
        Assert.Equal(
            "Unknown command 'ligth'. Did you mean: characterize light D50 --json",
            (string?)JsonNode.Parse(Run("ligth D50 --json").Output)!["error"]
        );

    [Fact]
    public void AnyJumbleOfWordsGetsAnAnswer()
    {
        string[] words =
        [
            .. "profile verify develop embed colorimeter measure idt simulate help".Split(' '),
            .. "--under --profile --transfer -o --out --json --paper= -- - A 9K 2.2 . / x.dcp x.dng x.json".Split(' '),
            "",
            Scratch["mine.json"],
            Scratch["IMG_0041.dng"],
        ];
        RootCommand root = Application.Root();
        var random = new Random(13);

        for (int trial = 0; trial < 2000; trial++)
        {
            string[] line = random.GetItems(words, random.Next(1, 8));
            var adviser = new Adviser(root, line);

            Assert.NotEmpty(adviser.OnSyntax("Wrong."));
            Assert.Contains(
                "refused",
                adviser.OnRefusal(new InputException(line[^1], "refused")),
                StringComparison.Ordinal
            );
        }
    }

    private void AssertSuggests(string typed, string meant)
    {
        Needs.PosixShell();
        var (status, _, error) = Run(typed);
        string examples = Path.GetDirectoryName(Samples.Example("camera.csv"))!;
        string shortened = error
            .Replace($"{Scratch.Folder}/", "~", StringComparison.Ordinal)
            .Replace($"{examples}/", "@", StringComparison.Ordinal);

        Assert.EndsWith($"{Adviser.Question}\n  characterize {meant}\n", shortened, StringComparison.Ordinal);
        Assert.Equal(2, status);
    }
}
