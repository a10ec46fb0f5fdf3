namespace Characterize.Cli.Tests;

public sealed class HelpTests : CommandTest
{
    [Theory]
    [InlineData("profile")]
    [InlineData("sample")]
    [InlineData("spectral")]
    [InlineData("report")]
    [InlineData("verify")]
    [InlineData("compare")]
    [InlineData("matrix")]
    [InlineData("embed")]
    [InlineData("install")]
    [InlineData("idt")]
    [InlineData("develop")]
    [InlineData("oecf")]
    [InlineData("sensitivities")]
    [InlineData("colorimeter")]
    [InlineData("colorimeter calibrate")]
    [InlineData("colorimeter measure")]
    [InlineData("light")]
    [InlineData("inspect")]
    [InlineData("simulate")]
    public void EveryCommandsHelpHasAnExample(string command) =>
        AssertSays(Run($"{command} --help").Output, $"Example:\n  characterize {command} ");
}
