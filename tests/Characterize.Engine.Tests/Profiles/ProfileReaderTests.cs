using Characterize.Engine.Profiles;

namespace Characterize.Engine.Tests.Profiles;

public sealed class ProfileReaderTests
{
    [Fact]
    public void EveryDcpThatRawTherapeeShipsOpens()
    {
        string[] paths = Directory.GetFiles("/usr/share/rawtherapee/dcpprofiles", "*.dcp");

        Assert.InRange(paths.Length, 100, 1000);
        Assert.All(paths, path =>
        {
            DngProfile profile = ProfileReader.Read(path);
            var model = new DngColorModel(profile, new(0.33, 0.34));
            Expect.Near(Xyz.D50, CameraTransform.Of(profile, model).CameraToPcs * model.Neutral, 1e-3);
        });
    }
}
