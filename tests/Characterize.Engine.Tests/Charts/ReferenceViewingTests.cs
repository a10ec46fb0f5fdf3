using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Tests.Charts;

public sealed class ReferenceViewingTests : IDisposable
{
    private const string Plain = "patch,L*,a*,b*";

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("Our chart under illuminant A\n" + Plain, "", "A", 2)]
    [InlineData("Chart 7 (D75; 10 degree observer)\n" + Plain, "", "D75", 10)]
    [InlineData("# CIELAB C/2°\n" + Plain, "", "C", 2)]
    [InlineData("Light source:,F11\nObserver:,CIE 1964\n" + Plain, "", "F11", 10)]
    [InlineData("Illuminant / Observer,D65/10\n" + Plain, "", "D65", 10)]
    [InlineData("Illuminant,Observer\nD65,10\n" + Plain, "", "D65", 10)]
    [InlineData("Illuminant: CIE Std. A\n" + Plain, "", "A", 2)]
    [InlineData("For the D65 booth\nILLUMINANT D50\n" + Plain, "", "D50", 2)]
    [InlineData("Measured 10/2/2025 under a lamp at 23 ± 10 °C\n" + Plain, "", "D50", 2)]
    [InlineData("patch,L*(F2/10),a*(F2/10),b*(F2/10)", "", "F2", 10)]
    [InlineData("patch,L_D65,a_D65,b_D65", "", "D65", 2)]
    [InlineData("patch,L* D65/10°,a* D65/10°,b* D65/10°", "", "D65", 10)]
    [InlineData(Plain + ",Light source,Observer", ",TL84,10°", "TL84", 10)]
    [InlineData(Plain + ",Ill/Obs", ",A/10", "A", 10)]
    public void ColorsAreTakenUnderWhatTheFileStates(string head, string cells, string light, int degrees)
    {
        ColorSet colors = Read($"{head}\n{Rows(cells)}");

        Observer observer = degrees == 10 ? Observer.Cie1964 : Observer.Cie1931;
        Expect.Near(observer.White(Light.Parse(light).Spectrum).Vector, colors.Basis.White.Vector, 1e-9);
    }

    [Fact]
    public void WhatIsNotStatedIsSaidToBeAssumed()
    {
        using InputAccount run = InputAccount.Begin();
        Chart.Load(null, scratch.Write("own.txt", Samples.CgatsByColumn()));

        Assert.Equal(
            "own.txt: read as L*a*b* of 24 patches under D50 (not stated), 2° observer (not stated); "
                + "from Lab_L, Lab_a, Lab_b; put in the chart's order by colour; "
                + "taken as generic values for this kind of chart, since they are the maker's published ones.",
            Assert.Single(Remarks.SoFar).Message
        );
    }

    [Theory]
    [InlineData("Illuminant: moonlight\n" + Plain, "", "'moonlight'")]
    [InlineData(Plain + ",Illuminant", ",LED-B3", "'LED-B3'")]
    [InlineData("patch,L* (D65),a* (D50),b* (D50)", "", "different lights")]
    [InlineData("patch,L (Hunter),a (Hunter),b (Hunter)", "", "L (Hunter)")]
    public void WhatCannotBeHonouredIsRefused(string head, string cells, string cause)
    {
        InputException error = Assert.Throws<InputException>(() => Read($"{head}\n{Rows(cells)}"));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TitleWithTwoLightsIsDoubted() => AssertWarns($"From D65 to D50\n{Plain}\n{Rows()}", "D65 and D50");

    [Fact]
    public void RowsUnderASecondLightAreNamed() =>
        AssertWarns($"{Plain},Illuminant\n{Rows(",D65")}{Rows(",A")}", "not the 24 for other lights");

    [Fact]
    public void RowThatLostItsValuesIsNamed() => AssertWarns($"{Plain}\nolive,,,\n{Rows()}", "'olive'");

    [Fact]
    public void UnknownHeadingsAreNotTakenForLabInSilence() => AssertWarns($"patch,L*,u*,v*\n{Rows()}", "L*, u*, v*");

    [Fact]
    public void ColumnOfSomethingElseAmongFractionsIsDoubted() =>
        AssertWarns(
            Samples.Curves(
                [.. Samples.Chart.Reflectances[1..], Spectrum.Ones.Scale(23)],
                [.. Samples.Chart.Names[1..], "room"]
            ),
            "'room' reaches 23"
        );

    [Fact]
    public void ColumnBeforeTheWavelengthsIsNamed()
    {
        string[] lines = Samples.Curves(Samples.Chart.Reflectances, Samples.Chart.Names).TrimEnd().Split('\n');
        IEnumerable<string> rows = lines.Skip(1).Select((line, band) => $"{band % 7},{line}");
        AssertWarns(string.Join('\n', rows.Prepend($"Drift,{lines[0]}")), "'Drift'");
    }

    public void Dispose() => scratch.Dispose();

    private static string Rows(string moreCells = "") =>
        string.Concat(
            Samples.Labs.Select((lab, i) => Invariant($"p{i},{lab.L:F2},{lab.A:F2},{lab.B:F2}{moreCells}\n"))
        );

    private ColorSet Read(string text) => ColorSet.Read(scratch.Write("colours.csv", text));

    private void AssertWarns(string text, string words)
    {
        using InputAccount run = InputAccount.Begin();
        Assert.Equal(24, Training.Load(scratch.Write("training.csv", text)).Names.Length);

        Finding warning = Assert.Single(Remarks.SoFar, remark => remark.Severity == Severity.Warning);
        Assert.Contains(words, warning.Message, StringComparison.Ordinal);
    }
}
