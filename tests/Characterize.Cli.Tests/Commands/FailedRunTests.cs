using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

/// <summary>A run that fails names the input at fault, and says how it had read its files.</summary>
public sealed class FailedRunTests : CommandTest
{
    private const string Greys = "name,L,a,b\nn2,20,0,0\nn3,35,0,0\nn5,50,0,0\nn6,65,0,0\nn8,80,0,0\n";

    [Theory]
    [InlineData("spectral @camera.csv --training ~greys.csv")]
    [InlineData("idt --sensitivities @camera.csv --light A --training ~greys.csv")]
    public void ASetOfGreysIsBlamedAndNotTheCamera(string command)
    {
        File.WriteAllText(Scratch["greys.csv"], Greys);

        AssertSays(ErrorOf(command), "greys.csv: no matrix can be fitted");
    }

    [Fact]
    public void ASetThatGivesNoSmiIsNamed()
    {
        File.WriteAllText(Scratch["greys.csv"], Greys);

        var (status, _, error) = Run("spectral @camera.csv --matrix-only --reflectances ~greys.csv");

        Assert.Equal(0, status);
        AssertSays(error, "unused: greys.csv: it gives no SMI");
    }

    [Fact]
    public void ExclusionsThatLeaveTooLittleAreBlamed() =>
        AssertSays(ErrorOf("spectral @camera.csv --training colorchecker24 --exclude 3-24"), "--exclude: no matrix");

    [Fact]
    public void RemarksComeBeforeTheErrorAndAreInItsJson()
    {
        File.WriteAllText(Scratch["greys.csv"], Greys);

        var (_, output, error) = Run("spectral @camera.csv --training ~greys.csv --json");

        const string Note = "greys.csv: read as L*a*b* of 5 patches";
        AssertSays(error[..error.IndexOf("characterize:", StringComparison.Ordinal)], Note);
        Assert.Contains(JsonNode.Parse(output)!["findings"]!.AsArray(), finding =>
            ((string)finding!["message"]!).StartsWith(Note, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void AnOptionIsNotCalledIdleForWantOfAFileThatWasNeverReached()
    {
        var (status, _, error) = Run("profile --under A ~absent.dng --block 16");

        Assert.Equal(2, status);
        Assert.StartsWith("characterize:", error, StringComparison.Ordinal);
    }

    private string ErrorOf(string command)
    {
        var (status, output, _) = Run(command, "--json");
        Assert.Equal(2, status);
        return (string)JsonNode.Parse(output)!["error"]!;
    }
}
