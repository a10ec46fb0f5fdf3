namespace Characterize.Cli.Tests.Commands;

/// <summary>A command that is refused names the cause, and leaves the folder as it was.</summary>
public sealed class MistakeTests : CommandTest
{
    [Theory]
    [InlineData("embed ~p.json ~in.dng -o ~in.dng", "inputs are never overwritten")]
    [InlineData("embed ~p.json ~in.dng ~p.json -o ~copies", "not a DNG")]
    [InlineData("develop ~in.dng --profile @camera.csv -o ~out.tif", "not a whole Characterize profile")]
    [InlineData("matrix ~p.json --neutral 0,1,1", "not above zero")]
    [InlineData("matrix --color-matrix1 1,2,3,2,4,6,0,0,1 --cct 5000", "singular")]
    [InlineData("spectral @camera.csv --method principal-components", "has an offset")]
    [InlineData("colorimeter measure ~cal.json --rgb 0.2,0.3,0.2 --f-number 4 --seconds 1/50", "give --iso")]
    public void MistakesHarmNoFile(string command, string cause)
    {
        File.Copy(Samples.Stored("profile-1.json"), Scratch["p.json"]);
        File.Copy(Samples.Stored("colorimeter-1.json"), Scratch["cal.json"]);
        byte[] before = File.ReadAllBytes(Scratch.Capture("in.dng"));
        var (status, _, error) = Run(command);
        AssertSays(error, cause);
        Assert.Equal((2, 3), (status, Directory.GetFileSystemEntries(Scratch.Folder).Length));
        Assert.Equal(before, File.ReadAllBytes(Scratch["in.dng"]));
    }
}
