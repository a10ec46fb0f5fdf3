using System.Text.Json.Nodes;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Every home here is a scratch folder.</summary>
public sealed class InstallTests : CommandTest
{
    private const string Lightroom = "Adobe/CameraRaw/CameraProfiles/Acme R7 Studio.dcp";
    private const string RawTherapee = "dcpprofiles/Acme R7.dcp";
    private const string Darktable = "darktable/color/in/Studio, D65.icc";
    private const string Support = "Library/Application Support";

    public InstallTests() => Directory.CreateDirectory(Scratch["home"]);

    [Theory]
    [InlineData(
        "Windows",
        $"AppData/Local/RawTherapee/{RawTherapee}",
        $"AppData/Local/{Darktable}",
        $"AppData/Roaming/{Lightroom}"
    )]
    [InlineData(
        "MacOS",
        $".config/{Darktable}",
        $"{Support}/{Lightroom}",
        $"{Support}/RawTherapee/config/{RawTherapee}"
    )]
    [InlineData("Linux", $".config/RawTherapee/{RawTherapee}", $".config/{Darktable}")]
    public void EachSystemHasItsPlaces(string platform, params string[] places)
    {
        Profile();
        string[] programs = platform == "Linux" ? ["rawtherapee", "darktable"] : ConverterFolders.Programs;
        Installation result = Install(Enum.Parse<Platform>(platform), [], programs);

        Assert.Equal(places, Installed());
        Assert.All(result.Files, file => Assert.Equal(File.ReadAllBytes(file.Source), File.ReadAllBytes(file.Path)));
    }

    [Fact]
    public void OnlyProgramsThatHaveSettingsGetIt()
    {
        Profile();
        string[] folders =
        [
            ".var/app/com.rawtherapee.RawTherapee/config/RawTherapee",
            ".var/app/org.darktable.Darktable/config/darktable",
            "xdg/RawTherapee5-dev",
        ];
        Array.ForEach(folders, folder => Directory.CreateDirectory(Scratch[$"home/{folder}"]));
        Install(Platform.Linux, new() { ["XDG_CONFIG_HOME"] = Scratch["home/xdg"] });

        string[] places =
        [
            $"{folders[0]}/{RawTherapee}",
            $"{folders[1]}/color/in/Studio, D65.icc",
            $"{folders[2]}/{RawTherapee}",
        ];
        Assert.Equal(places, Installed());
    }

    [Fact]
    public void VariablesMoveThePlaces()
    {
        Profile();
        Dictionary<string, string> variables = new()
        {
            ["APPDATA"] = Scratch["home/a"],
            ["LOCALAPPDATA"] = Scratch["home/b"],
            ["RT_SETTINGS"] = Scratch["home/c"],
        };
        Install(Platform.Windows, variables, ConverterFolders.Programs);

        Assert.Equal([$"a/{Lightroom}", $"b/{Darktable}", $"c/{RawTherapee}"], Installed());
    }

    [Fact]
    public void NothingIsReplacedUnasked()
    {
        const string Command = "install ~out/profile.dcp --home ~home --to rawtherapee";
        static string? ActionIn(JsonNode result) => (string?)result["files"]![0]!["action"];

        Profile();
        string place = (string)Json($"{Command} --dry-run")["files"]![0]!["path"]!;
        Assert.Empty(Directory.GetFileSystemEntries(Scratch["home"]));

        string older = Scratch.Write(Path.Combine(Path.GetDirectoryName(place)!, "ACME R7.dcp"), "the user's own");
        var (status, output, _) = Run($"{Command} --json");
        Assert.Equal((2, "blocked"), (status, ActionIn(JsonNode.Parse(output)!)));
        Assert.Equal("the user's own", File.ReadAllText(older));

        Assert.Equal("replaced", ActionIn(Json($"{Command} --replace")));
        Assert.Equal("unchanged", ActionIn(Json(Command)));
        Assert.Equal(File.ReadAllBytes(Scratch["out/profile.dcp"]), File.ReadAllBytes(older));
    }

    [Fact]
    public void LongNamesWithSlashesGiveAFileEach()
    {
        foreach (string end in new[] { "1", "2" })
        {
            Profile($"24/70 {new string('色', 100)} {end}");
            Json("install ~out/D65/profile.icc --home ~home --to darktable");
        }

        Assert.Equal(2, Installed().Count(file => file.Contains("color/in/24_70 色", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("~out", "no converter that reads it")]
    [InlineData("~out/profile.dcp --to darktable", "darktable reads no profile of this kind")]
    [InlineData("~out/patches.csv --to darktable", "not a DCP or an ICC profile")]
    [InlineData("~cut.icc --to darktable", "the ICC profile")]
    [InlineData("~home --to darktable", "no profile.json")]
    [InlineData("~out --to gimp", "is not one of")]
    public void WhatCannotBeInstalledIsRefused(string arguments, string cause)
    {
        Profile();
        Scratch.Write("cut.icc", File.ReadAllBytes(Scratch["out/D65/profile.icc"])[..200]);
        var (status, _, error) = Run($"install {arguments} --home ~home");

        Assert.Equal(2, status);
        AssertSays(error, cause);
        Assert.Empty(Installed());
    }

    private void Profile(string name = "Studio") =>
        Json("spectral @camera.csv --light D65 --matrix-only -o ~out --no-report --camera", "Acme R7", "--name", name);

    private Installation Install(Platform platform, Dictionary<string, string> variables, params string[] programs)
    {
        using InputAccount inputs = InputAccount.Begin();
        var folders = new ConverterFolders(platform, Scratch["home"], variables.GetValueOrDefault);
        return new Installing(folders) { Programs = programs }.Run(
            Scratch["out"],
            TestContext.Current.CancellationToken
        );
    }

    private string[] Installed() =>
        [
            .. Directory
                .GetFiles(Scratch["home"], "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Scratch["home"], path).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];
}
