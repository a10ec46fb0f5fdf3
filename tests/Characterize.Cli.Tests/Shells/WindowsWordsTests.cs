using System.Text.Json.Nodes;
using Characterize.Cli.Shells;
using Characterize.Engine.Files;

namespace Characterize.Cli.Tests.Shells;

public sealed class WindowsWordsTests : CommandTest
{
    public WindowsWordsTests()
    {
        foreach (string name in "u/b/2.NEF u/b/1.nef u/b/._1.nef u/b/1.jpg u/A/3.NEF u/C/x.txt u/notes.txt".Split(' '))
            Scratch.Write(name, "x");
    }

    [Theory]
    [InlineData(@"u\b\*.NEF", @"u\b\1.nef u\b\2.NEF")]
    [InlineData(@"u\*", @"u\A u\b u\C u\notes.txt")]
    [InlineData(@"u\*\", @"u\A\ u\b\ u\C\")]
    [InlineData("u/*/", "u/A/ u/b/ u/C/")]
    [InlineData(@"u\?\*.nef", @"u\A\3.NEF u\b\1.nef u\b\2.NEF")]
    [InlineData(@"u\*\1.jpg", @"u\b\1.jpg")]
    public void APatternBecomesItsSortedMatches(string pattern, string expected)
    {
        string[] matches = [.. expected.Split(' ').Select(name => Scratch[name])];

        Assert.Equal(["profile", .. matches], WindowsWords.Expanded(["profile", Scratch[pattern]]));
        Assert.Equal(
            ["profile", "--under", "A", .. matches, "--json"],
            WindowsWords.Expanded(["profile", "--under", "A", Scratch[pattern], "--json"])
        );
    }

    [Theory]
    [InlineData("profile s --name * --lens E: --columns L=L* --camera=Which?")]
    [InlineData(@"profile \\?\C:\shoot \\nas\share\shoot")]
    [InlineData("profile /?")]
    [InlineData("profile -?")]
    public void TextsAndPlainPathsStayAsTheyAre(string line) =>
        Assert.Equal(line.Split(' '), WindowsWords.Expanded(line.Split(' ')));

    [Fact]
    public void ADriveAloneIsItsCurrentFolder() =>
        Assert.Equal(["profile", "E:.", "-o", "c:."], WindowsWords.Expanded(["profile", "E:", "-o", "c:"]));

    [Theory]
    [InlineData("--dark", @"u\*.cr3", "no file or folder matches")]
    [InlineData("--dark", @"gone\*", "no file or folder matches")]
    [InlineData("--reference", @"u\b\*.nef", "it matches 2 files, and --reference takes one")]
    [InlineData("-o", @"u\A*", "an output cannot have *")]
    public void APatternThatCannotBeMeantIsRefused(string option, string pattern, string cause)
    {
        var error = Assert.Throws<InputException>(() => WindowsWords.Expanded(["profile", option, Scratch[pattern]]));
        AssertSays(error.Message, pattern, cause);
    }

    [Fact]
    public void ABatchFromWindowsIsResumedElsewhere()
    {
        Scratch.Capture("units/1/D65.dng");
        Scratch.Capture("units/2/D65.dng");
        string[] options = ["-o", Scratch["out"], "--no-report", "--lens", "Jo's 50 mm \"f/2\""];

        Shell = Shell.Windows;
        Json("profile ~units/*/", options);
        Shell = Shell.Posix;
        JsonNode resumed = Json("profile ~units/1 ~units/2 --resume", options);

        Assert.Equal([true, true], resumed["units"]!.AsArray().Select(unit => (bool)unit!["resumed"]!));
    }

    [Fact]
    public void ADoubleClickOpensTheWorkbenchOnWhatWasDropped()
    {
        string folder = Path.GetFullPath(Scratch["u/b"]);

        Assert.Equal(["open"], DoubleClick.CommandFor([])!);
        Assert.Equal(["open", folder], DoubleClick.CommandFor([folder])!);
        Assert.Equal(["open", folder], DoubleClick.CommandFor(Directory.GetFiles(folder))!);
        Assert.Null(DoubleClick.CommandFor(["profile", folder]));
    }
}
