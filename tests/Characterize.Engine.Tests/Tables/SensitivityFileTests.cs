using Characterize.Engine.Files;
using Characterize.Engine.Tables;
using static Characterize.Engine.Tests.Tables.SpectrumFiles;

namespace Characterize.Engine.Tests.Tables;

public sealed class SensitivityFileTests : IDisposable
{
    private const double Rounding = 1e-6;

    private static readonly string EnergyRows = Rows([Nanometres.Values, .. Camera]);
    private static readonly string PhotonRows = Rows([Nanometres.Values, .. Camera.Select(PerPhoton)]);

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("lambda,EQE_r,EQE_g,EQE_b\n")]
    [InlineData("wl,Red quantum efficiency,Green quantum efficiency,Blue quantum efficiency\n")]
    [InlineData("Wavelength,R,G,B\nnm,e-/photon,e-/photon,e-/photon\n")]
    [InlineData("Figure 7: Quantum Efficiency of the sensor\nnm,R,G,B\n")]
    [InlineData("# QE at 25 C\n")]
    public void QuantumEfficiencyBecomesResponseToEnergy(string header)
    {
        ReadSpectra read = ReadCamera(scratch.Write("camera.csv", header + PhotonRows));

        Assert.InRange(read.DistanceFrom(Camera), 0, Rounding);
        Assert.Contains("per photon", read.Said, StringComparison.Ordinal);
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData("a.csv", "# Measured with a QE Pro and a QE65000, by Hamamatsu Photonics\nnm,R,G,B\n", false)]
    [InlineData("a.csv", "# From the maker's QE plot\nnm,R (A/W),G (A/W),B (A/W)\n", false)]
    [InlineData("a.csv", "# Converted from quantum efficiency\nnm,R,G,B\n", true)]
    [InlineData("sensor_QE.csv", "nm,R,G,B\n", true)]
    public void AMereMentionLeavesItAsEnergy(string name, string header, bool warns)
    {
        ReadSpectra read = ReadCamera(scratch.Write(name, header + EnergyRows));

        Assert.InRange(read.DistanceFrom(Camera), 0, Rounding);
        Assert.Equal(warns, read.Warnings.Contains("may count photons", StringComparison.Ordinal));
    }

    [Fact]
    public void AnOptionComesBeforeTheHeadings()
    {
        string unmarked = scratch.Write("a.csv", "nm,R,G,B\n" + PhotonRows);
        string mismarked = scratch.Write("b.csv", "nm,QE R,QE G,QE B\n" + EnergyRows);

        Assert.InRange(ReadCamera(unmarked, counting: new(true, false, false)).DistanceFrom(Camera), 0, Rounding);
        Assert.InRange(ReadCamera(mismarked, counting: new(false, false, true)).DistanceFrom(Camera), 0, Rounding);
    }

    [Theory]
    [InlineData("R stdev")]
    [InlineData("dark")]
    [InlineData("Lamp")]
    [InlineData("drift")]
    public void AnExtraColumnIsNamedUntilItIsSettled(string heading)
    {
        string rows = Rows([Nanometres.Values, .. Camera, Illuminants.A]);
        string path = scratch.Write("camera.csv", $"nm,R,G,B,{heading}\n{rows}");

        Assert.InRange(ReadCamera(path).DistanceFrom(Camera), 0, Rounding);
        Assert.Contains($"'{heading}' was not used", ReadCamera(path).Warnings, StringComparison.Ordinal);
        Assert.Empty(ReadCamera(path, $"{heading}=ignore").Warnings);
        Assert.InRange(ReadCamera(path, $"{heading}=band").DistanceFrom([.. Camera, Illuminants.A]), 0, Rounding);
    }

    [Theory]
    [InlineData("nm,R,Gr,Gb,B\n")]
    [InlineData("nm,Red,Green (R),Green (B),Blue\n")]
    [InlineData("")]
    public void TwoGreensAreAveraged(string header)
    {
        string rows = Rows(Nanometres.Values, Camera[0], Camera[1].Scale(1.02), Camera[1].Scale(0.98), Camera[2]);
        ReadSpectra read = ReadCamera(scratch.Write("camera.csv", header + rows));

        Assert.InRange(read.DistanceFrom(Camera), 0, Rounding);
        Assert.Contains("the mean of", read.Said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void CurvesOnTheirOwnWavelengthsAreRead(bool sideBySide)
    {
        string[] red = Digitised(Camera[0], first: 381.3, last: 740, step: 3.1);
        string[] green = Digitised(Camera[1], first: 379.2, last: 720, step: 2.7);
        string[] blue = Digitised(Camera[2], first: 383.9, last: 700, step: 2.3);
        string Line(int i) => $"{blue[i]},{green.ElementAtOrDefault(i) ?? ","},{red.ElementAtOrDefault(i) ?? ","}";
        string[] lines = sideBySide
            ? ["Blau,,Grün,,Rot,", "X,Y,X,Y,X,Y", .. Enumerable.Range(0, blue.Length).Select(Line)]
            : ["red", .. red, "green", .. green, "blue", .. blue];

        ReadSpectra read = ReadCamera(scratch.Write("plot.csv", string.Join('\n', lines)));

        Assert.InRange(read.DistanceFrom(Camera), 0, 0.02);
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void ACurveThatStopsWhileItIsHighIsNamed()
    {
        string[] red = Digitised(Camera[0], first: 400, last: 631, step: 5);
        string[] green = Digitised(Camera[1], first: 400, last: 700, step: 6);
        string[] blue = Digitised(Camera[2], first: 400, last: 700, step: 7);
        string text = string.Join('\n', ["red", .. red, "green", .. green, "blue", .. blue]);

        Assert.StartsWith(
            "a.csv: 'red' stops at 630 nm",
            ReadCamera(scratch.Write("a.csv", text)).Warnings,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ValuesMayStandBeforeTheirWavelengths()
    {
        string[][] curves = [.. Camera.Select((curve, k) => Digitised(curve, first: 380 + k, last: 740 + k, step: 3))];
        string Line(int i) => string.Join(',', curves.SelectMany(curve => curve[i].Split(',')).Reverse());
        string[] lines = [.. Enumerable.Range(0, curves[0].Length).Select(Line)];

        string whole = scratch.Write("a.csv", string.Join('\n', lines));
        string withAnother = scratch.Write("b.csv", string.Join('\n', lines.Select(line => line + ",0.5")));

        Assert.InRange(ReadCamera(whole).DistanceFrom(Camera), 0, 0.02);
        string refusal = Assert.Throws<InputException>(() => ReadCamera(withAnother)).Message;
        Assert.Contains("holds wavelengths too", refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void AFirstRowWithoutItsWavelengthIsNamed()
    {
        ReadSpectra read = ReadCamera(scratch.Write("a.csv", "Wavelength,QE R,QE G,QE B\n3B0" + PhotonRows[3..]));

        Assert.InRange(read.DistanceFrom(Camera), 0, 1e-3);
        Assert.Contains("line 2 has values but no wavelength", read.Warnings, StringComparison.Ordinal);
    }

    [Fact]
    public void PhotonsBesideEnergyAreRefused()
    {
        string path = scratch.Write("camera.csv", "nm,R (A/W),G QE,B QE\n" + EnergyRows);
        Assert.Contains(
            "share no scale",
            Assert.Throws<InputException>(() => ReadCamera(path)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("Camera response of unit 12", "bench")]
    [InlineData("# Not the camera that was shipped", "bench")]
    [InlineData("Camera serial: 1234", "bench")]
    [InlineData("#Camera: Acme Test 5", "Acme Test 5")]
    [InlineData("Camera model,Acme X-1", "Acme X-1")]
    public void OnlyAStatementNamesTheCamera(string title, string expected) =>
        Assert.Equal(
            expected,
            SensitivityFile.Read(scratch.Write("bench.csv", $"{title}\nnm,R,G,B\n{EnergyRows}")).Camera
        );

    /// <summary>The expected neutral is the sum of QE × λ × D65 at the file's own 1 nm.</summary>
    [Fact]
    public void ADatasheetsQuantumEfficiencyGivesItsNeutral()
    {
        SensitivityFile file = SensitivityFile.Read(Expect.Public("sensitivities/other/OV5647_QE.csv"));
        Triple neutral = file.Sensor.Neutral(Illuminants.D65).Vector;
        Expect.Near([0.867, 1, 0.989], (neutral / neutral.Green).ToArray(), 0.001);
    }

    public void Dispose() => scratch.Dispose();

    private static string[] Digitised(Spectrum curve, double first, double last, double step)
    {
        string Point(double nm) =>
            Invariant($"{nm:0.##},{Polyline.At(Spectrum.Wavelengths, curve.Values, nm):0.#####}");
        return [.. Enumerable.Range(0, (int)((last - first) / step) + 1).Select(i => Point(first + i * step))];
    }
}
