using Characterize.Engine.Captures;

namespace Characterize.Engine.Tests.Captures;

public sealed class CameraNamesTests
{
    [Theory]
    [InlineData("NIKON CORPORATION NIKON Df", "Nikon Df")]
    [InlineData("NIKON Z 7_2", "Nikon Z 7II")]
    [InlineData("Canon EOS R6m2", "Canon EOS R6 Mark II")]
    [InlineData("OLYMPUS IMAGING CORP. E-M5MarkII", "Olympus E-M5 Mark II")]
    [InlineData("OM Digital Solutions OM-1", "Olympus OM-1")]
    [InlineData("RICOH IMAGING COMPANY, LTD. PENTAX K-3 II", "Pentax K-3 II")]
    [InlineData("Leica Camera AG M9 Digital Camera", "LEICA M9")]
    [InlineData("Fuji X-T2", "FUJIFILM XT2")]
    [InlineData("ILCE-7RM3", "Sony ILCE-7RM3")]
    [InlineData("Nikon_D5100", "Nikon D5100 (simulated)")]
    [InlineData("Unknown camera", "Sigma fp")]
    [InlineData(null, "Sigma fp")]
    public void OneCameraHasSeveralNames(string? first, string second) =>
        Assert.Equal((false, false), (CameraNames.Differ(first, second), CameraNames.Differ(second, first)));

    [Theory]
    [InlineData("Nikon D800", "Nikon D800E")]
    [InlineData("Nikon D70", "Nikon D700")]
    [InlineData("Nikon Z 6", "Nikon Z 6_2")]
    [InlineData("Nikon Z 5 2", "Nikon Z 52")]
    [InlineData("Canon EOS 5D Mark II", "Canon EOS 5D Mark III")]
    [InlineData("Canon EOS M", "Canon EOS M2")]
    [InlineData("Sony ILCE-7M3", "Sony ILCE-7RM3")]
    [InlineData("Leica S2", "Fujifilm S2")]
    [InlineData("Sigma fp", "Sigma fp L")]
    [InlineData("Camera A", "Camera B")]
    [InlineData("Simulated camera", "Other camera")]
    [InlineData("カメラ甲", "カメラ乙")]
    public void NearNamesAreOtherCameras(string first, string second) =>
        Assert.Equal((true, true), (CameraNames.Differ(first, second), CameraNames.Differ(second, first)));
}
