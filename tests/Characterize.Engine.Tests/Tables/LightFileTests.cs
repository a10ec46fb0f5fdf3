using Characterize.Engine.Lighting;
using static Characterize.Engine.Tests.Tables.SpectrumFiles;

namespace Characterize.Engine.Tests.Tables;

public sealed class LightFileTests : IDisposable
{
    private const double Rounding = 1e-6;

    private static readonly Spectrum Lamp = Illuminants.Fluorescent(2);

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("nm,Photon flux\n", true)]
    [InlineData("nm,E [µmol m-2 s-1 nm-1]\n", true)]
    [InlineData("Wavelength,Lamp\nnm,photons/cm2/s/nm\n", true)]
    [InlineData("Units: umol/m2/s/nm\n", true)]
    [InlineData("Spectral photon irradiance of bay 3\nnm,value\n", true)]
    [InlineData("PPFD [umol/m2/s],12.5\nPhoton flux,14\nCCT,4200\n", false)]
    [InlineData("PPFD: 12 umol/m2/s (400-700 nm)\nQuantum dot lamp, by Photon Inc\nnm,value\n", false)]
    [InlineData("Photon flux is given elsewhere\nnm,mW/m2/nm\n", false)]
    public void PhotonsBecomeEnergy(string header, bool countsPhotons)
    {
        string rows = Rows(Nanometres.Values, countsPhotons ? InPhotons(Lamp) : Lamp);
        ReadSpectra read = ReadLight(scratch.Write("lamp.csv", header + rows));

        Assert.InRange(read.DistanceFrom(Lamp), 0, Rounding);
        Assert.Contains(countsPhotons ? "in photons" : "in energy", read.Said, StringComparison.Ordinal);
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void OneLightInBothUnitsIsReadAsEnergy()
    {
        string text = Csv(Nanometres, new("PFD", InPhotons(Lamp)), new("W/m2/nm", Lamp));
        ReadSpectra read = ReadLight(scratch.Write("lamp.csv", text));

        Assert.InRange(read.DistanceFrom(Lamp), 0, Rounding);
        Assert.Equal("lamp.csv: 'PFD' was not used.", read.Warnings);
    }

    [Fact]
    public void OneOfSeveralIsChosenAndSaid()
    {
        string path = scratch.Write("booth.csv", Csv(Nanometres, new("Home", Illuminants.A), new("Store", Lamp)));

        Assert.All([ReadLight(path + "#store"), ReadLight(path, "Home=ignore")], read =>
        {
            Assert.InRange(read.DistanceFrom(Lamp), 0, Rounding);
            Assert.Contains("'Store', of 2 series,", read.Said, StringComparison.Ordinal);
            Assert.Empty(read.Warnings);
        });
    }

    [Fact]
    public void WhatWasNotMeasuredIsSaid()
    {
        string Between(int first, int last) =>
            scratch.Write(
                "lamp.csv",
                string.Join('\n', Rows(Nanometres.Values, Illuminants.D65).Split('\n')[first..last])
            );

        ReadSpectra usual = ReadLight(Between(4, 65));
        Assert.Contains("Zero was taken outside 400 to 700 nm", usual.Said, StringComparison.Ordinal);
        Assert.Empty(usual.Warnings);
        Assert.Contains("stops at 420 nm", ReadLight(Between(8, 65)).Warnings, StringComparison.Ordinal);
    }

    [Fact]
    public void CountsAreDoubtedUntilConfirmed()
    {
        string path = scratch.Write("lamp.csv", Csv(Nanometres, new("Intensity (counts)", Lamp)));

        Assert.Contains("spectrometer's own response", ReadLight(path).Warnings, StringComparison.Ordinal);
        Assert.Empty(ReadLight(path, counting: new(false, false, true)).Warnings);
    }

    [Fact]
    public void AMetersPhotonSpectrumGivesItsTemperature() =>
        Assert.Equal(5859, Light.Parse(Expect.Public("lights/licor-li1800-q-irrad.PRN")).Temperature.Kelvin, 1.0);

    public void Dispose() => scratch.Dispose();
}
