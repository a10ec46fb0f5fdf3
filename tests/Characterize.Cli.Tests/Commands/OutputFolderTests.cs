using Characterize.Engine.Housekeeping;

namespace Characterize.Cli.Tests.Commands;

/// <summary>A folder that is used again holds one run's files, and keeps all that is the user's.</summary>
public sealed class OutputFolderTests : CommandTest
{
    private const string BothLights = "profile @shoot -o ~out --no-report";
    private const string OneLight = "profile --under D65 @shoot/D65.dng -o ~out --no-report";
    private const string Verify = "verify ~out/profile.dcp --under D65 @shoot/D65.dng -o ~out --no-report";
    private const string Transform = "idt --under A @shoot/A.dng -o ~out";

    private static readonly string[] OneLightFiles =
    [
        "D65/patches.ti3",
        "D65/profile.icc",
        "estimated-sensitivities.json",
        "patches.csv",
        "profile.dcp",
        "profile.json",
    ];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AnotherCameraTakesTheWholeFolderAndSaysSo(bool isListed)
    {
        Prepare(isListed, "profile @shoot -o ~out", Verify, Transform);

        var (_, output, error) = Run(OneLight + " --json --camera Bellows");

        Assert.Equal(OneLightFiles, Files());
        Assert.False(Directory.Exists(Scratch["out/A"]));
        Assert.All([output, error], text => AssertSays(text, "another camera's result, the profile for Simulated"));
        Assert.DoesNotContain(
            "another camera",
            File.ReadAllText(Scratch["out/profile.json"]),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void WhatTheUserAddedOrChangedStays(bool isListed)
    {
        Prepare(isListed, BothLights);
        Scratch.Write("out/report.pdf", "%PDF of my own");
        Scratch.Write("out/A-best/profile.icc", File.ReadAllBytes(Scratch["out/A/profile.icc"]));
        File.AppendAllText(Scratch["out/A/patches.ti3"], "# checked\n");

        string error = Run(OneLight).Error;

        Assert.Equal(["A-best/profile.icc", "A/patches.ti3", "report.pdf"], Files().Except(OneLightFiles));
        AssertSays(error, "A/patches.ti3");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AnEditThatKeepsTheLengthIsNoticed(bool isListed)
    {
        Prepare(isListed, BothLights);
        string path = Scratch["out/A/patches.ti3"];
        File.WriteAllText(path, File.ReadAllText(path).Replace("Chart", "Board", StringComparison.Ordinal));
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(1));

        Json(OneLight);

        Assert.Equal(["A/patches.ti3"], Files().Except(OneLightFiles));
    }

    [Theory]
    [InlineData(BothLights, "spectral @camera.csv --light D50 --matrix-only -o ~out --no-report")]
    [InlineData(BothLights, "spectral @camera.csv --light D65 --csv ~ranks.csv -o ~out --no-report")]
    [InlineData("spectral @camera.csv --light D65 --csv ~ranks.csv -o ~out", OneLight)]
    [InlineData(BothLights, "sample @shoot/A.dng -o ~out")]
    [InlineData("sample @shoot/A.dng -o ~out", OneLight)]
    [InlineData("idt --sensitivities @camera.csv -o ~out", Transform)]
    [InlineData("oecf @oecf.csv -o ~out", "oecf @oecf.csv -o ~out --no-report")]
    public void AUsedFolderEndsAsANewOneWould(string first, string second)
    {
        Json(second);
        string[] alone = Files();

        foreach (bool isListed in (bool[])[true, false])
        {
            Directory.Delete(Scratch["out"], recursive: true);
            Prepare(isListed, first);
            Json(second);
            Assert.Equal(alone, Files());
        }
    }

    [Fact]
    public void AVerificationStaysWhileItsProfileDoes()
    {
        Prepare(isListed: true, OneLight, Verify, Transform, "report ~out/profile.json");
        string[] beside = ["idt-A.clf", "idt-A.ctl", "verification.json"];
        Assert.Equal(OneLightFiles.Length + beside.Length + 2, Files().Length);

        Assert.DoesNotContain("output", Run(OneLight).Error, StringComparison.Ordinal);
        Assert.Equal(beside, Files().Except(OneLightFiles));

        Json(OneLight + " --exclude 3");
        Assert.Equal(beside[..2], Files().Except(OneLightFiles));
    }

    [Fact]
    public void AnEarlierOutputThatIsNowAnInputStays()
    {
        Prepare(isListed: true, BothLights);

        Json("spectral @camera.csv --light D65 --matrix-only --under A ~out/A/patches.ti3 -o ~out --no-report");
        Assert.Equal(["A/patches.ti3"], Files().Except(OneLightFiles));

        Json(OneLight);
        Assert.Equal(OneLightFiles, Files());
    }

    [Theory]
    [InlineData(3, "clipped.dng")]
    [InlineData(2, "absent.dng")]
    public void ARefusedRunSaysThatTheEarlierProfileStands(int expected, string capture)
    {
        Prepare(isListed: true, OneLight);
        Scratch.Capture("clipped.dng", scene: Scenes.Small with { Exposure = 5 });

        var (status, _, error) = Run($"profile --under D65 ~{capture} -o ~out --no-report");

        Assert.Equal(expected, status);
        Assert.Equal(OneLightFiles, Files());
        AssertSays(error, "still holds an earlier run's profile for Simulated camera");
    }

    [Fact]
    public void AReportIsNotPutBesideAnotherProfile()
    {
        Prepare(isListed: true, OneLight, "profile --under A @shoot/A.dng -o ~other --no-report");

        Assert.Equal(2, Run("report ~other/profile.json -o ~out").Status);
        Assert.Equal(OneLightFiles, Files());
    }

    [Fact]
    public void ALightsFolderThatWasMovedAndLinkedIsNotEmptied()
    {
        Prepare(isListed: true, BothLights);
        Directory.Move(Scratch["out/A"], Scratch["archive"]);
        Scratch.LinkToFolder("out/A", "archive");

        Json(OneLight);

        Assert.Equal(2, Directory.GetFiles(Scratch["archive"]).Length);
    }

    /// <summary>Without its list, the folder is as version 0.1.0 left it.</summary>
    private void Prepare(bool isListed, params string[] commands)
    {
        foreach (string command in commands)
            Json(command);
        if (!isListed)
            File.Delete(Scratch[$"out/{ResultList.FileName}"]);
    }

    private string[] Files() =>
        [
            .. Directory
                .GetFiles(Scratch["out"], "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Scratch["out"], path))
                .Where(name => name != ResultList.FileName)
                .Order(StringComparer.Ordinal),
        ];
}
