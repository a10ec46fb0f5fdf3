namespace Characterize.Cli.Tests.Judges;

public sealed class ArgyllTests : CommandTest
{
    [Fact]
    public void ArgyllProfilesOurReadings()
    {
        ProfileExampleShoot();

        Scratch.Run("colprof", "-am", "out/D65/patches");

        Assert.InRange(new FileInfo(Scratch["out/D65/patches.icc"]).Length, 300, 100_000);
    }
}
