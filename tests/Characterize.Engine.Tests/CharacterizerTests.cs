namespace Characterize.Engine.Tests;

public sealed class CharacterizerTests
{
    [Fact]
    public void TheLibraryDoesTheMainJob()
    {
        using var scratch = new Scratch();
        Characterization made = new Characterizer { NoReport = true }.Profile(
            [("d65", Samples.Example("shoot/D65.dng")), ("A", Samples.Example("shoot/A.dng"))],
            scratch.Folder,
            null,
            TestContext.Current.CancellationToken
        );
        Assert.Equal(["A", "D65"], made.Calibrations.Select(calibration => calibration.Light));
        Assert.Equal(made.ToJson(), Characterization.Load(scratch["profile.json"]).ToJson());
    }
}
